import { expect } from '@open-wc/testing';
import '../../entries/markers.js';
import { click, press } from '../../test/support/input.js';
import { collection, expectNear, inline, mountMap, point } from '../../test/support/page.js';

const VIEW = 'lat="0" lon="0" zoom="4"';
const TEMPLATE = '<template>{name}</template>';
const named = (id, position, properties) => point(position, { name: id, ...properties }, id);
const TOWN = [
  named('a', [-0.5, 0]),
  named('b', [0.5, 0]),
  named('c', [0, 0]),
  named('far', [15, 5]),
];
const PILE = ['a', 'b', 'c'].map((id) => named(id, [0, 0]));

async function mountMarkers(features, { attributes = '', view = VIEW, children = '' } = {}) {
  const map = await mountMap(
    view,
    `<geo-markers ${attributes}>${TEMPLATE}${inline(collection(...features))}${children}</geo-markers>`,
  );
  return { map, markers: map.firstChild };
}

const countsOf = (markers) =>
  markers
    .getClusters()
    .map(({ count }) => count)
    .sort((a, b) => a - b);
const popupOf = (markers) => markers.querySelector('geo-popup')?.textContent;

async function clickPin(map, id) {
  const [x, y] = map.camera.project(map.firstChild.getClusterOf(id).center);
  await click(map, [x, y - 22]);
  await map.whenIdle();
}

