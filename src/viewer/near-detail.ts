import { NearDetail } from '../render/clipmap/near-detail.ts';
import { SYSTEM_CLOCK } from '../time/clock.ts';

/** Finer ground near the eye, from a worker of its own. */
export function createNearDetail(): NearDetail {
  return new NearDetail(async () => new (await import('../worker/clipmap-client.ts')).ClipmapClient(), SYSTEM_CLOCK);
}
