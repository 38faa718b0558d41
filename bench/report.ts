// Judges measured figures against their floors and goals, and sets them out as Markdown.

export interface Bounds {
  readonly least?: number;
  readonly most?: number;
}

export interface Row {
  readonly measure: string;
  readonly unit?: string;
  /** A figure outside these bounds fails the run. A row without them only gives context. */
  readonly floor?: Bounds;
  /** A figure outside these bounds is shown as missed. */
  readonly goal?: Bounds;
  /** The goal is for the figure's `milliseconds`, while the floor is for its ratio. */
  readonly goalInMilliseconds?: boolean;
  /** In every other row, a zero means that nothing was measured. */
  readonly mayBeZero?: boolean;
}

export interface Figure {
  readonly value: number;
  /** Massif's own side of a ratio of times. */
  readonly milliseconds?: number;
  /** The raw figures behind a ratio. */
  readonly detail?: string;
}

type Verdict = 'failed' | 'missed' | 'met' | 'no goal';

const VERDICT_CELLS: Record<Verdict, string> = {
  failed: '**FAILED**',
  missed: '**missed**',
  met: 'met',
  'no goal': '',
};

export const TABLE_HEAD = '| measure | measured | floor | goal | |';

function isWithin(value: number, { least = -Infinity, most = Infinity }: Bounds): boolean {
  return value >= least && value <= most;
}

function isMeasured(row: Row, value: number | undefined): value is number {
  return Number.isFinite(value) && (value !== 0 || row.mayBeZero === true);
}

export function judge(row: Row, figure: Figure | undefined): Verdict {
  const value = figure?.value;
  const forGoal = row.goalInMilliseconds ? figure?.milliseconds : value;
  if (!isMeasured(row, value) || !isMeasured(row, forGoal) || !isWithin(value, row.floor ?? {})) return 'failed';
  if (!row.goal) return 'no goal';
  return isWithin(forGoal, row.goal) ? 'met' : 'missed';
}

function describeBounds({ least, most }: Bounds = {}, unit = ''): string {
  if (least === undefined) return most === undefined ? '' : `at most ${most}${unit}`;
  return most === undefined ? `at least ${least}${unit}` : `${least} to ${most}${unit}`;
}

function describeFigure(row: Row, figure: Figure | undefined): string {
  if (!figure || !isMeasured(row, figure.value)) return 'not measured';
  const { value, detail } = figure;
  const rounded = value >= 1000 ? Math.round(value) : Number(value.toPrecision(value < 1 && value > 0.99 ? 4 : 3));
  return `${rounded}${row.unit ?? ''}${detail ? ` (${detail})` : ''}`;
}

/** Every row is listed, so one whose figure is missing fails. */
export function tabulate(
  rows: Readonly<Record<string, Row>>,
  figures: Readonly<Record<string, Figure | undefined>>,
): { table: string; failures: string[] } {
  const lines = [TABLE_HEAD, '|---|---|---|---|---|'];
  const failures: string[] = [];
  for (const [name, row] of Object.entries(rows)) {
    const verdict = judge(row, figures[name]);
    if (verdict === 'failed') failures.push(name);
    const cells = [
      row.measure,
      describeFigure(row, figures[name]),
      describeBounds(row.floor, row.unit),
      describeBounds(row.goal, row.goalInMilliseconds ? ' ms' : row.unit),
      VERDICT_CELLS[verdict],
    ];
    lines.push(`|${cells.map((cell) => (cell ? ` ${cell} ` : ' ')).join('|')}|`);
  }
  return { table: lines.join('\n'), failures };
}

/** Puts a table in place of the one under a Markdown page's heading. */
export function replaceTable(page: string, heading: string, table: string): string {
  const sections = page.split(/^(?=## )/m);
  const at = sections.findIndex((section) => section.startsWith(`## ${heading}\n`) && section.includes(TABLE_HEAD));
  if (at < 0) throw new Error(`There is no table of figures under “${heading}”.`);
  const replaced = sections[at].replace(/^\| measure .*(\n\|.*)*/m, () => table);
  return sections.with(at, replaced).join('');
}