describe('the clusters of <geo-markers>', () => {
  it('knows the members, the head and the cluster of a marker', async () => {
    const { markers } = await mountMarkers(TOWN);
    const cluster = markers.getClusterOf('b');
    expect(markers.getClusters()).to.have.deep.members([
      cluster,
      { id: 'far', center: [15, 5], count: 1 },
    ]);
    expectNear(cluster.center, [0, 0]);
    expect(markers.getClusterMembers(cluster.id)).to.eql(['a', 'b', 'c']);

    markers.insert(0, named('first', [0, 0.1]));
    expect(markers.getClusterHead(markers.getClusterOf('b').id)).to.equal('first');
  });

  it('merges markers within cluster-radius', async () => {
    // They are 91 pixels apart.
    const { markers } = await mountMarkers([named('a', [1, 1]), named('b', [9, 1])]);
    expect(countsOf(markers)).to.eql([1, 1]);
    markers.setAttribute('cluster-radius', '120');
    expect(countsOf(markers)).to.eql([2]);
  });

  it('is right straight after an edit, a filter, a setting or a jump', async () => {
    const { map, markers } = await mountMarkers(TOWN);
    expect(countsOf(markers.move('a', [15, 5.1]))).to.eql([2, 2]);
    expect(countsOf(markers.delete('b'))).to.eql([1, 2]);
    markers.filter = ({ id }) => id !== 'c';
    expect([countsOf(markers), markers.getClusterOf('c')]).to.eql([[2], undefined]);
    markers.clusterMaxZoom = 3;
    expect(countsOf(markers)).to.eql([1, 1]);
    map.camera.moveTo({ zoom: 3 });
    expect(countsOf(markers)).to.eql([2]);
    markers.noCluster = true;
    expect(countsOf(markers)).to.eql([1, 1]);

    markers.noCluster = false;
    markers.data = collection(...Array.from({ length: 40_000 }, (_, i) => point([i / 1e5, 0])));
    expect(countsOf(markers)).to.eql([40_000]);
  });

  it('counts a marker only in its own zoom range', async () => {
    const { map, markers } = await mountMarkers([...PILE, named('d', [0, 0], { 'min-zoom': 5 })]);
    expect(countsOf(markers)).to.eql([3]);
    map.camera.moveTo({ zoom: 5 });
    expect(countsOf(markers)).to.eql([4]);
  });

  it('reports a filter that throws, once', async () => {
    const { map, markers } = await mountMarkers(TOWN);
    markers.filter = ({ properties }) => properties.address.town;
    expect([map.errors.map(({ code }) => code), countsOf(markers)]).to.eql([
      ['filter-failed'],
      [1, 3],
    ]);
  });

  for (const [place, view, positions] of [
    [
      'the date line',
      'lat="0" lon="179" zoom="4"',
      [
        [179.8, 0],
        [-179.8, 0],
      ],
    ],
    [
      'the date line in plate carrée',
      'projection="EPSG:4326" lat="0" lon="0" zoom="1"',
      [
        [179.8, 0],
        [-179.8, 0],
      ],
    ],
    [
      'the pole',
      'projection="EPSG:3413" lat="88" lon="0" zoom="4"',
      [
        [0, 89.5],
        [180, 89.5],
      ],
    ],
  ]) {
    it(`clusters across ${place}`, async () => {
      const { map, markers } = await mountMarkers(
        positions.map((position) => point(position)),
        { view },
      );
      expect([countsOf(markers), map.errors]).to.eql([[2], []]);
    });
  }

  it('keeps exact, separate clusters while panning in another projection', async () => {
    const features = Array.from({ length: 3000 }, (_, i) =>
      point([10 + 6 * Math.sin(i * i), 52 + 3 * Math.cos(i * 7.3)]),
    );
    const { map, markers } = await mountMarkers(features, {
      view: 'projection="EPSG:3035" lat="52" lon="10" zoom="4"',
    });
    const before = markers.getClusters();
    const pixels = before.map(({ center }) => map.camera.project(center));
    expect(countsOf(markers).reduce((a, b) => a + b)).to.equal(3000);
    pixels.forEach(([x, y], i) =>
      pixels
        .slice(0, i)
        .forEach((other) => expect(Math.hypot(x - other[0], y - other[1])).to.be.above(49)),
    );

    map.camera.moveTo({ center: [13, 51], bearing: 30 });
    const summary = (clusters) => clusters.map(({ id, count }) => `${id} ${count}`);
    expect(summary(markers.getClusters())).to.have.members(summary(before));
  });

  it('zooms on a click until the cluster splits', async () => {
    const { map, markers } = await mountMarkers([named('a', [-0.01, 0]), named('b', [0.01, 0])]);
    await click(map, [300, 200]);
    await map.whenIdle();
    expect([map.camera.getView().zoom, countsOf(markers)]).to.eql([13, [1, 1]]);
  });

  it('fans out one spot, and keeps the fan and its popup through updates', async () => {
    const { map, markers } = await mountMarkers([...PILE, named('far', [15, 5])]);
    await click(map, [300, 200]);
    await map.whenIdle();
    await clickPin(map, 'b');
    expect([map.camera.getView().zoom, countsOf(markers), popupOf(markers)]).to.eql([
      4,
      [1, 1, 1, 1],
      'b',
    ]);

    markers.delete(['a', 'far']).add([named('d', [0, 0]), named('b', [0, 0], { name: 'B' })]);
    await map.whenIdle();
    for (const id of 'bcd') markers.move(id, [1, 1]);
    await map.whenIdle();
    markers.set(markers.getAll());
    await map.whenIdle();
    expect([countsOf(markers), popupOf(markers)]).to.eql([[1, 1, 1], 'B']);

    await click(map, [500, 350]);
    expect([countsOf(markers), popupOf(markers)]).to.eql([[3], undefined]);
  });

  it('fans out a pile when clustering is off', async () => {
    const { map, markers } = await mountMarkers(PILE, { attributes: 'no-cluster' });
    await clickPin(map, 'a');
    expect(popupOf(markers)).to.equal(undefined);
    await clickPin(map, 'a');
    expect(popupOf(markers)).to.equal('a');
  });

  it('shows any marker: far away, in a cluster, or among hundreds on one spot', async () => {
    const crowd = Array.from({ length: 300 }, (_, i) => named(`m${i}`, [100, 40]));
    const { markers } = await mountMarkers([...TOWN, ...crowd]);
    for (const id of ['m250', 'c']) {
      expect([await markers.show(id), markers.getClusterOf(id).count, popupOf(markers)]).to.eql([
        true,
        1,
        id,
      ]);
    }
    markers.filter = () => false;
    expect(await markers.show('a')).to.equal(false);
  });

  it('is named, and works by keyboard', async () => {
    const { map, markers } = await mountMarkers(PILE);
    const focused = () => markers.shadowRoot.activeElement?.ariaLabel;
    await expect(map).to.be.accessible();

    map.shadowRoot.querySelector('[part=surface]').focus();
    await press('Tab');
    expect(focused()).to.equal('Cluster of 3 markers');
    await press('Enter');
    const name = focused();
    await press('Enter');
    expect([popupOf(markers), 'abc'.includes(name)]).to.eql([name, true]);
    await press('Escape');
    expect([popupOf(markers), focused()]).to.eql([undefined, name]);
    await press('Escape');
    await map.whenIdle();
    expect(focused()).to.equal('Cluster of 3 markers');
  });

  it('leads the keyboard through more markers than it has buttons for', async () => {
    const row = Array.from({ length: 150 }, (_, i) => named(`m${i}`, [i / 5 - 15, 0]));
    const { map, markers } = await mountMarkers(row, { attributes: 'no-cluster' });
    map.shadowRoot.querySelector('[part=surface]').focus();
    markers.shadowRoot.querySelector('[aria-label=m99]').focus();
    await press('Tab', 'Enter');
    expect(markers.shadowRoot.activeElement.ariaLabel).to.equal('m100');
  });

  it('clusters its <geo-marker> children, which keep their own popups', async () => {
    const children = '<geo-marker id="shop" lat="0.2" lon="0.2"><b>Open late</b></geo-marker>';
    const { map, markers } = await mountMarkers(TOWN, { children });
    const child = markers.querySelector('geo-marker');
    const button = child.shadowRoot.querySelector('button');
    expect([countsOf(markers), button.checkVisibility()]).to.eql([[1, 4], false]);

    await markers.show('shop');
    expect([button.checkVisibility(), child.firstChild.checkVisibility()]).to.eql([true, true]);
    markers.move('shop', [0.3, 0.25]);
    expect(child.position).to.eql([0.3, 0.25]);

    map.append(child);
    await map.whenIdle();
    expect([markers.has('shop'), button.checkVisibility(), map.errors]).to.eql([false, true, []]);
  });
});
