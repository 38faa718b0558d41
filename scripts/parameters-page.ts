import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { READ_OPTIONS, WRITE_OPTIONS } from '../src/formats/catalogue.ts';
import type { AnyKind } from '../src/recipe/kinds.ts';
import { GROUPS, kebabCase, PARAMETER_NAMES, PARAMETERS } from '../src/recipe/parameters.ts';
import { PRESET_NAMES } from '../src/recipe/presets.ts';

function table(entries: readonly [string, AnyKind & { help: string; unit?: string; affects?: string }][]): string {
  const rows = entries.map(([name, kind]) => {
    const values = kind.expected.replace(/^(a number from|one of) /, '') + (kind.unit ? ` (${kind.unit})` : '');
    const fallback =
      kind.read(kind.default) === undefined ? 'automatic' : kind.kind === 'strokes' ? 'none' : `\`${kind.default}\``;
    return `| \`${kebabCase(name)}\`${kind.affects === 'heights' ? ' ▲' : ''} | ${values} | ${fallback} | ${kind.help} |`;
  });
  return ['| name | values | default | what it does |', '|---|---|---|---|', ...rows].join('\n');
}

export function parametersPage(): string {
  const groups = Object.entries(GROUPS).map(([group, title]) => {
    const names = PARAMETER_NAMES.filter((name) => PARAMETERS[name].group === group);
    return `## ${title}\n\n${table(names.map((name) => [name, PARAMETERS[name]]))}`;
  });
  return `${[
    '# Parameters',
    '<!-- Made by `npm run docs` from src/recipe/parameters.ts and src/formats/catalogue.ts. -->',
    'Names are kebab-case in links and flags (`sun-elevation`), and camelCase in JSON and the library (`sunElevation`).\nThose marked ▲ change the heights; the rest change only the picture. The panel hides a parameter where it has no effect.',
    `\`preset\` is a starting point that other parameters override: ${PRESET_NAMES.map((name) => `\`${name}\``).join(', ')}.`,
    ...groups,
    '## Writing files\n\nThese belong to one export, not to the recipe.',
    table(Object.entries(WRITE_OPTIONS)),
    '## Reading files',
    table(Object.entries(READ_OPTIONS)),
  ].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync('docs/parameters.md', parametersPage());
