import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/marker.js';
import { click, drag, press, sleep, tap } from '../../test/support/input.js';
import { expectNear, look, mountMap, record } from '../../test/support/page.js';

const VIEW = 'lat="0" lon="0" zoom="4"';
const OFFICE =
  '<geo-marker lat="0" lon="0" label="Office"><a href="#more">Second floor</a></geo-marker>';

const buttonOf = (marker) => marker.shadowRoot.querySelector('button');
const isOpen = (marker) => marker.firstElementChild.checkVisibility();

function tipOf(marker) {
  const { left, right, bottom } = buttonOf(marker).getBoundingClientRect();
  return [(left + right) / 2, bottom];
}

describe('<geo-marker>', () => {
  it('is a named button whose tip follows its position', async () => {
    const map = await mountMap(VIEW, OFFICE);
    expect(buttonOf(map.firstChild).ariaLabel).to.equal('Office');
    expectNear(tipOf(map.firstChild), [300, 200], 0.5);
    await expect(map).to.be.accessible();

    map.firstChild.lon = 11.25;
    await map.whenIdle();
    expectNear(tipOf(map.firstChild), [428, 200], 0.5);

    await drag(map, [428, 185], [328, 285], { steps: 20 });
    await map.whenIdle();
    expectNear(tipOf(map.firstChild), [328, 300], 8);
    expect(isOpen(map.firstChild)).to.equal(false);
  });

  it('opens its children by click or by finger, and closes on a tap elsewhere', async () => {
    const map = await mountMap(VIEW, OFFICE);
    expect(isOpen(map.firstChild)).to.equal(false);

    await click(buttonOf(map.firstChild));
    expect([isOpen(map.firstChild), buttonOf(map.firstChild).ariaExpanded]).to.eql([true, 'true']);
    await click(map, [100, 350]);
    expect(isOpen(map.firstChild)).to.equal(false);

    await tap(buttonOf(map.firstChild));
    await map.whenIdle();
    expect(isOpen(map.firstChild)).to.equal(true);
  });

  it('opens and closes its popup by a call', async () => {
    const map = await mountMap(VIEW, OFFICE);
    map.firstChild.openPopup();
    await map.whenIdle();
    expect(isOpen(map.firstChild)).to.equal(true);
    map.firstChild.closePopup();
    await map.whenIdle();
    expect(isOpen(map.firstChild)).to.equal(false);
  });

  it('works by keyboard, and gives the focus back', async () => {
    const marker = (await mountMap(VIEW, OFFICE)).firstChild;
    marker.focus();
    await press('Enter', 'Tab');
    expect(document.activeElement).to.equal(marker.firstChild);

    await press('Escape');
    expect([isOpen(marker), marker.shadowRoot.activeElement]).to.eql([false, buttonOf(marker)]);
  });

  it('pans to its open popup when a hidden map is first shown', async () => {
    const map = await mountMap(
      `${VIEW} hidden`,
      '<geo-marker lat="13" lon="0" open><p style="height:80px">Depot</p></geo-marker>',
    );
    await sleep(100);
    map.hidden = false;
    const topOf = (element) => element.getBoundingClientRect().top;
    await waitUntil(() => topOf(map.querySelector('p')) > topOf(map), '', { timeout: 3000 });
  });

  it('has one popup open at a time, and pans to show all of it', async () => {
    const map = await mountMap(
      VIEW,
      `${OFFICE}<geo-marker lat="13" lon="24"><p style="width:200px">Depot</p></geo-marker>`,
    );
    await click(buttonOf(map.firstChild));
    await click(buttonOf(map.lastChild));
    await map.whenIdle();

    const { top, right } = map.lastChild.firstChild.getBoundingClientRect();
    expect([isOpen(map.firstChild), isOpen(map.lastChild), top > 0, right < 600]).to.eql([
      false,
      true,
      true,
      true,
    ]);
  });

  it('is dragged by pointer and by key when it is draggable, and the map stays', async () => {
    const map = await mountMap(VIEW, '<geo-marker lat="0" lon="0" draggable></geo-marker>');
    const ends = record(map, 'geo-marker-dragend');
    await drag(map, [300, 180], [428, 180]);
    expectNear(
      [ends[0].position, map.firstChild.position, map.camera.getView().center],
      [11.25, 0, 11.25, 0, 0, 0],
      0.01,
    );

    map.firstChild.focus();
    await press('ArrowUp');
    await map.whenIdle();
    expectNear(tipOf(map.firstChild), [428, 190], 0.5);
  });

  it('shows HTML or an image as its icon', async () => {
    const image = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='20' height='20'><path d='M0 0h20v20H0' fill='blue'/></svg>`;
    const map = await mountMap(
      VIEW,
      `<geo-marker lat="0" lon="0"><div slot="icon" style="width:60px;height:20px;background:red"></div></geo-marker>
       <geo-marker lat="0" lon="11.25" icon="${image}"></geo-marker>`,
    );
    expect(
      [
        [275, 190],
        [428, 197],
      ].map(await look(map)),
    ).to.eql([
      [255, 0, 0],
      [0, 0, 255],
    ]);
    expect(buttonOf(map.firstChild).ariaExpanded).to.equal(null);
  });

  it('says which coordinate it lacks', async () => {
    const map = await mountMap(VIEW, '<geo-marker lat="1" lng="2" label="Shop"></geo-marker>');
    expect(map.errors.map(({ message }) => message)).to.eql([
      '<geo-marker label="Shop"> needs lon.',
    ]);
    expect(buttonOf(map.firstChild).checkVisibility()).to.equal(false);
  });
});
