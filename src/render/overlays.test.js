// Pins, popups and labels stay where a visitor can see and read them.
import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import { click, drag, frame, hover } from '../../test/support/input.js';
import {
  colorsOf,
  expectNear,
  inline,
  look,
  mount,
  mountMap,
  point,
  square,
} from '../../test/support/page.js';

const GLOBE = '<geo-globe></geo-globe>';
const KINDS = [
  ['flat', ''],
  ['on the globe', GLOBE],
];

function rectIn(map, element) {
  const [frame, box] = [map.getBoundingClientRect(), element.getBoundingClientRect()];
  return [
    box.left - frame.left,
    box.top - frame.top,
    box.right - frame.left,
    box.bottom - frame.top,
  ];
}

const pinOf = (marker) => marker.shadowRoot.querySelector('button');
const bubbleOf = (owner) =>
  (owner.shadowRoot.querySelector('geo-popup') ?? owner).shadowRoot.querySelector('.anchor');

function expectInside(map, element) {
  const [left, top, right, bottom] = rectIn(map, element);
  expect(right).to.be.above(left);
  expect(Math.min(left, top, map.clientWidth - right, map.clientHeight - bottom)).to.be.at.least(0);
}

async function settle(map) {
  await frame();
  await frame();
  await map.whenIdle();
}

const MORE = '<details><summary>More</summary><div style="height:200px"></div></details>';

describe('a popup that grows', () => {
  for (const [kind, globe] of KINDS) {
    it(`comes back into the map, ${kind}`, async () => {
      const map = await mountMap(
        'lat="0" lon="0" zoom="5"',
        `<geo-markers>${inline(point([0, 0]))}<template>${MORE}</template></geo-markers>${globe}`,
      );
      await click(map, [300, 197]);
      await settle(map);
      await click(map.querySelector('summary'));
      await settle(map);
      expect(map.querySelector('details').open).to.equal(true);
      expectInside(map, bubbleOf(map.querySelector('geo-popup')));
    });
  }

  it('does not pull back a map that has left it, or one that must stay still', async () => {
    const map = await mountMap('lat="0" lon="0" zoom="5"', `<geo-popup>${MORE}</geo-popup>`);
    const details = map.querySelector('details');
    for (const [options, center] of [
      [{}, [60, 0]],
      [{ pan: false }, [0, 0]],
    ]) {
      details.open = false;
      map.firstChild.show([0, 0], options);
      await settle(map);
      await map.camera.moveTo({ center });
      details.open = true;
      await settle(map);
      expect(map.camera.getView().center).to.eql(center);
    }
  });
});

describe('fit', () => {
  const corners = (
    content,
  ) => `<geo-marker lat="50" lon="0" ${content && 'open'}>${content}</geo-marker>
    <geo-marker lat="50" lon="14"></geo-marker>
    <geo-marker lat="44" lon="0"></geo-marker>
    <geo-marker lat="44" lon="14"></geo-marker>`;
  const expectAllInside = (map) => {
    expectInside(map, bubbleOf(map.firstChild));
    for (const marker of map.querySelectorAll('geo-marker')) expectInside(map, pinOf(marker));
  };

  for (const [kind, globe] of KINDS) {
    it(`shows every marker and an open popup, also on a phone, ${kind}`, async () => {
      const map = await mountMap(
        'fit',
        corners('<div style="width:230px;height:120px"></div>') + globe,
      );
      await settle(map);
      expectAllInside(map);
      map.style.width = '360px';
      await settle(map);
      expectAllInside(map);
    });
  }

  it('makes room when an open popup grows', async () => {
    const map = await mountMap('fit', corners(MORE));
    await settle(map);
    await click(map.querySelector('summary'));
    await settle(map);
    expectAllInside(map);
  });

  it('puts no pin under a toolbar or under HTML in a corner', async () => {
    const map = await mountMap(
      'fit style="height:260px;width:420px"',
      `${corners('')}<geo-draw></geo-draw><div slot="top-left" style="width:110px;height:60px"></div>`,
    );
    const controls = [...map.shadowRoot.querySelectorAll('.control'), map.lastChild]
      .map((control) => rectIn(map, control))
      .filter(([left, , right]) => right > left);
    expect(controls.length).to.be.above(2);

    for (const marker of map.querySelectorAll('geo-marker')) {
      const [x0, y0, x1, y1] = rectIn(map, pinOf(marker));
      const over = controls.filter(([l, t, r, b]) => l < x1 && r > x0 && t < y1 && b > y0);
      expect(over).to.eql([]);
    }
  });
});

