// Custom layers that work on the engine's whole picture: one lays a canvas over it, and a pair clips what lies between.
import type { CustomLayerInterface } from 'maplibre-gl';
import type { ScreenRect } from '../../src/index.js';

const VERTEX = `#version 300 es
out vec2 place;
void main() {
  place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  gl_Position = vec4(place * 2.0 - 1.0, 0.0, 1.0);
}`;

const FRAGMENT = `#version 300 es
precision highp float;
uniform sampler2D picture;
uniform float opacity;
uniform vec4 hole;
in vec2 place;
out vec4 color;
void main() {
  if (all(greaterThan(place, hole.xy)) && all(lessThan(place, hole.zw))) discard;
  color = texture(picture, place) * opacity;
}`;

/** A texture that covers the screen. */
class Sheet {
  static readonly #all = new WeakMap<WebGL2RenderingContext, Sheet>();

  readonly #gl: WebGL2RenderingContext;
  readonly #program: WebGLProgram;
  /** A canvas may be shown between the two halves of a clip, so each use has a texture. */
  readonly #textures = new Map<string, WebGLTexture>();

  static of(gl: WebGL2RenderingContext): Sheet {
    const sheet = this.#all.get(gl) ?? new Sheet(gl);
    this.#all.set(gl, sheet);
    return sheet;
  }

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#program = gl.createProgram();
    for (const [type, text] of [
      [gl.VERTEX_SHADER, VERTEX],
      [gl.FRAGMENT_SHADER, FRAGMENT],
    ] as const) {
      const shader = gl.createShader(type);
      if (!shader) return;
      gl.shaderSource(shader, text);
      gl.compileShader(shader);
      gl.attachShader(this.#program, shader);
    }
    gl.linkProgram(this.#program);
  }

  bind(use: 'canvas' | 'clip'): void {
    const gl = this.#gl;
    const texture = this.#textures.get(use) ?? gl.createTexture();
    this.#textures.set(use, texture);
    gl.activeTexture(gl.TEXTURE0);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  }

  /** Draws the bound texture. `hole` is left out: shares of the screen, from its bottom left. */
  draw(opacity: number, hole = [0, 0, 0, 0]): void {
    const [gl, program] = [this.#gl, this.#program];
    gl.useProgram(program);
    gl.uniform1f(gl.getUniformLocation(program, 'opacity'), opacity);
    gl.uniform4fv(gl.getUniformLocation(program, 'hole'), hole);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
}

/** Shows a canvas at its place among the engine's layers. `paint` brings it up to date. */
export function canvasLayer(id: string, paint: () => HTMLCanvasElement): CustomLayerInterface {
  return {
    id,
    type: 'custom',
    render(gl) {
      const canvas = paint();
      const sheet = Sheet.of(gl);
      sheet.bind('canvas');
      gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, canvas);
      sheet.draw(Number(canvas.style.opacity || 1));
    },
  };
}

/**
 * The first keeps the picture so far, and the second puts it back outside the rectangle. A scissor
 * would not do: over terrain the engine draws into the textures of tiles, and not on the screen.
 */
export function clipLayers(
  id: string,
  [left, top, right, bottom]: ScreenRect,
): CustomLayerInterface[] {
  const keep: CustomLayerInterface = {
    id: `${id} start`,
    type: 'custom',
    // After a 3D layer, the engine draws strictly in order, and no longer the opaque ones first.
    renderingMode: '3d',
    render(gl) {
      const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
      Sheet.of(gl).bind('clip');
      gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 0, 0, width, height, 0);
    },
  };
  const restore: CustomLayerInterface = {
    id: `${id} end`,
    type: 'custom',
    render(gl) {
      const { clientWidth: width, clientHeight: height } = Object(gl.canvas);
      const sheet = Sheet.of(gl);
      gl.disable(gl.BLEND);
      gl.disable(gl.DEPTH_TEST);
      sheet.bind('clip');
      sheet.draw(1, [left / width, 1 - bottom / height, right / width, 1 - top / height]);
    },
  };
  return [keep, restore];
}
