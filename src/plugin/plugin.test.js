import { expect } from '@open-wc/testing';
import VectorLayer from 'ol/layer/Vector.js';
import { map as mapTo } from 'rxjs';
import { definePlugin, GeoPlugin, html, localeOf, setting } from '../../entries/all.js';
import { click, frame, sleep } from '../../test/support/input.js';
import {
  BLANK,
  colorsOf,
  inline,
  look,
  mount,
  mountMap,
  noticesOf,
  record,
  square,
} from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';

const VIEW = 'lat="0" lon="0" zoom="3"';
const RED = [255, 0, 0];
let count = 0;

/** The markup of a new plugin. */
function plugin(setup, attributes) {
  const tag = `test-plugin-${count++}`;
  definePlugin(tag, { setup, attributes });
  return `<${tag}></${tag}>`;
}

function fillAll(color) {
  return (canvas, { size }) => Object.assign(canvas, { fillStyle: color }).fillRect(0, 0, ...size);
}

describe('definePlugin', () => {
  it('draws through the frame, and again when an attribute changes', async () => {
    const setup = (ctx) =>
      void ctx.addLayer({
        draw(canvas, { project }) {
          const [x, y] = project([45, 0]);
          canvas.fillStyle = '#f00';
          canvas.fillRect(x, y, ctx.element.boxSize, ctx.element.boxSize);
        },
      });
    const map = await mountMap('lat="0" lon="0" zoom="2"', plugin(setup, { boxSize: 12 }));
    expect(
      [
        [433, 205],
        [448, 220],
      ].map(await look(map)),
    ).to.eql([RED, BLANK]);

    map.firstChild.setAttribute('box-size', '30');
    expect((await look(map))([448, 220])).to.eql(RED);

    map.firstChild.setAttribute('box-size', 'large');
    expect([map.firstChild.boxSize, map.errors[0].code]).to.eql([30, 'invalid-attribute']);
  });

  it('keeps the picture of an unchanged layer until the view changes', async () => {
    const state = { color: '#f00', isUnchanged: true };
    let context;
    const setup = (ctx) => {
      context = ctx;
      ctx.addLayer({
        draw: (canvas, frame) => fillAll(state.color)(canvas, frame),
        isUnchanged: () => state.isUnchanged,
      });
    };
    const map = await mountMap(VIEW, plugin(setup));
    const colorAfter = async (changes) => {
      Object.assign(state, changes);
      context.redraw();
      await frame();
      return (await look(map))([100, 100]);
    };

    expect(await colorAfter({})).to.eql(RED);
    expect(await colorAfter({ color: '#00f' })).to.eql(RED);
    map.zoom = 4;
    expect(await colorAfter({})).to.eql([0, 0, 255]);
    expect(await colorAfter({ color: '#f00', isUnchanged: false })).to.eql(RED);
  });

  it('moves a control with a property, and lets the pointer through a passive one', async () => {
    const panel = Object.assign(document.createElement('div'), { textContent: 'Panel' });
    const setup = (ctx) =>
      void ctx.addControl(panel, { position: () => ctx.element.position, passive: true });
    const map = await mountMap(VIEW, plugin(setup, { position: 'top-right' }));
    expect(panel.closest('.top-right')).to.not.equal(null);

    map.firstChild.position = 'bottom-left';
    await map.whenIdle();
    expect(panel.closest('.bottom-left')).to.not.equal(null);

    const taps = record(map, 'geo-tap');
    await click(panel);
    expect(taps).to.have.length(1);
  });

  it('refuses a number whose comma could be for decimals or for thousands', async () => {
    const attributes = { count: setting.number(0, 1e6, 7), share: setting.number(0, 100) };
    const map = await mountMap(
      VIEW,
      plugin(() => {}, attributes),
    );
    const element = map.firstChild;
    element.setAttribute('share', '50,125');
    element.setAttribute('count', '50,000');
    expect([element.share, element.count]).to.eql([50.125, 7]);
    expect(map.errors[0].message).to.include('50000 or 50,');
  });

  it('gives the language as Intl takes it', () => {
    const localeFor = (lang) => localeOf(mount(`<p lang="${lang}"></p>`).firstChild);
    expect(['de_CH', 'pt-br', '{{lang}}'].map(localeFor)).to.eql(['de-CH', 'pt-BR', 'en']);
  });

  it('tells its own listeners of a fault when it has no map, and a map only once', async () => {
    const markup = plugin(() => {}, { width: 1 }).replace('>', ' width="wide">');
    const alone = mount(markup);
    const map = await mountMap(VIEW, markup);
    for (const { errors } of [alone, map])
      expect(errors.map(({ code }) => code)).to.eql(['invalid-attribute']);
  });

  it('emits to the bus and to the DOM', async () => {
    const map = await mountMap(
      VIEW,
      plugin(
        (ctx) => void ctx.on('geo-tap').subscribe(({ pixel }) => ctx.emit('my-picked', { pixel })),
      ),
    );
    const heard = record(map.firstChild, 'my-picked');
    map.bus.on('my-picked').subscribe((detail) => heard.push(detail));
    await click(map, [200, 100]);
    expect(heard).to.eql([{ pixel: [200, 100] }, { pixel: [200, 100] }]);
  });

  it('undoes everything when the element leaves', async () => {
    const slow = await serve({ delay: 3000 });
    const control = document.createElement('button');
    const calls = [];
    const map = await mountMap(
      VIEW,
      plugin((ctx) => {
        ctx.addLayer({ draw: fillAll('#f00'), attribution: 'By us' });
        ctx.addControl(control);
        ctx.addInteraction({ type: 'tap', handler: () => calls.push('tap') });
        ctx
          .on('geo-tap')
          .pipe(mapTo(() => 'bus'))
          .subscribe((word) => calls.push(word));
        ctx.fetch(slow.url).catch(({ name }) => calls.push(name));
        return () => calls.push('clean-up');
      }),
    );
    await click(map, [200, 100]);
    expect([calls.splice(0), control.isConnected]).to.eql([['bus', 'tap'], true]);

    map.firstChild.remove();
    expect((await look(map))([200, 100])).to.eql(BLANK);
    await click(map, [250, 100]);
    expect([calls, control.isConnected, map.layers]).to.eql([
      ['clean-up', 'AbortError'],
      false,
      [],
    ]);
    expect(map.shadowRoot.querySelector('[part=attribution]').textContent).to.equal('');
  });

  it('keeps whenIdle and toBlob waiting while it loads', async () => {
    const box = mount(
      `<geo-map basemap="none">${plugin(async (ctx) => {
        await sleep(200);
        ctx.addLayer({ draw: fillAll('#f00') });
      })}</geo-map>`,
    );
    const map = box.firstChild;
    expect(map.firstChild.readyState).to.equal('loading');
    expect((await colorsOf(await map.toBlob()))([5, 5])).to.eql(RED);
    expect(map.firstChild.readyState).to.equal('ready');
  });

  it('gets frames on request, except while it is paused or off screen', async () => {
    const log = [];
    let ticks = 0;
    const map = await mountMap(
      VIEW,
      plugin((ctx) => {
        ctx.onFrame(() => ticks++);
        ctx.onPause(() => log.push('pause'));
        ctx.onResume(() => log.push('resume'));
      }),
    );
    const isTicking = async () => {
      await frame();
      await frame();
      const before = ticks;
      await frame();
      await frame();
      return ticks > before;
    };
    expect(await isTicking()).to.equal(true);

    map.firstChild.pause();
    expect(await isTicking()).to.equal(false);
    map.firstChild.resume();
    expect(await isTicking()).to.equal(true);

    map.style.marginTop = '5000px';
    expect(await isTicking()).to.equal(false);
    map.style.marginTop = '';
    expect(await isTicking()).to.equal(true);
    expect(log).to.eql(['pause', 'resume', 'pause', 'resume']);
  });

  it('refuses a bad tag and a missing setup', () => {
    expect(() => definePlugin('Crosshair', { setup() {} })).to.throw(/"Crosshair" cannot be a tag/);
    expect(() => definePlugin('my-thing', {})).to.throw(/needs a setup function/);
  });
});

