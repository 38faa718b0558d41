// The fixtures list what scripts and programs may rely on. They are never rewritten: more may be added to Massif, but
// nothing in them may go or change.
import { Command } from 'commander';
import { decode, encode } from 'massif/formats';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { FORMATS, READ_OPTIONS, WRITE_OPTIONS } from '../../src/formats/catalogue.ts';
import { defaultSizes } from '../../src/formats/default-sizes.ts';
import commandLine from '../fixtures/v1/command-line.json';
import fileOptions from '../fixtures/v1/file-options.json';
import { lopsided } from '../formats/helpers.ts';
import { useScratch } from './helpers.ts';

const { massifInProcess } = useScratch();

describe('the command line', () => {
  let program: Command;
  beforeAll(async () => {
    const parse = vi.spyOn(Command.prototype, 'parseAsync');
    await massifInProcess('--version');
    [program] = parse.mock.contexts;
    parse.mockRestore();
  });

  function describeFlag(option, { accepts }) {
    return {
      short: option.short,
      value: option.required ? 'required' : option.optional ? 'optional' : 'none',
      // Commander is given no defaults, so that they cannot override a preset. The help states them.
      default: option.description.match(/default ([^\s)]+)\)$/)?.[1],
      accepts: accepts?.filter((value) => option.parseArg(String(value)) === value),
    };
  }

  test.each(Object.entries(commandLine.commands))('%s has its arguments and flags', (name, released) => {
    const command = [program, ...program.commands].find((each) => each.name() === name);
    expect(command.registeredArguments.map(({ required, variadic }) => ({ required, variadic }))).toEqual(
      released.arguments,
    );
    expect(command.options.filter(({ mandatory }) => mandatory).map(({ long }) => long)).toEqual(released.mandatory);
    for (const flag of released.flags) {
      const option = command.options.find(({ long }) => long === flag);
      expect(option && describeFlag(option, commandLine.flags[flag]), flag).toEqual(commandLine.flags[flag]);
    }
    expect(command.helpInformation()).toContain('-h, --help');
  });
});

describe('files', () => {
  test.each([
    ['reading', READ_OPTIONS],
    ['writing', WRITE_OPTIONS],
  ])('each option for %s has its default and takes its values', (purpose, table) => {
    for (const [name, released] of Object.entries(fileOptions[purpose])) {
      const accepts = released.accepts.map((value) => table[name]?.read(value));
      expect({ default: table[name]?.default, accepts }, name).toEqual(released);
    }
  });

  test.each(Object.entries(fileOptions.formats))(
    '%s has its extensions and options',
    (name, { extensions, options }) => {
      expect(FORMATS[name]).toMatchObject({
        extensions: expect.arrayContaining(extensions),
        ...(options && { options: expect.arrayContaining(options) }),
      });
      expect(FORMATS[name].extensions[0]).toBe(extensions[0]);
    },
  );

  test.each(fileOptions.automatic)('$format with $settings chooses the same sizes', ({ format, settings, sizes }) => {
    const land = { width: 513, height: 513, spacingX: 20, spacingY: 20 };
    expect(defaultSizes(land, format, settings)).toMatchObject(sizes);
  });

  test('the options that only the library has keep their names', async () => {
    const place = { west: 500_000, east: 501_200, south: 5_200_000, north: 5_201_400, degrees: false, epsg: 32632 };
    const [onNote, onProgress, onSidecar] = [vi.fn(), vi.fn(), vi.fn()];
    await encode(lopsided(), 'unity.zip', { look: { forest: 0 }, onNote, onProgress });
    const asc = await encode({ ...lopsided(), place }, 'asc', { onSidecar });
    for (const callback of [onNote, onProgress, onSidecar]) expect(callback).toHaveBeenCalled();
    const [[extension, prj]] = onSidecar.mock.calls;
    const { heightfield } = await decode(asc, { name: 'a.asc', companions: { [`a.${extension}`]: prj } });
    expect([extension, heightfield.place.epsg]).toEqual(['prj', 32632]);
  });
});
