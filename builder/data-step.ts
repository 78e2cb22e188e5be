// Step 1: the data comes in, and the editor sees what was made of it.
import { html, nothing, type TemplateResult } from 'lit';
import { choice, entry, optionsOf } from './controls.js';
import type { Project, ReadSettings } from './project.js';
import { summaryOf, type Reading } from './reading.js';
import { fromFiles, fromText } from './sources.js';
import type { Workshop } from './workshop.js';

function intake(workshop: Workshop): TemplateResult {
  const choose = ({ target }: Event): void => {
    if (!(target instanceof HTMLInputElement) || !target.files?.length) return;
    const files = [...target.files];
    // A browser tells of no change when the same file is chosen again, corrected or not.
    void workshop.open(() => fromFiles(files).finally(() => (target.value = '')));
  };
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const text = String(Object(event.target).elements.text.value);
    void workshop.open((signal) => fromText(text, signal));
  };

  return html`<div class="intake">
    <label class="drop">
      <input type="file" multiple @change=${choose} />
      <b class="button">Choose a file</b>
      <span>or drop one here: Excel, CSV, GPX, KML, GeoJSON, a shapefile, or a page made here</span>
    </label>
    <form @submit=${submit}>
      <label class="field"
        ><span>Or paste cells, or the address of a file</span>
        <textarea
          name="text"
          rows="3"
          required
          dir="ltr"
          placeholder=${'country, visitors\nFrance, 120\nJapan, 45'}
        ></textarea>
      </label>
      <button>Read it</button>
    </form>
  </div>`;
}

/** The names in brackets are the attributes, as warnings call them. */
function settingsOf(workshop: Workshop, { settings }: Project, reading: Reading): TemplateResult {
  const { sheet, sheetNames, fields } = reading;
  const names = sheet?.headers.filter(Boolean) ?? fields.map(({ name }) => name);
  const set =
    (key: keyof ReadSettings, others: Partial<ReadSettings> = {}) =>
    (value: string) =>
      workshop.resettle({ ...others, [key]: value });
  // Names of places win over coordinates, so each choice undoes the other.
  const noNames = settings.places || settings.placeColumn ? { places: '', placeColumn: '' } : {};
  const columns = optionsOf(names, 'Automatic');

  return html`${
    sheetNames.length > 1
      ? choice('Sheet (sheet)', settings.sheet, optionsOf(sheetNames, 'Automatic'), set('sheet'))
      : nothing
  }
  ${
    names.length > 0
      ? [
          choice('Latitude (lat-column)', settings.latColumn, columns, set('latColumn', noNames)),
          choice('Longitude (lon-column)', settings.lonColumn, columns, set('lonColumn', noNames)),
          choice(
            'Names of places (place-column)',
            settings.placeColumn,
            columns,
            set('placeColumn'),
          ),
          choice(
            'Kind of place (places)',
            settings.places,
            [
              ['', 'Automatic'],
              ['countries', 'Countries'],
              ['regions', 'States and provinces'],
              ['cities', 'Towns'],
            ],
            set('places'),
          ),
        ]
      : nothing
  }
  ${entry('Coordinate system (crs)', settings.crs, set('crs'), { placeholder: 'Such as EPSG:27700' })}`;
}

function statusOf({ isBusy, project, reading }: Workshop): unknown {
  if (isBusy) return 'Reading…';
  if (!project || !reading || reading.error) return nothing;

  const { length } = reading.warnings;
  const notes = `${length.toLocaleString('en')} ${length === 1 ? 'thing' : 'things'} to check`;
  return html`<b>${summaryOf(reading)}</b> in ${project.source.name}.
    ${length > 0 ? html`<a href="#checks">${notes}</a>` : nothing}`;
}

export function dataStep(workshop: Workshop): TemplateResult {
  const { project, reading, problem, isStored } = workshop;
  return html`<section id="data" aria-labelledby="data-title">
    <h2 id="data-title">Your data</h2>
    <p role="status">${statusOf(workshop)}</p>
    <p role="alert">${problem || reading?.error || nothing}</p>
    ${isStored ? nothing : html`<p class="hint">This browser cannot keep your work. Download the page before you leave.</p>`}
    ${
      project && reading
        ? html`<details ?open=${Boolean(reading.error)}>
              <summary>Where the places are</summary>
              <div class="fields">${settingsOf(workshop, project, reading)}</div>
            </details>
            <details ?open=${Boolean(reading.error && !reading.sheet)}>
              <summary>Use other data</summary>
              ${intake(workshop)}
              <button type="button" @click=${() => workshop.clear()}>
                Remove my work from this browser
              </button>
            </details>`
        : intake(workshop)
    }
  </section>`;
}
