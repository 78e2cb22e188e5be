import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/all.js';
import { devTools, drag, emulateMedia, press, swipe, tap } from '../../test/support/input.js';
import { BLANK, look, mount, noticesOf, point, record } from '../../test/support/page.js';
import {
  checkbox,
  clickIn,
  csv,
  mountPhone,
  partsOf,
  SHOPS,
  shownBy,
  textsOf,
  type,
  VIEW,
} from '../../test/support/panels.js';
import { serve } from '../../test/support/server.js';

/** Gives the map, what holds the features, and a filter for each text of attributes. */
async function show(filters, { data = SHOPS, tag = 'geo-layer', own = '' } = {}) {
  const tags = filters.map((attributes) => `<geo-filter ${attributes}></geo-filter>`);
  const box = mount(
    `<geo-map ${VIEW} basemap="none" style="height:560px"><${tag} ${own}>${data}</${tag}>${tags.join('')}</geo-map>`,
  );
  const map = box.firstElementChild;
  await map.whenIdle();
  return [map, ...map.children];
}

const slidersOf = (filter) => [...filter.shadowRoot.querySelectorAll('[type=range]')];
const statusOf = (filter) => textsOf(filter, 'status')[0];

describe('<geo-filter>', () => {
  afterEach(() => devTools('Emulation.setEmulatedMedia', { features: [] }));

  for (const [tag, own] of [
    ['geo-layer', ''],
    ['geo-markers', 'icon="dot"'],
  ]) {
    it(`has a checkbox for each text, which narrows <${tag}>, and can be cleared`, async () => {
      const [map, holder, filter] = await show(['column="Kind"'], { tag, own });
      const changes = record(filter, 'change');
      expect(textsOf(filter, 'choice')).to.eql(['bar 1', 'cafe 2', 'No data 1']);

      await clickIn(map, checkbox(filter, 'cafe'));
      expect([filter.value, await shownBy(holder), statusOf(filter)]).to.eql([
        ['cafe'],
        ['a', 'c'],
        '2 of 4',
      ]);
      expect((await look(map))(map.camera.project([-2, 0]))).to.eql(BLANK);

      await press('Tab', 'Space');
      expect(await shownBy(holder)).to.eql(['a', 'c', 'd']);
      await press('Tab', 'Enter');
      expect([filter.value, changes.length]).to.eql([[], 3]);
      expect((await look(map))(map.camera.project([-2, 0]))).not.to.eql(BLANK);
    });
  }

  it('searches among the many values of a large table', async () => {
    const rows = Array.from(
      { length: 3000 },
      (_, i) => `Städtchen ${i % 300},${(i % 50) / 10},${i / 300}`,
    );
    const [map, layer, filter] = await show(['column="town"'], {
      data: csv(`town,lat,lon\n${rows.join('\n')}`),
    });
    expect(partsOf(filter, 'choice')).to.have.length(100);

    await clickIn(map, partsOf(filter, 'search')[0]);
    await type('STADTCHEN 299');
    expect(textsOf(filter, 'choice')).to.eql(['Städtchen 299 10']);
    await clickIn(map, checkbox(filter, 'Städtchen 299'));
    expect([statusOf(filter), (await shownBy(layer)).length]).to.eql(['10 of 3,000', 10]);
  });

  it('with no column finds every word, in any case and without accents', async () => {
    const [map, layer, filter] = await show(['']);
    const view = map.camera.getView();
    await clickIn(map, partsOf(filter, 'search')[0]);
    await type('ZOE cafe');
    await map.whenIdle();
    expect([filter.value, await shownBy(layer)]).to.eql(['ZOE cafe', ['a']]);

    await type('-+');
    await press('ArrowLeft');
    await map.whenIdle();
    expect([statusOf(filter), map.camera.getView()]).to.eql(['Nothing matches.', view]);
    await clickIn(map, partsOf(filter, 'clear')[0]);
    expect([partsOf(filter, 'search')[0].value, (await shownBy(layer)).length]).to.eql(['', 4]);
  });

  it('searches data that replaces the first, in its own columns', async () => {
    const [map, layer] = await show(['value="oslo"']);
    layer.add([point([0, 0], { city: 'Oslo' }, 'new')]);
    await map.whenIdle();
    expect(await shownBy(layer)).to.eql(['new']);

    layer.set([point([0, 0], { town: 'Oslo' }, 'x'), point([1, 0], { town: 'Bergen' }, 'y')]);
    await map.whenIdle();
    expect(await shownBy(layer)).to.eql(['x']);
  });

  it('has a range for numbers, moved by mouse and keys, with both ends included', async () => {
    const [map, layer, filter] = await show(['column="seats"']);
    const [low, high] = slidersOf(filter);
    const width = low.offsetWidth;
    expect(filter.value).to.eql([10, 40]);

    await drag(low, [10, 14], [10 + (width - 20) / 3, 14]);
    await map.whenIdle();
    expect([filter.value, await shownBy(layer)]).to.eql([
      [20, 40],
      ['b', 'c', 'd'],
    ]);

    high.focus();
    await press('ArrowLeft');
    expect(await shownBy(layer)).to.eql(['b', 'd']);
    await press('Home');
    expect([filter.value, await shownBy(layer)]).to.eql([[20, 20], ['b']]);
  });

  it('combines with others, whose counts and bars follow', async () => {
    const [map, layer, kinds, seats] = await show([
      'column="kind"',
      'column="seats" value="[20, 30]"',
    ]);
    const bars = () =>
      [...partsOf(seats, 'histogram')[0].children].filter((bar) => bar.offsetHeight > 0).length;
    expect([textsOf(kinds, 'count'), bars()]).to.eql([['1', '0', '1'], 4]);

    await clickIn(map, checkbox(kinds, 'cafe'));
    expect([textsOf(kinds, 'count'), bars(), statusOf(kinds)]).to.eql([
      ['1', '0', '1'],
      2,
      'Nothing matches.',
    ]);
    seats.remove();
    await map.whenIdle();
    expect(await shownBy(layer)).to.eql(['a', 'c']);
  });

  it('plays through dates, pauses, and stops at the end', async () => {
    const [map, layer, filter] = await show(['column="opened"']);
    const counts = record(layer, 'geo-filter');
    const [play] = partsOf(filter, 'play');
    expect(filter.value).to.eql(['2024-01-01', '2024-01-04']);

    await clickIn(map, play);
    await waitUntil(() => counts.length > 0);
    await press('Enter');
    expect(play.textContent.trim()).to.equal('Play');
    await press('Enter');
    await waitUntil(() => counts.at(-1).count === 4, 'the end', { timeout: 8000 });
    await map.whenIdle();
    expect([...new Set(counts.map(({ count }) => count))]).to.eql([1, 2, 3, 4]);
    expect(play.textContent.trim()).to.equal('Play');
  });

  it('takes milliseconds in a column called time for dates', async () => {
    const rows = [1, 15, 31].map((day) => `d${day},${Date.UTC(2024, 0, day, 18)},0,${day / 4}`);
    const [, layer, filter] = await show([`column="time" value='["2024-01-02", "2024-01-15"]'`], {
      data: csv(`id,time,lat,lon\n${rows.join('\n')}`),
    });
    expect(await shownBy(layer)).to.eql(['d15']);
    expect(slidersOf(filter).map(({ ariaValueText }) => ariaValueText)).to.eql([
      'Jan 2, 2024',
      'Jan 15, 2024',
    ]);
  });

  it('keeps its ticks and its focus when a feed brings other rows', async () => {
    const first = 'id,kind,lat,lon\na,bus,0,0\nb,tram,0,1';
    const { url } = await serve({ body: first }, { body: `${first}\nc,tram,0,2\nd,air,0,3` });
    const [map, layer, filter] = await show(['column="kind"'], {
      data: '',
      own: `src="${url}/a.csv"`,
    });
    await clickIn(map, checkbox(filter, 'tram'));
    layer.setAttribute('refresh', '100ms');
    await waitUntil(() => checkbox(filter, 'air'), 'the new value', { timeout: 4000 });
    expect([await shownBy(layer), filter.shadowRoot.activeElement?.ariaLabel]).to.eql([
      ['b', 'c'],
      'tram',
    ]);
  });

  it('counts nothing once the features are gone', async () => {
    const [map, layer, filter] = await show(['column="kind"']);
    layer.set([]);
    await map.whenIdle();
    expect(textsOf(filter, 'count').filter((count) => count !== '0')).to.eql([]);
    expect(await noticesOf(map)).to.eql([]);
  });

  it('says what would be right for a wrong column or value, until it is mended', async () => {
    const [map, layer, filter] = await show(['column="saets" value="[1, 2, 3]"']);
    expect((await noticesOf(map)).join()).to.match(/saets.*kind.*seats/);
    filter.setAttribute('column', 'seats');
    await map.whenIdle();
    expect((await noticesOf(map)).join()).to.include('a range, like [10, 50]');
    expect(await shownBy(layer)).to.have.length(4);

    filter.value = [30, null];
    await map.whenIdle();
    expect([await noticesOf(map), await shownBy(layer)]).to.eql([[], ['c', 'd']]);
  });

  it('is moved by touch on a phone, right to left, and leaves the map still', async () => {
    const map = await mountPhone(
      `<geo-layer>${SHOPS}</geo-layer><geo-filter column="seats"></geo-filter>`,
      'dir="rtl"',
    );
    const filter = map.lastElementChild;
    const view = map.camera.getView();
    await tap(filter.shadowRoot.querySelector('summary'));
    await waitUntil(() => partsOf(filter, 'panel')[0].open);

    const [low] = slidersOf(filter);
    const width = low.offsetWidth;
    await swipe(low, [[width - 10, 14]], [[width / 2, 14]]);
    expect([filter.value, map.camera.getView()]).to.eql([[25, 40], view]);
  });

  for (const scheme of ['light', 'dark']) {
    it(`has nothing that axe finds, when ${scheme}`, async () => {
      await emulateMedia('prefers-color-scheme', scheme);
      const [map] = await show(['value="a"', 'column="kind"', 'column="seats"', 'column="opened"']);
      await expect(map).to.be.accessible();
    });
  }
});
