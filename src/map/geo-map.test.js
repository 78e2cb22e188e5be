import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import { emulateMedia, click, frame, press } from '../../test/support/input.js';
import {
  BLANK,
  collection,
  colorsOf,
  expectNear,
  inline,
  look,
  mount,
  mountMap,
  noticesOf,
  point,
  record,
  square,
} from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';

describe('<geo-map>', () => {
  it('is as wide as its container and 400 pixels high with no CSS, and has a name', async () => {
    const map = await mountMap();
    expect([map.offsetWidth, map.offsetHeight]).to.eql([600, 400]);
    expect(map.shadowRoot.querySelector('[role=region]').ariaLabel).to.equal('Map');

    map.label = 'Our shops';
    await map.updateComplete;
    expect(map.shadowRoot.querySelector('[role=region]').ariaLabel).to.equal('Our shops');
    await expect(map).to.be.accessible();
  });

  it('shows the view that its attributes ask for, and follows them', async () => {
    const map = await mountMap('lat="47.37" lon="8.54" zoom="9" bearing="30"');
    expect(map.camera.getView()).to.eql({ center: [8.54, 47.37], zoom: 9, bearing: 30, pitch: 0 });

    map.setAttribute('zoom', '4');
    map.lat = 10;
    expect(map.camera.getView()).to.eql({ center: [8.54, 10], zoom: 4, bearing: 30, pitch: 0 });
  });

  it('takes lat="0" as the equator and lat="47,37" as a decimal comma', async () => {
    expect((await mountMap('lat="0" lon="0" zoom="0"')).camera.getView()).to.deep.include({
      center: [0, 0],
      zoom: 0,
    });
    expect((await mountMap('lat="47,37" lon="8,54"')).camera.getView().center).to.eql([
      8.54, 47.37,
    ]);
  });

  it('names a bad attribute in an event and on the map, and keeps the last good value', async () => {
    const map = await mountMap('lat="10" lon="20"');
    map.setAttribute('lat', 'north');
    await map.whenIdle();

    const message = '<geo-map lat="north">: expected a number from -90 to 90.';
    expect(map.errors).to.eql([{ code: 'invalid-attribute', message }]);
    expect(await noticesOf(map)).to.eql([message]);
    expect(map.camera.getView().center).to.eql([20, 10]);

    map.setAttribute('lat', '11');
    await map.whenIdle();
    expect(await noticesOf(map)).to.eql([]);
  });

  it('reports a bad attribute that it starts with', async () => {
    const map = await mountMap('lat="north" lon="8"');
    expect(map.errors.map(({ code }) => code)).to.eql(['invalid-attribute']);
  });

  it('does not snap back when a framework assigns the same view again, and reflects nothing', async () => {
    const map = await mountMap('lat="10" lon="20" zoom="5"');
    await map.camera.moveTo({ center: [0, 0], zoom: 3 });
    Object.assign(map, { lat: 10, lon: 20, zoom: 5 });
    map.setAttribute('lat', '10');
    await map.whenIdle();

    expect(map.camera.getView()).to.deep.include({ center: [0, 0], zoom: 3 });
    expect([map.getAttribute('zoom'), map.zoom]).to.eql(['5', 5]);
  });

  it('frames the data of all its children with fit', async () => {
    const map = await mountMap(
      'fit',
      `<geo-layer>${inline(square([0, 40, 2, 42]))}</geo-layer>
       <geo-markers>${inline(point([10, 41]))}</geo-markers>
       <geo-marker lat="45" lon="5"></geo-marker>`,
    );
    const [[left, bottom], [right], [, top]] = [
      [0, 40],
      [10, 41],
      [5, 45],
    ].map((position) => map.camera.project(position));
    expect(Math.min(left, top, 600 - right, 400 - bottom)).to.be.within(30, 60);
  });

  it('stops fitting once the view has been moved', async () => {
    const map = await mountMap(
      'fit',
      '<geo-marker lat="45" lon="5"></geo-marker><geo-layer></geo-layer>',
    );
    await map.camera.moveTo({ center: [0, 0] });
    map.querySelector('geo-layer').data = square([100, 10, 101, 11]);
    await map.whenIdle();
    expect(map.camera.getView().center).to.eql([0, 0]);
  });

  it('zooms with its buttons, and pans and zooms by keyboard', async () => {
    const map = await mountMap('lat="0" lon="0" zoom="4"');
    const ends = record(map, 'geo-moveend');
    await click(map.shadowRoot.querySelector('[aria-label="Zoom in"]'));
    await map.whenIdle();
    expect(ends).to.eql([{ center: [0, 0], zoom: 5, bearing: 0, pitch: 0, user: true }]);

    await press('Shift+Tab', 'ArrowRight');
    await map.whenIdle();
    expectNear(map.camera.project([0, 0]), [200, 200], 0.01);

    await press('-', '-');
    await map.whenIdle();
    expectNear(map.camera.getView().zoom, 3);
  });

  it('fires geo-ready once, on the bus and in the DOM', async () => {
    const box = mount('<geo-map basemap="none"></geo-map>');
    const heard = record(box, 'geo-ready');
    box.firstChild.bus.on('geo-ready').subscribe((detail) => heard.push(detail));
    await box.firstChild.whenIdle();
    await frame();
    box.append(box.firstChild);
    await box.firstChild.whenIdle();
    await frame();

    expect(heard).to.have.length(2);
    expect(heard[0]).to.equal(heard[1]);
  });

  it("never paints over the page's own menu", async () => {
    const box = mount(
      `<nav style="position:absolute;z-index:1;width:600px;height:300px;background:#00f"></nav>
       <geo-map basemap="none" lat="0" lon="0"><geo-marker lat="0" lon="0" open>Hello</geo-marker></geo-map>`,
    );
    const colorAt = await look(box.querySelector('geo-map'));
    for (const pixel of [
      [26, 26],
      [300, 170],
      [300, 135],
    ])
      expect(colorAt(pixel)).to.eql([0, 0, 255]);
  });

  it('turns dark with the colour scheme, unless its theme says otherwise', async () => {
    const map = await mountMap();
    const schemes = record(map, 'geo-scheme');
    try {
      await emulateMedia('prefers-color-scheme', 'dark');
      await frame();
      expect((await look(map))([300, 200])).to.eql([26, 31, 39]);

      map.theme = 'light';
      expect((await look(map))([300, 200])).to.eql(BLANK);
      expect(schemes).to.eql([{ dark: true }, { dark: false }]);
    } finally {
      await emulateMedia('prefers-color-scheme', 'light');
    }
  });

  it('gives a picture with its tiles, layers and markers', async () => {
    const tiles = await serve({ body: await plainImage('#0f0'), delay: 100 });
    const box = mount(
      `<geo-map lat="0" lon="0" zoom="3" basemap="${tiles.url}/{z}/{x}/{y}">
         <geo-layer fill="#00f">${inline(square([10, -5, 20, 5]))}</geo-layer>
         <geo-marker lat="0" lon="0" color="#f00"></geo-marker>
       </geo-map>`,
    );
    const colorAt = await colorsOf(await box.firstChild.toBlob());
    expect(
      [
        [100, 100],
        [385, 200],
        [300, 186],
      ].map(colorAt),
    ).to.eql([
      [0, 255, 0],
      [0, 0, 255],
      [255, 0, 0],
    ]);
  });

  it('lists the features at a pixel, topmost first', async () => {
    const map = await mountMap(
      'lat="0" lon="0" zoom="3"',
      `<geo-layer id="low">${inline(collection(square([-9, -9, 9, 9], {}, 'a'), square([-5, -5, 5, 5], {}, 'b')))}</geo-layer>
       <geo-layer id="high">${inline(square([-1, -1, 1, 1], { name: 'Top' }, 'c'))}</geo-layer>`,
    );
    const hits = map.featuresAt([300, 200]);
    expect(hits.map(({ feature, layer }) => `${layer.id}/${feature.id}`)).to.eql([
      'high/c',
      'low/b',
      'low/a',
    ]);
    expect(hits[0].feature).to.eql(square([-1, -1, 1, 1], { name: 'Top' }, 'c'));
    expect(map.featuresAt([10, 390])).to.eql([]);
  });

  it('names a child that is a misspelt element', async () => {
    const map = await mountMap('', '<geo-lyer></geo-lyer>');
    expect(map.errors).to.have.length(1);
    expect(map.errors[0].message).to.include('<geo-lyer> is not defined');
  });
});

