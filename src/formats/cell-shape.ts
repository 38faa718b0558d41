import type { Spacing } from './codec.ts';

/** Cells whose sides differ by less than this share are square to any eye. */
const SQUARE = 0.005;

/** A length as a note gives it. */
export const metres = (value: number): number => Number(value < 10 ? value.toPrecision(3) : value.toFixed(1));

export function hasSquareCells({ spacingX, spacingY }: Spacing): boolean {
  return Math.abs(spacingX / spacingY - 1) < SQUARE;
}

export function describeCells({ spacingX, spacingY }: Spacing): string {
  return `Its cells are not square, but ${metres(spacingX)} × ${metres(spacingY)} m.`;
}
