// Each part leaves its figures in a file, from which the run judges them.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Figure } from './report.ts';
import type { PartName, ROWS } from './rows.ts';

const FOLDER = 'test-output/bench';
const pathOf = (part: PartName): string => `${FOLDER}/${part}.json`;

export function saveFigures<Part extends PartName>(
  part: Part,
  figures: Record<keyof (typeof ROWS)[Part], Figure>,
): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(pathOf(part), JSON.stringify(figures, undefined, 2));
}

export function loadFigures(part: PartName): Record<string, Figure | undefined> {
  return existsSync(pathOf(part)) ? JSON.parse(readFileSync(pathOf(part), 'utf8')) : {};
}

export function clearFigures(part: PartName): void {
  rmSync(pathOf(part), { force: true });
}
