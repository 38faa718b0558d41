import type { FormatName } from './catalogue.ts';
import type { Codec } from './codec.ts';

/** Each codec loads when it is first used. */
export const CODECS: Record<FormatName, () => Promise<Codec>> = {
  png: async () => ({ ...(await import('./png/read.ts')), ...(await import('./png/write.ts')) }),
  r16: async () => (await import('./raw.ts')).r16,
  r32: async () => (await import('./raw.ts')).r32,
  raw: async () => (await import('./raw.ts')).raw,
  bil: () => import('./labelled/read.ts'),
  jpg: () => import('./pictures/read.ts'),
  webp: () => import('./pictures/read.ts'),
  tif: async () => ({
    read: async (bytes, job) => (await import('./tiff/read.ts')).read(bytes, job),
    ...(await import('./tiff/write.ts')),
  }),
  exr: async () => ({ ...(await import('./exr/read.ts')), ...(await import('./exr/write.ts')) }),
  asc: async () => ({ ...(await import('./text/asc-read.ts')), ...(await import('./text/asc-write.ts')) }),
  csv: () => import('./text/csv.ts'),
  xyz: () => import('./text/csv.ts'),
  glb: () => import('./mesh/glb.ts'),
  obj: () => import('./mesh/obj.ts'),
  stl: () => import('./mesh/stl.ts'),
  zip: () => import('./packs/write.ts'),
  tex: () => import('./text/tex.ts'),
  svg: () => import('./svg/write.ts'),
  json: () => import('./text/json.ts'),
  hgt: () => import('./hgt.ts'),
};
