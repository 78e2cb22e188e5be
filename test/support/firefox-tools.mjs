// The DevTools commands that tests send, carried out in Firefox through WebDriver BiDi.

const BUTTONS = { left: 0, middle: 1, right: 2 };

/** Alt, Control and Shift: DevTools' bit, and WebDriver's key. */
const MODIFIERS = [
  [1, '\uE00A'],
  [2, '\uE009'],
  [8, '\uE008'],
];

const MEDIA_PREFERENCES = {
  'prefers-color-scheme': [
    'layout.css.prefers-color-scheme.content-override',
    { dark: 0, light: 1 },
  ],
  'prefers-reduced-motion': ['ui.prefersReducedMotion', { 'no-preference': 0, reduce: 1 }],
};

export function firefoxTools(page) {
  const context = page.mainFrame()._id;
  const userContext = page.browserContext().id;
  const send = async (method, params) =>
    (await page.browser().connection.send(method, params)).result;
  const perform = (...actions) => send('input.performActions', { context, actions });
  const keys = (type, values) =>
    perform({ type: 'key', id: 'modifiers', actions: values.map((value) => ({ type, value })) });
  const locate = (coordinates) =>
    send('emulation.setGeolocationOverride', { contexts: [context], coordinates });
  let fingers = [];
  let cursor;

  function mouseSource({ type, x, y, button, deltaX, deltaY }) {
    if (type === 'mouseWheel') {
      const [left, top] = [x, y].map(Math.round);
      return {
        type: 'wheel',
        id: 'wheel',
        actions: [{ type: 'scroll', x: left, y: top, deltaX, deltaY }],
      };
    }

    // Firefox counts clicks itself, and starts again after a move.
    const actions =
      type === 'mouseMoved' || cursor !== `${x} ${y}` ? [{ type: 'pointerMove', x, y }] : [];
    cursor = `${x} ${y}`;
    if (type !== 'mouseMoved') {
      actions.push({
        type: type === 'mousePressed' ? 'pointerDown' : 'pointerUp',
        button: BUTTONS[button],
      });
    }
    return { type: 'pointer', id: 'mouse', actions };
  }

  const commands = {
    async 'Input.dispatchMouseEvent'(event) {
      const held = MODIFIERS.filter(([bit]) => event.modifiers & bit).map(([, key]) => key);
      if (held.length > 0) await keys('keyDown', held);
      await perform(mouseSource(event));
      if (held.length > 0) await keys('keyUp', held);
    },
    async 'Input.dispatchTouchEvent'({ touchPoints }) {
      const finger = (id, actions) => ({
        type: 'pointer',
        id: `finger-${id}`,
        parameters: { pointerType: 'touch' },
        actions,
      });
      const down = touchPoints.map(({ id }) => id);
      await perform(
        ...touchPoints.map(({ id, x, y }) =>
          finger(id, [
            { type: 'pointerMove', x, y },
            ...(fingers.includes(id) ? [] : [{ type: 'pointerDown', button: 0 }]),
          ]),
        ),
        ...fingers
          .filter((id) => !down.includes(id))
          .map((id) => finger(id, [{ type: 'pointerUp', button: 0 }])),
      );
      fingers = down;
    },
    async 'Emulation.setEmulatedMedia'({ features }) {
      const { contexts } = await send('browsingContext.getTree', { 'moz:scope': 'chrome' });
      // Preferences are the whole browser's, so those that are not named must be put back.
      for (const [name, [preference, values]] of Object.entries(MEDIA_PREFERENCES)) {
        const value = values[features.find((feature) => feature.name === name)?.value];
        await send('script.evaluate', {
          expression:
            value === undefined
              ? `Services.prefs.clearUserPref('${preference}')`
              : `Services.prefs.setIntPref('${preference}', ${value})`,
          target: { context: contexts[0].context },
          awaitPromise: false,
        });
      }
    },
    'Emulation.setFocusEmulationEnabled': () => page.bringToFront(),
    // With no override, Firefox asks a location service that it cannot reach.
    'Emulation.setGeolocationOverride': (fix) => locate('latitude' in fix ? fix : null),
    'Emulation.clearGeolocationOverride': () => locate(null),
    'Browser.setPermission': ({ permission, setting, origin }) =>
      send('permissions.setPermission', {
        descriptor: permission,
        state: setting,
        origin,
        userContext,
      }),
    'Page.captureScreenshot': () => send('browsingContext.captureScreenshot', { context }),
  };

  // Commands keep their order, as they do in DevTools.
  let last = Promise.resolve();
  return {
    send(method, params) {
      if (!commands[method]) throw new Error(`${method} has no counterpart for Firefox.`);
      const result = last.then(() => commands[method](params));
      last = result.catch(() => {});
      return result;
    },
  };
}
