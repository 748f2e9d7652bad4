// What a procedure's parameters hold, as far as its body and its callers show.
import { type ClosureSchema, named } from '../../language/schema.ts';
import type { Link, Node, NodeOf } from '../../language/syntax/ast.ts';
import { selfSketch, stringValue } from './builtin-sketches.ts';
import { methodsNamed } from './builtins.ts';
import { definitionSketch } from './definition-sketch.ts';
import type { Environment } from './environment.ts';
import { type Expectation, expectationAt, fieldExpectation } from './expectation.ts';
import { Inference } from './infer.ts';
import { fieldsOf, propertySketch } from './members.ts';
import { type Path, tryParse, walkPaths } from './paths.ts';
import {
  type Callable,
  doubted,
  doubtOf,
  GUESS,
  isKnown,
  isNumber,
  isThing,
  LIKELY,
  merge,
  type Sketch,
  sketchLabel,
} from './sketch.ts';
import { isView, shownThing } from './views.ts';

export interface Parameter {
  name: string;
  /** As a field's definition; null when nothing shows it. */
  definition: string | null;
  /** The place in the body that refuses anything else, if there is one. */
  demand: Expectation | null;
  /** Whether the body reads it without first asking if it was given. */
  isRequired: boolean;
}

/** A view may hold itself. */
const MAX_VIEW_DEPTH = 3;
const BY_PARAMETER_TYPE: Record<string, string | undefined> = { list: '[]', set: '{}' };

export function sketchDefinition(sketch: Sketch | undefined): string | null {
  if (!isKnown(sketch) || /^(wrap|ano|future|module|mpdata)$/.test(sketch.kind)) return null;
  const item = isKnown(sketch.item) && !sketch.item.item && sketchDefinition(sketch.item);
  if (sketch.kind === 'list' || sketch.kind === 'tuple') return `[${item || ''}]`;
  if (sketch.kind === 'set') return `{${item || ''}}`;
  return sketchLabel({ ...sketch, item: undefined });
}

function isTest([parent, part]: Path): boolean {
  if (parent.kind === 'call') return /^(is_\w+|type|bool)$/.test(parent.name.text);
  if (parent.kind === 'if' || parent.kind === 'ternary') return parent.condition === part;
  if (parent.kind === 'binary') return parent.left.kind === 'nil' || parent.right.kind === 'nil';
  if (parent.kind === 'chain') return 'optional' in parent.links[0] && parent.links[0].optional;
  return parent.kind === 'logical' || (parent.kind === 'prefix' && parent.operators === '!');
}

/** What a use suggests without demanding it. */
function hintAt([parent, part]: Path, inference: Inference): string | null {
  if (parent.kind === 'call' && parent.name.text === 'type_assert')
    return stringValue(parent.args[1]) ?? null;
  if (
    parent.kind === 'call' &&
    inference.sketches.get(parent)?.kind === 'typed' &&
    !inference.callees.has(parent)
  )
    return 'int';
  if (parent.kind === 'call' && inference.sketches.get(parent)?.name === parent.name.text)
    return parent.name.text;
  if (parent.kind === 'slice' && parent.assignment?.value !== part) return 'int';
  if (parent.kind === 'index' && parent.index === part) {
    const indexed = inference.receivers.get(parent);
    return isKnown(indexed) ? (isThing(indexed) ? 'str' : 'int') : null;
  }
  if (parent.kind === 'chain') {
    const [link] = parent.links;
    const owners = link.kind === 'method' ? methodsNamed(link.name.text) : [];
    const kind = owners.length === 1 ? owners[0].on[0] : null;
    return kind && sketchDefinition({ kind });
  }
  const other =
    parent.kind === 'binary'
      ? inference.sketches.get(parent.left === part ? parent.right : parent.left)
      : inference.targets.get(part as Node);
  const operator = parent.kind === 'binary' ? parent.operator : '+';
  if (!isKnown(other)) return operator === '*' || operator === '/' ? 'number' : null;
  if (parent.kind !== 'binary' && other.kind === 'int' && !doubtOf(other) && !other.or)
    return 'int';
  return isNumber(other) && operator !== '==' && operator !== '!='
    ? 'number'
    : sketchDefinition(other);
}

