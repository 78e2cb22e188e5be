// The panel with the hint, the measurements, the reason for a refusal, and Finish and Cancel.
import type { Feature } from 'geojson';
import { html, nothing, render, theme } from '../../../src/index.js';
import type { Editor } from '../editor/editor.js';
import { measure } from '../model/measure.js';
import type { Wording } from '../model/rules.js';

/** The buttons come first and lowest, so that they stay where they are while the text changes. */
const STYLES = {
  panel:
    'display:flex;flex-wrap:wrap-reverse;align-items:flex-start;gap:4px 10px;padding:6px;font-size:13px',
  text: 'align-self:center;padding:0 4px;overflow-wrap:anywhere',
  measure: 'font-weight:600;font-variant-numeric:tabular-nums',
  problem: 'color:var(--geo-draw-problem-color,light-dark(#b91c1c,#ffb4b4))',
  buttons: 'display:flex;gap:6px;pointer-events:auto',
  cancel: `padding:0 10px;border:1px solid ${theme.line};border-radius:6px`,
  finish: `background:${theme.accent};color:${theme.panel};border-color:transparent;font-weight:600;outline-offset:1px`,
};

/** The measurements of a feature, for people. */
export function measurementText(feature: Feature, wording: Wording): string {
  const { say } = wording;
  const { length, area, radius } = measure(feature);
  const isArea = /Polygon/.test(feature.geometry?.type ?? '');
  const around =
    length &&
    say(isArea ? 'Perimeter {length}' : 'Length {length}', { length: wording.length(length) });

  return [
    area && say('Area {area}', { area: wording.area(area) }),
    radius ? say('Radius {length}', { length: wording.length(radius) }) : around,
  ]
    .filter(Boolean)
    .join(' · ');
}

export class Status {
  readonly element = document.createElement('div');
  readonly #editor: Editor;
  readonly #done: () => void;

  /** `done` is called after one of its buttons was pressed, which may then be gone. */
  constructor(editor: Editor, done: () => void) {
    this.#editor = editor;
    this.#done = done;
    this.element.part.add('draw-status');
    this.element.style.cssText = STYLES.panel;
  }

  update(isShown: boolean): void {
    const { stage, selection, mode, wording, draftProblem } = this.#editor;
    const subjects = stage.drafts.length > 0 || mode.isDrawing ? stage.drafts : selection.features;
    const measured = subjects.length === 1 ? measurementText(subjects[0], wording) : '';
    const problem = draftProblem ?? stage.refusal;
    const hint = !problem && mode.hint && wording.say(mode.hint);

    this.element.hidden = !isShown || !(measured || problem || hint || mode.isDrawing);
    const line = (part: string, text: string | false | undefined, style = ''): unknown =>
      text ? html`<div part=${part} dir="auto" .style=${style}>${text}</div>` : nothing;
    const lines = [
      line('draw-measure', measured, STYLES.measure),
      line('draw-problem', problem, STYLES.problem),
      line('draw-hint', hint),
    ];
    render(
      [mode.isDrawing ? this.#buttons() : nothing, html`<div .style=${STYLES.text}>${lines}</div>`],
      this.element,
    );
  }

  #buttons(): unknown {
    const { mode, wording, gestures, commands } = this.#editor;
    const run = (command: 'finish' | 'cancel') => (): void => {
      gestures.attempt(() => commands[command]());
      this.#done();
    };
    const finish = html`<button
      part="draw-finish"
      type="button"
      .style=${`${STYLES.cancel};${STYLES.finish}`}
      ?disabled=${!mode.can?.finish}
      @click=${run('finish')}
    >
      ${wording.say('Finish')}
    </button>`;

    return html`<div .style=${STYLES.buttons}>
      ${mode.can?.finish === undefined ? nothing : finish}
      <button part="draw-cancel" type="button" .style=${STYLES.cancel} @click=${run('cancel')}>
        ${wording.say('Cancel')}
      </button>
    </div>`;
  }
}
