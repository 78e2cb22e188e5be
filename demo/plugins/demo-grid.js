import { definePlugin } from '../../dist/cdn/api.js';

/** Traces a line through positions, and lifts the pen where it leaves the world or wraps round it. */
function trace(canvas, frame, positions) {
  let last = null;
  for (const position of positions) {
    const pixel = frame.project(position);
    const isJoined = pixel && last && Math.abs(pixel[0] - last[0]) < 64 * 2 ** frame.view.zoom;
    if (pixel) canvas[isJoined ? 'lineTo' : 'moveTo'](...pixel);
    last = pixel;
  }
}

const range = (from, to, step) =>
  Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);

definePlugin('demo-grid', {
  attributes: { step: 15, color: '#2563eb' },

  setup(ctx) {
    let phase = 0;
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) {
      ctx.onFrame(({ delta }) => (phase += delta / 80));
    }

    ctx.addLayer({
      draw(canvas, frame) {
        const step = Math.max(1, ctx.element.step);
        for (const lon of range(-180, 180, step)) {
          trace(
            canvas,
            frame,
            range(-90, 90, 3).map((lat) => [lon, lat]),
          );
        }
        for (const lat of range(-90, 90, step)) {
          trace(
            canvas,
            frame,
            range(-180, 180, 3).map((lon) => [lon, lat]),
          );
        }

        canvas.strokeStyle = ctx.element.color;
        canvas.globalAlpha = 0.5;
        canvas.setLineDash([4, 5]);
        canvas.lineDashOffset = -phase;
        canvas.stroke();
      },
    });
  },
});
