import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/all.js';
import { click, devTools, IS_FIREFOX, press, sleep, tap } from '../../test/support/input.js';
import { collection, expectNear, mount, point, record } from '../../test/support/page.js';
import { partsOf, SHOPS, textsOf, type, VIEW } from '../../test/support/panels.js';
import { serve } from '../../test/support/server.js';

async function show(attributes = '', { onMap = '' } = {}) {
  const box = mount(`<geo-search for="m" ${attributes}></geo-search>
    <geo-map id="m" ${VIEW} basemap="none" ${onMap}><geo-markers>${SHOPS}<template>About {name}</template></geo-markers></geo-map>
    <geo-list for="m" sort="distance"><template>{name}</template></geo-list>`);
  const [search, map, list] = box.children;
  await map.whenIdle();
  const [input] = partsOf(search, 'input');
  await click(input);

  const write = async (text) => {
    input.select();
    await type(text);
    await map.whenIdle();
    return textsOf(search, 'option');
  };
  const enter = async (...keys) => {
    await press(...keys, 'Enter');
    await map.whenIdle();
  };
  return {
    search,
    map,
    list,
    input,
    write,
    enter,
    errors: box.errors,
    chosen: record(box, 'geo-search'),
  };
}

const photon = (name, extent) =>
  collection(point([7, 46], { name, city: 'Thun', country: 'Switzerland', extent }));