describe('<geo-map projection>', () => {
  it('draws in an EPSG code, and keeps the API in lon/lat', async () => {
    // swisstopo puts Zimmerwald at 2602030.74, 1191775.03.
    const map = await mountMap(
      'projection="EPSG:2056" lat="46.877095" lon="7.465273" zoom="14"',
      `<geo-layer fill="#f00">${inline(square([7.46, 46.87, 7.47, 46.88]))}</geo-layer>`,
    );
    expectNear(map.ol.getView().getCenter(), [2602030.74, 1191775.03], 2);
    expectNear(map.camera.unproject([300, 200]), [7.465273, 46.877095]);
    expect((await look(map))([300, 200])).to.eql([255, 0, 0]);
  });

  it('takes a proj4 string, has no position off the world, and can change while it shows', async () => {
    const map = await mountMap('projection="+proj=moll +lon_0=0" lat="0" lon="0" zoom="1"');
    expect(map.camera.unproject([2, 2])).to.equal(null);

    // On Mollweide's ellipse, the equator is twice as long as the central meridian.
    const [east] = map.camera.project([180, 0]);
    const [, north] = map.camera.project([0, 90]);
    expectNear((east - 300) / (200 - north), 2, 0.01);

    map.removeAttribute('projection');
    await map.whenIdle();
    expectNear(map.camera.project([90, 0]), [428, 200]);
  });

  it('warps raster tiles', async () => {
    const tiles = await serve({ body: await plainImage('#0f0') });
    const map = await mountMap(
      `projection="27700" lat="52" lon="-1" zoom="6" basemap="${tiles.url}/{z}/{x}/{y}"`,
    );
    expect((await look(map))([300, 200])).to.eql([0, 255, 0]);
  });

  it('names an unknown code, and stays usable', async () => {
    const map = await mountMap('projection="EPSG:99999" lat="0" lon="0" zoom="1"');
    expect(map.errors.map(({ code }) => code)).to.eql(['unknown-crs']);
    expect(map.errors[0].message).to.include('EPSG:99999');
    expectNear(map.camera.project([90, 0]), [428, 200]);
  });
});
