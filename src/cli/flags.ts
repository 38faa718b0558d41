import { type Command, InvalidArgumentError, Option } from 'commander';
import { type AnyKind, choice } from '../recipe/kinds.ts';
import { applies, GROUPS, kebabCase, PARAMETER_NAMES, PARAMETERS } from '../recipe/parameters.ts';
import { PRESET_NAMES } from '../recipe/presets.ts';
import { DEFAULT_RECIPE, type RecipeOptions, resolveRecipe } from '../recipe/recipe.ts';
import { isCropSide, Length } from './crop-lengths.ts';
import { asUsage } from './errors.ts';

export type Flags = Record<string, unknown>;

function describeValues(kind: AnyKind): string {
  const values =
    kind.kind === 'choice'
      ? kind.options.filter((option) => option !== 'auto').join(', ')
      : kind.kind === 'number'
        ? `${kind.min} to ${kind.max}`
        : '';
  const automatic =
    kind.default === 'auto' ||
    kind.kind === 'stops' ||
    kind.kind === 'strokes' ||
    kind.read(kind.default) === undefined;
  const parts = [values, automatic ? '' : `default ${kind.default}`].filter(Boolean);
  return parts.length > 0 ? ` (${parts.join('; ')})` : '';
}

/** A flag that takes what its kind takes. A yes-or-no flag may stand alone. */
export function flagFor(
  name: string,
  kind: AnyKind & { help: string; unit?: string },
  describe: (kind: AnyKind) => string = describeValues,
): Option {
  const value =
    kind.kind === 'flag'
      ? '[true|false]'
      : `<${kind.unit === '°' ? 'degrees' : kind.unit === 'm' ? 'metres' : kind.kind === 'choice' ? 'choice' : kind.kind}>`;
  return new Option(`--${kebabCase(name)} ${value}`, kind.help + describe(kind)).argParser((text) => {
    if (kind.kind === 'strokes' && /\.json$/i.test(text))
      throw new InvalidArgumentError('It takes the strokes themselves. Give a saved recipe with --from.');
    // Commander would repeat the whole of a long drawing in its message.
    if (kind.kind === 'strokes') return asUsage(() => resolveRecipe({ strokes: text as never }).strokes);
    const read = kind.read(text) ?? (isCropSide(name) ? Length.read(text) : undefined);
    if (read === undefined)
      throw new InvalidArgumentError(
        `It must be ${kind.expected}${isCropSide(name) ? ', or a length such as 2016m or 2km' : ''}.`,
      );
    return read;
  });
}

export function addFlags(command: Command, heading: string, table: Record<string, AnyKind & { help: string }>): void {
  for (const [name, kind] of Object.entries(table)) command.addOption(flagFor(name, kind).helpGroup(`${heading}:`));
}

/** A recipe in which every parameter that depends on where the land comes from can apply. */
const ALL_IN_USE = { ...DEFAULT_RECIPE, erosion: 1, crop: 0.5, detail: 1, fineDetail: 'erosion' } as const;

/** The land that a command works on. */
export type LandKind = 'generated' | 'imported' | 'either';

/** Parameters for the other kind of land are taken, as a recipe has them too, but left out of the help. */
export function addParameterFlags(command: Command, land: LandKind): void {
  const imported = land === 'imported';
  const preset = { ...choice('alps', PRESET_NAMES), help: 'A starting point, which other parameters override.' };
  command.addOption(flagFor('preset', preset, () => ` (${PRESET_NAMES.join(', ')})`).helpGroup(`${GROUPS.main}:`));
  for (const name of PARAMETER_NAMES) {
    const foreign = land !== 'either' && applies(name, ALL_IN_USE, !imported) && !applies(name, ALL_IN_USE, imported);
    command.addOption(
      flagFor(name, PARAMETERS[name]).helpGroup(`${GROUPS[PARAMETERS[name].group]}:`).hideHelp(foreign),
    );
  }
}

/** The flags that were given and belong to a table. */
export function pick<Table extends object>(flags: Flags, table: Table): Partial<Record<keyof Table, never>> {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => Object.hasOwn(table, name))) as Partial<
    Record<keyof Table, never>
  >;
}

export function parametersIn(flags: Flags): RecipeOptions {
  return pick(flags, { ...PARAMETERS, preset: true });
}
