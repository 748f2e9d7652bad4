// `mod_type` tells that a callback failed, but not for which things. To learn that, each callback
// is wrapped in one that tries its result on a type with the new definition.
import type { Node, NodeOf } from '../../language/syntax/ast.ts';
import { parse } from '../../language/syntax/parser.ts';
import { walk } from '../../language/syntax/walk.ts';
import type { Client } from '../../protocol/client.ts';

const PROBE = '_Rehearsal';

export interface Misfit {
  id: number;
  type: string;
  field: string;
  /** Why the callback failed; null when it gave, or kept, a value that does not fit. */
  failure: string | null;
  value: string;
}

function hasCallback(node: Node): node is NodeOf<'call'> {
  return node.kind === 'call' && node.name.text === 'mod_type' && node.args.length === 5;
}

function watched(code: string, { args }: NodeOf<'call'>): string {
  const [type, action, field, definition, callback] = args.map(({ start, end }) =>
    code.slice(start, end),
  );
  return `{
  _type = ${type}; _action = ${action}; _field = ${field}; _definition = ${definition}; _callback = ${callback};
  set_type('${PROBE}', {value: _definition});
  _outcome = try(mod_type(_type, _action, _field, _definition, !is_closure(_callback) ? _callback : |_thing| {
    _result = try(_callback.call(_thing));
    _value = is_nil(_result) || is_err(_result) ? _thing[_field] : _result;
    if (is_err(_result) || is_err(try({${PROBE}{value: _value}; nil;}))) {
      _text = is_str(_value) ? \`"{_value}"\` : str(_value);
      _misfits.push([_thing.id(), _type, _field, is_err(_result) ? _result.msg() : nil, _text[:80]]);
    };
    is_err(_result) ? raise(_result) : _result;
  }));
  del_type('${PROBE}');
  is_err(_outcome) ? raise(_outcome) : nil;
}`;
}

/** The code with its callbacks watched, or null when it has none. Its value lists the misfits. */
export function watchCallbacks(code: string): string | null {
  const { statements } = parse(code);
  let text = '';
  let copied = 0;
  for (const statement of statements) {
    walk(statement, (node) => {
      if (!hasCallback(node) || node.start < copied) return;
      text += code.slice(copied, node.start) + watched(code, node);
      copied = node.end;
    });
  }
  if (!copied) return null;
  // In a closure, a `return` of the user's cannot end the query.
  const body = text + code.slice(copied, statements.at(-1)!.end);
  return `_misfits = []; try((|| {${body};}).call()); _misfits;`;
}

export async function findMisfits(
  copy: Client,
  scope: string,
  watchedCode: string,
): Promise<Misfit[]> {
  type Row = [number | null, string, string, string | null, unknown];
  const rows = (await copy.query(scope, watchedCode)) as Row[];
  return rows.flatMap(([id, type, field, failure, value]) =>
    id === null
      ? []
      : [{ id, type, field, failure, value: typeof value === 'string' ? value : '…' }],
  );
}
