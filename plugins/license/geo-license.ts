import {
  controlStyles,
  expected,
  GeoError,
  GeoPlugin,
  html,
  icon,
  nothing,
  render,
  setting,
  settings,
  translate,
  type Corner,
  type Handle,
  type PluginContext,
  type Setting,
} from '../../src/index.js';
import { Keeper } from './client/keeper.js';
import { PHASES, type License } from './client/license.js';
import { Service, webAddress } from './client/service.js';
import { LicenseDialog } from './dialog/dialog.js';
import { dialogStyles } from './dialog/styles.js';
import { NAME, PUBLIC_KEY } from './protocol/keys.js';
import { codeOf, INACTIVE, type LicenseStatus } from './status.js';

const KEY_ICON =
  'M6.5 10a3.5 3.5 0 1 0 0 7a3.5 3.5 0 0 0 0-7zM9 11l7.5-7.5M14 6l2.5 2.5M11.8 8.2l1.7 1.7';
const A_NAME = 'up to 64 letters, digits, dots, hyphens or underscores';

function checked(isValid: (text: string) => unknown, what: string, initial?: string): Setting {
  return {
    initial,
    parse(value) {
      const text = String(value).trim();
      if (!text) return initial;
      return isValid(text) ? text : expected(what);
    },
  };
}

/**
 * Activates a licence for a paid plugin or a kiosk, with the seller's own server. It gives its map a
 * button that opens a dialog, and lets the plugins run that need its product. It also works with no map.
 *
 * @tag geo-license
 * @attr {string} server - The address of the licence server. There is no default.
 * @attr {string} application - The application's id, from the server.
 * @attr {string} product - The product to license. The default is `core`.
 * @attr {string} public-key - The server's public key, against which licences are checked.
 * @attr {'top-right'|'top-left'|'bottom-right'|'bottom-left'} position - The corner of the button.
 * @attr {string} label - The title of the dialog.
 * @attr {boolean} hidden - No button, and the dialog opens only on `showDialog()`.
 * @fires geo-license-change - `status` changed. The detail is the new status.
 * @fires geo-progress - An activation reached a step: `{phase, loaded, total}`, where `phase` is `prepare`, `contact` or `verify`.
 * @csspart button - The button of an element that has no map.
 * @csspart dialog - The dialog.
 * @csspart qr - The QR code.
 */
export class GeoLicense extends GeoPlugin {
  static override styles = [GeoPlugin.styles, controlStyles, dialogStyles];
  static override properties = settings({
    server: checked((text) => webAddress(text, document.baseURI), 'an http or https address'),
    application: checked((text) => NAME.test(text), A_NAME),
    product: checked((text) => NAME.test(text), A_NAME, 'core'),
    publicKey: checked((text) => PUBLIC_KEY.test(text), 'the public key that the server prints'),
    position: setting.choice('top-right', 'top-left', 'bottom-right', 'bottom-left'),
  });
  protected static override standalone = true;

  declare server: string | undefined;
  declare application: string | undefined;
  declare product: string;
  declare publicKey: string | undefined;
  declare position: Corner;

  readonly #dialog = new LicenseDialog(this, () => `${this.#serverUrl() ?? ''}offline`);
  #keeper: Keeper | undefined;
  #status = INACTIVE;
  #provided: Handle[] = [];
  #isLoadDue = false;
  #control: HTMLElement | undefined;

  /** `{state, active, key, expires, renewBy, requestBlob, checkoutUrl}`, as last checked. */
  get status(): LicenseStatus {
    return this.#status;
  }

  /** Checks the stored licence, with no network, and resolves with `status`. */
  async validate(): Promise<LicenseStatus> {
    return this.#keep().refresh();
  }

  /** Activates a licence key. With no network it rejects with the code `required` and a `requestBlob`. */
  activate(key: string): Promise<LicenseStatus> {
    return this.#run((license) => license.activate(key));
  }

  /** Finishes an activation with the 20-character key from the phone. */
  completeOfflineActivation(key: string): Promise<LicenseStatus> {
    return this.#run((license) => license.completeActivation(key));
  }

  /** Stops the licence here at once, and frees it. With no network it rejects as `activate` does. */
  deactivate(): Promise<LicenseStatus> {
    return this.#run((license) => license.deactivate());
  }

  /** Cleans up after a deactivation, with the 20-character key from the phone. */
  completeOfflineDeactivation(key: string): Promise<LicenseStatus> {
    return this.#run((license) => license.completeDeactivation(key));
  }

  /** Shows the checkout, and resolves once the licence is paid for and active. */
  async purchase(): Promise<LicenseStatus> {
    const keeper = this.#keep();
    this.#offerDialog();
    return keeper.purchase();
  }

  /** Gives up a purchase, or an activation that waits for its offline key. */
  cancel(): Promise<LicenseStatus> {
    return this.#run((license) => license.cancel());
  }

