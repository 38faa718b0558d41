// Runs a stencil's syntax tree symbolically. Helpers are inlined and constants folded, which leaves a flat list of operations.
import { parseAst } from 'vite';

const FOLDED = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  sqrt: Math.sqrt,
  abs: Math.abs,
  floor: Math.floor,
  min: Math.min,
  max: Math.max,
};

class Trace {
  /** Each has a `kind` and `operands`, which are earlier operations. It is `uniform` if it is the same for all samples. */
  operations = [];
  /** The furthest that it reads from its own sample. */
  reach = 0;
  #known = new Map();

  add(kind, operands, details = {}, uniform = operands.every((operand) => operand.uniform)) {
    const key = JSON.stringify([kind, operands.map(({ name }) => name), details]);
    if (!this.#known.has(key)) {
      const operation = { name: `t${this.operations.length}`, kind, operands, uniform, ...details };
      this.operations.push(operation);
      this.#known.set(key, operation);
    }
    return this.#known.get(key);
  }

  operand(value) {
    if (typeof value === 'number') return this.add('constant', [], { value: Math.fround(value) });
    if (!value?.kind) throw new Error(`A stencil computes with ${JSON.stringify(value)}, which is no number.`);
    return value;
  }

  apply(kind, ...values) {
    if (FOLDED[kind] && values.every((value) => typeof value === 'number')) return FOLDED[kind](...values);
    const [a, b] = values;
    if ((kind === '*' && a === 1) || (kind === '+' && a === 0)) return b;
    if ((kind === '*' && b === 1) || (kind === '+' && b === 0)) return a;
    return this.add(
      kind,
      values.map((value) => this.operand(value)),
    );
  }

  /** The value of a stencil's parameter, by the name of its type in kernel/stencils/language.ts. */
  parameter(field, type) {
    const read = (dx = 0, dy = 0) => {
      if (type === 'Input') this.reach = Math.max(this.reach, Math.abs(dx), Math.abs(dy));
      return this.add(type, [], { field, dx, dy }, false);
    };
    if (type === 'Input' || type === 'Parent') return read;
    if (type === 'Output') return (value) => this.add(type, [this.operand(value)], { field }, false);
    return this.add(type, [], { field }, type === 'number');
  }
}

function bind(pattern, value, scope) {
  if (pattern.type === 'Identifier') scope[pattern.name] = value;
  else if (pattern.type === 'ArrayPattern')
    for (const [n, part] of pattern.elements.entries()) bind(part, value[n], scope);
  else for (const { key, value: part } of pattern.properties) bind(part, value[key.name], scope);
}

function evaluatorFor(trace) {
  const closure =
    ({ params, body }, outer) =>
    (...values) => {
      const scope = Object.create(outer);
      for (const [n, pattern] of params.entries()) bind(pattern, values[n], scope);
      return evaluate(body, scope);
    };
  const RULES = {
    Literal: ({ value }) => value,
    Identifier: ({ name }, scope) => scope[name],
    ParenthesizedExpression: ({ expression }, scope) => evaluate(expression, scope),
    ExpressionStatement: ({ expression }, scope) => evaluate(expression, scope),
    ReturnStatement: ({ argument }, scope) => evaluate(argument, scope),
    ArrayExpression: ({ elements }, scope) => elements.map((element) => evaluate(element, scope)),
    ObjectExpression: ({ properties }, scope) =>
      Object.fromEntries(properties.map(({ key, value }) => [key.name, evaluate(value, scope)])),
    MemberExpression: ({ object, property }, scope) => evaluate(object, scope)[property.name],
    UnaryExpression: ({ operator, argument }, scope) => trace.apply(operator, 0, evaluate(argument, scope)),
    BinaryExpression: ({ operator, left, right }, scope) =>
      trace.apply(operator, evaluate(left, scope), evaluate(right, scope)),
    ConditionalExpression: ({ test, consequent, alternate }, scope) =>
      trace.apply('select', ...[test, consequent, alternate].map((part) => evaluate(part, scope))),
    CallExpression: (call, scope) =>
      evaluate(call.callee, scope)(...call.arguments.map((part) => evaluate(part, scope))),
    ArrowFunctionExpression: closure,
    FunctionDeclaration: (node, scope) => bind(node.id, closure(node, scope), scope),
    VariableDeclaration({ declarations: [{ id, init }] }, scope) {
      bind(id, evaluate(init, scope), scope);
    },
    BlockStatement: ({ body }, scope) => body.map((statement) => evaluate(statement, scope)).at(-1),
  };
  function evaluate(node, scope) {
    if (!RULES[node.type]) throw new Error(`A stencil cannot hold a ${node.type}.`);
    return RULES[node.type](node, scope);
  }
  return evaluate;
}

function builtIns(trace) {
  const unary = (kind) => [kind, (value) => trace.apply(kind, value)];
  const chained = (kind) => [kind, (...values) => values.reduce((a, b) => trace.apply(kind, a, b))];
  const functions = [...['sqrt', 'abs', 'floor'].map(unary), ...['min', 'max'].map(chained)];
  return {
    Math: { ...Object.fromEntries(functions), SQRT2: Math.SQRT2, SQRT1_2: Math.SQRT1_2 },
    random: (...values) => trace.apply('random', ...values),
  };
}

const typeOf = ({ typeAnnotation }) => typeAnnotation.typeAnnotation.typeName?.name ?? 'number';

/** Only what an output depends on. The outputs come last, so that a stencil may write over a sample that it reads. */
function liveOperations(operations) {
  const outputs = operations.filter(({ kind }) => kind === 'Output');
  const live = new Set(outputs);
  for (const { operands } of live) for (const operand of operands) live.add(operand);
  return [...operations.filter((operation) => live.has(operation) && !outputs.includes(operation)), ...outputs];
}

/** A stencil is an exported function with an `Output`. All files share one scope, so no name may stand in two. */
export function traceStencils(sources) {
  const declarations = sources
    .flatMap((source) => parseAst(source, { lang: 'ts' }).body)
    .map((statement) => statement.declaration ?? statement)
    .filter(({ type, declare }) => !declare && (type === 'FunctionDeclaration' || type === 'VariableDeclaration'));
  const names = declarations.map((node) => (node.id ?? node.declarations[0].id).name);
  const repeated = names.find((name, n) => names.indexOf(name) !== n);
  if (repeated) throw new Error(`Two files of stencils declare ${repeated}.`);
  return declarations
    .filter(({ params }) => params?.some((parameter) => typeOf(parameter) === 'Output'))
    .map(({ id: { name }, params }) => {
      const trace = new Trace();
      const [evaluate, scope] = [evaluatorFor(trace), builtIns(trace)];
      for (const declaration of declarations) evaluate(declaration, scope);
      const parameters = params.map((parameter) => ({ field: parameter.name, type: typeOf(parameter) }));
      scope[name](...parameters.map(({ field, type }) => trace.parameter(field, type)));
      return {
        name,
        parameters: parameters.filter(({ type }) => type !== 'Column' && type !== 'Row'),
        reach: trace.reach,
        operations: liveOperations(trace.operations),
      };
    });
}
