// Real input from the browser, at pixels of an element.
import { executeServerCommand, sendKeys } from '@web/test-runner-commands';

export async function devTools(method, params) {
  return (await executeServerCommand('dev-tools', { method, params })).result;
}

/** Sets a media feature, such as `prefers-color-scheme`, and waits until the page has heard of it. */
export async function emulateMedia(name, value) {
  await devTools('Emulation.setEmulatedMedia', { features: [{ name, value }] });
  while (!matchMedia(`(${name}: ${value})`).matches) await frame();
}

export const IS_FIREFOX = navigator.userAgent.includes('Firefox');

/** WebDriver has no pen in Firefox, so tests of a pen use the mouse there. */
export const PEN = IS_FIREFOX ? 'mouse' : 'pen';

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
export const frame = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

function onPage(element, pixel) {
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = pixel ?? [width / 2, height / 2];
  return { x: left + x, y: top + y };
}

const between = (from, to, share) => from.map((value, axis) => value + (to[axis] - value) * share);

/** `options` are `shift`, `ctrl`, `alt`, and anything that DevTools takes, such as `pointerType: 'pen'`. */
export function mouse(type, element, pixel, { shift, ctrl, alt, ...options } = {}) {
  const modifiers = (alt ? 1 : 0) + (ctrl ? 2 : 0) + (shift ? 8 : 0);
  const button = ['mousePressed', 'mouseReleased'].includes(type)
    ? { button: 'left', clickCount: 1 }
    : {};
  return devTools('Input.dispatchMouseEvent', {
    type,
    ...onPage(element, pixel),
    modifiers,
    ...button,
    ...options,
  });
}

export async function hover(element, pixel, options) {
  await mouse('mouseMoved', element, pixel, options);
  await frame();
}

/** With no pixel, in the middle of the element. */
export async function click(element, pixel, options = {}) {
  const { left, top } = document.documentElement.getBoundingClientRect();
  const { x, y } = onPage(element, pixel);
  const at = [document.documentElement, [x - left, y - top]];
  await mouse('mouseMoved', ...at, { ...options, button: 'none' });
  await mouse('mousePressed', ...at, options);
  await mouse('mouseReleased', ...at, options);
}

export async function doubleClick(element, pixel, options) {
  await mouse('mouseMoved', element, pixel, options);

  // Sent without waiting for each answer, so that a busy machine cannot stretch it into two clicks.
  await Promise.all(
    [1, 2].flatMap((clickCount) =>
      ['mousePressed', 'mouseReleased'].map((type) =>
        mouse(type, element, pixel, { ...options, clickCount }),
      ),
    ),
  );
}

/** It rests before it lets go, so there is no inertia. `release: false` keeps the button down. */
export async function drag(element, from, to, { steps = 5, release = true, ...options } = {}) {
  await mouse('mouseMoved', element, from, options);
  await mouse('mousePressed', element, from, options);
  for (let step = 1; step <= steps; step++) {
    await mouse('mouseMoved', element, between(from, to, step / steps), {
      button: 'left',
      buttons: 1,
      ...options,
    });
  }
  await sleep(130);
  await mouse('mouseMoved', element, to, { button: 'left', buttons: 1, ...options });
  if (release) await mouse('mouseReleased', element, to, options);
}

export function wheel(element, pixel, deltaY, options) {
  return mouse('mouseWheel', element, pixel, { deltaX: 0, deltaY, ...options });
}

/** `type` is `touchStart`, `touchMove` or `touchEnd`; `pixels` has one for each finger that is down. */
export function touch(type, element, pixels = []) {
  const touchPoints = pixels.map((pixel, id) => ({ id, ...onPage(element, pixel) }));
  return devTools('Input.dispatchTouchEvent', { type, touchPoints });
}

export async function tap(element, pixel, { hold = 0 } = {}) {
  await touch('touchStart', element, [pixel]);
  await sleep(hold);
  await touch('touchEnd', element);
  await frame();
}

/** Moves fingers from one list of pixels to another. */
export async function swipe(element, from, to, { steps = 8 } = {}) {
  await touch('touchStart', element, from);
  for (let step = 1; step <= steps; step++) {
    await touch(
      'touchMove',
      element,
      from.map((pixel, finger) => between(pixel, to[finger], step / steps)),
    );
    await frame();
  }
  await sleep(130);
  await touch('touchEnd', element);
}

/** Keys such as `Enter` or `Shift+ArrowLeft`, one after the other. */
export async function press(...keys) {
  for (const chord of keys) {
    const held = chord.split(/\+(?=.)/);
    const key = held.pop().replace(/^Space$/, ' ');
    for (const down of held) await sendKeys({ down });
    await sendKeys({ press: key });
    for (const up of held) await sendKeys({ up });
  }
}
