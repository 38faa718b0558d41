import { withLoadedWorkers } from '../worker/preloaded-workers.ts';
import { onDemand } from './on-demand.ts';
import { startStudio } from './studio.ts';

if (new URLSearchParams(location.search).has('embed'))
  onDemand('The viewer', () => import('./embed.ts'))(({ startEmbedded }) => startEmbedded());
else withLoadedWorkers(startStudio);