describe('on a repeated copy of the world', () => {
  // The world is 512 pixels wide, so this place shows near both edges, and is nearer the middle at the left.
  const VIEW = 'lat="0" lon="0" zoom="1"';
  const PLACE = [-175, 0];
  const COPY = 300 + (185 / 360) * 512;
  const middleOf = (map, element) => (rectIn(map, element)[0] + rectIn(map, element)[2]) / 2;

  for (const [tag, feature] of [
    ['geo-layer', square([-179, -9, -171, 9], { name: 'A' })],
    ['geo-markers', point(PLACE, { name: 'A' })],
  ]) {
    it(`the popup of <${tag}> opens where the click was, and stays there in a pan`, async () => {
      const map = await mountMap(VIEW, `<${tag} popup>${inline(feature)}</${tag}>`);
      await click(map, [COPY, 197]);
      await settle(map);
      const bubble = bubbleOf(map.querySelector('geo-popup'));
      const before = middleOf(map, bubble);
      expect(before).to.be.within(450, COPY);
      expectInside(map, bubble);

      await drag(map, [200, 350], [220, 350]);
      await settle(map);
      expectNear(middleOf(map, bubble), before + 20, 6);
    });
  }

  it("a tooltip and a picker's pin show at the pointer", async () => {
    const map = await mountMap(
      VIEW,
      `<geo-layer tooltip="name">${inline(square([-179, -9, -171, 9], { name: 'A' }))}</geo-layer>`,
    );
    await hover(map, [COPY, 200]);
    expectNear(middleOf(map, map.shadowRoot.querySelector('[role=tooltip]')), COPY, 2);

    const picker = map.appendChild(document.createElement('geo-picker'));
    await settle(map);
    await click(map, [COPY, 300]);
    await settle(map);
    expectNear(middleOf(map, pinOf(picker.shadowRoot.querySelector('geo-marker'))), COPY, 2);
  });
});

describe('the closing punctuation of a label', () => {
  // Thin letters, and then blocks, which like "!" have no direction of their own.
  const [HEBREW, LATIN] = ['יייייייייי███', 'iiiiiiiiii███'];

  /** Which half of a text has more ink. */
  function heavySide(colorAt, [left, top, right, bottom]) {
    const xs = [];
    for (let x = left; x < right; x++)
      for (let y = top; y < bottom; y += 2) if (Math.max(...colorAt([x, y])) < 110) xs.push(x);

    expect(xs.length).to.be.above(30);
    const mean = xs.reduce((sum, x) => sum + x) / xs.length;
    return mean < (xs[0] + xs.at(-1)) / 2 ? 'left' : 'right';
  }

  const data = (name) => inline(point([0, 0], { name }));
  const ELEMENTS = {
    markers: (name) => `<geo-markers label-by="name" color="#ff0">${data(name)}</geo-markers>`,
    'a layer': (name) =>
      `<geo-layer label-by="name" fill="#ff0" stroke="#ff0">${data(name)}</geo-layer>`,
    'a drawing': (name) => `<geo-draw controls="none">${data(name)}</geo-draw>`,
    "a marker's popup": (name) =>
      `<geo-marker lat="0" lon="0" color="#ff0" label="${name}" open></geo-marker>`,
    'a legend': (name) =>
      `<geo-layer label="${name}" fill="#ff0" stroke="#ff0">${data('')}</geo-layer><geo-legend></geo-legend>`,
  };
  afterEach(() => document.documentElement.removeAttribute('dir'));

  for (const [what, markup] of Object.entries(ELEMENTS)) {
    for (const [kind, globe] of /markers|layer/.test(what) ? KINDS : KINDS.slice(0, 1)) {
      it(`is at its end in ${what}, ${kind}, whichever way the page runs`, async function () {
        this.timeout(60_000);
        for (const [dir, name, side] of [
          ['ltr', HEBREW, 'left'],
          ['rtl', LATIN, 'right'],
        ]) {
          document.documentElement.dir = dir;
          const box = mount(
            `<geo-map basemap="none" lat="0" lon="0" zoom="8" gestures="none">${markup(name)}${globe}</geo-map>`,
          );
          const map = box.firstChild;
          await map.whenIdle();
          const draw = map.querySelector('geo-draw');
          if (draw) draw.featureStyle = { color: '#ff0', label: () => name };

          const area = what === 'a legend' ? [0, 330, 200, 400] : [200, 110, 420, 240];
          expect(heavySide(await look(map), area), dir).to.equal(side);
          if (!what.includes('popup'))
            expect(heavySide(await colorsOf(await map.toBlob()), area), `${dir} picture`).to.equal(
              side,
            );
          box.remove();
        }
      });
    }
  }
});