describe('<geo-search>', () => {
  it('finds a feature that passes the filters, as it is now, and opens its popup', async () => {
    const { map, write, enter, chosen } = await show('no-places');
    const markers = map.firstElementChild;
    expect(await write('zoe')).to.eql(['Café Zoë cafe · a']);
    await enter();
    expect([chosen[0].label, chosen[0].position, chosen[0].feature.id]).to.eql([
      'Café Zoë',
      [-9, 0],
      'a',
    ]);
    expect(map.querySelector('geo-popup').textContent).to.contain('About Café Zoë');

    markers.add(point([1, 1], { name: '<b>Zoetrope</b>', kind: 'bar' }, 'e'));
    await markers.setFilter('bars', ['==', ['get', 'kind'], 'bar']);
    await click(partsOf(map.previousElementSibling, 'input')[0]);
    expect(await write('zoe')).to.eql(['<b>Zoetrope</b> bar']);
  });

  it('finds towns, regions and countries, frames them, and has the list follow', async () => {
    const { search, map, list, write, enter, chosen } = await show();
    expect((await write('valparaiso, chile'))[0]).to.equal('Valparaíso Valparaíso, Chile');
    expect(textsOf(search, 'credit')[0]).to.contain('GeoNames');
    expect((await write('Munchen'))[0]).to.match(/^Munich/);
    expect((await write('Portland, ME'))[0]).to.match(/^Portland Maine/);
    expect((await write('Bavaria'))[0]).to.equal('Bayern Region · Germany');
    expect((await write('Librevile'))[0]).to.match(/^Libreville/);
    await enter();
    expectNear(map.camera.getView().center, [9.45, 0.39], 0.1);
    expect([...list.querySelectorAll('div')].length).to.equal(4);
    expect(
      partsOf(list, 'item')[0].querySelector('slot').assignedElements()[0].textContent,
    ).to.equal('Dora');

    await write('Chile');
    await enter();
    const [west, south, east, north] = map.camera.getBounds();
    expect([west < -75, south < -53, east > -67, north > -18, north < 10]).not.to.include(false);
    expect(chosen[1].bbox).to.have.length(4);
  });

  it('reads coordinates in any notation', async () => {
    const { write, enter, chosen } = await show('no-places');
    expect(await write("47°30'N 8°15'W")).to.eql(['47.5, -8.25']);
    expect(await write('95, 200')).to.eql([]);
    await write('-33.9, 151.2');
    await enter();
    expect(chosen[0].position).to.eql([151.2, -33.9]);
  });

  it('is a combobox to the keyboard, to a finger and to axe', async () => {
    const { search, map, input, write, enter, chosen } = await show('no-places');
    expect(await write('cafe')).to.have.length(2);
    await press('ArrowUp');
    expect([input.ariaExpanded, input.getAttribute('aria-activedescendant')]).to.eql([
      'true',
      'option-1',
    ]);
    await expect(search).to.be.accessible();
    await press('Escape');
    expect([input.ariaExpanded, input.value]).to.eql(['false', 'cafe']);
    await press('ArrowDown');
    await map.whenIdle();
    await enter('ArrowDown', 'ArrowDown');
    expect(input.value).to.equal('Carla');

    await click(input);
    await write('qqq');
    expect(textsOf(search, 'message')).to.eql(['Nothing was found.']);
    await write('bru');
    await tap(partsOf(search, 'option')[0]);
    await waitUntil(() => chosen.length === 2);
    expect(chosen[1].label).to.equal('Bruno');
  });

  it('asks Photon while typing, and never shows an answer that comes late', async () => {
    const server = await serve(
      { body: photon('Late'), delay: 900 },
      { body: photon('Hofstetten', [6.9, 46.1, 7.1, 45.9]) },
    );
    const { search, write, enter, chosen } = await show(`no-places service="${server.url}/api"`);
    await type('hof');
    await sleep(450);
    expect(await write('hofs&t')).to.eql(['Hofstetten Thun, Switzerland']);
    await sleep(300);
    expect([textsOf(search, 'option').length, textsOf(search, 'credit')]).to.eql([
      1,
      ['© OpenStreetMap contributors'],
    ]);
    expect(
      (await server.requests()).map(({ url }) => new URL(url, location.href).searchParams.get('q')),
    ).to.eql(['hof', 'hofs&t']);
    await enter();
    expect(chosen[0].bbox).to.eql([6.9, 45.9, 7.1, 46.1]);
  });

  it('asks Nominatim once, on Enter', async () => {
    const place = (name) => ({
      display_name: `5, ${name}, Thun`,
      lat: '46',
      lon: '7',
      boundingbox: ['45.9', '46.1', '6.9', '7.1'],
    });
    const server = await serve({ body: [place('High St'), place('High Rd')] });
    const { search, write, enter, chosen } = await show(
      `no-places type="nominatim" service="${server.url}"`,
    );
    await write('high 5');
    await sleep(400);
    expect([await server.requests(), textsOf(search, 'message')]).to.eql([
      [],
      ['Press Enter to search for an address.'],
    ]);
    await enter();
    expect(textsOf(search, 'option')).to.eql(['5 High St Thun', '5 High Rd Thun']);
    await enter();
    expect([(await server.requests()).length, chosen[0].bbox]).to.eql([1, [6.9, 45.9, 7.1, 46.1]]);
  });

  it('reads Pelias, and says when a service fails', async () => {
    const pelias = {
      ...collection(point([7, 46], { label: 'Bruno Road, Thun' })),
      geocoding: { attribution: 'https://example.org/sources' },
    };
    const server = await serve({ body: pelias }, { status: 503 }, { body: '<html>' });
    const { search, write, errors } = await show(`no-places type="pelias" service="${server.url}"`);
    expect(await write('brun')).to.eql(['Bruno bar · b', 'Bruno Road Thun']);
    expect(await write('carl')).to.eql(['Carla cafe · c']);
    expect(textsOf(search, 'message')).to.eql(['The search is not available. Try again.']);
    await write('dor');
    expect(errors.map(({ code }) => code)).to.eql(['http-error', 'invalid-file']);
  });

  it('asks no other host before the visitor agrees', async () => {
    const server = await serve({
      body: photon('Hof'),
      headers: { 'access-control-allow-origin': '*' },
    });
    const { search, map, write } = await show(`no-places service="${server.foreignUrl}"`, {
      onMap: 'consent',
    });
    await write('hof');
    expect(await server.requests()).to.eql([]);
    await click(map.shadowRoot.querySelector('[part=consent] button'));
    await waitUntil(() => textsOf(search, 'option').length === 1, 'the answer', { timeout: 4000 });
  });

  it('goes to the visitor', async function () {
    if (IS_FIREFOX) this.skip();
    await devTools('Browser.grantPermissions', { permissions: ['geolocation'] });
    await devTools('Emulation.setGeolocationOverride', {
      longitude: 12,
      latitude: 1,
      accuracy: 10,
    });
    const { search, map, chosen } = await show('no-places');
    await click(partsOf(search, 'button')[0]);
    await map.whenIdle();
    await devTools('Browser.resetPermissions');
    expectNear(
      [chosen[0].position, map.camera.getView().center],
      [
        [12, 1],
        [12, 1],
      ],
      1e-4,
    );
  });
});
