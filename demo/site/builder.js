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

/** What embed.html takes, in characters. */
const LONGEST_ADDRESS = 500_000;

const ADVICE = {
  tags: 'Paste this into an HTML block.',
  data: "The first line goes into your site's template, once. Paste the rest into your page.",
  iframe: 'Paste this wherever an iframe is allowed.',
};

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
      ...place(...center),
      zoom: +zoom.toFixed(1),
      basemap: fields.basemap.value,
      height: Math.max(120, fields.height.valueAsNumber || 400),
    },
    children: [
      holder('layer', drawing, {}),
      holder('layer', shapes, { popup: '' }),
      holder('markers', points, { popup: '' }),
      [...markers.values()].map(({ lon, lat, label, textContent }) => ({
        name: 'marker',
        attributes: { ...place(lon, lat), label },
        text: textContent,
      })),
    ].flat(),
  };
}

function update() {
  map.basemap = fields.basemap.value;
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
  row.oninput = () => Object.assign(marker, { label: label.value, textContent: text.value });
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

async function load(file) {
  try {
    const { data, warnings } = await readGeo(file, { name: file.name });
    const isPoint = ({ geometry }) => geometry?.type === 'Point';
    points.set(data.features.filter(isPoint));
    shapes.set(data.features.filter((feature) => !isPoint(feature)));

    const notes = warnings.slice(0, 3).map(({ message }) => message);
    $('#read').textContent = [`${file.name}: ${data.features.length} on the map.`, ...notes].join(
      ' ',
    );
    if (data.features.some(({ geometry }) => geometry)) await map.camera.fit(data, { padding: 50 });
  } catch (error) {
    $('#read').textContent = error.message;
  }
  update();
}

await Promise.all(
  [drawing, shapes, points].map(({ localName }) => customElements.whenDefined(localName)),
);

fields.library.value = new URL('../../dist/cdn/', import.meta.url);
form.oninput = update;
form.onsubmit = (event) => event.preventDefault();
fields.file.onchange = () => fields.file.files[0] && load(fields.file.files[0]);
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
    load(file);
  },
  true,
);
update();
