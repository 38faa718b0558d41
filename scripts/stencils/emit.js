// Prints traced stencils twice: as AssemblyScript for four samples at a time, and as its scalar twin in TypeScript.

/** What every stencil is given before its own parameters. `Sweep` in src/terrain/raster/kernel/stencils.ts describes them. */
const SWEEP = ['first', 'columns', 'rows', 'stride', 'originX', 'originY', 'mask'];

const offsetOf = ({ dx, dy }) => `${dy === 0 ? '' : ` + ${dy} * stride`}${dx === 0 ? '' : ` + ${dx}`}`;
const PARENT_INDEX = '(row >> 1) * stride + (column >> 1)';
const call = (name) => (operands) => `${name}(${operands.join(', ')})`;

/** A load's own offset is free but cannot be negative, so a row's address lies this many samples to the west. */
const WESTMOST = 2;
const load = (at, { field, dx, dy }) =>
  `v128.load(${at} + 4 * (${field} + ${dy} * stride - ${WESTMOST}), ${4 * (dx + WESTMOST)})`;

const SIMD = {
  start: `const at = 4 * (first + row * stride + column);\nconst parentAt = 4 * (${PARENT_INDEX});`,
  '+': call('f32x4.add'),
  '-': call('f32x4.sub'),
  '*': call('f32x4.mul'),
  '/': call('f32x4.div'),
  '<': call('f32x4.lt'),
  '>': call('f32x4.gt'),
  sqrt: call('f32x4.sqrt'),
  abs: call('f32x4.abs'),
  floor: call('f32x4.floor'),
  min: call('f32x4.pmin'),
  max: call('f32x4.pmax'),
  random: call('random'),
  select: ([test, yes, no]) => `v128.bitselect(${yes}, ${no}, ${test})`,
  constant: (_, { value }) => `f32x4.splat(<f32>${value})`,
  number: (_, { field }) => `f32x4.splat(${field})`,
  Column: () => 'f32x4.convert_i32x4_s(v128.and(i32x4.add(i32x4.splat(originX + column), lanes), i32x4.splat(mask)))',
  Row: () => 'f32x4.splat(<f32>((originY + row) & mask))',
  Input: (_, read) => load('at', read),
  Parent: (_, read) => `twice(${load('parentAt', read)})`,
  Output: ([value], { field }) => `v128.store(at + 4 * ${field}, ${value})`,
};

const rounded = (operator) => (operands) => `round(${operands.join(` ${operator} `)})`;

const SCALAR = {
  start: 'const i = first + row * stride + column;',
  ...Object.fromEntries(['+', '-', '*', '/'].map((operator) => [operator, rounded(operator)])),
  '<': ([a, b]) => `${a} < ${b}`,
  '>': ([a, b]) => `${a} > ${b}`,
  sqrt: ([value]) => `round(Math.sqrt(${value}))`,
  abs: call('Math.abs'),
  floor: call('Math.floor'),
  // As `pmin` and `pmax`, which differ from `Math.min` and `Math.max` in the sign of a zero.
  min: ([a, b]) => `${b} < ${a} ? ${b} : ${a}`,
  max: ([a, b]) => `${a} < ${b} ? ${b} : ${a}`,
  random: call('random'),
  select: ([test, yes, no]) => `${test} ? ${yes} : ${no}`,
  constant: (_, { value }) => `round(${Number(value.toPrecision(9))})`,
  number: (_, { field }) => `round(${field})`,
  Column: () => '(originX + column) & mask',
  Row: () => '(originY + row) & mask',
  Input: (_, read) => `memory[i + ${read.field}${offsetOf(read)}]`,
  Parent: (_, read) => `memory[${PARENT_INDEX} + ${read.field}${offsetOf(read)}]`,
  Output: ([value], { field }) => `memory[i + ${field}] = ${value}`,
};

