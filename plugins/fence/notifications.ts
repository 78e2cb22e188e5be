// System notifications of fence events.
import { expected, GeoError, translate, type Setting } from '../../src/index.js';
import type { FenceDetail, Transition } from './rules/events.js';

const TEXTS: Record<Transition, [own: string, other: string]> = {
  enter: ['You entered {fence}', '{subject} entered {fence}'],
  exit: ['You left {fence}', '{subject} left {fence}'],
  dwell: ['You are staying in {fence}', '{subject} is staying in {fence}'],
  cross: ['You passed through {fence}', '{subject} passed through {fence}'],
};

/** The kinds of event to notify of, with spaces between them. With none named, it is all. */
export const NOTIFY: Setting<string | undefined> = {
  parse(value) {
    const text = String(value).trim();
    if (text === 'false') return undefined;
    if (['', 'true', 'notify'].includes(text)) return Object.keys(TEXTS).join(' ');

    const isKnown = text.split(/\s+/).every((word) => Object.hasOwn(TEXTS, word));
    return isKnown ? text : expected('some of enter, exit, dwell and cross');
  },
};

/** It never asks for permission, which needs a press on something of the page's own. */
export async function showNotification(
  element: Element,
  type: Transition,
  { subject, fence }: FenceDetail,
): Promise<void> {
  const refusal = (cause?: unknown): GeoError =>
    new GeoError('notifications', translate(element, 'This site cannot show notifications.'), {
      cause,
    });
  if (globalThis.Notification?.permission !== 'granted') throw refusal();

  const title = translate(element, TEXTS[type][subject === 'me' ? 0 : 1], {
    subject,
    fence: String(fence.properties?.name ?? fence.id),
  });
  const options = { tag: JSON.stringify(['geo-fence', subject, fence.id, type]) };

  try {
    new Notification(title, options);
  } catch (cause) {
    // Phones show only the notifications of a service worker.
    const registration = await navigator.serviceWorker?.getRegistration();
    if (!registration) throw refusal(cause);
    await registration.showNotification(title, options);
  }
}
