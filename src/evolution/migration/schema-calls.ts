// Finds the calls that change a schema in code that a user ran.
import { named, type Coded } from '../../language/schema.ts';
import type { Node, NodeOf } from '../../language/syntax/ast.ts';
import { parse } from '../../language/syntax/parser.ts';
import { children } from '../../language/syntax/walk.ts';

const SCHEMA_FUNCTION = /^(new|set|mod|del|rename)_(type|enum|procedure)$/;

export interface SchemaCall {
  /** Such as `mod_type`. A change of the root's type is `to_type` or `to_thing`. */
  name: string;
  /** The call, or the chain that starts with it. */
  node: Node;
  args: Node[];
  /** The arguments that are literal strings. */
  texts: (string | undefined)[];
}

/** In the order of the text. Follows calls into the given procedures. */
export function schemaCallsIn(root: Node, procedures: Coded[] = []): SchemaCall[] {
  const calls: SchemaCall[] = [];
  const visited = new Set<Coded>();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const call = asSchemaCall(node);
    if (call) {
      // Its closures are stored, or are callbacks, which cannot change the schema.
      calls.push(call);
      continue;
    }
    const procedure = node.kind === 'call' ? named(procedures, calledName(node)) : undefined;
    if (procedure && !visited.has(procedure)) {
      visited.add(procedure);
      pending.push(...parse(procedure.code).statements);
    }
    for (const child of children(node).toReversed()) pending.push(child);
  }
  return calls;
}

/** The initial value or callback with which `mod_type` changes stored things. */
export function dataArgument({ name, args, texts }: SchemaCall): Node | undefined {
  return name === 'mod_type' ? args[texts[1] === 'all' ? 2 : 4] : undefined;
}

function textOf(node: Node | undefined): string | undefined {
  return node?.kind === 'string' ? node.value : undefined;
}

function calledName({ name, args }: NodeOf<'call'>): string {
  return (name.text === 'run' && textOf(args[0])) || name.text;
}

function asSchemaCall(node: Node): SchemaCall | undefined {
  if (node.kind === 'call' && SCHEMA_FUNCTION.test(node.name.text)) {
    return { name: node.name.text, node, args: node.args, texts: node.args.map(textOf) };
  }
  if (node.kind !== 'chain') return undefined;
  const { head, links } = node;
  const [link] = links;
  const onRoot = !head || (head.kind === 'call' && head.name.text === 'root');
  if (!onRoot || link.kind !== 'method' || !/^to_(type|thing)$/.test(link.name.text))
    return undefined;
  return { name: link.name.text, node, args: link.args, texts: link.args.map(textOf) };
}
