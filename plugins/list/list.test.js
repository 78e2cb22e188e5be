import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/all.js';
import {
  click,
  devTools,
  emulateMedia,
  frame,
  hover,
  press,
  tap,
  wheel,
} from '../../test/support/input.js';
import { look, mount, mountMap, noticesOf, point } from '../../test/support/page.js';
import {
  clickIn,
  csv,
  mountPhone,
  partsOf,
  SHOPS,
  textsOf,
  VIEW,
} from '../../test/support/panels.js';

const NAME = '<template>{name}</template>';

/** 3,000 stops, of which only the one numbered 2,000 is in the middle of the view. */
const STOPS = csv(
  `id,name,lat,lon\n${Array.from({ length: 3000 }, (_, i) => `s${i},Stop ${i},${i === 2000 ? '0.01,0.01' : `${40 + (i % 50) / 10},${i / 100}`}`).join('\n')}`,
);

/** A list of 200 pixels beside its map. */
async function show(
  attributes = '',
  { template = NAME, data = SHOPS, tag = 'geo-layer', own = '', more = '' } = {},
) {
  const box = mount(`<geo-map id="m" ${VIEW} basemap="none" style="height:300px">
      <${tag} ${own}>${data}<template>About {name}</template></${tag}>${more}</geo-map>
    <geo-list for="m" style="height:200px" ${attributes}>${template}</geo-list>`);
  const [map, list] = box.children;
  await map.whenIdle();
  return [map, list, map.firstElementChild];
}

const nameOf = (row) => row?.querySelector('slot').assignedElements()[0].textContent;
const namesOf = (list) => partsOf(list, 'item').map(nameOf);
const popupOf = (map) => map.querySelector('geo-popup')?.textContent.trim();

function isInSight(list, row) {
  const [view, box] = [list, row].map((one) => one?.getBoundingClientRect());
  return box?.top >= view.top - 1 && box.bottom <= view.bottom + 1;
}

