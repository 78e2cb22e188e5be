import { html, icon, type Corner, type PluginContext, render } from '../../../src/index.js';
import type { Editor } from '../editor/editor.js';
import type { DrawActions } from '../editor/events.js';
import { isSamePlace } from '../model/lines.js';
import type { ModeOptions } from '../modes/mode.js';
import { buttonOf, modeNames } from '../modes/registry.js';

interface CommandButton {
  name: string;
  command: keyof DrawActions;
  label: string;
  icon: string;
}

const COMMANDS: CommandButton[] = [
  {
    name: 'undo',
    command: 'undo',
    label: 'Undo',
    icon: 'M7 4L3.5 7.5 7 11M4 7.5h8a4.2 4.2 0 010 8.4H8',
  },
  {
    name: 'redo',
    command: 'redo',
    label: 'Redo',
    icon: 'M13 4l3.5 3.5L13 11M16 7.5H8a4.2 4.2 0 000 8.4h4',
  },
  {
    name: 'combine_features',
    command: 'combineFeatures',
    label: 'Combine',
    icon: 'M3 3h9v5h5v9H8v-5H3z',
  },
  {
    name: 'uncombine_features',
    command: 'uncombineFeatures',
    label: 'Split up',
    icon: 'M3 3h6v6H3zM11 11h6v6h-6z',
  },
  {
    name: 'trash',
    command: 'trash',
    label: 'Delete',
    icon: 'M3.5 5.5h13M8 5.5V3h4v2.5M5 5.5l.8 11.5h8.4L15 5.5M8.5 9v4.5M11.5 9v4.5',
  },
];

/** A mode's name on the toolbar: `polygon` for `draw_polygon`. */
export const shortName = (mode: string): string => mode.replace(/^draw_/, '');

/** The names that `controls` takes. */
export const buttonNames = (): string[] => [
  ...modeNames().filter(buttonOf).map(shortName),
  ...COMMANDS.map(({ name }) => name),
];

/** The buttons, in two groups that a low map puts side by side. */
export class Toolbar {
  readonly groups = [document.createElement('div'), document.createElement('div')];

  readonly #context: PluginContext;
  readonly #editor: Editor;
  readonly #aim: () => void;
  #placed: { remove(): void }[] = [];
  /** What the buttons last showed. A drag asks for an update in every frame. */
  #shown = '';

  /** `aim` is called when a drawing mode was chosen by keyboard. */
  constructor(context: PluginContext, editor: Editor, aim: () => void) {
    this.#context = context;
    this.#editor = editor;
    this.#aim = aim;

    for (const group of this.groups) {
      group.role = 'group';
      group.part.add('draw-toolbar');
      group.style.cssText = 'display:grid;border-radius:inherit';
    }
  }

  place(position: Corner): void {
    for (const handle of this.#placed) handle.remove();
    this.#placed = this.groups.map((group) => this.#context.addControl(group, { position }));
  }

  /** To be called when a label or an icon may have changed. */
  invalidate(): void {
    this.#shown = '';
  }

  /** Shows the buttons that are named. */
  update(names: string[]): void {
    const { wording, commands, modeName, isDisabled } = this.#editor;
    const { actions } = commands;
    const state = [names, modeName, isDisabled, Object.values(actions)].join();
    if (state === this.#shown) return;

    this.#shown = state;
    const isNamed = (mode: string): boolean => names.includes(shortName(mode));

    const contents = [
      modeNames()
        .filter(isNamed)
        .flatMap((mode) => this.#modeButton(mode)),
      COMMANDS.filter(({ name }) => names.includes(name)).map((button) =>
        this.#commandButton(button, actions[button.command]),
      ),
    ];
    this.groups.forEach((group, i) => {
      group.ariaLabel = wording.say(i === 0 ? 'Drawing tools' : 'Editing');
      group.hidden = contents[i].length === 0;
      render(contents[i], group);
    });
  }

  #modeButton(mode: string): unknown[] {
    const editor = this.#editor;
    const button = buttonOf(mode);
    if (!button) return [];

    const label = editor.wording.say(button.label);
    const isOn = editor.modeName === mode;
    const choose = ({ detail: clicks }: MouseEvent): void => {
      editor.gestures.attempt(() =>
        editor.changeMode(isOn ? 'simple_select' : mode, this.#optionsOf(mode)),
      );
      this.#context.map.focus({ preventScroll: true });
      if (clicks === 0 && editor.mode.isDrawing) this.#aim();
    };

    // A background alone would not show in forced colours.
    return [
      html`<button
        part="button draw-button"
        type="button"
        aria-label=${label}
        title=${label}
        aria-pressed=${isOn}
        .style=${isOn ? 'border:2px solid transparent' : ''}
        ?disabled=${editor.isDisabled}
        @click=${choose}
      >
        ${icon(button.icon)}
      </button>`,
    ];
  }

  #commandButton(
    { command, label: english, icon: path }: CommandButton,
    isPossible: boolean,
  ): unknown {
    const editor = this.#editor;
    const label = editor.wording.say(english);
    const run = (): void => {
      editor.gestures.attempt(() => editor.commands[command]());

      // A disabled button would drop the focus.
      if (!editor.commands.actions[command]) this.#context.map.focus({ preventScroll: true });
    };
    return html`<button
      part="button draw-button"
      type="button"
      aria-label=${label}
      title=${label}
      ?disabled=${editor.isDisabled || !isPossible}
      @click=${run}
    >
      ${icon(path)}
    </button>`;
  }

  /** With an end of a line selected, the line button carries that line on. */
  #optionsOf(mode: string): ModeOptions {
    const [feature] = this.#editor.selection.features;
    const [from, ...others] = this.#editor.mode.selectedPoints ?? [];
    if (mode !== 'draw_line_string' || feature?.geometry?.type !== 'LineString') return {};

    const line = feature.geometry.coordinates;
    const isEnd = from && [line[0], line[line.length - 1]].some((end) => isSamePlace(end, from));
    return isEnd && others.length === 0 ? { featureId: feature.id, from } : {};
  }
}
