// The peak memory of whole processes that write the largest engine packs.
import { saveFigures } from '../figures.ts';
import { makeScratchFolder, runMassif } from '../processes.ts';
import { PACK_JOBS } from '../rows.ts';

const scratch = makeScratchFolder();
const peaks = Object.entries(PACK_JOBS).map(([name, flags]) => [
  name,
  { value: runMassif(`generate ${flags}`, scratch) },
]);
saveFigures('packs', Object.fromEntries(peaks));
