import { live } from 'lit/directives/live.js';
import { merge } from 'rxjs';
import {
  controlButton,
  GeoPlugin,
  html,
  icon,
  localeOf,
  nothing,
  render,
  setting,
  settings,
  translate,
  type Corner,
  type PluginContext,
} from '../../src/index.js';
import { scaleBar, type Units } from './scale-bar.js';

const CORNERS = {
  zoom: 'top-left',
  compass: 'top-left',
  fullscreen: 'top-right',
  layers: 'top-right',
  scale: 'bottom-left',
} satisfies Record<string, Corner>;

type ControlName = keyof typeof CORNERS;

const NAMES = ['zoom', 'compass', 'fullscreen', 'layers', 'scale'] satisfies ControlName[];
const STEER = { duration: 200, user: true };

function row(type: string, { label }: GeoPlugin, isChecked: boolean, act: () => void): unknown {
  return html`<label
    .style=${'display:flex;gap:6px;align-items:center;min-height:28px;overflow-wrap:anywhere'}
  >
    <input type=${type} name=${type} .checked=${live(isChecked)} @change=${act} /><bdi
      >${label}</bdi
    >
  </label>`;
}

/**
 * Chooses the map's controls. With none of them named, it shows them all.
 *
 * @tag geo-controls
 * @attr {boolean} zoom - Buttons to zoom in and out.
 * @attr {boolean} compass - A needle that turns the map north up when it is pressed.
 * @attr {boolean} scale - A scale bar.
 * @attr {boolean} fullscreen - A button that fills the screen, where the browser allows it.
 * @attr {boolean} layers - A list to show and hide the layers that have a `label`, and to choose among `<geo-tiles base>`.
 * @attr {boolean} none - No controls, not even the map's own zoom buttons.
 * @attr {'auto'|'top-left'|'top-right'|'bottom-left'|'bottom-right'} position - One corner for all of them.
 * @attr {'metric'|'imperial'} units - The units of the scale bar.
 */
export class GeoControls extends GeoPlugin {
  static override properties = settings({
    ...Object.fromEntries([...NAMES, 'none'].map((name) => [name, setting.flag()])),
    position: setting.choice('auto', 'top-left', 'top-right', 'bottom-left', 'bottom-right'),
    units: setting.choice('metric', 'imperial'),
  });

  declare zoom: boolean;
  declare compass: boolean;
  declare scale: boolean;
  declare fullscreen: boolean;
  declare layers: boolean;
  declare none: boolean;
  declare position: 'auto' | Corner;
  declare units: Units;

  #isListOpen = false;
  /** Where the last press of a zoom button is heading, so that quick presses add up. */
  #zoomGoal: number | undefined;

  protected setup(context: PluginContext<this>): () => void {
    const named = NAMES.filter((name) => this[name]);
    const names = this.none || this.hidden ? [] : named.length > 0 ? named : NAMES;
    context.addControl(new Text(), { replacesZoom: true });

    const boxes = names.map((name) => {
      const box = document.createElement('div');
      box.style.cssText = 'display:grid;border-radius:inherit';
      context.addControl(box, {
        position: this.position === 'auto' ? CORNERS[name] : this.position,
      });
      return { name, box };
    });
    const paint = (): void => {
      for (const { name, box } of boxes) {
        const content = this.#control(name, context, paint);
        box.hidden = content === nothing;
        render(content, box);
      }
    };

    // Labels and `hidden` can change on any layer, and the list must say what is true.
    const observer = new MutationObserver(paint);
    const watch = (): void => {
      observer.disconnect();
      for (const layer of context.map.layers)
        observer.observe(layer, { attributeFilter: ['hidden', 'label', 'base'] });
    };

    context.on('geo-layers').subscribe(watch);
    merge(
      ...['geo-move', 'geo-layers', 'geo-limits', 'geo-language', 'geo-resize'].map((name) =>
        context.on(name),
      ),
    ).subscribe(paint);
    context.map.addEventListener('fullscreenchange', paint, { signal: context.signal });
    context.onChange(
      (name) => (name in GeoControls.properties || name === 'hidden') && this.reload(),
    );
    watch();
    paint();
    return () => observer.disconnect();
  }