  /** Renews the licence now, and so learns whether it was extended, revoked or released. */
  renew(): Promise<LicenseStatus> {
    return this.#run((license) => license.renew());
  }

  /** Opens the dialog. */
  showDialog(): void {
    this.#dialog.open();
  }

  /** Closes the dialog. A purchase or an offline request stays open. */
  closeDialog(): void {
    this.#dialog.close();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#load();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    queueMicrotask(() => this.isConnected || this.#release());
  }

  protected setup(context: PluginContext<this>): () => void {
    this.#control = document.createElement('div');
    this.#control.style.cssText = 'display:grid;border-radius:inherit';
    context.addControl(this.#control, { position: () => this.position });

    this.#provided = [];
    this.#provide();
    this.requestUpdate();
    return () => {
      this.#control = undefined;
      this.requestUpdate();
    };
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);
    if (name === 'position' || !(name in GeoLicense.properties)) return;

    this.#release();
    this.#show(INACTIVE);
    if (this.isConnected) this.#load();
  }

  protected override render(): unknown {
    const name = this.label ?? translate(this, 'Licence');
    const button = (content: unknown): unknown =>
      html`<button
        part="button"
        type="button"
        aria-haspopup="dialog"
        aria-label=${name}
        title=${name}
        @click=${() => this.showDialog()}
      >
        ${content}
      </button>`;

    if (this.#control) {
      this.#control.hidden = this.hidden;
      render(this.hidden ? nothing : button(icon(KEY_ICON)), this.#control);
    }
    return html`${this.#control || this.hidden ? nothing : button(name)}${this.#dialog.render()}`;
  }

  /** It ends in a slash, so that routes resolve under it. */
  #serverUrl(): URL | undefined {
    const url = this.server ? webAddress(this.server, document.baseURI) : undefined;
    return url && new URL(url.origin + url.pathname.replace(/\/*$/, '/'));
  }

  #keep(): Keeper {
    if (this.#keeper) return this.#keeper;

    const { application, product, publicKey } = this;
    if (!application || !publicKey) {
      const missing = application ? 'public-key' : 'application';
      throw new GeoError('not-configured', `<geo-license> needs ${missing}="…", from its server.`);
    }

    const service = new Service(this.#serverUrl(), (url, options) =>
      this.context
        ? this.context.fetch(url, { ...options, kind: 'license', retries: 0 })
        : fetch(url, options),
    );
    const keeper = new Keeper({ application, product, publicKey }, service, (phase) =>
      this.#emit('geo-progress', { phase, loaded: PHASES.indexOf(phase), total: PHASES.length }),
    );
    keeper.statuses.subscribe((status) => this.#show(status));
    keeper.problems.subscribe((error) => {
      if (this.#dialog.isOpen) this.#dialog.showProblem(error);
      this.report(error, 'license');
    });
    return (this.#keeper = keeper);
  }

  #release(): void {
    this.#keeper?.close();
    this.#keeper = undefined;
  }

  /** Reads the store once the attributes that are set together are all there. */
  #load(): void {
    if (this.#isLoadDue) return;

    this.#isLoadDue = true;
    const loading = Promise.resolve().then(async () => {
      this.#isLoadDue = false;
      this.withdraw('load');
      this.withdraw('license');
      if (this.isConnected) await this.validate();
    });
    this.waitFor(loading);
  }

  async #run(step: (license: License) => Promise<void>): Promise<LicenseStatus> {
    try {
      return await this.#keep().run(step);
    } catch (error) {
      if (codeOf(error) === 'required') this.#offerDialog();
      throw error;
    }
  }

  #offerDialog(): void {
    if (!this.hidden && this.isConnected) this.showDialog();
  }

  #show(status: LicenseStatus): void {
    if (JSON.stringify(status) === JSON.stringify(this.#status)) return;

    this.#status = status;
    if (status.active) this.withdraw('license');
    this.#provide();
    this.requestUpdate();
    this.#emit('geo-license-change', status);
  }

  /** The longer name is for a plugin that must not be unlocked by another seller's `core`. */
  #provide(): void {
    const { context, application, product } = this;
    if (!this.#status.active) {
      for (const handle of this.#provided.splice(0)) handle.remove();
    } else if (context && this.#provided.length === 0) {
      this.#provided = [product, `${application}/${product}`].map(context.provideProduct);
    }
  }

  #emit<Name extends keyof GeoEventMap>(name: Name, detail: GeoEventMap[Name]): void {
    if (this.context) return this.context.emit<string>(name, detail);

    const event = new CustomEvent(name, { detail, bubbles: true, composed: true });
    this.dispatchEvent(event);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-license': GeoLicense;
  }
  interface GeoEventMap {
    'geo-license-change': LicenseStatus;
  }
}
