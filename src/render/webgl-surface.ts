import { GeoError } from '../base/error.js';
import type { Frame } from '../camera/view.js';
import type { WebGlLayer } from './layers.js';

type Program = WebGlLayer['webgl'];

interface Host {
  readonly element: HTMLElement;
  redraw(): void;
  report(error: unknown, topic: string): void;
  withdraw(topic: string): void;
}

/** Milliseconds for the browser to restore a lost context, before a new one is asked for. */
const PATIENCE = 2000;

/** A browser has room for about 16 contexts, and layers past that would push each other out for ever. */
const MOST_CONTEXTS = 4;

const PROBLEMS = {
  'no-webgl': 'needs WebGL 2, which this browser does not give.',
  'webgl-lost': 'keeps losing its WebGL context. Use fewer WebGL layers on the page.',
  'needs-mercator':
    'shows only in Web Mercator, and on the globe only when that is flat or zoomed in.',
};

/**
 * The context of one WebGL layer. Nothing else draws in it, so no state can leak, and its picture
 * is copied to a 2D canvas, which every viewport can place, fade, clip and photograph.
 */
export class WebGlSurface {
  /** For the layer's definition, which is its `this`. */
  readonly draw: (canvas: CanvasRenderingContext2D, frame: Frame) => void;

  readonly #host: Host;
  readonly #fail: (error: unknown) => void;
  #gl: WebGL2RenderingContext | null = null;
  /** What has been set up in the context. */
  #program: Program | undefined;
  #contexts = 0;
  #timer = 0;
  #problem: keyof typeof PROBLEMS | undefined;

  constructor(host: Host, fail: (error: unknown) => void) {
    this.#host = host;
    this.#fail = fail;
    this.#open();

    const paint = this.#paint.bind(this);
    this.draw = function (this: WebGlLayer, canvas, frame) {
      paint(this.webgl, canvas, frame);
    };
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#tell(undefined);
    try {
      this.#use(undefined);
    } catch (error) {
      this.#fail(error);
    }

    const gl = this.#gl;
    this.#gl = null;
    gl?.getExtension('WEBGL_lose_context')?.loseContext();
  }

  #open(): void {
    const canvas = document.createElement('canvas');
    const gl =
      ++this.#contexts > MOST_CONTEXTS ? null : canvas.getContext('webgl2', { stencil: true });
    this.#gl = gl;
    this.#host.redraw();
    if (!gl) return this.#tell(this.#contexts > 1 ? 'webgl-lost' : 'no-webgl');

    canvas.addEventListener('webglcontextlost', (event) => {
      if (gl !== this.#gl) return;
      event.preventDefault();
      this.#program = undefined;
      this.#timer = window.setTimeout(() => this.#open(), PATIENCE);
    });
    canvas.addEventListener('webglcontextrestored', () => {
      if (gl !== this.#gl) return;
      clearTimeout(this.#timer);
      this.#host.redraw();
    });
  }

  #use(program: Program | undefined): void {
    const [gl, old] = [this.#gl, this.#program];
    if (!gl || program === old) return;

    this.#program = undefined;
    old?.dispose?.(gl);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.#program = program;
    program?.setup?.(gl);
  }

  #paint(program: Program, target: CanvasRenderingContext2D, frame: Frame): void {
    const gl = this.#gl;
    const { width, height } = target.canvas;
    if (!gl || gl.isContextLost() || !width || !height) return;

    const isMercator = frame.mercator ?? frame.isTiltedMercator;
    this.#tell(isMercator ? undefined : 'needs-mercator');
    if (!isMercator) return;

    if (gl.canvas.width !== width || gl.canvas.height !== height)
      Object.assign(gl.canvas, { width, height });
    try {
      this.#use(program);
      clear(gl);
      program.render(gl, { ...frame, matrix: frame.matrix() });
    } catch (error) {
      // Shaders fail to compile in a context that has just been lost, through no fault of the layer.
      if (!gl.isContextLost()) throw error;
    }
    target.drawImage(gl.canvas, 0, 0, ...frame.size);
  }

  #tell(problem: keyof typeof PROBLEMS | undefined): void {
    if (problem === this.#problem) return;

    this.#problem = problem;
    if (!problem) return this.#host.withdraw('webgl');
    const message = `<${this.#host.element.localName}> ${PROBLEMS[problem]}`;
    this.#host.report(new GeoError(problem, message), 'webgl');
  }
}

/** Empties the picture, and leaves the layer's own blending, tests and clear colour as they are. */
function clear(gl: WebGL2RenderingContext): void {
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
  gl.disable(gl.SCISSOR_TEST);
  gl.colorMask(true, true, true, true);
  gl.depthMask(true);
  gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 0]);
  gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 1, 0);
}
