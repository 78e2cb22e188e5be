import { expect, waitUntil } from '@open-wc/testing';
import { definePlugin } from '../../entries/all.js';
import { frame } from '../../test/support/input.js';
import {
  BLANK,
  colorsOf,
  expectNear,
  inline,
  look,
  mountMap,
  noticesOf,
  square,
} from '../../test/support/page.js';

const VIEW = 'lat="0" lon="0" zoom="14"';
const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

// It fills 0.01° north and east of 0°, 0°, and leaves its context in a mess.
definePlugin('test-shader', {
  setup({ addLayer, element }) {
    const calls = (element.calls = []);
    let program;
    const webgl = {
      setup(gl) {
        calls.push('setup');
        element.gl = gl;
        program = gl.createProgram();
        for (const [type, text] of [
          [
            gl.VERTEX_SHADER,
            'uniform mat4 m; void main() { gl_Position = m * vec4(0.5 + vec2(gl_VertexID & 1, -(gl_VertexID >> 1)) / 36000.0, 0, 1); }',
          ],
          [gl.FRAGMENT_SHADER, 'out lowp vec4 color; void main() { color = vec4(1, 0, 0, 1); }'],
        ]) {
          const shader = gl.createShader(type);
          gl.shaderSource(shader, `#version 300 es\n${text}`);
          gl.compileShader(shader);
          gl.attachShader(program, shader);
        }
        gl.linkProgram(program);
      },
      render(gl, { matrix }) {
        if (element.isBroken) throw new Error('Bad shader');
        gl.useProgram(program);
        gl.uniformMatrix4fv(gl.getUniformLocation(program, 'm'), false, matrix);
        gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
        gl.enable(gl.SCISSOR_TEST);
        gl.scissor(0, 0, 1, 1);
        gl.colorMask(false, false, false, false);
      },
      dispose: () => calls.push('dispose'),
    };
    element.handle = addLayer({ webgl });
  },
});

const area = (box, fill) =>
  `<geo-layer fill="${fill}" width="0">${inline(square(box))}</geo-layer>`;
const SANDWICH = `${area([-0.01, -0.01, 0.02, 0.02], '#0f0')}<test-shader></test-shader>${area([0.004, 0.004, 0.006, 0.006], '#00f')}`;
const PLACES = [
  [-0.001, 0.002],
  [0.001, 0.002],
  [0.005, 0.005],
  [0.009, 0.009],
  [0.011, 0.009],
];
const IN_ORDER = [GREEN, RED, BLUE, RED, GREEN];
const colorsOn = async (map, colorAt) =>
  PLACES.map((place) => map.camera.project(place)).map(colorAt ?? (await look(map)));

describe('a WebGL layer', () => {
  it('draws at its place among the others, turned and tilted, on screen and in a picture', async () => {
    const map = await mountMap(`${VIEW} bearing="30"`, SANDWICH);
    const shader = map.querySelector('test-shader');
    expect(await colorsOn(map)).to.eql(IN_ORDER);
    expect(await colorsOn(map, await colorsOf(await map.toBlob()))).to.eql(IN_ORDER);

    map.insertAdjacentHTML('beforeend', '<geo-globe></geo-globe>');
    await map.camera.moveTo({ pitch: 45 });
    expect(await colorsOn(map)).to.eql(IN_ORDER);
    shader.opacity = 0.5;
    expectNear((await colorsOn(map))[1], [128, 128, 0], 2);

    shader.handle.remove();
    expect([(await colorsOn(map))[1], shader.calls, map.errors]).to.eql([
      GREEN,
      ['setup', 'dispose'],
      [],
    ]);
  });

  it('is set up again when its context is restored, or else in a new one', async () => {
    const map = await mountMap(VIEW, SANDWICH);
    const shader = map.querySelector('test-shader');
    for (const [setups, isRestored] of [
      [2, true],
      [3, false],
    ]) {
      const { gl } = shader;
      const extension = gl.getExtension('WEBGL_lose_context');
      const lost = new Promise((resolve) =>
        gl.canvas.addEventListener('webglcontextlost', resolve),
      );
      extension.loseContext();
      await lost.then(frame);
      if (isRestored) extension.restoreContext();
      await waitUntil(() => shader.calls.length === setups, '', { timeout: 6000 });
      expect([await colorsOn(map), map.errors]).to.eql([IN_ORDER, []]);
    }
  });

  it('is switched off when it throws, and the others carry on', async () => {
    const map = await mountMap(VIEW, SANDWICH);
    const shader = Object.assign(map.querySelector('test-shader'), { isBroken: true });
    await map.camera.moveTo({ bearing: 5 });
    expect(await colorsOn(map)).to.eql([GREEN, GREEN, BLUE, GREEN, GREEN]);
    expect([map.errors.map(({ code }) => code), shader.calls]).to.eql([
      ['plugin-failed'],
      ['setup', 'dispose'],
    ]);
  });

  it('says that it cannot draw in another projection or on the round globe, until it can', async () => {
    const map = await mountMap(`${VIEW} projection="EPSG:4326"`, '<test-shader></test-shader>');
    const inside = async () => (await look(map))(map.camera.project([0.002, 0.002]));
    expect([await inside(), map.errors[0].code]).to.eql([BLANK, 'needs-mercator']);
    map.projection = undefined;
    expect([await inside(), await noticesOf(map)]).to.eql([RED, []]);

    await map.camera.moveTo({ zoom: 3 });
    map.insertAdjacentHTML('beforeend', '<geo-globe></geo-globe>');
    await look(map);
    expect((await noticesOf(map))[0]).to.include('on the globe only when');
  });
});
