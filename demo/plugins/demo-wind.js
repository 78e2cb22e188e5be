// Particles that drift with a made-up wind. The graphics card works out every trail, in every frame.
import { definePlugin } from '../../dist/cdn/api.js';

const STEPS = 10;

const VERTEX = `#version 300 es
uniform mat4 matrix;
uniform float seconds;
out vec4 color;

// In Web Mercator from 0 to 1: the North Atlantic and Europe, and the storms and highs over them.
const vec4 AREA = vec4(0.27, 0.22, 0.36, 0.25);
const vec4 EDDIES[4] = vec4[](
  vec4(0.445, 0.305, 0.030, 1.9),
  vec4(0.410, 0.400, 0.045, -1.0),
  vec4(0.535, 0.375, 0.018, 1.2),
  vec4(0.350, 0.335, 0.022, 1.3)
);

float random(int seed) {
  uint bits = uint(seed) * 2654435761u;
  bits = (bits ^ (bits >> 15)) * 2246822519u;
  return float((bits ^ (bits >> 13)) >> 8) / 16777216.0;
}

vec2 windAt(vec2 place) {
  vec2 wind = vec2(0.35, 0.12 * sin(place.x * 45.0));
  for (int i = 0; i < 4; i++) {
    vec2 away = (place - EDDIES[i].xy) / EDDIES[i].z;
    wind += EDDIES[i].w * vec2(away.y, -away.x) * exp(-0.5 * dot(away, away));
  }
  return wind;
}

void main() {
  float age = fract(seconds / 5.0 + random(3 * gl_InstanceID));
  vec2 start = vec2(random(3 * gl_InstanceID + 1), random(3 * gl_InstanceID + 2));
  float alongTrail = float(gl_VertexID) / ${STEPS - 1}.0;

  vec2 place = AREA.xy + start * AREA.zw;
  float stride = (age + 0.35 * alongTrail) * 0.005;
  for (int i = 0; i < 8; i++) place += windAt(place) * stride;

  vec2 toEdge = smoothstep(0.0, 0.12, min(start, 1.0 - start));
  float alpha = alongTrail * sin(age * 3.1416) * toEdge.x * toEdge.y;
  float speed = smoothstep(0.3, 1.4, length(windAt(place)));
  color = vec4(mix(vec3(0.45, 0.8, 1.0), vec3(1.0, 0.8, 0.35), speed), 1.0) * alpha;
  gl_Position = matrix * vec4(place, 0.0, 1.0);
}`;

const FRAGMENT = `#version 300 es
precision mediump float;
in vec4 color;
out vec4 pixel;
void main() { pixel = color; }`;

function link(gl) {
  const program = gl.createProgram();
  for (const [type, text] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, FRAGMENT],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS))
      throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return program;
}

definePlugin('demo-wind', {
  attributes: { particles: 5000 },

  setup(ctx) {
    let program;
    let seconds = 0;

    ctx.addLayer({
      webgl: {
        setup: (gl) => (program = link(gl)),
        render(gl, frame) {
          gl.useProgram(program);
          gl.uniformMatrix4fv(gl.getUniformLocation(program, 'matrix'), false, frame.matrix);
          gl.uniform1f(gl.getUniformLocation(program, 'seconds'), seconds);
          gl.drawArraysInstanced(gl.LINE_STRIP, 0, STEPS, ctx.element.particles);
        },
        dispose: (gl) => gl.deleteProgram(program),
      },
    });

    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) {
      ctx.onFrame(({ delta }) => (seconds += delta / 1000));
    }
  },
});
