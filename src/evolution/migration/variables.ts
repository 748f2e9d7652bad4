// Which variables a statement depends on, and which it changes.
import type { Node } from '../../language/syntax/ast.ts';
import { walk } from '../../language/syntax/walk.ts';

const FILLING_METHODS = new Set(['push', 'unshift', 'extend', 'add', 'set', 'assign']);

/** Closures capture nothing, so a callback may read any variable that the query has set. */
export function variablesRead(statement: Node): string[] {
  const names = new Set<string>();
  const params = new Set<string>();
  walk(statement, (node) => {
    if (node.kind === 'closure') node.params.forEach(({ text }) => params.add(text));
    if (node.kind === 'for') node.names.forEach(({ text }) => params.add(text));
    if (node.kind === 'variable' || node.kind === 'call') names.add(node.name.text);
    if (node.kind === 'assign' && node.assignment.operator) names.add(node.name.text);
    if ('entries' in node) node.entries.forEach(({ name, value }) => value ?? names.add(name.text));
  });
  return [...names].filter((name) => !params.has(name));
}

export function writesAny(statement: Node, names: Set<string>): boolean {
  let writes = false;
  walk(statement, (node) => {
    if (node.kind === 'assign') writes ||= names.has(node.name.text);
    if (node.kind !== 'chain' || node.head?.kind !== 'variable') return;
    const last = node.links.at(-1)!;
    const changes = last.kind === 'method' ? FILLING_METHODS.has(last.name.text) : last.assignment;
    writes ||= !!changes && names.has(node.head.name.text);
  });
  return writes;
}
