// What a procedure's parameters hold, as far as its body and its callers show.
import { type ClosureSchema, named } from '../../language/schema.ts';
import type { Link, Node, NodeOf } from '../../language/syntax/ast.ts';
import { selfSketch, stringValue } from './builtin-sketches.ts';
import { methodsNamed } from './builtins.ts';
import { definitionSketch } from './definition-sketch.ts';
import type { Environment } from './environment.ts';
import { type Expectation, expectationAt, fieldExpectation } from './expectation.ts';
import { Inference } from './infer.ts';
import { type Path, tryParse, walkPaths } from './paths.ts';
import {
  type Callable,
  doubted,
  doubtOf,
  GUESS,
  isKnown,
  isNumber,
  LIKELY,
  merge,
  type Sketch,
  sketchLabel,
} from './sketch.ts';

export interface Parameter {
  name: string;
  /** As a field's definition; null when nothing shows it. */
  definition: string | null;
  /** The place in the body that refuses anything else, if there is one. */
  demand: Expectation | null;
  /** Whether the body reads it without first asking if it was given. */
  isRequired: boolean;
}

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

/** The parameters of each procedure. Where its body shows nothing, the calls in stored code and in `files` count. */
export function procedureParameters(
  given: Environment,
  files: string[] = [],
): Map<string, Parameter[]> {
  const environment = structuredClone(given);
  const { procedures, types } = given.schema;
  const passed = new Map<string, Sketch[][]>(procedures.map(({ name }) => [name, []]));
  const callers: [string, Sketch[]][] = [
    ...[...files, ...procedures.map(({ code }) => code)].map((code): [string, Sketch[]] => [
      code,
      [],
    ]),
    ...types.flatMap((type) =>
      type.methods.map(({ code }): [string, Sketch[]] => [
        code,
        [selfSketch(type.name, environment)],
      ]),
    ),
  ];
  for (const [code, self] of callers) {
    const statements = tryParse(code) ?? [];
    const inference = new Inference(code, environment);
    for (const statement of statements) inference.visit(statement, self);
    walkPaths(statements, (path) => {
      const call = procedureCall(path[path.length - 1], environment);
      if (call)
        passed.get(call.procedure.name)?.push(call.args.map((arg) => inference.sketches.get(arg)!));
    });
  }
  const reader = new ParameterReader();
  return new Map(
    procedures.map((procedure) => {
      const parameters = reader.read(procedure, environment).map((parameter, index) => {
        const sketches = (passed.get(procedure.name) ?? []).map((args) => args[index]);
        const shown = merge(sketches.filter((sketch) => sketch && doubtOf(sketch) <= LIKELY));
        return { ...parameter, definition: parameter.definition ?? sketchDefinition(shown) };
      });
      return [procedure.name, parameters];
    }),
  );
}

/** The environment as it is once `files` have run, knowing the parameters of its procedures. */
export function withFiles(given: Environment, files: string[]): Environment {
  const environment = structuredClone(given);
  for (const text of files) {
    const inference = new Inference(text, environment);
    for (const statement of tryParse(text) ?? []) inference.visit(statement);
  }
  const sketchOf = ({ definition }: Parameter): Sketch =>
    doubted(definitionSketch(definition ?? 'any', environment), LIKELY);
  const parameters = Array.from(
    procedureParameters(environment, files),
    ([name, list]) => [name, list.map(sketchOf)] as const,
  );
  return { ...environment, parameters: new Map(parameters) };
}
