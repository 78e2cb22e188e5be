import type { Pose } from '../../src/geo/index.js';
import { sameData, type Camera, type MoveOptions, type View } from '../../src/index.js';
import { CAMERA_DISTANCE, metresPerPixel } from './globe-transform.js';
import type { GlobeViewport } from './globe-viewport.js';
import { poseOfView, refuse, viewOfPose } from './pose-view.js';

/** Each arrival loads finer terrain, which moves the ground that the view is measured from. */
const MOST_CORRECTIONS = 5;

/** How far off the camera may end: in metres, or as a share of its distance from the centre if that is more. */
const [TOLERANCE, RELATIVE_TOLERANCE] = [0.5, 0.001];

export function poseOf({ camera }: GlobeViewport): Pose {
  const view = camera.getView();
  return poseOfView(view, camera.size[1], camera.groundAt(view.center));
}

/**
 * Moves the camera to a pose, which is asked for again as the terrain loads. Over terrain it ends
 * there, or goes back and throws. It resolves `false` if something else has moved the camera meanwhile.
 */
export async function moveToPose(
  camera: Camera,
  viewport: GlobeViewport,
  wanted: () => Pose,
  options: MoveOptions | undefined,
): Promise<boolean> {
  const { camera: own, gl } = viewport;
  if (!gl.getTerrain()) return camera.moveTo(viewOfPose(wanted(), own.size[1]), options);

  const plan = (): View => viewOfPose(wanted(), own.size[1], own.groundAt);
  const start = camera.getView();
  let hasArrived = await camera.moveTo(plan(), options);

  for (let corrections = 0; hasArrived; corrections++) {
    const [jumps, { center }] = [own.jumps, own.getView()];
    await viewport.whenDrawn();
    if (
      !viewport.element.isConnected ||
      jumps !== own.jumps ||
      !sameData(center, own.getView().center)
    )
      return false;

    const [{ position }, shown] = [wanted(), poseOf(viewport).position];
    const miss = Math.hypot(...position.map((value, axis) => value - shown[axis]));
    const distance = CAMERA_DISTANCE * own.size[1] * metresPerPixel(own.getView());
    const isLast = corrections === MOST_CORRECTIONS;
    if (miss <= Math.max(TOLERANCE, distance * RELATIVE_TOLERANCE) * (isLast ? 10 : 1)) return true;

    try {
      if (isLast)
        refuse(
          `the terrain or the camera's limits keep it ${Math.round(miss)} m away. Give it more altitude, or lift the limits`,
        );
      hasArrived = await camera.moveTo(plan(), { user: options?.user });
    } catch (error) {
      await camera.moveTo(start);
      throw error;
    }
  }
  return false;
}
