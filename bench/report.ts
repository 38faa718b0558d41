export interface Row {
  readonly measure: string;
  readonly value: number;
  readonly unit?: string;
  readonly least?: number;
  readonly most?: number;
  /** The raw figures behind a ratio. */
  readonly detail?: string;
}

/** Prints a Markdown table, and fails the run if a row misses its target. */
export function report(rows: readonly Row[]): void {
  console.log('| measure | measured | target | |\n|---|---|---|---|');
  for (const { measure, value, unit = '', least, most, detail } of rows) {
    const met = value >= (least ?? -Infinity) && value <= (most ?? Infinity);
    const bounds = [least !== undefined && `at least ${least}${unit}`, most !== undefined && `at most ${most}${unit}`];
    const target = bounds.filter(Boolean).join(', ');
    const shown = value >= 1000 ? Math.round(value) : Number(value.toPrecision(value < 1 && value > 0.99 ? 4 : 3));
    console.log(
      `| ${measure} | ${shown}${unit}${detail ? ` (${detail})` : ''} | ${target} | ${target && (met ? 'met' : 'MISSED')} |`,
    );
    if (!met) process.exitCode = 1;
  }
  console.log();
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
