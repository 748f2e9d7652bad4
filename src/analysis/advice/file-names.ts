// The names that a file may bring into being or change, wherever in it and whether or not that code runs.
import { named } from '../../language/schema.ts';
import type { Link, Node, NodeOf } from '../../language/syntax/ast.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import type { Code } from '../inference/code.ts';
import { definedNames } from '../inference/environment.ts';
import { type Path, walkPaths } from '../inference/paths.ts';

const DEFINES = /^(?:(?:new|set|rename)_(?:type|enum)|(?:new|rename)_(?:procedure|module))$/;
const CHANGES = /^(?:new|set|mod|del|rename|deploy)_(?:type|enum|procedure|module)$/;
const MAY_CHANGE =
  /\b(?:(?:new|set|mod|del|rename)_(?:type|enum|procedure|module)|import|to_type|to_thing)\(/;

export interface SchemaChange {
  call: NodeOf<'call'>;
  /** The top-level statement that holds it. It surely runs only when that is the call itself. */
  statement: Node;
}

export interface FileNames {
  /** Each place that gives a variable a value. The query's arguments have none. */
  bindings: Map<string, Node[]>;
  /** Types, enums, procedures and modules, live or defined here. Null when any name may exist. */
  defined: Set<string> | null;
  /** The calls that define or change each of those. */
  changes: Map<string, SchemaChange[]>;
  /** Whether anything in the schema may change out of sight. */
  hasHiddenChanges: boolean;
  /** Whether a thing may gain, lose or change its type. */
  retypes: boolean;
  /** Every key that the file gives to a thing. */
  keys: Set<string>;
}

function boundNames(part: Node | Link): string[] {
  if (part.kind === 'assign') return [part.name.text];
  if (part.kind === 'closure') return part.params.map((name) => name.text);
  return part.kind === 'for' ? part.names.map((name) => name.text) : [];
}

function givenKeys(part: Node | Link): (string | undefined)[] {
  if (part.kind === 'thing') return part.entries.map(({ name }) => name.text);
  if (part.kind === 'property' && part.assignment?.operator === null) return [part.name.text];
  if (part.kind === 'index' && part.assignment) return [stringValue(part.index)];
  return part.kind === 'method' && /^(set|ren|has)$/.test(part.name.text)
    ? part.args.map(stringValue)
    : [];
}

function add<T>(map: Map<string, T[]>, name: string, item: T): void {
  if (!map.get(name)?.push(item)) map.set(name, [item]);
}

/** Whether a change takes its fields, members or action from a value that inference does not follow. */
function isComputed({ name, args }: NodeOf<'call'>): boolean {
  if (/^set_(type|enum)$/.test(name.text))
    return args.length > 1 && /^(variable|call|chain|group|block|ternary)$/.test(args[1].kind);
  if (!/^mod_(type|enum)$/.test(name.text)) return false;
  const words = /^(add|mod|del|ren)$/.test(stringValue(args[1]) ?? 'add') ? args.slice(1, 3) : [];
  const isMethodOrField =
    name.text === 'mod_type' && /^(variable|call|chain)$/.test(args[3]?.kind ?? '');
  return (
    isMethodOrField || words.some((arg) => /^(variable|call|chain|template|binary)$/.test(arg.kind))
  );
}

function retypes(path: Path): boolean {
  const part = path[path.length - 1];
  if (part.kind === 'call') return /^(del|rename)_(type|enum)$/.test(part.name.text);
  if (part.kind !== 'method' || !/^to_(type|thing)$/.test(part.name.text)) return false;
  // That of the root is followed, when it is a statement of its own.
  return !(path.length === 2 && path[0].start === part.start && part.name.text === 'to_type');
}

export function fileNames(statements: Node[], { environment, variables = {} }: Code): FileNames {
  const defined = new Set(definedNames(environment));
  const names: FileNames = {
    bindings: new Map(Object.keys(variables).map((name) => [name, []])),
    defined,
    changes: new Map(),
    hasHiddenChanges: false,
    retypes: false,
    keys: new Set(),
  };
  walkPaths(statements, (path) => {
    const part = path[path.length - 1];
    if (part.kind === 'variable' || part.kind === 'string' || part.kind === 'chain') return;
    for (const name of boundNames(part)) add(names.bindings, name, part as Node);
    for (const key of givenKeys(part)) if (key !== undefined) names.keys.add(key);
    names.retypes ||= retypes(path);
    if (part.kind !== 'call') return;
    const callee = part.name.text;
    if (CHANGES.test(callee)) {
      const subjects = part.args.slice(0, callee.startsWith('rename') ? 2 : 1).map(stringValue);
      names.hasHiddenChanges ||= isComputed(part);
      const last = subjects.at(-1);
      if (last !== undefined && DEFINES.test(callee)) defined.add(last);
      for (const name of subjects)
        if (name === undefined) names.hasHiddenChanges = true;
        else add(names.changes, name, { call: part, statement: path[0] as Node });
    }
    const called = callee === 'run' ? (stringValue(part.args[0]) ?? '') : callee;
    const procedure = named(environment.schema.procedures, called);
    if (callee === 'import' || MAY_CHANGE.test(procedure?.code ?? ''))
      names.hasHiddenChanges = true;
  });
  if (!environment.loaded || names.hasHiddenChanges) names.defined = null;
  return names;
}
