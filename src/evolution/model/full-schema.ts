// What comparing and drawing need beyond `readSchema`.
import { HIDDEN_CLOSURE, named, type Schema } from '../../language/schema.ts';
import type { NodeOf } from '../../language/syntax/ast.ts';
import { formatClosure, minifyClosure } from '../../language/syntax/closure-text.ts';
import { parse } from '../../language/syntax/parser.ts';
import type { Client } from '../../protocol/client.ts';
import { readSchema } from '../../protocol/read-schema.ts';
import { toPlain } from '../../protocol/wire-value.ts';

/** A schema that can be compared with another, and written as a script. */
export async function readFullSchema(client: Client, scope: string): Promise<Schema> {
  const schema = await readSchema(client, scope);
  const methods = [...schema.types, ...schema.enums].flatMap((owner) => owner.methods);
  for (const closure of [...methods, ...schema.procedures]) {
    if (closure.code === HIDDEN_CLOSURE) {
      throw new Error('The node shows methods and procedures only to a user with CHANGE access.');
    }
    closure.code = asReloaded(closure.code);
    delete closure.params;
    delete closure.doc;
  }
  if (!schema.enums.some(({ holds }) => holds === 'thing')) return schema;
  // Only `export()` writes a thing with its types.
  const script = toPlain(await client.query(scope, 'export();')) as string;
  for (const statement of parse(script).statements) {
    if (statement.kind !== 'call' || statement.name.text !== 'mod_enum') continue;
    const [owner, , name, value] = statement.args;
    if (owner.kind !== 'string' || name.kind !== 'string') continue;
    const member = named(named(schema.enums, owner.value)?.members ?? [], name.value);
    if (member) member.code = script.slice(value.start, value.end);
  }
  return schema;
}

/** A closure keeps some of the spacing that it was typed with, but only until it is loaded again. */
function asReloaded(code: string): string {
  const closureIn = (text: string): NodeOf<'closure'> =>
    parse(text).statements[0] as NodeOf<'closure'>;
  const minified = minifyClosure(code, closureIn(code));
  return formatClosure(minified, closureIn(minified));
}
