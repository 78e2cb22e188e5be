// What the dialog shows in each state of the licence.
import { html, icon, nothing } from '../../../src/index.js';
import type { LicenseStatus } from '../status.js';
import { qrCode } from './qr-code.js';

/** What a person can ask for. */
export type Command =
  | 'activate'
  | 'completeOfflineActivation'
  | 'deactivate'
  | 'completeOfflineDeactivation'
  | 'renew'
  | 'purchase'
  | 'cancel';

export interface Scene {
  status: LicenseStatus;
  isBusy: boolean;
  isConfirming: boolean;
  /** Whether the problem on show is about what was typed. */
  isInvalid: boolean;
  /** The key of the licence that was just given up. */
  freedKey: string | undefined;
  /** The address of the page for the phone. */
  companion: string;
  say(english: string, values?: Record<string, string>): string;
  date(time: number): string;
  confirm(isConfirming: boolean): void;
  run(command: Command, key?: string): void;
}

const GOOD_ICON = 'M10 2.5a7.5 7.5 0 1 0 0 15a7.5 7.5 0 0 0 0-15zM6.8 10.2l2.3 2.3 4.2-4.6';
const WARNING_ICON = 'M10 3l7.5 13.5h-15zM10 8v4M10 14.2v.1';

/** A busy button stays enabled, because a disabled one would lose the focus. */
function button(scene: Scene, english: string, act?: () => void, isPrimary = !act): unknown {
  return html`<button
    type=${act ? 'button' : 'submit'}
    class=${isPrimary ? 'primary' : ''}
    aria-disabled=${scene.isBusy}
    @click=${act ?? nothing}
  >
    ${scene.say(english)}
  </button>`;
}

function lead(text: string): unknown {
  return html`<p id="lead" class="lead" tabindex="-1">${text}</p>`;
}

function state(text: string, isGood = false): unknown {
  return html`<p id="lead" class="lead state ${isGood ? 'good' : ''}" tabindex="-1">
    ${icon(isGood ? GOOD_ICON : WARNING_ICON)}${text}
  </p>`;
}

function licenseKey({ say }: Scene, key: string | undefined): unknown {
  return html`<dl>
    <dt>${say('Your licence key')}</dt>
    <dd dir="ltr" translate="no">${key}</dd>
  </dl>`;
}

function keyForm(scene: Scene, label: string, command: Command, buttons: unknown[]): unknown {
  const submit = (event: SubmitEvent & { target: HTMLFormElement }): void => {
    event.preventDefault();
    scene.run(command, event.target.querySelector('input')?.value);
  };
  return html`<form @submit=${submit}>
    <label for="key">${scene.say(label)}</label>
    <input
      id="key"
      value=${scene.status.state === 'expired' ? (scene.status.key ?? '') : ''}
      dir="ltr"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      aria-invalid=${scene.isInvalid}
      aria-describedby="problem"
    />
    <div class="actions">${buttons}</div>
  </form>`;
}

function entry(scene: Scene): unknown {
  const { say, status, freedKey, run } = scene;
  const isOverdue = status.state === 'expired' && status.renewBy !== undefined;

  let heading = lead(say('Enter your licence key, or buy a licence.'));
  if (freedKey) {
    heading = [
      state(say('The licence is free for another device.'), true),
      licenseKey(scene, freedKey),
    ];
  }
  if (status.state === 'revoked') heading = state(say('The licence has been revoked.'));
  if (status.state === 'expired') heading = state(say('The licence has expired.'));
  if (isOverdue) heading = state(say('The licence could not be renewed in time.'));

  return html`${heading}
  ${keyForm(scene, 'Licence key', 'activate', [
    button(scene, 'Activate'),
    button(scene, 'Buy a licence', () => run('purchase')),
    status.state === 'expired' ? button(scene, 'Check again', () => run('renew')) : nothing,
  ])}`;
}

function holding(scene: Scene): unknown {
  const { say, date, status } = scene;
  const { expires, renewBy = expires } = status;
  const isOverdue = status.state === 'grace';

  let note = expires ? say('It is valid until {date}.', { date: date(expires) }) : '';
  if (isOverdue && renewBy) {
    note = say('Connect to the internet before {date} to keep using it.', { date: date(renewBy) });
  }
  const heading = isOverdue ? 'The licence is overdue for renewal.' : 'Active on this device.';

  return html`${state(say(heading), !isOverdue)}
    <p>${note}</p>
    ${licenseKey(scene, status.key)}
    <p class="aside">${say('Keep it: you need it to move the licence to another device.')}</p>
    <div class="actions">
      ${isOverdue ? button(scene, 'Renew now', () => scene.run('renew'), true) : nothing}
      ${button(scene, 'Deactivate…', () => scene.confirm(true))}
    </div>`;
}

function confirmation(scene: Scene): unknown {
  return html`${lead(scene.say('The licence stops working here at once, and can then be activated on another device.'))}
    <div class="actions">
      ${button(scene, 'Deactivate', () => scene.run('deactivate'), true)}
      ${button(scene, 'Keep it', () => scene.confirm(false))}
    </div>`;
}

function byPhone(scene: Scene, blob: string): unknown {
  const { say, status, companion, run } = scene;
  const isLeaving = status.state === 'pending-deactivation';
  const instruction = isLeaving
    ? 'The licence no longer works here. To free it for another device, scan this code with a phone.'
    : 'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.';

  return html`${lead(say(instruction))}
    ${qrCode(`${companion}#${blob}`, say('QR code of the request'))}
    <details>
      <summary>${say('No camera?')}</summary>
      <p>${say('Open {address} on another device, and paste this:', { address: companion })}</p>
      <textarea readonly rows="4" dir="ltr" aria-label=${say('Request')} .value=${blob}></textarea>
    </details>
    ${isLeaving ? licenseKey(scene, status.key) : nothing}
    ${keyForm(
      scene,
      'Key from the phone',
      isLeaving ? 'completeOfflineDeactivation' : 'completeOfflineActivation',
      [
        button(scene, 'Finish'),
        button(scene, 'Try online', () => run(isLeaving ? 'deactivate' : 'activate', status.key)),
        isLeaving ? nothing : button(scene, 'Cancel', () => run('cancel')),
      ],
    )}`;
}

function checkout(scene: Scene, url: string): unknown {
  const { say } = scene;
  return html`${lead(say('Pay here, or scan the code to pay on a phone. The licence then activates by itself.'))}
    ${qrCode(url, say('QR code of the checkout'))}
    <div class="actions">
      <a class="primary" href=${url} target="_blank" rel="noopener noreferrer"
        >${say('Open the checkout')}</a
      >
      ${button(scene, 'Cancel', () => scene.run('cancel'))}
    </div>`;
}

/** The dialog's content, and a name that changes when it becomes another. */
export function viewOf(scene: Scene): [name: string, content: unknown] {
  const { requestBlob, checkoutUrl, active, state } = scene.status;
  if (requestBlob) return [`phone ${state}`, byPhone(scene, requestBlob)];
  if (checkoutUrl) return ['checkout', checkout(scene, checkoutUrl)];
  if (!active) return [scene.freedKey ? 'freed' : `entry ${state}`, entry(scene)];
  return scene.isConfirming ? ['confirmation', confirmation(scene)] : ['holding', holding(scene)];
}
