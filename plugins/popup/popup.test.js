import { expect } from '@open-wc/testing';
import '../../entries/draw.js';
import '../../entries/markers.js';
import { fillTemplate } from '../../entries/popup.js';
import { click } from '../../test/support/input.js';
import { expectNear, inline, mountMap, point, record } from '../../test/support/page.js';

const VIEW = 'lat="0" lon="0" zoom="4"';

const TALL = '<div style="width:100px;height:280px"></div>';

/** Pixels of the page between the top of a map and that of its first child's bubble. */
const gapAbove = (map) =>
  map.firstChild.shadowRoot.querySelector('[part=popup]').getBoundingClientRect().top -
  map.getBoundingClientRect().top;

function filled(markup, properties) {
  const box = document.createElement('div');
  box.append(
    fillTemplate(
      Object.assign(document.createElement('template'), { innerHTML: markup }),
      point([0, 0], properties, 7),
    ),
  );
  return box;
}

describe('<geo-popup>', () => {
  it('shows above its position until its button is pressed', async () => {
    const map = await mountMap(VIEW, '<geo-popup lat="0" lon="0"><b>Here</b></geo-popup>');
    const popup = map.firstChild;
    const closes = record(map, 'geo-popup-close');
    expect(popup.firstChild.getBoundingClientRect().bottom).to.be.within(160, 195);

    await click(map, [100, 350]);
    expect(popup.isOpen).to.equal(true);
    await click(popup.shadowRoot.querySelector('button'));
    expect([popup.firstChild.checkVisibility(), closes.length]).to.eql([false, 1]);
  });

  it('pans just far enough on a padded map, and on one that CSS scales', async () => {
    const map = await mountMap(VIEW, `<geo-popup>${TALL}</geo-popup>`);
    map.camera.setLimits({ padding: { left: 200 } });
    map.style.scale = '0.5';
    const position = map.camera.unproject([400, 100]);
    map.firstChild.show(position);
    await map.whenIdle();

    expectNear(map.camera.project(position)[0], 400, 0.5);
    expectNear(gapAbove(map), 6, 1);
  });

  it('becomes shorter where the map cannot pan', async () => {
    const map = await mountMap(VIEW, `<geo-popup>${TALL}</geo-popup>`);
    map.camera.setLimits({ frozen: true });
    map.firstChild.show([0, 0]);
    await map.whenIdle();
    expect(gapAbove(map)).to.be.within(5, 45);
  });

  it('keeps its close button clear of the toolbars on a narrow map', async () => {
    const map = await mountMap(
      `${VIEW} style="width:360px"`,
      `<geo-popup>${'Many words. '.repeat(12)}</geo-popup><geo-draw></geo-draw>`,
    );
    const popup = map.firstChild;
    popup.show([5, 0]);
    await map.whenIdle();
    await click(popup.shadowRoot.querySelector('button'));
    expect(popup.isOpen).to.equal(false);
  });

  it('opens from script, and refuses a bad position', async () => {
    const popup = (await mountMap(VIEW, '<geo-popup><b>Here</b></geo-popup>')).firstChild;
    expect(() => popup.show([0, 100])).to.throw(/beyond 90/);
    expect(popup.firstChild.checkVisibility()).to.equal(false);
    popup.show([5, 0]);
    expect(popup.firstChild.checkVisibility()).to.equal(true);
  });
});

describe("a feature's popup", () => {
  it('is its template, filled in', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-markers>${inline(point([0, 0], { name: 'Café' }))}<template><b>{name}</b></template></geo-markers>`,
    );
    await click(map, [300, 197]);
    expect(map.querySelector('geo-popup b').textContent).to.equal('Café');
    await click(map, [100, 350]);
    expect(map.querySelector('geo-popup')).to.equal(null);
  });

  it('is a table of its properties, with the popup attribute', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-markers popup>${inline(point([0, 0], { name: 'Café', seats: 0, 'marker-color': 'red' }))}</geo-markers>`,
    );
    await click(map, [300, 197]);
    expect(map.querySelector('geo-popup').innerText.split(/\s+/)).to.eql(['Café', 'seats', '0']);
  });
});

describe('fillTemplate', () => {
  it('keeps markup in data as text', () => {
    const name = '<img src=x onerror=alert(1)>"{other}';
    const box = filled('<b title="{name}">{name}</b>', { name, other: 'no' });
    expect([box.textContent, box.firstChild.title, box.querySelector('img')]).to.eql([
      name,
      name,
      null,
    ]);
  });

  it('finds properties in any case, by path and by id, and leaves a missing one empty', () => {
    const box = filled('{NAME}|{address.city}|{id}|{missing}|{constructor}', {
      Name: 'A',
      address: { city: 'B' },
    });
    expect(box.textContent).to.equal('A|B|7||');
  });

  it('allows only http, https, mailto and tel in a link from data', () => {
    const hrefOf = (template, value) =>
      filled(`<a href="${template}"></a>`, { value, empty: '' }).firstChild.getAttribute('href');
    for (const url of ['https://a.test/x?y=1', 'mailto:a@b.test', 'tel:+41'])
      expect(hrefOf('{value}', url)).to.equal(url);
    for (const url of ['javascript:alert(1)', ' JAVA\tSCRIPT:alert(1)', 'data:text/html,x'])
      expect(hrefOf('{value}', url)).to.equal(null);
    expect(hrefOf('https://a.test/?q={value}', 'a&b=#c')).to.equal(
      'https://a.test/?q=a%26b%3D%23c',
    );
    expect(hrefOf('javascript:{value}', 'alert')).to.equal(null);
  });

  it('never puts data into code', () => {
    const box = filled(
      '<p onclick="{v}" style="color:{v}"></p><iframe srcdoc="{v}"></iframe><style>{v}</style>',
      { v: 'x' },
    );
    expect(box.innerHTML).to.equal('<p></p><iframe></iframe><style>{v}</style>');
  });
});
