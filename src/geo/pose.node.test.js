import assert from 'node:assert/strict';
import { it } from 'node:test';
import { anyPosition, assertNear, between, forAll } from '../../test/support/properties.js';
import {
  fromEarthCentered,
  placementOf,
  poseAround,
  poseAt,
  poseLookingAt,
  toEarthCentered,
} from './index.ts';

// At 0°, 0°, up is +x, east is +y and north is +z.
const EQUATOR = 6378137;
const attitudeOf = (pose) =>
  (({ heading, pitch, roll }) => [heading, pitch, roll])(placementOf(pose, [0, 0]));

it('Earth-centred positions have the axes of WGS 84, and convert back', () => {
  assertNear(
    [
      [90, 0, 100],
      [0, 90],
    ].map(toEarthCentered),
    [
      [0, EQUATOR + 100, 0],
      [0, 0, 6356752.3142],
    ],
    1e-3,
  );
  return forAll(anyPosition, between(-1, 2000), (position, kilometres) => {
    const [x, y, z] = fromEarthCentered(toEarthCentered([...position, kilometres * 1000]));
    assertNear(
      [Math.sin(((x - position[0]) * Math.PI) / 360), y, z / 1000],
      [0, position[1], kilometres],
      1e-8,
    );
  });
});

it('a camera that looks down with north up turns its x to y, y to z and z to x', () => {
  assertNear(Object.values(poseAt([0, 0, 10])), [
    [EQUATOR + 10, 0, 0],
    [0.5, 0.5, 0.5, 0.5],
  ]);
});

it('a pose gives its attitude back', () =>
  forAll(
    anyPosition,
    between(1, 359),
    between(1, 179),
    between(-179, 179),
    (position, heading, pitch, roll) => {
      const placement = placementOf(poseAt([...position, 500], { heading, pitch, roll }));
      assertNear(
        [placement.heading, placement.pitch, placement.roll],
        [heading, pitch, roll],
        1e-6,
      );
    },
  ));

it('looking at a target, heading 0 is from the south, pitch 0 from above and pitch 90 from the horizon', () => {
  const from = (heading, pitch) =>
    poseLookingAt([0, 0], { heading, pitch, distance: 100 }).position;
  assertNear(
    [from(0, 0), from(0, 90), from(90, 60)],
    [
      [EQUATOR + 100, 0, 0],
      [EQUATOR, 0, -100],
      [EQUATOR + 50, -86.60254, 0],
    ],
    1e-5,
  );
});

it("around a target, heading 0 is from behind and 90 from its right, and it goes with the target's pitch", () => {
  const from = (target, heading) =>
    poseAround({ position: [0, 0], heading: 90, ...target }, { heading, pitch: 90, distance: 100 })
      .position;
  assertNear(
    [from({}, 0), from({}, 90), from({ pitch: -30 }, 0)],
    [
      [EQUATOR, -100, 0],
      [EQUATOR, 0, -100],
      [EQUATOR + 50, -86.60254, 0],
    ],
    1e-5,
  );
});

it('the horizon stays level behind a banking target and after a turn, unless a roll is asked for', () => {
  const target = { position: [0, 0], heading: 40, roll: 30 };
  const orbit = { pitch: 90, distance: 100 };
  assertNear(attitudeOf(poseAround(target, orbit)), [40, 90, 0], 1e-6);
  assertNear(attitudeOf(poseAround(target, { ...orbit, roll: 15 })), [40, 90, 15], 1e-6);

  const turned = poseAround(target, { ...orbit, turn: { heading: 20, pitch: -10 } });
  assertNear(
    [attitudeOf(turned), turned.position],
    [[60, 80, 0], poseAround(target, orbit).position],
    1e-6,
  );
});

it('a bad distance or quaternion is refused', () => {
  assert.throws(() => poseLookingAt([0, 0], { pitch: 10 }), /distance must be a number/);
  assert.throws(
    () => placementOf({ position: [EQUATOR, 0, 0], quaternion: [0, 0, 0, 0] }),
    /length of 1/,
  );
});
