// The inputs behind the pins in fixtures/v1.
import { createHash } from 'node:crypto';
import { generate } from 'massif';

export const digest = (values) => createHash('sha256').update(values).digest('hex');

export function digestsOf({ heights, layers }) {
  return Object.fromEntries(Object.entries({ heights, ...layers }).map(([name, values]) => [name, digest(values)]));
}

/** A rectangle of uneroded land, whose heights are pinned themselves. */
function rectangle(options, width, height, reshape = (value) => value) {
  const whole = generate(options);
  const heights = Float32Array.from({ length: width * height }, (_, i) =>
    reshape(whole.heights[Math.floor(i / width) * whole.width + (i % width)]),
  );
  return { width, height, heights, spacingX: 30, spacingY: 45 };
}

export const FILES = {
  inland: () => rectangle({ seed: 3, size: 257, sea: 0, altitude: 400 }, 201, 150),
  coast: () => rectangle({ seed: 4, size: 513 }, 300, 420),
  flatSea: () => rectangle({ seed: 4, size: 513 }, 300, 420, (value) => Math.max(0, Math.round(value))),
  long: () => rectangle({ seed: 5, size: 4097, sea: 0 }, 2500, 120),
  level: () => ({ width: 40, height: 30, heights: new Float32Array(1200).fill(120), spacingX: 30, spacingY: 45 }),
};