describe('<geo-list>', () => {
  afterEach(() => devTools('Emulation.setEmulatedMedia', { features: [] }));

  it('shows a name and some details with no template, and follows filters and edits', async () => {
    const [map, list, layer] = await show('', { template: '' });
    expect(textsOf(list, 'item')[1]).to.equal('Bruno bar · seats 20');
    await layer.setFilter('cafes', ['==', ['get', 'kind'], 'cafe']);
    layer.add(point([1, 1], { name: '<b>Emil</b>', kind: 'cafe' }));
    await map.whenIdle();
    expect([textsOf(list, 'status'), textsOf(list, 'item')[2]]).to.eql([
      ['3 of 5'],
      '<b>Emil</b> cafe',
    ]);

    await layer.setFilter('none', () => false);
    await map.whenIdle();
    expect([textsOf(list, 'status'), partsOf(list, 'item')]).to.eql([['Nothing matches.'], []]);
  });

  for (const [sort, initials] of [
    ['name', 'Br Ca Ca Do'],
    ['-seats', 'Ca Do Br Ca'],
    ['-opened', 'Do Ca Br Ca'],
    ['-kind', 'Ca Ca Br Do'],
  ]) {
    it(`sorts by ${sort}`, async () => {
      const [, list] = await show(`sort="${sort}"`);
      expect(
        namesOf(list)
          .map((name) => name.slice(0, 2))
          .join(' '),
      ).to.equal(initials);
    });
  }

  it('sorts by distance from the centre, and keeps to the view', async () => {
    const [map, list] = await show('sort="distance" in-view');
    expect(namesOf(list)).to.eql(['Bruno', 'Carla', 'Café Zoë', 'Dora']);
    await map.camera.moveTo({ center: [13, 0], zoom: 5 });
    await map.whenIdle();
    expect([namesOf(list), textsOf(list, 'status')]).to.eql([['Dora', 'Carla'], ['2 of 4']]);

    await map.camera.moveTo({ center: [90, 0] });
    await map.whenIdle();
    expect(textsOf(list, 'status')).to.eql(['Nothing is in view.']);
  });

  for (const [tag, own, more] of [
    ['geo-layer', '', ''],
    ['geo-markers', 'icon="dot"', ''],
    ['geo-layer', '', '<geo-globe></geo-globe>'],
  ]) {
    describe(`with <${tag}>${more}`, () => {
      it('reveals the feature of a chosen row, with its popup', async () => {
        const [map, list, holder] = await show('', { tag, own, more, data: STOPS });
        await clickIn(map, partsOf(list, 'item')[2]);
        await waitUntil(() => popupOf(map) === 'About Stop 2', 'the popup', { timeout: 4000 });
        expect(map.camera.isVisible(holder.get('s2').geometry.coordinates)).to.equal(true);
        expect(partsOf(list, 'selected').map(nameOf)).to.eql(['Stop 2']);
      });

      it('scrolls to a feature that is chosen on the map', async () => {
        const [map, list] = await show('', { tag, own, more, data: STOPS });
        await look(map);
        await click(map);
        await waitUntil(() => isInSight(list, partsOf(list, 'selected')[0]), 'the row', {
          timeout: 4000,
        });
        expect(partsOf(list, 'selected').map(nameOf)).to.eql(['Stop 2000']);
      });

      it('shows a hover in both', async () => {
        const [map, list] = await show('', { tag, own, more });
        const [x, y] = map.camera.project([5, 0]);
        const across = async () => {
          const colorAt = await look(map);
          return Array.from({ length: 30 }, (_, i) => colorAt([x - 15 + i, y]));
        };
        await hover(map, [590, 5]);
        const plain = await across();
        await hover(partsOf(list, 'item')[2]);
        expect(await across()).not.to.eql(plain);

        await hover(map, map.camera.project([-2, 0]));
        await waitUntil(() => nameOf(partsOf(list, 'hovered')[0]) === 'Bruno');
        expect(await across()).to.eql(plain);
      });
    });
  }

  it('keeps few rows of a long list in the page, and reaches all by wheel and keys', async () => {
    const [map, list] = await show('', { data: STOPS });
    const focused = () => list.shadowRoot.activeElement?.closest('li');
    await wheel(list, undefined, 20_000);
    await waitUntil(() => !namesOf(list).includes('Stop 0'));
    await frame();
    expect(partsOf(list, 'item').length).to.be.within(5, 40);

    partsOf(list, 'item')
      .find((row) => isInSight(list, row))
      .querySelector('button')
      .focus();
    for (const [key, name] of [
      ['End', 2999],
      ['ArrowUp', 2998],
      ['PageUp', 2990],
      ['Home', 0],
      ['PageDown', 8],
    ]) {
      await press(key);
      await waitUntil(
        () => nameOf(focused()) === `Stop ${name}` && isInSight(list, focused()),
        key,
      );
    }
    await press('Enter');
    await waitUntil(() => popupOf(map) === 'About Stop 8', 'the popup', { timeout: 4000 });
  });

  it('leaves a link in a row to itself, and gives that row a button', async () => {
    const [map, list, layer] = await show('', {
      template: '<template><b>{name}</b> <a href="#more">More</a></template>',
    });
    list.addEventListener('click', (event) => event.preventDefault());
    await clickIn(map, list.querySelector('a'));
    expect(partsOf(list, 'selected')).to.eql([]);

    const button = partsOf(list, 'button')[1];
    await clickIn(map, button);
    expect([button.ariaLabel, layer.getSelected()]).to.eql(['Show Bruno on the map', ['b']]);
  });

  it('lists the columns when sort names none of them, and keeps its rows', async () => {
    const [map, list] = await show('sort="naem"');
    expect((await noticesOf(map)).join()).to.match(/naem.*name.*seats/);
    expect(namesOf(list)).to.have.length(4);
  });

  for (const tag of ['geo-layer', 'geo-markers']) {
    it(`brings a feature of <${tag}> out from under the list itself`, async () => {
      const map = await mountMap(VIEW, `<${tag} popup>${SHOPS}</${tag}><geo-list></geo-list>`);
      const list = map.querySelector('geo-list');
      const edge = list.getBoundingClientRect().left;
      expect(map.getBoundingClientRect().left + map.camera.project([12, 0])[0]).to.be.above(edge);

      await clickIn(map, partsOf(list, 'item')[3]);
      const [popup] = partsOf(map.querySelector('geo-popup'), 'popup');
      expect(popup.getBoundingClientRect().right).to.be.below(edge);
    });
  }

  it('on a phone folds away when a row is tapped, so that the feature shows', async () => {
    const map = await mountPhone(
      `<geo-markers>${SHOPS}<template>About {name}</template></geo-markers><geo-list></geo-list>`,
    );
    const list = map.querySelector('geo-list');
    const [panel] = partsOf(list, 'panel');
    await tap(panel.querySelector('summary'));
    await waitUntil(() => panel.open);
    await tap(partsOf(list, 'item')[1]);
    await waitUntil(() => popupOf(map) === 'About Bruno', 'the popup', { timeout: 4000 });
    expect(panel.open).to.equal(false);
  });

  for (const scheme of ['light', 'dark']) {
    it(`has nothing that axe finds, when ${scheme}`, async () => {
      await emulateMedia('prefers-color-scheme', scheme);
      const [map, list] = await show('', { data: STOPS, more: '<geo-list></geo-list>' });
      await clickIn(map, partsOf(list, 'item')[0]);
      await expect(map.parentElement).to.be.accessible();
    });
  }
});

describe('a map that frames its data', () => {
  it('leaves no feature under a panel, and stays put when a filter changes', async () => {
    const box = mount(`<geo-map fit basemap="none" style="height:300px">
      <geo-layer>${SHOPS}</geo-layer><geo-list position="top-left"></geo-list></geo-map>`);
    const map = box.firstElementChild;
    await map.whenIdle();

    const panel = map.querySelector('geo-list').getBoundingClientRect();
    const westmost = () => map.getBoundingClientRect().left + map.camera.project([-9, 0])[0];
    const before = westmost();
    expect(panel.width).to.be.above(100);
    expect(before).to.be.above(panel.right);

    await map.firstElementChild.setFilter('few', ['==', ['get', 'kind'], 'bar']);
    await map.whenIdle();
    expect(westmost()).to.equal(before);
  });
});
