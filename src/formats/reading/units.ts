import { AmbiguousFileError, type ReadJob, type Samples } from '../codec.ts';
import { METRES_IN } from '../geo/system.ts';

function heightUnitOf({ heightUnit, system, unitless }: Samples, job: ReadJob): number | undefined {
  const named = heightUnit ?? system?.heightUnit;
  if (job.heightUnit !== 'auto') {
    if (named && named !== METRES_IN[job.heightUnit])
      job.note(`Its heights were read as ${job.heightUnit}, as asked, though it names another unit.`);
    return METRES_IN[job.heightUnit];
  }
  if (named || unitless) return named;
  // Surveys in feet give their heights in feet about as often as in metres.
  if (system && !system.degrees && Math.abs(system.unit / METRES_IN.feet - 1) < 0.01)
    throw new AmbiguousFileError('Its cells are in feet, and it names no unit for its heights.', 'heightUnit');
  return 1;
}

/** Applies the scale, the offset and the unit, in place. False if the heights have no unit. */
export function toMetres(samples: Samples, job: ReadJob): boolean {
  const { heights, scale = 1, offset = 0, system } = samples;
  const unit = heightUnitOf(samples, job);
  if (scale !== 1 || offset !== 0) for (let i = 0; i < heights.length; i++) heights[i] = heights[i] * scale + offset;
  if (system?.downwards) job.note('It holds depths, which were turned into heights.');
  const factor = (unit ?? 1) * (system?.downwards ? -1 : 1);
  if (factor !== 1) for (let i = 0; i < heights.length; i++) heights[i] *= factor;
  return unit !== undefined;
}
