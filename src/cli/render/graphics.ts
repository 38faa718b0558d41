// The ways in which a headless Chromium can draw, and the order in which to try them.
import { existsSync } from 'node:fs';
import { describeWrongValue } from '../../recipe/recipe.ts';

export const GRAPHICS_FLAGS = {
  gpu: ['--enable-gpu'],
  /** Through EGL, which needs no display. It finds a graphics card too, and without one Mesa draws in software. */
  mesa: ['--use-angle=gl-egl', '--ignore-gpu-blocklist', '--enable-gpu'],
  swiftshader: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
};

export type Graphics = keyof typeof GRAPHICS_FLAGS;

/** Open drivers, NVIDIA's own, and Windows' card as WSL passes it on. */
const LINUX_CARDS = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];

/** Quickest first. MASSIF_GL chooses one. */
export function graphicsToTry(
  platform: string = process.platform,
  env: NodeJS.ProcessEnv = process.env,
  exists: (path: string) => boolean = existsSync,
): Graphics[] {
  const chosen = env.MASSIF_GL;
  if (chosen && !Object.hasOwn(GRAPHICS_FLAGS, chosen))
    throw new Error(
      describeWrongValue('MASSIF_GL', chosen, { expected: `one of ${Object.keys(GRAPHICS_FLAGS).join(', ')}` }),
    );
  if (chosen) return [chosen as Graphics];
  if (platform !== 'linux') return ['gpu', 'swiftshader'];
  return LINUX_CARDS.some((path) => exists(path)) ? ['gpu', 'mesa', 'swiftshader'] : ['mesa', 'swiftshader'];
}

/** `graphicsCard` is WebGL's name for it. */
export function isSoftware(graphicsCard: string): boolean {
  return /swiftshader|llvmpipe|softpipe|basic render/i.test(graphicsCard);
}

/** A browser that cannot use the way that it was asked for may fall back by itself, to one that is slower than the next. */
export function isAsAsked(graphics: Graphics, graphicsCard: string): boolean {
  return graphics === 'gpu'
    ? !isSoftware(graphicsCard)
    : graphics === 'swiftshader' || !/swiftshader/i.test(graphicsCard);
}