function bodyOf({ operations }, dialect, step) {
  function statement(operation) {
    const { kind, name, operands } = operation;
    const code = dialect[kind](
      operands.map((operand) => operand.name),
      operation,
    );
    return kind === 'Output' ? `${code};` : `const ${name} = ${code};`;
  }
  const statements = (uniform) => operations.filter((operation) => operation.uniform === uniform).map(statement);
  return [
    ...statements(true),
    `for (let row = 0; row < rows; row++) for (let column = 0; column < columns; column += ${step}) {`,
    dialect.start,
    ...statements(false),
    '}',
  ].join('\n');
}

/** The multipliers of `random`, which mixes the column, the row and the key, and then scrambles the sum twice. */
const MIXING = ['0x27d4eb2d', '0x165667b1', '0x7feb352d', '0x846ca68b'];

export function simdSource(stencils) {
  const [column, row, first, second] = MIXING.map((factor) => `i32x4.splat(${factor})`);
  const functions = stencils.map((stencil) => {
    const own = stencil.parameters.map(({ field, type }) => `${field}: ${type === 'number' ? 'f32' : 'i32'}`);
    return `export function ${stencil.name}(${[...SWEEP.map((name) => `${name}: i32`), ...own].join(', ')}): void {
const lanes = i32x4(0, 1, 2, 3);\n${bodyOf(stencil, SIMD, 4)}\n}`;
  });
  // Adding 2^23 leaves a whole number in the low bits, which is quicker than a conversion.
  return `@inline function bitsOf(whole: v128): v128 { return f32x4.add(whole, f32x4.splat(8388608)); }
@inline function twice(pair: v128): v128 { return f32x4.shuffle(pair, pair, 0, 0, 1, 1); }
@inline function random(x: v128, y: v128, key: v128): v128 {
  let bits = i32x4.add(i32x4.add(i32x4.mul(bitsOf(x), ${column}), i32x4.mul(bitsOf(y), ${row})), i32x4.shl(bitsOf(key), 7));
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 16)), ${first});
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 15)), ${second});
  return f32x4.mul(f32x4.convert_i32x4_s(bits), f32x4.splat(1.0 / 2147483648.0));
}\n${functions.join('\n')}`;
}

export function scalarSource(stencils, bytes) {
  const [column, row, first, second] = MIXING;
  const twins = stencils.map((stencil) => {
    const names = [...SWEEP, ...stencil.parameters.map(({ field }) => field)];
    return `${stencil.name}(${names.join(', ')}) {\n${bodyOf(stencil, SCALAR, 1)}\n}`;
  });
  const callers = stencils.map(({ name, parameters, reach }) => {
    const values = [...SWEEP.map((part) => `sweep.${part}`), ...parameters.map(({ field }) => `given.${field}`)];
    const type = `Readonly<Record<${parameters.map(({ field }) => `'${field}'`).join(' | ')}, number>>`;
    return `${name}: { reach: ${reach}, run(code: Code, sweep: Sweep, given: ${type}): void { code.${name}(${values.join(', ')}); } }`;
  });
  return `// @ts-nocheck: not every stencil reads all of its sweep.
// Made by scripts/build-kernel.js from kernel/stencils.
type Sweep = Readonly<Record<${SWEEP.map((name) => `'${name}'`).join(' | ')}, number>>;
export type Code = Readonly<Record<string, (...values: number[]) => void>>;
export const STENCIL_BYTES = '${Buffer.from(bytes).toString('base64')}';
export const STENCILS = {\n${callers.join(',\n')}\n};
const round = Math.fround;
function random(x: number, y: number, key: number): number {
  let bits = (Math.imul(x + 0x4b000000, ${column}) + Math.imul(y + 0x4b000000, ${row}) + ((key + 0x4b000000) << 7)) | 0;
  bits = Math.imul(bits ^ (bits >>> 16), ${first});
  return round(Math.imul(bits ^ (bits >>> 15), ${second})) / 2147483648;
}
export function scalarCode(memory: Float32Array): Code {\nreturn {\n${twins.join(',\n')}\n};\n}\n`;
}
