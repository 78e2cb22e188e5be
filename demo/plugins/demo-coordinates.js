import { definePlugin } from '../../dist/cdn/api.js';

definePlugin('demo-coordinates', {
  attributes: { digits: 4 },

  setup(ctx) {
    const output = document.createElement('output');
    output.textContent = 'Point at the map';
    ctx.addControl(output, { position: 'bottom-left', passive: true });

    const degrees = (value, [plus, minus]) =>
      `${Math.abs(value).toFixed(ctx.element.digits)}° ${value < 0 ? minus : plus}`;
    const handler = ({ position: [lon, lat] }) => {
      output.textContent = `${degrees(lat, 'NS')}, ${degrees(lon, 'EW')}`;
    };

    // A finger cannot hover, so a tap counts too.
    ctx.addInteraction({ type: 'hover', handler, stopPropagation: false });
    ctx.addInteraction({ type: 'tap', handler, stopPropagation: false });
  },
});
