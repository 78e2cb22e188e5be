// What every contestant's page shares: the view, the style and the clock.
export { addBox, nextFrame, rasterize } from '../markers/page.js';

/** All of a file is in view here, and stays so in a pan. */
export const VIEW = { center: [8.5, 47.37], zoom: 11 };

export const STYLE = { color: '#2563eb', fill: '#2563eb', opacity: 0.2, outline: 1.5, line: 3 };

export const COLORS = {
  residential: '#e69f00',
  commercial: '#56b4e9',
  industrial: '#cc79a7',
  farmland: '#f0e442',
  forest: '#009e73',
};
export const BY_USE = ['match', ['get', 'use'], ...Object.entries(COLORS).flat(), '#999'];

/** The milliseconds until some work has finished, and the longest for which the page did not answer. */
export async function timed(work) {
  let stall = 0;
  let last = performance.now();
  const beat = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(beat, 1);

  const start = performance.now();
  await work();
  const time = performance.now() - start;
  beat();
  clearInterval(timer);
  return { time, stall };
}
