// Each warning beside its row, whose cells can be put right on the spot.
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { ReadWarning } from '../src/formats/types.js';
import type { Reading } from './reading.js';
import type { Workshop } from './workshop.js';

/** Warnings that show at first, and cells of a row. */
const [AT_FIRST, MOST_CELLS] = [20, 60];

/** How many warnings show, once the editor has asked for more. */
const lengths = new WeakMap<Reading, number>();

function rowForm(workshop: Workshop, reading: Reading, line: number): unknown {
  const { sheet, placedBy, candidates } = reading;
  const row = sheet?.rowAt(line);
  if (!sheet || row === undefined) return nothing;

  const cells = sheet.cellsOf(row);
  const place = placedBy ? sheet.headers.indexOf(placedBy.column) : -1;

  const apply = async (next: string[]): Promise<void> => {
    // One warning stands for all the rows with a name, so all are renamed, unless a namesake has a place.
    const name = cells[place];
    const isShared =
      Boolean(name && next[place]) &&
      !reading.features.some(({ properties }) => properties?.[sheet.headers[place]] === name);

    await workshop.correct((other, i) => {
      if (i === row) return next;
      return isShared && other[place] === name ? other.with(place, next[place]) : other;
    });
    document.querySelector<HTMLElement>('#checks h2, #look h2')?.focus();
  };
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const inputs = [...Object(event.target).querySelectorAll('input')];
    // An input drops the line breaks of its text.
    void apply(
      cells.map((cell, i) =>
        inputs[i] && inputs[i].value !== cell.replace(/[\r\n]/g, '') ? inputs[i].value : cell,
      ),
    );
  };

  return html`<form @submit=${submit} aria-label="Line ${line}">
    <div class="cells">
      ${cells
        .slice(0, MOST_CELLS)
        .map(
          (cell, i) =>
            html`<label class="field"
              ><span>${sheet.headers[i] || `Column ${i + 1}`}</span><input .value=${cell}
            /></label>`,
        )}
    </div>
    <div class="buttons">
      ${(place < 0 ? [] : (candidates.get(line) ?? [])).map(
        (name) =>
          html`<button type="button" class="offer" @click=${() => apply(cells.with(place, name))}>
            Use ${name}
          </button>`,
      )}
      <button>Save the row</button>
      <button type="button" @click=${() => apply([])}>Leave it out</button>
    </div>
  </form>`;
}

export function checks(workshop: Workshop, redraw: () => void): unknown {
  const { reading } = workshop;
  if (!reading?.warnings.length) return nothing;
  const shown = lengths.get(reading) ?? AT_FIRST;

  const item = ({ message, line }: ReadWarning): TemplateResult =>
    html`<li>
      <p>${message}</p>
      ${line ? rowForm(workshop, reading, line) : nothing}
    </li>`;
  const rest = reading.warnings.length - shown;
  const showMore = (): void => {
    lengths.set(reading, shown + 100);
    redraw();
  };

  return html`<section id="checks" aria-labelledby="checks-title">
    <h2 id="checks-title" tabindex="-1">To check</h2>
    <ul>
      ${keyed(reading, reading.warnings.slice(0, shown).map(item))}
    </ul>
    ${rest > 0 ? html`<button type="button" @click=${showMore}>Show more of the ${rest.toLocaleString('en')} others</button>` : nothing}
  </section>`;
}