describe('a plugin that throws', () => {
  const boom = () => {
    throw new Error('boom');
  };
  const log = console.error;
  beforeEach(() => (console.error = () => {}));
  afterEach(() => (console.error = log));

  const FAULTS = {
    setup: boom,
    'an async setup': () => sleep(10).then(boom),
    draw: (ctx) => void ctx.addLayer({ draw: boom }),
    'a frame': (ctx) => void ctx.onFrame(boom),
    'a handler': (ctx) => void ctx.addInteraction({ type: 'tap', handler: boom }),
    'a subscriber': (ctx) => void ctx.on('geo-tap').subscribe(boom),
    'an operator': (ctx) => void ctx.on('geo-tap').pipe(mapTo(boom)).subscribe(),
  };

  for (const [place, fault] of Object.entries(FAULTS)) {
    it(`in ${place} is reported once and switched off, while the map carries on`, async () => {
      const markup = plugin((ctx) => {
        ctx.addLayer({ draw: fillAll('#00f') });
        return fault(ctx);
      });
      const map = await mountMap(
        VIEW,
        `<geo-layer fill="#f00">${inline(square([-9, -9, 9, 9]))}</geo-layer>${markup}`,
      );
      await click(map, [100, 100]);
      await click(map, [200, 100]);

      const message = `<${map.lastChild.localName}> was switched off: boom`;
      expect((await look(map))([300, 200])).to.eql(RED);
      expect(map.errors).to.eql([{ code: 'plugin-failed', message }]);
      expect([map.lastChild.readyState, await noticesOf(map)]).to.eql(['error', [message]]);
    });
  }

  it('comes back with reload()', async () => {
    let runs = 0;
    const map = await mountMap(
      VIEW,
      plugin((ctx) => void (runs++ ? ctx.addLayer({ draw: fillAll('#f00') }) : boom())),
    );
    map.firstChild.reload();
    expect((await look(map))([300, 200])).to.eql(RED);
    expect([map.firstChild.readyState, await noticesOf(map)]).to.eql(['ready', []]);
  });

  it('is told when its layer comes from another copy of OpenLayers', async () => {
    const { default: OtherLayer } = await import(
      `${location.origin}/node_modules/ol/layer/Layer.js`
    );
    const map = await mountMap(
      VIEW,
      plugin((ctx) => void ctx.addLayer(new OtherLayer({}))) +
        plugin((ctx) => void ctx.addLayer(new VectorLayer())),
    );
    expect(map.errors.map(({ code }) => code)).to.eql(['foreign-openlayers']);
    expect(map.errors[0].message).to.include('another copy of OpenLayers');
    expect(map.layers).to.eql([map.lastChild]);
  });
});

