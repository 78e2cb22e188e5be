import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { html, icon, localeOf, translate } from '../../../src/index.js';
import { codeOf, type LicenseStatus } from '../status.js';
import { viewOf, type Command, type Scene } from './views.js';

export type DialogHost = HTMLElement &
  ReactiveControllerHost &
  Record<Command, (key: string) => Promise<unknown>> & {
    readonly status: LicenseStatus;
    readonly label: string | undefined;
  };

/** The dialog lies inside the map, which would take these for gestures. */
const KEPT_EVENTS = [
  'keydown',
  'keyup',
  'wheel',
  'pointerdown',
  'pointermove',
  'dblclick',
  'contextmenu',
  'touchstart',
  'touchmove',
];

/** The licence dialog. It acts through the element's public methods, as a page's own would. */
export class LicenseDialog implements ReactiveController {
  readonly #host: DialogHost;
  readonly #companion: () => string;
  #element: HTMLDialogElement | undefined;
  #isOpen = false;
  #isConfirming = false;
  #running: Command | undefined;
  #problem: Error | undefined;
  #freedKey: string | undefined;
  #view = '';
  #focusedView = '';

  constructor(host: DialogHost, companion: () => string) {
    this.#host = host;
    this.#companion = companion;
    host.addController(this);
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  open(): void {
    this.#isOpen = true;
    this.#host.requestUpdate();
  }

  close(): void {
    this.#isOpen = this.#isConfirming = false;
    this.#problem = this.#freedKey = undefined;
    this.#focusedView = '';
    this.#element?.close();
    this.#host.requestUpdate();
  }

  /** These two are no failures: the view itself says what happens next. */
  showProblem(error: unknown): void {
    const isShown =
      error instanceof Error && !['required', 'cancelled'].includes(codeOf(error) ?? '');
    this.#problem = isShown ? error : undefined;
    this.#host.requestUpdate();
  }

  hostDisconnected(): void {
    this.close();
  }

  hostUpdated(): void {
    const dialog = (this.#element ??= this.#adopt());
    if (!dialog || !this.#isOpen || !this.#host.isConnected) return;

    if (!dialog.open) dialog.showModal();
    if (this.#problem) dialog.querySelector('#problem')?.scrollIntoView({ block: 'nearest' });
    if (this.#view === this.#focusedView) return;

    // What had the focus has gone with the last view. The new one is read from its first line.
    this.#focusedView = this.#view;
    dialog.querySelector<HTMLElement>(this.#view === 'entry inactive' ? 'input' : '.lead')?.focus();
  }

  render(): unknown {
    return html`<dialog part="dialog" aria-labelledby="title" aria-describedby="lead">
      ${this.#isOpen ? this.#content() : ''}
    </dialog>`;
  }

  #adopt(): HTMLDialogElement | undefined {
    const dialog = this.#host.shadowRoot?.querySelector('dialog') ?? undefined;
    dialog?.addEventListener('close', () => dialog.open || this.close());
    for (const type of KEPT_EVENTS) {
      dialog?.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
    }
    return dialog;
  }

  #content(): unknown {
    const scene = this.#scene();
    const { say } = scene;
    const [name, content] = viewOf(scene);
    this.#view = name;

    let progress = name === 'checkout' ? say('Waiting for the payment…') : '';
    if (scene.isBusy) {
      const isLocal = /^complete|^cancel/.test(this.#running ?? '');
      progress = say(isLocal ? 'One moment…' : 'Contacting the licence server…');
    }

    return html`<header>
        <h2 id="title">${this.#host.label ?? say('Licence')}</h2>
        <button type="button" aria-label=${say('Close')} @click=${() => this.close()}>
          ${icon('M6 6l8 8M14 6l-8 8')}
        </button>
      </header>
      ${keyed(name, content)}
      <p role="status">${progress}</p>
      <p role="alert" id="problem">${this.#problem ? say(this.#problem.message) : ''}</p>`;
  }

  #scene(): Scene {
    const host = this.#host;
    const { status } = host;

    // A purchase runs on until it is paid, and must leave its checkout usable meanwhile.
    if (this.#running === 'purchase' && status.checkoutUrl) this.#running = undefined;

    return {
      status,
      isBusy: Boolean(this.#running),
      isConfirming: this.#isConfirming,
      isInvalid: /-key$/.test(codeOf(this.#problem) ?? ''),
      freedKey: this.#freedKey,
      companion: this.#companion(),
      say: (english, values) => translate(host, english, values),
      date: (time) => this.#date(time),
      confirm: (isConfirming) => {
        this.#isConfirming = isConfirming;
        host.requestUpdate();
      },
      run: (command, key = '') => void this.#run(command, key),
    };
  }

  #date(time: number): string {
    return new Date(time).toLocaleDateString(localeOf(this.#host), { dateStyle: 'long' });
  }

  async #run(command: Command, key: string): Promise<void> {
    if (this.#running) return;

    const held = this.#host.status.key;
    this.#running = command;
    this.#freedKey = undefined;
    this.showProblem(undefined);
    try {
      await this.#host[command](key);
      if (command === 'deactivate' || command === 'completeOfflineDeactivation')
        this.#freedKey = held;
    } catch (error) {
      this.showProblem(error);
    }

    if (this.#running === command) this.#running = undefined;
    this.#isConfirming = false;
    this.#host.requestUpdate();
  }
}
