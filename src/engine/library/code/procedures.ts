import { decodeUtf8, encodeUtf8 } from '../../../base/byte-string.ts';
import { Privilege } from '../../../language/constants.ts';
import { checkName } from '../../../language/names.ts';
import { lookupError, quoted } from '../../../language/query-error.ts';
import { List } from '../../model/containers.ts';
import type { MpData } from '../../model/scalars.ts';
import { infoData } from '../../model/unpack.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import { evaluateArguments } from '../../runtime/lazy-arguments.ts';
import type { Query } from '../../runtime/query.ts';
import type { Procedure } from '../../state/records.ts';

const scopes = ['collection', 'thingsdb'] as const;
const changes = {
  scopes,
  effect: 'always',
  guard: (query: Query) => query.requireCommit(),
} as const;

function procedureNamed({ scope }: Query, name: string): Procedure {
  const procedure = scope.procedures.get(name);
  if (procedure) return procedure;
  checkName(name);
  const error = lookupError(`there is no procedure ${quoted(name)}`);
  throw error.because('unknown-function', name, scope.procedures.keys());
}

function checkNewName({ scope }: Query, name: string): void {
  checkName(name);
  if (scope.procedures.has(name)) {
    throw lookupError(`procedure \`${name}\` already exists`).because('already-exists', name);
  }
}

function procedureInfo(query: Query, name: string): MpData {
  const { closure, createdAt } = procedureNamed(query, name);
  const mayChange = query.scope.privilegesOf(query.caller.userId) & Privilege.CHANGE;
  return infoData({
    doc: closure.doc,
    name,
    created_at: createdAt,
    ...(mayChange && { definition: decodeUtf8(closure.formatted) }),
    with_side_effects: closure.hasSideEffects,
    arguments: closure.params,
  });
}

export const procedureBuiltins = [
  builtinFunction({
    name: 'new_procedure',
    params: ['name: str', 'code: closure'],
    returns: 'str',
    ...changes,
    doc: 'Stores a closure under a name, so that queries and clients can call it. Gives the name.',
    example: { code: "new_procedure('area', |w, h| w * h); area(3, 4)", result: '12' },
    checks: [(_, name) => checkName(name)],
    run(query, name, closure) {
      checkNewName(query, name);
      const createdAt = query.engine.nowInSeconds();
      query.scope.procedures.set(name, { closure: closure.detach(), createdAt });
      return name;
    },
  }),
  builtinFunction({
    name: 'mod_procedure',
    params: ['name: str', 'code: closure'],
    returns: 'nil',
    ...changes,
    doc: 'Gives an existing procedure another closure.',
    example: { code: "new_procedure('fee', || 1); mod_procedure('fee', || 2); fee()", result: '2' },
    checks: [procedureNamed],
    run(query, name, closure) {
      procedureNamed(query, name);
      const createdAt = query.engine.nowInSeconds();
      query.scope.procedures.set(name, { closure: closure.detach(), createdAt });
      return null;
    },
  }),
  builtinFunction({
    name: 'rename_procedure',
    params: ['name: str', 'new_name: str'],
    returns: 'nil',
    ...changes,
    doc: 'Gives a procedure another name. Code that calls it by the old name is not changed.',
    example: {
      code: "new_procedure('one', || 1); rename_procedure('one', 'uno'); uno()",
      result: '1',
    },
    checks: [procedureNamed],
    run(query, name, newName) {
      const procedure = procedureNamed(query, name);
      checkNewName(query, newName);
      query.scope.procedures.delete(name);
      query.scope.procedures.set(newName, procedure);
      return null;
    },
  }),
  builtinFunction({
    name: 'del_procedure',
    params: ['name: str'],
    returns: 'nil',
    ...changes,
    doc: 'Removes a procedure from this scope.',
    example: {
      code: "new_procedure('old', || 1); del_procedure('old'); has_procedure('old')",
      result: 'false',
    },
    run(query, name) {
      procedureNamed(query, name);
      query.scope.procedures.delete(name);
      return null;
    },
  }),
  builtinFunction({
    name: 'has_procedure',
    params: ['name: str'],
    returns: 'bool',
    scopes,
    doc: 'Tells whether this scope has a procedure with this name.',
    example: { code: "has_procedure('area')", result: 'false' },
    run: (query, name) => query.scope.procedures.has(name),
  }),
  builtinFunction({
    name: 'procedure_doc',
    params: ['name: str'],
    returns: 'str',
    scopes,
    doc: "The string that opens the procedure's block, or an empty string when there is none.",
    example: {
      code: "new_procedure('twice', |n| { 'Doubles.'; n * 2 }); procedure_doc('twice')",
      result: '"Doubles."',
    },
    run: (query, name) => encodeUtf8(procedureNamed(query, name).closure.doc),
  }),
  builtinFunction({
    name: 'procedure_info',
    params: ['name: str'],
    returns: 'mpdata',
    scopes,
    doc: 'Describes a procedure: `doc`, `name`, `created_at`, `with_side_effects`, `arguments`, and for a user with `CHANGE` its `definition`.',
    example: {
      code: "new_procedure('area', |w, h| w * h); procedure_info('area').load().arguments",
      result: '["w", "h"]',
    },
    run: procedureInfo,
  }),
  builtinFunction({
    name: 'procedures_info',
    params: [],
    returns: '[mpdata]',
    scopes,
    doc: 'The `procedure_info` of every procedure in this scope, sorted by name.',
    example: {
      code: "new_procedure('ping', || 'pong'); procedures_info().map(|p| p.load().name)",
      result: '["ping"]',
    },
    run: (query) =>
      new List([...query.scope.procedures.keys()].sort().map((name) => procedureInfo(query, name))),
  }),
  builtinFunction({
    name: 'run',
    params: ['name: str', '...args: lazy any'],
    returns: 'any',
    scopes,
    doc: 'Calls the procedure whose name is in a string. One that writes needs `wse()`.',
    example: { code: "new_procedure('step_2', |n| n * 2); run(`step_{1 + 1}`, 21)", result: '42' },
    run(query, name, args) {
      const { closure } = procedureNamed(query, name);
      return closure.apply(query, evaluateArguments(query, closure, args));
    },
  }),
];