function definitionOf({ definition, kinds }: Expectation): string | null {
  if (!kinds) return definition === 'any' ? null : definition;
  if (definition === 'int | thing') return 'int';
  return definition.includes('|') ? null : (BY_PARAMETER_TYPE[definition] ?? definition);
}

function readParameters(closure: NodeOf<'closure'>, inference: Inference): Parameter[] {
  return closure.params.map(({ text: name }) => {
    const demands: Expectation[] = [];
    const hints: (string | null)[] = [];
    let [isRead, isTested, isReplaced] = [false, false, false];
    walkPaths([closure.body], (path) => {
      const part = path[path.length - 1];
      if (!('entries' in part) && !('name' in part && part.name.text === name)) return;
      if (
        path.some((one) => one.kind === 'closure' && one.params.some(({ text }) => text === name))
      )
        return;
      if (part.kind === 'assign') isReplaced ||= part.name.text === name;
      let demand: Expectation | null = null;
      if (part.kind === 'variable' && part.name.text === name) {
        isRead = true;
        if (path.length < 2) return;
        isTested ||= isTest(path.slice(-2));
        demand = expectationAt(path, inference);
        hints.push(hintAt(path.slice(-2), inference));
      } else if (
        'entries' in part &&
        part.entries.some((entry) => !entry.value && entry.name.text === name)
      ) {
        isRead = true;
        demand = fieldExpectation(inference.sketches.get(part), name, inference.environment);
      }
      const isTried = path.some((one) => one.kind === 'call' && one.name.text === 'try');
      if (demand && demand.doubt < GUESS && demand.definition !== 'any' && !isTried)
        demands.push(demand);
    });
    const [demand = null] = isReplaced ? [] : demands;
    const found = isReplaced
      ? null
      : (demands.map(definitionOf).find(Boolean) ?? hints.find(Boolean) ?? null);
    const isOptional = isTested || isReplaced || !!demand?.definition.endsWith('?');
    return {
      name,
      definition: found && isTested && !found.endsWith('?') ? `${found}?` : found,
      demand: isTested ? null : demand,
      isRequired: isRead && !isOptional,
    };
  });
}

/** Reads each closure once, however often it is called. */
export class ParameterReader {
  private readonly known = new Map<string, Parameter[]>();

  private readonly inference: Inference | undefined;

  /** A closure that `inference` has met is not read again. */
  constructor(inference?: Inference) {
    this.inference = inference;
  }

  /** `self` is for a method, whose first parameter it then leaves out. */
  read({ code = '' }: Callable, environment: Environment, self?: Sketch): Parameter[] {
    const parameters = this.known.get(code) ?? this.readAnew(code, environment, self);
    this.known.set(code, parameters);
    return parameters.slice(self ? 1 : 0);
  }

  private readAnew(code: string, environment: Environment, self?: Sketch): Parameter[] {
    const met = this.inference?.keptClosures.get(code);
    if (met && this.inference) return readParameters(met, this.inference);
    const closure = tryParse(code)?.at(0);
    if (closure?.kind !== 'closure') return [];
    const inference = new Inference(code, environment);
    inference.visit(closure, self ? [self] : []);
    return readParameters(closure, inference);
  }
}

/** The procedure that a call runs, and the arguments that it gives. */
export function procedureCall(
  part: Node | Link,
  { schema }: Environment,
): { procedure: ClosureSchema; args: Node[] } | null {
  if (part.kind !== 'call') return null;
  const isRun = part.name.text === 'run';
  const procedure = named(
    schema.procedures,
    isRun ? (stringValue(part.args[0]) ?? '') : part.name.text,
  );
  return procedure ? { procedure, args: part.args.slice(isRun ? 1 : 0) } : null;
}

/** The procedures, and the methods as `Type.name` with the value that they are called on. */
function storedClosures(environment: Environment): [string, ClosureSchema, Sketch?][] {
  const { procedures, types } = environment.schema;
  return [
    ...procedures.map((procedure): [string, ClosureSchema] => [procedure.name, procedure]),
    ...types.flatMap(({ name, methods }) =>
      methods.map((method): [string, ClosureSchema, Sketch] => [
        `${name}.${method.name}`,
        method,
        selfSketch(name, environment),
      ]),
    ),
  ];
}

