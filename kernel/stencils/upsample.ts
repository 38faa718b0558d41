// A level from its parent.
import { type Column, clamp, type Input, mix, modulo, type Output, type Parent, type Row } from './language.ts';

/** In the parent's samples: how far the land is bent sideways, off the grid's directions. */
const WARP = 0.3;
/** In cells: how far the ground may pass its four nearest samples. More would leave a lip along each cliff. */
const OVERSHOOT = 0.2;

function cubicWeights(t: number): number[] {
  const [before, after, last] = [t + 1, t - 1, t - 2];
  return [
    t * after * last * (-1 / 6),
    before * after * last * 0.5,
    before * t * last * -0.5,
    before * t * after * (1 / 6),
  ];
}

/** It works on differences from the nearest sample, which keeps level ground exactly level. */
function bicubic(field: Parent, [a, b, c, d]: number[], [north, upper, lower, south]: number[]): number {
  const middle = field(0, 0);
  const row = (dy: number): number =>
    a * (field(-1, dy) - middle) +
    b * (field(0, dy) - middle) +
    c * (field(1, dy) - middle) +
    d * (field(2, dy) - middle);
  return middle + (north * row(-1) + upper * row(0) + lower * row(1) + south * row(2));
}

export function upsampleLinear(out: Output, field: Parent, x: Column, y: Row): void {
  const across = 0.5 * modulo(x, 2);
  out(mix(mix(field(0, 0), field(1, 0), across), mix(field(0, 1), field(1, 1), across), 0.5 * modulo(y, 2)));
}

export function upsampleSurfaces(
  soilOut: Output,
  rockOut: Output,
  soil: Parent,
  rock: Parent,
  activity: Input,
  fine: Input,
  otherFine: Input,
  cell: number,
  x: Column,
  y: Row,
): void {
  const across = cubicWeights(0.5 * modulo(x, 2) + WARP * activity() * fine());
  const down = cubicWeights(0.5 * modulo(y, 2) + WARP * activity() * otherFine());
  function limited(field: Parent): number {
    const [low, high] = [
      Math.min(field(0, 0), field(1, 0), field(0, 1), field(1, 1)),
      Math.max(field(0, 0), field(1, 0), field(0, 1), field(1, 1)),
    ];
    const room = OVERSHOOT * cell;
    return clamp(bicubic(field, across, down), low - room, high + room);
  }
  soilOut(limited(soil));
  rockOut(limited(rock));
}
