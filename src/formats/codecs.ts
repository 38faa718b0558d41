import type { FormatName } from './catalogue.ts';
import type { Codec } from './codec.ts';

/** Each codec loads when it is first used. */
export const CODECS: Record<FormatName, () => Promise<Codec>> = {
  png: async () => ({ ...(await import('./png/read.ts')), ...(await import('./png/write.ts')) }),
  r16: async () => (await import('./raw.ts')).r16,
  r32: async () => (await import('./raw.ts')).r32,
  raw: async () => (await import('./raw.ts')).raw,
  tif: async () => ({
    read: async (bytes, job) => (await import('./geotiff-read.ts')).read(bytes, job),
    ...(await import('./geotiff-write.ts')),
  }),
  exr: () => import('./exr.ts'),
  asc: () => import('./text/asc.ts'),
  csv: () => import('./text/csv.ts'),
  glb: () => import('./mesh/glb.ts'),
  obj: () => import('./mesh/obj.ts'),
  stl: () => import('./mesh/stl.ts'),
  zip: () => import('./engine-pack.ts'),
  tex: () => import('./text/tex.ts'),
  json: () => import('./text/json.ts'),
  hgt: () => import('./hgt.ts'),
};
