import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import { hover, press } from '../../test/support/input.js';
import { expectNear, look, mount } from '../../test/support/page.js';
import { partsOf, textsOf } from '../../test/support/panels.js';

const points = (tag, list) =>
  list
    .map(
      ([lon, ele, hour]) =>
        `<${tag} lat="0" lon="${lon}">${ele ? `<ele>${ele}</ele>` : ''}${hour ? `<time>2024-05-01T0${hour}:00:00Z</time>` : ''}</${tag}>`,
    )
    .join('');
const HIKE = `<rte>${points('rtept', [[0], [0.2]])}</rte><trk><trkseg>${points('trkpt', [
  [0, 100, 1],
  [0.1, 400, 2],
  [0.2, 200, 4],
])}</trkseg></trk>`;

async function show(gpx) {
  const box =
    mount(`<geo-map id="m" lat="0" lon="0.1" zoom="11" basemap="none" style="height:200px">
    <geo-layer color="red"><script type="application/gpx+xml"><gpx>${gpx}</gpx></script></geo-layer></geo-map><geo-profile for="m"></geo-profile>`);
  await box.firstElementChild.whenIdle();
  return box.children;
}

describe('<geo-profile>', () => {
  it('sums up the recorded track, and not the route beside it', async () => {
    const [, profile] = await show(HIKE);
    const { distance, ...rest } = profile.getSummary();
    expectNear(distance, 22_239, 2);
    expect(rest).to.eql({ ascent: 300, descent: 200, min: 100, max: 400, duration: 3 * 3_600_000 });
    expect(textsOf(profile, 'summary')[0]).to.equal(
      'Distance 22.2 km Ascent 300 m Descent 200 m Highest 400 m Time 3 hr 0 min',
    );
    await expect(profile).to.be.accessible();
  });

  it('links its cursor to the map both ways, by pointer and by keyboard', async () => {
    const [map, profile] = await show(HIKE);
    const [chart] = partsOf(profile, 'chart');
    await hover(chart, [chart.clientWidth / 4, 30]);
    expect(textsOf(profile, 'cursor')).to.eql(['5.6 km · 250 m']);
    expectNear((await look(map))(map.camera.project([0.05, 0])), [31, 41, 55], 25);

    await hover(map, map.camera.project([0.15, 0.003]));
    await profile.updateComplete;
    expect(textsOf(profile, 'cursor')[0]).to.match(/^16\.7 km · (299|30[01]) m$/);

    chart.focus();
    await press('End', 'PageDown');
    expect(chart.getAttribute('aria-valuetext')).to.equal('20 km · 240 m');
  });

  it('says so when a track has no heights', async () => {
    const [, profile] = await show(`<trk><trkseg>${points('trkpt', [[0], [0.2]])}</trkseg></trk>`);
    expect([profile.getSummary().ascent, profile.shadowRoot.querySelector('p').textContent]).to.eql(
      [null, 'This track has no heights.'],
    );
  });
});