/** The values that each use gives to a procedure, a method or a view, by the keys of `parameters`. */
function passedValues(environment: Environment, files: string[]): Map<string, Sketch[][]> {
  const passed = new Map<string, Sketch[][]>();
  const note = (key: string, values: Sketch[]): void => {
    if (!passed.get(key)?.push(values)) passed.set(key, [values]);
  };
  const noteView = (view: string | undefined, value: Sketch, depth = 0): void => {
    const thing = shownThing(value);
    if (!isView(view, environment) || thing.kind !== 'typed' || depth > MAX_VIEW_DEPTH) return;
    note(`<${view}>`, [thing]);
    for (const [field, definition] of fieldsOf(view, environment)) {
      const inner = shownThing(definitionSketch(definition, environment)).name;
      noteView(inner, propertySketch(thing, field, environment), depth + 1);
    }
  };
  const callers: (readonly [string, Sketch?])[] = [
    ...files.map((text) => [text] as const),
    ...storedClosures(environment).map(([, { code }, self]) => [code, self] as const),
  ];
  for (const [code, self] of callers) {
    const statements = tryParse(code) ?? [];
    const inference = new Inference(code, environment);
    const sketches = (args: Node[]): Sketch[] => args.map((arg) => inference.sketches.get(arg)!);
    for (const statement of statements) inference.visit(statement, self && [self]);
    walkPaths(statements, (path) => {
      const part = path[path.length - 1];
      const call = procedureCall(part, environment);
      if (call) note(call.procedure.name, sketches(call.args));
      const receiver = inference.receivers.get(part);
      if (part.kind !== 'method' || !receiver) return;
      if (/^(map_)?wrap$/.test(part.name.text)) noteView(stringValue(part.args[0]), receiver);
      else if (receiver.name) note(`${receiver.name}.${part.name.text}`, sketches(part.args));
    });
  }
  return passed;
}

function usedParameters(
  environment: Environment,
  passed: Map<string, Sketch[][]>,
): Map<string, Parameter[]> {
  return new Map(
    storedClosures(environment).map(([key, closure, self]) => [
      key,
      new ParameterReader().read(closure, environment, self).map((parameter, index) => {
        const sketches = (passed.get(key) ?? []).map((args) => args[index]);
        const shown = merge(sketches.filter((sketch) => sketch && doubtOf(sketch) <= LIKELY));
        return { ...parameter, definition: parameter.definition ?? sketchDefinition(shown) };
      }),
    ]),
  );
}

/** The parameters of each procedure. Where its body shows nothing, the calls in stored code and in `files` count. */
export function procedureParameters(
  given: Environment,
  files: string[] = [],
): Map<string, Parameter[]> {
  const environment = structuredClone(given);
  const all = usedParameters(environment, passedValues(environment, files));
  return new Map(given.schema.procedures.map(({ name }) => [name, all.get(name) ?? []]));
}

/** The environment as it is once `files` have run, knowing what its closures and views are given. */
export function withFiles(given: Environment, files: string[]): Environment {
  const environment = structuredClone(given);
  for (const text of files) {
    const inference = new Inference(text, environment);
    for (const statement of tryParse(text) ?? []) inference.visit(statement);
  }
  const scratch = structuredClone(environment);
  const passed = passedValues(scratch, files);
  const parameters = new Map<string, Sketch[]>();
  for (const [key, list] of usedParameters(scratch, passed))
    parameters.set(
      key,
      list.map(({ definition }) => doubted(definitionSketch(definition ?? 'any', scratch), LIKELY)),
    );
  for (const [key, uses] of passed) {
    const wrapped = key.startsWith('<') && merge(uses.flat());
    if (wrapped && isKnown(wrapped)) parameters.set(key, [doubted(wrapped, GUESS)]);
  }
  // The second reading has seen what closures put in the lists that the files make further down.
  return { ...environment, root: scratch.root, parameters };
}
