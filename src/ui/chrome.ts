import { html, nothing, type TemplateResult } from 'lit';
import { GeoError, quote } from '../base/error.js';
import type { Handle } from '../base/handle.js';
import type { ScreenRect, Size } from '../camera/view.js';
import { controlButton } from './button.js';
import { CLOSE_ICON, icon } from './icon.js';
import { Notices } from './notices.js';
import { translate } from './translations.js';

const CORNERS = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const;

export type Corner = (typeof CORNERS)[number];

export interface ControlOptions {
  /** The default is `top-right`. */
  position?: Corner;
  /** Takes the map's own zoom buttons away while this control is there. */
  replacesZoom?: boolean;
  /** Lets the pointer through to the map, except on parts with `pointer-events: auto`. */
  passive?: boolean;
}

/** What the chrome shows beyond its own state. */
export interface ChromeState {
  label: string | null;
  credits: HTMLElement;
  /** The hosts that wait for consent. */
  hosts: string[];
  hasZoomButtons: boolean;
  zoomBy(levels: number): void;
  grantConsent(): void;
}

/** Milliseconds. */
const HINT_TIME = 1400;

function part(name: string): HTMLDivElement {
  return Object.assign(document.createElement('div'), { className: name });
}

// WebKit gets the scale for paper wrong unless both of its lengths are in pixels by then.
try {
  CSS.registerProperty({
    name: '--_geo-paper',
    syntax: '<length>',
    inherits: false,
    initialValue: '0px',
  });
} catch {
  // A server has no CSS, and Firefox, which needs none of this, had no such function before 128.
}

/** Everything in a map's frame that is not the map: controls, notices, hints and the consent panel. */
export class Chrome {
  /** Holds the engine and the overlays, and takes the pointer and the keyboard. */
  readonly surface = part('surface');
  readonly pane = part('pane');
  readonly notices: Notices;

  readonly #map: HTMLElement;
  readonly #rerender: () => void;
  #controls: { node: Node; position: Corner; replacesZoom?: boolean }[] = [];
  #hint = '';
  #isHintShown = false;
  #hintTimer = 0;

  constructor(map: HTMLElement, rerender: () => void) {
    this.#map = map;
    this.#rerender = rerender;
    this.notices = new Notices(rerender);

    const children = part('children');
    children.append(document.createElement('slot'));
    this.pane.append(children);
    this.surface.append(this.pane);
    this.surface.part.add('surface');
    this.surface.tabIndex = 0;
    this.surface.role = 'region';
  }

  addControl(node: Node, options: ControlOptions = {}): Handle {
    const { position = 'top-right', replacesZoom, passive } = options;
    if (!(node instanceof Node) || !CORNERS.includes(position)) {
      const given = quote(node instanceof Node ? position : node);
      const message = `A control is an element in one of ${CORNERS.join(', ')}, not ${given}.`;
      throw new GeoError('invalid-argument', message);
    }

    const wrapper = part('control');
    wrapper.part.add('control');
    if (passive) wrapper.style.pointerEvents = 'none';
    wrapper.append(node);
    this.#controls = [...this.#controls, { node: wrapper, position, replacesZoom }];
    this.#rerender();

    return {
      remove: () => {
        this.#controls = this.#controls.filter((control) => control.node !== wrapper);
        wrapper.replaceChildren();
        this.#rerender();
      },
    };
  }

  /** Where each control that shows is, in the map's own pixels. */
  controlRects(having?: string): ScreenRect[] {
    const frame = this.surface.getBoundingClientRect();
    const scale = frame.width / this.surface.offsetWidth;

    return [...(this.surface.parentElement?.querySelectorAll('.control, .corner > slot') ?? [])]
      .flatMap((element) =>
        element instanceof HTMLSlotElement ? element.assignedElements() : element,
      )
      .filter((control) => !having || control.shadowRoot?.querySelector(having))
      .map((control) => control.getBoundingClientRect())
      .filter(({ width }) => width > 0)
      .map(({ left, top, right, bottom }) => [
        (left - frame.left) / scale,
        (top - frame.top) / scale,
        (right - frame.left) / scale,
        (bottom - frame.top) / scale,
      ]);
  }

  /** Notes the size that the frame keeps on paper. */
  keepSize([width, height]: Size): void {
    const frame = this.surface.parentElement;
    if (frame) frame.style.cssText = `--_width:${width};--_height:${height}`;
  }

  /** Shows an English hint for a moment. An empty one hides it. */
  hint(text: string): void {
    clearTimeout(this.#hintTimer);
    if (text) this.#hintTimer = window.setTimeout(() => this.hint(''), HINT_TIME);
    if (this.#isHintShown === Boolean(text) && (!text || text === this.#hint)) return;

    // The text stays while the hint fades out.
    this.#hint = text || this.#hint;
    this.#isHintShown = Boolean(text);
    this.#rerender();
  }

  render(state: ChromeState): TemplateResult {
    const corner = (position: Corner, first: unknown = nothing): TemplateResult => html`
      <div class="corner ${position}">
        ${first}
        ${this.#controls.filter((control) => control.position === position).map(({ node }) => node)}
        <slot name=${position}></slot>
      </div>
    `;

    const hasZoomButtons =
      state.hasZoomButtons && !this.#controls.some((control) => control.replacesZoom);
    this.surface.ariaLabel = state.label || this.#say('Map');
    return html`
      ${this.surface}
      <div part="hint" class=${this.#isHintShown ? 'shown' : ''} aria-hidden="true">
        ${this.#say(this.#hint)}
      </div>
      <div class="chrome">
        <div class="row">
          ${corner('top-left', hasZoomButtons ? this.#zoomButtons(state) : nothing)}
          <div class="messages" role="status">
            ${this.notices.texts.map((text) => this.#notice(text))}
          </div>
          ${corner('top-right')}
        </div>
        ${state.hosts.length > 0 ? this.#consentPanel(state) : nothing}
        <div class="row bottom">${corner('bottom-left')}${corner('bottom-right')}</div>
        ${state.credits}
      </div>
    `;
  }

  #say(english: string, values?: Record<string, string>): string {
    return translate(this.#map, english, values);
  }

  #button(english: string, path: string, act: () => void): TemplateResult {
    return controlButton(this.#say(english), icon(path), act);
  }

  #zoomButtons({ zoomBy }: ChromeState): TemplateResult {
    return html`<div class="control" part="control zoom">
      ${this.#button('Zoom in', 'M10 4.5v11M4.5 10h11', () => zoomBy(1))}
      ${this.#button('Zoom out', 'M4.5 10h11', () => zoomBy(-1))}
    </div>`;
  }

  #notice(text: string): TemplateResult {
    const action = this.notices.actionOf(text);
    const button = action
      ? html`<button class="action" type="button" @click=${action.run}>${action.label}</button>`
      : this.#button('Close', CLOSE_ICON, () => this.notices.dismiss(text));
    return html`<div part="notice"><span>${text}</span>${button}</div>`;
  }

  #consentPanel({ hosts, grantConsent }: ChromeState): TemplateResult {
    const text = 'This map loads content from {hosts}, which will see your IP address.';
    return html`<div part="consent">
      <p>${this.#say(text, { hosts: hosts.join(', ') })}</p>
      <button type="button" @click=${grantConsent}>${this.#say('Load the map')}</button>
    </div>`;
  }
}
