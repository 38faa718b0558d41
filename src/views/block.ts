import { wrapDegrees } from '../recipe/camera.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Topography } from '../scenery/topography.ts';

const SAMPLES = 24;
/** Another side must be this much better, as a share of the relief, before the block is turned. */
const RELUCTANCE = 0.01;

/**
 * Turns the block by quarters, and the sun with it, so that the low ground lies in front and the high ground faces the
 * viewer across it.
 */
export function faceHighGround(
  { width, height, heights, shore, max }: Topography,
  { azimuth, sunAzimuth }: Pick<Recipe, 'azimuth' | 'sunAzimuth'>,
): Pick<Recipe, 'azimuth' | 'sunAzimuth'> {
  // How far the land rises eastwards and southwards, by least squares.
  let [east, south] = [0, 0];
  for (let row = 0; row <= SAMPLES; row++) {
    for (let column = 0; column <= SAMPLES; column++) {
      const [across, down] = [column / SAMPLES, row / SAMPLES];
      const value = heights[Math.round(down * (height - 1)) * width + Math.round(across * (width - 1))];
      const weight = (12 * Math.max(0, value - shore)) / ((max - shore || 1) * SAMPLES ** 2);
      east += weight * (across - 0.5);
      south += weight * (down - 0.5);
    }
  }
  const riseAway = (turn: number): number => {
    const radians = ((azimuth + turn) * Math.PI) / 180;
    return (turn === 0 ? RELUCTANCE : 0) - east * Math.sin(radians) - south * Math.cos(radians);
  };
  const [turn] = [0, 90, 180, 270].sort((a, b) => riseAway(b) - riseAway(a));
  return { azimuth: wrapDegrees(azimuth + turn), sunAzimuth: wrapDegrees(sunAzimuth + turn) };
}
