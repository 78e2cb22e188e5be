import { expect, waitUntil } from '@open-wc/testing';
import { Subject } from 'rxjs';
import '../../entries/all.js';
import { click, devTools, IS_FIREFOX, sleep } from '../../test/support/input.js';
import { BLANK, expectNear, look, mountMap, noticesOf, record } from '../../test/support/page.js';
import { serve } from '../../test/support/server.js';

const VIEW = 'lat="0" lon="0" zoom="10"';
const DOT = [37, 99, 235];
const buttonOf = (map) => map.shadowRoot.querySelector('[aria-label="Show my location"]');
const until = (test) => waitUntil(test, '', { timeout: 8000 });
const permit = (setting) =>
  devTools('Browser.setPermission', {
    permission: { name: 'geolocation' },
    setting,
    origin: location.origin,
  });

describe('<geo-locate> with a fix that has gaps', () => {
  it('takes null, and NaN for the heading, as not known', async () => {
    const map = await mountMap(VIEW, '<geo-locate></geo-locate>');
    for (const heading of [null, NaN]) {
      map.firstChild.setPosition({
        position: [0, 0],
        accuracy: null,
        heading,
        speed: null,
        time: 1,
      });
      expect([(await look(map))([300, 200]), map.errors]).to.eql([DOT, []]);
      expect(map.firstChild.fix).to.eql({ position: [0, 0], time: 1 });
    }
  });
});

describe('<geo-locate> after it has stopped', () => {
  it('leaves no position for a plugin that comes later', async () => {
    const map = await mountMap(VIEW, '<geo-locate></geo-locate>');
    map.firstChild.setPosition([1, 2]);
    expect(map.bus.position.position).to.eql([1, 2]);
    map.firstChild.stop();
    expect(map.bus.position).to.equal(undefined);
  });

  it('has forgotten the press that got no position', async () => {
    const map = await mountMap(VIEW, '<geo-locate></geo-locate>');
    const locate = map.firstChild;
    locate.source = new Subject();
    await locate.updateComplete;
    locate.stop();

    await click(buttonOf(map));
    locate.source.error(new Error('No signal.'));
    locate.setPosition([1, 2]);
    await map.whenIdle();
    expect(map.camera.getView().center).to.eql([0, 0]);
  });
});

describe('<geo-locate> with the device', () => {
  afterEach(() => devTools('Emulation.clearGeolocationOverride'));

  it('asks only when pressed, then shows and publishes each position, until it is pressed again', async () => {
    await permit('granted');
    await devTools('Emulation.setGeolocationOverride', {
      latitude: 47,
      longitude: 8,
      accuracy: 20,
    });
    const map = await mountMap(VIEW, '<geo-locate></geo-locate>');
    const fixes = record(map, 'geo-position');
    await sleep(150);
    expect([fixes, map.firstChild.state]).to.eql([[], 'off']);

    await click(buttonOf(map));
    await until(() => fixes.length === 1);
    expect(fixes[0]).to.deep.include({ position: [8, 47], accuracy: 20 });
    expect([(await look(map))([300, 200]), buttonOf(map).ariaPressed]).to.eql([DOT, 'true']);

    await devTools('Emulation.setGeolocationOverride', {
      latitude: 47.0001,
      longitude: 8,
      accuracy: 20,
    });
    await until(() => fixes.length === 2);
    await click(buttonOf(map));
    expect([(await look(map))([300, 200]), map.firstChild.state, await noticesOf(map)]).to.eql([
      BLANK,
      'off',
      [],
    ]);
  });

  for (const [code, setting, attributes, text] of [
    ['denied', 'denied', '', 'Allow it'],
    ['unavailable', 'granted', '', 'location services'],
    // Firefox takes 0 for no limit.
    ['timeout', 'granted', `timeout="${IS_FIREFOX ? 1 : 0}"`, 'too long'],
  ]) {
    it(`explains "${code}" on the map`, async () => {
      await permit(setting);
      await devTools('Emulation.setGeolocationOverride', {});
      const map = await mountMap(VIEW, `<geo-locate auto ${attributes}></geo-locate>`);
      await until(() => map.errors.length > 0);
      expect([map.errors[0].code, map.errors[0].message.includes(text)]).to.eql([code, true]);

      // The device may give its answer after the time is up.
      expect(await noticesOf(map)).to.eql([map.errors.at(-1).message]);
    });
  }
});

describe('<geo-locate> with other sources', () => {
  it('draws the accuracy at its true size, and the heading', async () => {
    const map = await mountMap(VIEW, '<geo-locate></geo-locate>');

    // A pixel is 152.7 m here.
    map.firstChild.setPosition({ position: [0, 0], accuracy: 15_270, heading: 90 });
    const [inside, outside, ahead, behind] = [
      [300, 104],
      [300, 96],
      [316, 200],
      [284, 200],
    ].map(await look(map));
    expect([outside, behind]).to.eql([BLANK, inside]);
    expect(ahead[0]).to.be.below(inside[0] - 30);
    expect(inside[0]).to.be.below(BLANK[0] - 10);
    expect(() => map.firstChild.setPosition([NaN, 0])).to.throw(/not a position/);
  });

  it('takes an Observable, reports a bad value, and lets go when it leaves', async () => {
    const map = await mountMap(VIEW, '<geo-locate></geo-locate>');
    const [source, fixes] = [new Subject(), record(map, 'geo-position')];
    map.firstChild.source = source;
    await map.whenIdle();
    for (const fix of [[1, 2], 'here', { position: [3, 4], time: 5 }]) source.next(fix);
    expect([fixes.map(({ position }) => position), fixes[1].time, map.errors.length]).to.eql([
      [
        [1, 2],
        [3, 4],
      ],
      5,
      1,
    ]);

    map.firstChild.remove();
    await map.whenIdle();
    expect(source.observed).to.equal(false);
  });

  it('replays a track with its own times, at a speed that can change', async () => {
    const points = [0, 1, 2].map(
      (n) => `<trkpt lat="0" lon="${n / 100}"><time>2026-01-01T1${n}:00:00Z</time></trkpt>`,
    );
    const { url } = await serve({
      body: `<gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`,
    });
    const map = await mountMap(VIEW, `<geo-locate src="${url}"></geo-locate>`);
    const fixes = record(map, 'geo-position');
    await sleep(300);
    expect([map.firstChild.fix.position, fixes]).to.eql([[0, 0], []]);

    map.firstChild.speed = 36_000;
    await until(() => fixes.length === 2);
    expect(fixes.map(({ time }) => time)).to.eql([
      Date.UTC(2026, 0, 1, 11),
      Date.UTC(2026, 0, 1, 12),
    ]);
    expectNear([fixes[1].heading, fixes[1].speed], [90, 1111.95 / 3600], 1e-4);
  });

  it('reports a track that is missing', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-locate src="${(await serve({ status: 404 })).url}"></geo-locate>`,
    );
    expect([map.errors.map(({ code }) => code), map.firstChild.state]).to.eql([
      ['not-found'],
      'off',
    ]);
  });
});
