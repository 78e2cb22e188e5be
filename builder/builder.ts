// The script of builder.html: it wires the steps, the preview and the ways in which data arrives.
import { html, nothing, render } from 'lit';
import { checks } from './checks.js';
import { dataStep } from './data-step.js';
import { lookStep } from './look-step.js';
import { Preview } from './preview.js';
import { PublishStep } from './publish-step.js';
import { fromFiles, fromText } from './sources.js';
import { Workshop } from './workshop.js';

const main = document.querySelector('main') ?? document.body;
const stage = Object.assign(document.createElement('div'), { id: 'preview' });
const preview = new Preview(stage);
const workshop = new Workshop(redraw);
const publishStep = new PublishStep(workshop, redraw);

function redraw(): void {
  const { project, design, reading } = workshop;
  const isShown = project && design && reading;
  if (isShown) preview.show(design, reading);
  else preview.clear();

  main.classList.toggle('working', Boolean(isShown));
  render(
    html`${dataStep(workshop)}
      <section id="stage" aria-label="Preview" ?hidden=${!isShown}>${stage}</section>
      ${checks(workshop, redraw)}
      ${
        isShown
          ? [
              lookStep(design, reading, (change) => workshop.restyle(change), preview.map),
              publishStep.render(project, design, reading, () => preview.map?.whenIdle()),
            ]
          : nothing
      }`,
    main,
  );
}

addEventListener('dragover', (event) => {
  if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
});
addEventListener('drop', (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  void workshop.open(() => fromFiles(files));
});

// Once there is a map, a stray paste must not replace it.
addEventListener('paste', (event) => {
  const isInField = Object(event.composedPath()[0]).matches?.('input:not([type=file]), textarea');
  if (isInField || workshop.design) return;

  // A spreadsheet offers a picture of the cells beside their text.
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const files = [...(event.clipboardData?.files ?? [])];
  if (/\n|^http/.test(text.trim())) void workshop.open((signal) => fromText(text, signal));
  else if (files.length > 0) void workshop.open(() => fromFiles(files));
});

main.replaceChildren();
void workshop.resume();