describe('GeoPlugin', () => {
  it('is the same thing as a Lit class', async () => {
    class Counter extends GeoPlugin {
      static properties = { taps: { state: true } };
      setup(ctx) {
        this.taps = 0;
        ctx.addInteraction({ type: 'tap', handler: () => this.taps++ });
      }
      render() {
        return html`${this.taps} taps`;
      }
    }
    customElements.define('test-counter', Counter);

    const map = await mountMap(VIEW, '<test-counter></test-counter>');
    await click(map, [200, 100]);
    expect([map.firstChild.shadowRoot.textContent, map.firstChild.map]).to.eql(['1 taps', map]);
  });
});

const KINDS = {
  described: async () => `<geo-layer fill="#f00">${inline(square([-80, -60, 80, 60]))}</geo-layer>`,
  canvas: async () => plugin((ctx) => void ctx.addLayer({ draw: fillAll('#f00') })),
  OpenLayers: async () =>
    `<geo-tiles src="${(await serve({ body: await plainImage('#f00') })).url}/{z}/{x}/{y}"></geo-tiles>`,
};

for (const [kind, markup] of Object.entries(KINDS)) {
  describe(`a layer of the ${kind} kind`, () => {
    const BLUE = [0, 0, 255];
    let map;
    let layer;

    beforeEach(async () => {
      map = await mountMap(
        VIEW,
        `<geo-layer fill="#00f">${inline(square([-80, -60, 80, 60]))}</geo-layer>${await markup()}`,
      );
      layer = map.lastChild;
    });

    it('can be hidden, faded and kept to a range of zooms', async () => {
      const middle = async () => (await look(map))([300, 200]);
      layer.hidden = true;
      expect(await middle()).to.eql(BLUE);

      layer.hidden = false;
      layer.setAttribute('opacity', '0.5');
      expect((await middle())[0]).to.be.closeTo(128, 2);

      Object.assign(layer, { opacity: 1, minZoom: 3, maxZoom: 4 });
      for (const [zoom, color] of [
        [2.9, BLUE],
        [3, RED],
        [4, RED],
        [4.1, BLUE],
      ]) {
        await map.camera.moveTo({ zoom });
        expect(await middle(), `zoom ${zoom}`).to.eql(color);
      }
    });

    it('keeps its opacity and its clip from the layer above', async () => {
      map.append(map.firstChild);
      Object.assign(layer, { opacity: 0.2, clip: [100, 100, 300, 300] });
      const pixels = [
        [200, 200],
        [400, 200],
      ];
      expect(pixels.map(await look(map))).to.eql([BLUE, BLUE]);
    });

    it('can be clipped to a screen rectangle and masked to a polygon', async () => {
      layer.setAttribute('clip', '100 100 300 300');
      expect(
        [
          [200, 200],
          [310, 200],
          [200, 90],
        ].map(await look(map)),
      ).to.eql([RED, BLUE, BLUE]);

      layer.clip = null;
      layer.setAttribute('mask', JSON.stringify(square([0, 0, 20, 20])));
      await map.camera.moveTo({ bearing: 180 });
      expect(
        [
          [280, 220],
          [320, 220],
          [280, 180],
        ].map(await look(map)),
      ).to.eql([RED, BLUE, BLUE]);
    });

    it('knows its place in the stack, which is its place in the document', async () => {
      expect(layer.stackIndex).to.equal(1);
      map.prepend(layer);
      expect((await look(map))([300, 200])).to.eql(BLUE);
      expect(layer.stackIndex).to.equal(0);
    });
  });
}

