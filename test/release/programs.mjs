// Runs a page that was written against a release, and says what it came to.
import { idle, LOADER } from '../support/site.mjs';

/** An example may name a file, a host or a server that only its reader has. */
const ABSENT = ['not-found', 'network', 'http-error', 'unreachable'];

async function describePage() {
  const round = (value) => Math.round(value * 1e4) / 1e4;
  const elements = [...document.querySelectorAll('*')].filter((element) => element.readyState);

  return {
    elements: elements.map((element) => [
      element.localName,
      element.readyState,
      element.getAll?.().features.map(({ geometry, properties }) => [geometry, properties]) ?? null,
    ]),
    maps: [...document.querySelectorAll('geo-map')].map(({ camera, layers }) => [
      [...camera.getView().center, camera.getView().zoom].map(round),
      layers.map(({ localName }) => localName),
    ]),
    errors: window.errors,
    result: (await window.result) ?? null,
  };
}

export async function outcomeOf(site, markup) {
  const isWhole = /<geo-map|data-geo="map"|<iframe/.test(markup);
  const page = await site.open(
    LOADER + (isWhole ? markup : `<geo-map basemap="none">${markup}</geo-map>`),
    {
      reducedMotion: 'reduce',
      before: (opening) =>
        opening.addInitScript(() => {
          window.errors = [];
          document.addEventListener('geo-error', ({ detail }) => window.errors.push(detail.code));
        }),
    },
  );
  const frame = page.frames().at(-1);
  await frame.locator('geo-map').first().waitFor();
  await frame.evaluate(() => window.result);
  await idle(frame);

  const { errors, ...outcome } = await frame.evaluate(describePage);
  await page.close();
  const unexpected = errors.filter((code) => !ABSENT.includes(code));
  return JSON.parse(JSON.stringify({ ...outcome, errors: unexpected, faults: page.faults }));
}
