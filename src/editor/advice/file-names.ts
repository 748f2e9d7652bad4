// The names that a file may bring into being, wherever in it and whether or not that code runs.
import type { Link, Node } from '../../language/syntax/ast.ts';
import { type Code, walkPaths } from '../analysis/analyse.ts';
import { stringValue } from '../analysis/builtin-shapes.ts';

const DEFINES = /^(?:(?:new|set|rename)_(?:type|enum)|(?:new|rename)_(?:procedure|module))$/;
const MAY_DEFINE = /\b(?:(?:new|set|rename)_(?:type|enum|procedure|module)|import)\(/;

export interface FileNames {
  /** Each place that gives a variable a value. The query's arguments have none. */
  bindings: Map<string, Node[]>;
  /** Types, enums, procedures and modules, live or defined here. Null when any name may exist. */
  defined: Set<string> | null;
}

function boundNames(part: Node | Link): string[] {
  if (part.kind === 'assign') return [part.name.text];
  if (part.kind === 'closure') return part.params.map((name) => name.text);
  return part.kind === 'for' ? part.names.map((name) => name.text) : [];
}

export function fileNames(statements: Node[], { schema, variables = {} }: Code): FileNames {
  const { types, enums, procedures, modules } = schema;
  const bindings = new Map<string, Node[]>(Object.keys(variables).map((name) => [name, []]));
  const defined = new Set([...types.keys(), ...enums.keys(), ...procedures.keys(), ...modules]);
  let complete = schema.loaded;
  walkPaths(statements, (path) => {
    const part = path[path.length - 1];
    for (const name of boundNames(part)) {
      if (!bindings.has(name)) bindings.set(name, []);
      bindings.get(name)?.push(part as Node);
    }
    if (part.kind !== 'call') return;
    const callee = part.name.text;
    if (DEFINES.test(callee)) {
      const name = stringValue(part.args[callee.startsWith('rename') ? 1 : 0]);
      if (name === undefined) complete = false;
      else defined.add(name);
    }
    const procedure = procedures.get(callee === 'run' ? (stringValue(part.args[0]) ?? '') : callee);
    if (callee === 'import' || MAY_DEFINE.test(procedure?.definition ?? '')) complete = false;
  });
  return { bindings, defined: complete ? defined : null };
}
