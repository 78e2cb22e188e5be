// The modes by name. Ours are entered like anyone's.
import { GeoError, quote } from '../../../src/index.js';
import { drawCircle, drawPoint, drawRectangle } from './creating.js';
import { DirectSelect } from './direct-select.js';
import { Freehand } from './freehand.js';
import type { ModeFactory } from './mode.js';
import { simpleSelect } from './simple-select.js';
import { Sketch } from './sketch.js';
import { hole, longerLine, newShape } from './subjects.js';

/** A mode's button on the toolbar. */
export interface ModeButton {
  /** In English. It is translated. */
  label: string;
  /** SVG path data on a 20 × 20 grid, drawn as a line. */
  icon: string;
}

const entries = new Map<string, { create: ModeFactory; button?: ModeButton }>();
const listeners = new Set<() => void>();

export function registerMode(name: string, create: ModeFactory, button?: ModeButton): void {
  if (typeof name !== 'string' || !/^[\w-]+$/.test(name) || entries.has(name)) {
    const message = `${quote(name)} cannot name a mode. Use a word that is not one of ${modeNames().join(', ')}.`;
    throw new GeoError('invalid-argument', message);
  }
  if (typeof create !== 'function') {
    throw new GeoError(
      'invalid-argument',
      `A mode is made by a function, not by ${quote(create)}.`,
    );
  }
  if (button && (typeof button.label !== 'string' || typeof button.icon !== 'string')) {
    throw new GeoError('invalid-argument', `A button is {label, icon}, not ${quote(button)}.`);
  }

  entries.set(name, { create, button });
  for (const listener of listeners) listener();
}

/** Calls back whenever a mode is registered, until the signal aborts. */
export function onRegistration(listener: () => void, signal: AbortSignal): void {
  listeners.add(listener);
  signal.addEventListener('abort', () => listeners.delete(listener));
}

export const modeNames = (): string[] => [...entries.keys()];

export const buttonOf = (name: string): ModeButton | undefined => entries.get(name)?.button;

export function factoryOf(name: string): ModeFactory {
  const entry = entries.get(name);
  if (entry) return entry.create;
  throw new GeoError(
    'unknown-mode',
    `${quote(name)} is not a mode. Use ${modeNames().join(', ')}.`,
  );
}

registerMode('simple_select', simpleSelect);
registerMode('direct_select', (tools, options) => new DirectSelect(tools, options));
registerMode('static', (tools) => ({ isReadOnly: true, start: () => tools.select([]) }));
registerMode('draw_point', drawPoint, {
  label: 'Draw a point',
  icon: 'M10 17s-5-4.7-5-8.7a5 5 0 0110 0c0 4-5 8.7-5 8.7zM10 7.3a1 1 0 100 2 1 1 0 000-2z',
});
registerMode(
  'draw_line_string',
  (tools, options) =>
    new Sketch(
      tools,
      options.featureId === undefined
        ? newShape(tools, options, false)
        : longerLine(tools, options),
    ),
  { label: 'Draw a line', icon: 'M3 15l4.5-8 5 6L17 5' },
);
registerMode(
  'draw_polygon',
  (tools, options) => new Sketch(tools, newShape(tools, options, true)),
  {
    label: 'Draw a polygon',
    icon: 'M10 3l7 5.2-2.7 8.3H5.7L3 8.2z',
  },
);
registerMode('draw_rectangle', drawRectangle, { label: 'Draw a rectangle', icon: 'M3 5h14v10H3z' });
registerMode('draw_circle', drawCircle, {
  label: 'Draw a circle',
  icon: 'M10 3a7 7 0 100 14 7 7 0 000-14zM10 10h.01',
});
registerMode('draw_freehand', (tools, options) => new Freehand(tools, options), {
  label: 'Draw freehand',
  icon: 'M3 11c2-4 5-7.5 6.5-6.5S5.5 13 8 14s5-6 6.5-5-1 6 2.5 6',
});
registerMode('draw_hole', (tools, options) => new Sketch(tools, hole(tools, options)), {
  label: 'Cut a hole',
  icon: 'M3.5 3.5h13v13h-13zM10 7l3 5.5H7z',
});
