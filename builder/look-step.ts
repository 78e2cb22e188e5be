// Step 2: colour, size, labels, popups, panels and the basemap.
import { html, nothing, type TemplateResult } from 'lit';
import type { GeoMap } from '../entries/cdn/api.js';
import { choice, entry, optionsOf, tick, ticks, type Option } from './controls.js';
import { isMarkers } from './markup.js';
import type { Design } from './project.js';
import { hasTrack } from './proposal.js';
import type { Reading } from './reading.js';

const SCHEMES: Record<string, Option[]> = {
  number: [
    ['blues', 'Blues'],
    ['greens', 'Greens'],
    ['reds', 'Reds'],
    ['purples', 'Purples'],
    ['ylorrd', 'Yellow to red'],
    ['viridis', 'Purple to yellow'],
    ['rdbu', 'Two sides: red and blue'],
  ],
  other: [
    ['dark2', 'Dark'],
    ['set2', 'Soft'],
    ['tableau10', 'Bright'],
  ],
};

const BASEMAPS: Option[] = [
  ['osm', 'Streets'],
  ['world', 'Countries'],
  ['none', 'None'],
];

const LANGUAGES = 'en ar de es fr hi id it ja ko pt ru zh-Hans zh-Hant'
  .split(' ')
  .map((code): Option => [
    code,
    new Intl.DisplayNames(code, { type: 'language' }).of(code) ?? code,
  ]);

/** Columns past this many get no checkbox. */
const MOST_TICKS = 100;

export function viewOf(map: GeoMap | undefined): number[] {
  if (!map) return [];
  const { center, zoom } = map.camera.getView();
  return [+center[1].toFixed(5), +center[0].toFixed(5), +zoom.toFixed(2)];
}

export function lookStep(
  design: Design,
  reading: Reading,
  restyle: (change: Partial<Design>) => void,
  map: GeoMap | undefined,
): TemplateResult {
  const { fields, placedBy, shape } = reading;
  const names = fields.map(({ name }) => name);
  const numbers = fields.filter(({ type }) => type === 'number').map(({ name }) => name);
  const set =
    <Key extends keyof Design>(key: Key) =>
    (value: Design[Key]) =>
      restyle({ [key]: value });
  const hasPins = isMarkers(design, reading);
  const isOwnBasemap = !BASEMAPS.some(([value]) => value === design.basemap);
  const schemes = SCHEMES[numbers.includes(design.colorBy) ? 'number' : 'other'];
  const tickable = names.slice(0, MOST_TICKS);

  return html`<section id="look" aria-labelledby="look-title">
    <h2 id="look-title" tabindex="-1">The look</h2>
    <div class="fields">
      ${choice('Colour by', design.colorBy, optionsOf(names, 'One colour'), (colorBy) =>
        restyle({ colorBy, colors: '', legend: design.legend || !design.colorBy }),
      )}
      ${
        design.colorBy
          ? choice('Colours', design.colors, [['', 'Automatic'], ...schemes], set('colors'))
          : entry('Colour', design.color || '#2563eb', set('color'), { type: 'color' })
      }
      ${
        placedBy && shape !== 'points'
          ? choice(
              'Show as',
              design.asPoints ? 'points' : '',
              [
                ['', 'Areas'],
                ['points', 'Points'],
              ],
              (value) => restyle({ asPoints: value !== '', sizeBy: '' }),
            )
          : nothing
      }
      ${
        hasPins || shape === 'lines'
          ? choice('Size by', design.sizeBy, optionsOf(numbers, 'One size'), set('sizeBy'))
          : nothing
      }
      ${choice('Labels', design.labelBy, optionsOf(names, 'None'), set('labelBy'))}
      ${choice('Basemap', isOwnBasemap ? '' : design.basemap, [...BASEMAPS, ['', 'Your own tiles']], set('basemap'))}
    </div>
    ${
      isOwnBasemap
        ? entry('Address of the tiles, a style or a PMTiles file', design.basemap, set('basemap'), {
            type: 'url',
          })
        : nothing
    }
    ${
      design.basemap === 'osm'
        ? html`<p class="hint">
            Streets come from OpenStreetMap, which is not for heavy use. Where they cannot be had,
            countries show.
          </p>`
        : nothing
    }

    <h3>Popups</h3>
    ${choice('Heading', design.heading, optionsOf(names, 'None'), set('heading'))}
    ${
      names.length > 0
        ? ticks(
            'Fields',
            tickable.filter((name) => name !== design.heading),
            design.popup,
            set('popup'),
          )
        : nothing
    }
    ${hasPins ? entry('Text of a link to directions', design.directions, set('directions'), { placeholder: 'No link' }) : nothing}

    <h3>Panels</h3>
    <div class="ticks">
      ${design.colorBy || design.sizeBy ? tick('Legend', design.legend, set('legend')) : nothing}
      ${tick('Search', design.search, set('search'))} ${tick('List', design.list, set('list'))}
      ${hasTrack(reading) ? tick('Elevation profile', design.profile, set('profile')) : nothing}
    </div>
    ${names.length > 0 ? ticks('Filter by', tickable, design.filters, set('filters')) : nothing}

    <h3>On your page</h3>
    <div class="fields">
      ${choice('Language of the map', design.lang, LANGUAGES, set('lang'))}
      ${entry('Title', design.title, set('title'))}
      ${entry(
        'Height in pixels',
        String(design.height),
        (text) =>
          restyle({ height: Math.min(2000, Math.max(120, Math.round(Number(text)) || 400)) }),
        { type: 'number' },
      )}
    </div>
    ${tick('Start at the view that shows now', design.view.length > 0, (isOn) => restyle({ view: isOn ? viewOf(map) : [] }))}
  </section>`;
}
