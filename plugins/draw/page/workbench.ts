// Puts an editor on a map: its layer, its input, its toolbar and its status panel.
import type { Feature } from 'geojson';
import { filter, merge, take } from 'rxjs';
import {
  copyData,
  GeoError,
  quote,
  type Pixel,
  type PluginContext,
  type Position,
} from '../../../src/index.js';
import type { Editor } from '../editor/editor.js';
import type { Screen } from '../editor/state.js';
import type { GeoDrawSettings } from '../geo-draw-settings.js';
import { onRegistration } from '../modes/registry.js';
import { Painter } from '../screen/painter.js';
import type { Styles } from '../screen/styles.js';
import { Keyboard } from './keyboard.js';
import { listenToPointer } from './pointer-input.js';
import { Status } from './status.js';
import { buttonNames, shortName, Toolbar } from './toolbar.js';

type Context = PluginContext<GeoDrawSettings>;

/** Pixels from the edge within which a position counts as out of view. */
const MARGIN = 16;

/** Pixels. */
const NARROW = 440;

const wordsOf = (text: unknown): string[] =>
  (typeof text === 'string' && text.match(/[^\s,]+/g)) || [];

function screenOf({ camera, map, element }: Context): Screen {
  return {
    lens: () => camera.getLens(),
    magnets(pixel: Pixel, tolerance: number): Feature[] {
      const wanted = wordsOf(element.snapTo);
      return map
        .featuresAt(pixel, { tolerance })
        .filter(({ layer, featuresets = [] }) => {
          const names = [layer.id, ...featuresets, ...wordsOf(Reflect.get(layer, 'featureset'))];
          return layer !== element && names.some((name) => wanted.includes(name));
        })
        .map(({ feature }) => feature);
    },
    reveal(center: Position): void {
      const { project, size } = camera.getLens();
      const isInView = project(center)?.every(
        (at, axis) => at >= MARGIN && at <= size[axis] - MARGIN,
      );
      if (!isInView) void camera.moveTo({ center: center.slice(0, 2) });
    },
  };
}

/** Loads each icon once. A point whose icon is missing stays a dot. */
function iconsOf(context: Context, arrived: () => void): Styles['iconAt'] {
  const icons = new Map<string, ReturnType<Styles['iconAt']>>();
  const load = async (address: string): Promise<void> => {
    const image = await context.loadImage(address);
    if (image?.width) icons.set(address, image);
    arrived();
  };

  return (address) => {
    if (!icons.has(address)) {
      icons.set(address, undefined);
      context.waitFor(load(address).catch((error) => context.report(error, 'icon')));
    }
    return icons.get(address);
  };
}

/** Adds the layers, and gives the function that has them drawn again. */
function addLayers(context: Context, editor: Editor): () => void {
  const painter = new Painter(editor, context.redraw);
  let isNews = true;
  const repaint = (): void => {
    isNews = true;
    context.redraw();
  };
  const restyle = (): void => {
    editor.styles.refresh(context.map.dark);
    painter.backdrop.invalidate();
    repaint();
  };

  editor.styles.iconAt = iconsOf(context, restyle);
  context.addLayer(painter.lowerLayer);
  context.addLayer({
    draw(canvas, frame) {
      painter.paint(canvas, frame);
      if (isNews) queueMicrotask(() => context.emit('geo-draw-render', {}));
      isNews = false;
    },
    featuresAt: (pixel, tolerance) => copyData(editor.gestures.featuresAt(pixel, tolerance)),
  });

  const following = editor.changes.subscribe(({ differences }) => {
    for (const { before, after } of differences) {
      for (const feature of [before, after]) if (feature) painter.backdrop.invalidate(feature);
    }
  });
  context.signal.addEventListener('abort', () => following.unsubscribe());
  context.on('geo-scheme').subscribe(restyle);
  context.onChange((name) => name === 'featureStyle' && restyle());
  restyle();
  return repaint;
}

const askedButtons = ({ controls }: GeoDrawSettings): string[] =>
  controls === undefined ? buttonNames() : wordsOf(controls).map(shortName);