describe('a plugin that needs a product', () => {
  it('waits with a notice, runs while any plugin provides it, and is undone after', async () => {
    const log = [];
    definePlugin('test-paid', {
      product: 'seller/pro',
      setup(ctx) {
        log.push('start');
        ctx.addLayer({ draw: fillAll('#f00') });
        return () => log.push('stop');
      },
    });
    definePlugin('test-provider', { setup: (ctx) => void ctx.provideProduct('seller/pro') });

    const map = await mountMap(VIEW, '<test-paid label="Routes"></test-paid>');
    const paid = map.querySelector('test-paid');
    await map.whenIdle();
    expect([paid.readyState, log]).to.deep.equal(['waiting', []]);
    expect(await noticesOf(map)).to.deep.equal(['Routes needs a licence for “pro”.']);

    const providers = [1, 2].map(() => map.appendChild(document.createElement('test-provider')));
    providers[0].remove();
    await map.whenIdle();
    expect([paid.readyState, paid.stackIndex >= 0, log]).to.deep.equal(['ready', true, ['start']]);
    expect(await noticesOf(map)).to.deep.equal([]);

    providers[1].remove();
    await map.whenIdle();
    expect([paid.readyState, paid.stackIndex, log]).to.deep.equal([
      'waiting',
      -1,
      ['start', 'stop'],
    ]);
    expect(await noticesOf(map)).to.have.length(1);
  });
});