  #button(english: string, content: unknown, act: () => unknown, expanded?: boolean): unknown {
    return controlButton(translate(this, english), content, act, { expanded });
  }

  #control(name: ControlName, context: PluginContext, paint: () => void): unknown {
    const { camera, map } = context;
    const { frozen, locked } = camera.getLimits();

    switch (name) {
      case 'zoom':
        if (frozen || locked) return nothing;
        return [
          this.#button('Zoom in', icon('M10 4.5v11M4.5 10h11'), () => this.#zoomBy(context, 1)),
          this.#button('Zoom out', icon('M4.5 10h11'), () => this.#zoomBy(context, -1)),
        ];
      case 'compass': {
        const needle = html`<svg viewBox="0 0 20 20" width="20" height="20" aria-hidden="true">
          <g transform="rotate(${-camera.getView().bearing} 10 10)">
            <path d="M10 1.5l4 8.5H6z" fill="#e5484d" />
            <path d="M10 18.5L6 10h8z" fill="currentColor" opacity=".45" />
          </g>
        </svg>`;
        return this.#button('Turn north up', needle, () => camera.alignNorth(STEER));
      }
      case 'fullscreen':
        if (!document.fullscreenEnabled) return nothing;
        return map.matches(':fullscreen')
          ? this.#button('Leave full screen', icon('M8 4v4H4M12 4v4h4M8 16v-4H4M12 16v-4h4'), () =>
              document.exitFullscreen(),
            )
          : this.#button('Full screen', icon('M4 8V4h4M16 8V4h-4M4 12v4h4M16 12v4h-4'), () =>
              map.requestFullscreen().catch(context.report),
            );
      case 'layers':
        return this.#layerList(context, paint);
      case 'scale':
        return scaleBar(camera, this.units, localeOf(this));
    }
  }

  async #zoomBy({ camera }: PluginContext, levels: number): Promise<void> {
    const zoom = (this.#zoomGoal ?? camera.getView().zoom) + levels;
    this.#zoomGoal = zoom;
    await camera.moveTo({ zoom }, STEER);
    if (this.#zoomGoal === zoom) this.#zoomGoal = undefined;
  }

  #layerList({ map }: PluginContext, paint: () => void): unknown {
    const labelled = map.layers.filter(
      (layer): layer is GeoPlugin => 'label' in layer && Boolean(layer.label),
    );
    if (labelled.length === 0) return nothing;

    const bases = map.layers.filter((layer) => 'base' in layer && layer.base === true);
    const chosen = bases.find(({ hidden }) => !hidden);
    const choose = (base: HTMLElement): void => {
      for (const other of bases) other.hidden = other !== base;
    };

    const toggle = (): void => {
      this.#isListOpen = !this.#isListOpen;
      paint();
    };
    const boxes = labelled
      .filter((layer) => !bases.includes(layer))
      .reverse()
      .map((layer) => row('checkbox', layer, !layer.hidden, () => (layer.hidden = !layer.hidden)));
    const radios = labelled
      .filter((layer) => bases.includes(layer))
      .map((layer) => row('radio', layer, layer === chosen, () => choose(layer)));

    // A form keeps its radio buttons apart from those of any other switcher on the map.
    const choice = html`<form
      .style=${boxes.length > 0 ? 'margin:4px 0 0;padding-top:4px;border-top:1px solid #8885' : 'margin:0'}
    >
      <div role="radiogroup" aria-label=${translate(this, 'Basemap')}>${radios}</div>
    </form>`;
    const listStyle = `padding:0 12px 6px 8px;max-width:170px;max-height:${Math.max(60, map.clientHeight / 2 - 60)}px;overflow:auto`;

    return html`<div .style=${'display:grid;justify-items:end;border-radius:inherit'}>
      ${this.#button('Layers', icon('M10 3.5l7 4-7 4-7-4zM3 12l7 4 7-4'), toggle, this.#isListOpen)}
      <div
        role="group"
        aria-label=${translate(this, 'Layers')}
        ?hidden=${!this.#isListOpen}
        .style=${listStyle}
      >
        ${boxes}${radios.length > 0 ? choice : nothing}
      </div>
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-controls': GeoControls;
  }
}