/** On a narrow map, the tools that are no use while drawing make room for it. */
function shownButtons({ element, camera }: Context, { mode, modeName }: Editor): string[] {
  const names = askedButtons(element);
  if (!mode.isDrawing || camera.getSize()[0] >= NARROW) return names;
  return names.filter((name) => [shortName(modeName), 'undo', 'redo'].includes(name));
}

/** Reports a name in `controls` that no button has, once the page has had time to register its modes. */
function watchControls(context: Context): void {
  const judge = (): void => {
    const known = [...buttonNames(), 'none'];
    const unknown = askedButtons(context.element).find((name) => !known.includes(name));
    if (unknown === undefined) return context.withdraw('buttons');

    const message = `<geo-draw controls>: ${quote(unknown)} is not a button. Use ${known.join(', ')}.`;
    context.report(new GeoError('invalid-attribute', message), 'buttons');
  };
  const check = (): void => void setTimeout(judge);

  context.onChange((name) => name === 'controls' && check());
  onRegistration(check, context.signal);
  check();
}

/** `help` tells a screen reader the keys. */
export function setUpWorkbench(context: Context, editor: Editor, help: () => void): () => void {
  const { element, map, signal } = context;
  const isActive = (): boolean => editor.isEditable && !element.hidden;
  const screen = (editor.screen = screenOf(context));
  const repaint = addLayers(context, editor);

  const keyboard = new Keyboard(context, editor);
  const toolbar = new Toolbar(context, editor, () => element.noKeys || keyboard.aim());
  toolbar.place(element.position);
  const status = new Status(editor, () => map.focus({ preventScroll: true }));
  // Only its buttons take the pointer, so that one can draw under the text as it grows.
  context.addControl(status.element, { position: 'bottom-left', passive: true });
  listenToPointer(context, editor, (type) => isActive() && !(type === 'touch' && element.noTouch));

  // Only keys on the map itself or on our buttons: never those typed into a popup or a control.
  const isOnMap = (event: Event): boolean => context.isOnMap(event) || event.target === element;
  const press = (event: KeyboardEvent): void => {
    const path = event.composedPath();
    const isOnButton = [...toolbar.groups, status.element].some((panel) => path.includes(panel));
    if (!isActive() || element.noKeys || event.defaultPrevented || event.isComposing) return;
    if ((isOnButton || isOnMap(event)) && keyboard.press(event, isOnButton)) event.preventDefault();
  };
  const greet = (event: Event): void => {
    const [target] = event.composedPath();
    const isByKey = target instanceof Element && target.matches(':focus-visible');
    if (isByKey && isOnMap(event) && isActive() && !element.noKeys) help();
  };
  map.addEventListener('keydown', press, { capture: true, signal });
  map.addEventListener('focusin', greet, { signal });

  let isDue = false;
  const show = (): void => {
    isDue = false;
    if (signal.aborted) return;

    toolbar.update(element.hidden || editor.mode.isReadOnly ? [] : shownButtons(context, editor));
    status.update(isActive());
  };
  const refresh = (): void => {
    if (!isDue) queueMicrotask(show);
    isDue = true;
    repaint();
  };

  const relabel = (): void => {
    toolbar.invalidate();
    refresh();
  };

  context.onChange((name) => {
    if (name === 'position') toolbar.place(element.position);
    relabel();
  });
  onRegistration(relabel, signal);
  watchControls(context);
  const following = merge(editor.refreshes, context.on('geo-resize')).subscribe(refresh);
  following.add(context.on('geo-language').subscribe(relabel));

  // `fit` frames the data until someone chooses a view, and a user who edits has chosen this one.
  const firstEdit = editor.changes.pipe(
    filter(({ cause }) => cause === 'user' && map.fit),
    take(1),
  );
  following.add(firstEdit.subscribe(() => void context.camera.moveTo(context.camera.getView())));
  show();

  return () => {
    following.unsubscribe();
    editor.act('call', () => editor.gestures.abandon());
    if (editor.screen === screen) editor.screen = undefined;
  };
}
