import { readGeo } from '../../dist/cdn/formats.js';
import { embedCode } from './embed-code.js';

const $ = (selector) => document.querySelector(selector);
const [form, map, drawing, shapes, points] = [
  'form',
  'geo-map',
  'geo-draw',
  'geo-layer',
  'geo-markers',
].map($);
const fields = form.elements;

/** Each row of the list, with its marker. */
const markers = new Map();

/** The file that was last given, to read again with other settings. */
let chosen;

/** True from loading a file until the user moves the map. The embed then frames its data at any width. */
let isFitted = false;

/** How many of a file's warnings are spelled out. */
const MOST_NOTES = 3;

/** What embed.html takes, in characters. */
const LONGEST_ADDRESS = 500_000;

const READ_OPTIONS = ['latColumn', 'lonColumn', 'crs'];

const ADVICE = {
  tags: 'Paste this into an HTML block.',
  data: "The first line goes into your site's template, once. Paste the rest into your page.",
  iframe: 'Paste this wherever an iframe is allowed.',
};

const heightOf = () => Math.min(2000, Math.max(120, fields.height.valueAsNumber || 400));

function describe() {
  const { center, zoom } = map.camera.getView();
  const place = (lon, lat) => ({ lat: +lat.toFixed(5), lon: +lon.toFixed(5) });
  const holder = (name, element, attributes) => {
    const data = element.getAll();
    return data.features.length > 0 ? { name, attributes, data } : [];
  };

  return {
    name: 'map',
    attributes: {
      ...(isFitted ? { fit: '' } : { ...place(...center), zoom: +zoom.toFixed(2) }),
      basemap: fields.basemap.value,
      height: heightOf(),
    },
    children: [
      holder('layer', drawing, {}),
      holder('layer', shapes, { popup: '' }),
      holder('markers', points, { popup: '' }),
      [...markers].map(([row, { lon, lat, label }]) => ({
        name: 'marker',
        attributes: { ...place(lon, lat), label },
        title: label,
        text: row.querySelector('[name=text]').value,
      })),
    ].flat(),
  };
}

function update() {
  map.basemap = fields.basemap.value;
  map.style.height = `${heightOf()}px`;
  const code = embedCode(describe(), fields.form.value, fields.library.value);
  const isTooLong = fields.form.value === 'iframe' && code.length > LONGEST_ADDRESS;

  fields.code.value = isTooLong ? '' : code;
  $('#advice').textContent = isTooLong
    ? 'This is too much data for an iframe. Choose another form, or a smaller file.'
    : ADVICE[fields.form.value];
  $('#copy').textContent = 'Copy';
}

function addMarker() {
  const [lon, lat] = map.camera.getView().center;
  const marker = Object.assign(document.createElement('geo-marker'), {
    lat,
    lon,
    label: `Place ${markers.size + 1}`,
  });
  marker.setAttribute('draggable', 'true');

  const row = $('body > template').content.firstElementChild.cloneNode(true);
  const [label, text] = row.querySelectorAll('input');
  label.value = marker.label;
  row.oninput = () => {
    const title = Object.assign(document.createElement('b'), { textContent: label.value });
    const heading = label.value ? [title, document.createElement('br')] : [];
    marker.label = label.value;
    marker.replaceChildren(...(text.value ? [...heading, text.value] : []));
  };
  row.querySelector('button').onclick = () => {
    markers.delete(row);
    marker.remove();
    row.remove();
    $('#add').focus();
    update();
  };

  markers.set(row, marker);
  map.append(marker);
  $('#markers').append(row);
  label.select();
  update();
}

function show(features, report) {
  const isPoint = ({ geometry }) => geometry?.type === 'Point';
  points.set(features.filter(isPoint));
  shapes.set(features.filter((feature) => !isPoint(feature)));
  isFitted = map.fit = features.some(({ geometry }) => geometry);

  $('#read').textContent = report;
  $('#unload').hidden = !chosen;
  update();
}

async function read() {
  const file = chosen;
  const [latColumn, lonColumn, crs] = READ_OPTIONS.map(
    (name) => fields[name].value.trim() || undefined,
  );
  map.fit = false;
  const result = await readGeo(file, { latColumn, lonColumn, crs }).catch((error) => ({ error }));
  if (file !== chosen) return;

  const { data, warnings = [], error } = result;
  if (error || warnings.length > 0) $('#reading').hidden = false;
  if (error) return show([], error.message);

  const notes = warnings.slice(0, MOST_NOTES).map(({ message }) => message);
  // The list is cut off when it is very long.
  const more = warnings.length > 500 ? 'very many' : warnings.length - MOST_NOTES;
  if (warnings.length > MOST_NOTES) notes.push(`And ${more} more like these.`);
  show(data.features, [`${file.name}: ${data.features.length} on the map.`, ...notes].join('\n'));
}

function choose(file) {
  chosen = file;
  for (const name of READ_OPTIONS) fields[name].value = '';
  $('#reading').hidden = true;
  if (file) read();
  else show([], '');
}

await Promise.all(
  [drawing, shapes, points].map(({ localName }) => customElements.whenDefined(localName)),
);

fields.library.value = new URL('../../dist/cdn/', import.meta.url);
form.oninput = update;
form.onsubmit = (event) => event.preventDefault();
fields.file.onchange = () => fields.file.files[0] && choose(fields.file.files[0]);

// A browser tells of no change when the same file is chosen again, corrected or not.
fields.file.onclick = () => (fields.file.value = '');
$('#reading').onchange = read;
$('#unload').onclick = () => {
  choose(undefined);
  fields.file.value = '';
  fields.file.focus();
};
map.addEventListener('geo-move', ({ detail }) => (isFitted &&= !detail.user));
$('#add').onclick = addMarker;
$('#copy').onclick = async () => {
  fields.code.select();
  await navigator.clipboard.writeText(fields.code.value);
  $('#copy').textContent = 'Copied';
};
for (const name of ['geo-moveend', 'geo-draw-change', 'geo-marker-dragend'])
  map.addEventListener(name, update);

// On the way down, so that the file does not become a part of the drawing.
addEventListener('dragover', (event) => event.preventDefault());
addEventListener(
  'drop',
  (event) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    choose(file);
  },
  true,
);
update();
