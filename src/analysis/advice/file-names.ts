// The names that a file may bring into being, wherever in it and whether or not that code runs.
import { named } from '../../language/schema.ts';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import type { Code } from '../inference/code.ts';
import { definedNames } from '../inference/environment.ts';
import { walkPaths } from '../inference/paths.ts';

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

export function fileNames(statements: Node[], { environment, variables = {} }: Code): FileNames {
  const bindings = new Map<string, Node[]>(Object.keys(variables).map((name) => [name, []]));
  const defined = new Set(definedNames(environment));
  let complete = environment.loaded;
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
    const procedure = named(
      environment.schema.procedures,
      callee === 'run' ? (stringValue(part.args[0]) ?? '') : callee,
    );
    if (callee === 'import' || MAY_DEFINE.test(procedure?.code ?? '')) complete = false;
  });
  return { bindings, defined: complete ? defined : null };
}
