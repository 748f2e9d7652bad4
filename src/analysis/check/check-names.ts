// Functions, variables, types, enums and procedures that do not exist.
import { CONSTANTS } from '../../language/constants.ts';
import { ID_DEFINITION } from '../../language/definition.ts';
import { QueryError } from '../../language/query-error.ts';
import { isWrapOnly, named } from '../../language/schema.ts';
import type { LinkOf, Name, NodeOf } from '../../language/syntax/ast.ts';
import { definitionNote, nameInDefinition } from '../advice/definition-advice.ts';
import { foreignValueNote } from '../advice/foreign-calls.ts';
import { functionNote } from '../advice/function-advice.ts';
import type { Locus } from '../advice/locus.ts';
import { note, type Note } from '../advice/note.ts';
import {
  actionNote,
  definedLaterNote,
  unknownMemberNote,
  unknownProcedureNote,
  unknownTypeNote,
  wrapOnlyNote,
  wrongBracesNote,
} from '../advice/schema-advice.ts';
import { scopeNote, taskArgumentNote } from '../advice/scope-advice.ts';
import { variableNote } from '../advice/variable-advice.ts';
import { elseNote, keywordNote } from '../habits/syntax-advice.ts';
import { FUNCTIONS } from '../inference/builtins.ts';
import { ACTIONS, isDefinition, namedBy } from '../inference/definition-places.ts';
import { readDefinition } from '../inference/definition-sketch.ts';
import { LIKELY } from '../inference/sketch.ts';
import { type ProblemList, schemaDoubt } from './problems.ts';

/** How sure it is that nothing in the schema has this name when the locus runs. */
function doubtOfAbsence(name: string, locus: Locus): number | null {
  const { names, code } = locus.reading;
  if (!names.defined) return null;
  if (!names.defined.has(name)) {
    if (!locus.runsLater) return 0;
    return code.others?.some((text) => text.includes(`'${name}'`) || text.includes(`"${name}"`))
      ? null
      : LIKELY;
  }
  const { types, enums, procedures } = locus.environment.schema;
  const exists = named(types, name) ?? named(enums, name) ?? named(procedures, name);
  const isAhead = names.changes.get(name)?.every(({ call }) => call.start >= locus.path[0].end);
  return !exists && isAhead && !locus.runsLater && definedLaterNote(name, locus) ? 0 : null;
}

export function checkFunction(locus: Locus, problems: ProblemList): void {
  const { name } = locus.part as NodeOf<'call'>;
  const { environment, reading } = locus;
  const builtin = FUNCTIONS.get(name.text);
  if (builtin) {
    if (builtin.scopes.includes(environment.scope)) return;
    return problems.fails(locus, name, 0, `\`${name.text}\` does not exist in this scope`, () =>
      scopeNote(`\`${name.text}\``, builtin.scopes, environment),
    );
  }
  const doubt = reading.names.bindings.has(name.text) ? null : doubtOfAbsence(name.text, locus);
  if (doubt === null) return;
  problems.fails(
    locus,
    name,
    doubt,
    `there is no function \`${name.text}\``,
    () => definedLaterNote(name.text, locus) ?? functionNote(locus, reading.names.bindings.keys()),
  );
}

/** For a variable of the query in the closure of a task or procedure, which outlasts it. */
function checkLeftBehind(name: Name, locus: Locus, problems: ProblemList): void {
  const index = locus.path.findIndex(
    (part) => part.kind === 'call' && /^(task|(new|mod)_procedure)$/.test(part.name.text),
  );
  const closure = locus.path[index + 1];
  if (index < 0 || closure.kind !== 'closure') return;
  const bindings = locus.reading.names.bindings.get(name.text) ?? [];
  if (bindings.some(({ start }) => closure.start <= start && start < closure.end)) return;
  const call = locus.path[index] as NodeOf<'call'>;
  if (call.name.text === 'task')
    return problems.misleads(name, `\`${name.text}\` is gone by the time that the task runs`, () =>
      taskArgumentNote(name.text, call, closure),
    );
  // A procedure may count on a variable of its caller, but hardly on one from above its definition.
  if (bindings.some((one) => one.end <= call.start && locus.reading.statements.includes(one)))
    problems.misleads(
      name,
      `\`${name.text}\` is gone when a later query calls this procedure`,
      () =>
        note(`A closure captures nothing. Make it a parameter, or store it: \`.${name.text}\`.`),
    );
}

export function checkVariable(locus: Locus, problems: ProblemList): void {
  const { name } = locus.part as NodeOf<'variable'>;
  const { bindings, defined } = locus.reading.names;
  if (bindings.has(name.text)) return checkLeftBehind(name, locus, problems);
  if (CONSTANTS.has(name.text) || locus.sketch().kind !== 'unknown') return;
  // No caller will supply these.
  const isSlip = /^(break|continue)$/.test(name.text) || !!foreignValueNote(name);
  const isSchemaName = locus.type(name.text) ?? locus.enum(name.text);
  if (!isSlip && !isSchemaName && (!defined || defined.has(name.text))) return;
  // Without advice it may be an argument that is yet to be filled in.
  const advice = keywordNote(name, locus) ?? variableNote(name, locus);
  if (advice) problems.fails(locus, name, 0, `there is no variable \`${name.text}\``, () => advice);
}

export function checkBraces(locus: Locus, problems: ProblemList): void {
  const node = locus.part as NodeOf<'instance'> | NodeOf<'member'>;
  const { name } = node;
  const stray = name.text === 'else' && elseNote(locus.source, name.start);
  if (stray) return problems.fails(locus, name, 0, 'this `else` has no `if`', () => stray);
  const absence = doubtOfAbsence(name.text, locus);
  if (absence !== null)
    return problems.fails(locus, name, absence, `there is no type or enum \`${name.text}\``, () =>
      unknownTypeNote(name, locus),
    );
  const doubt = schemaDoubt(name.text, locus);
  const wrong = wrongBracesNote(locus);
  if (wrong)
    return problems.fails(
      locus,
      name,
      doubt,
      `\`${name.text}\` is no ${node.kind === 'member' ? 'enum' : 'type'}`,
      () => wrong,
    );
  const type = locus.type(name.text);
  if (type && isWrapOnly(type))
    return problems.fails(
      locus,
      name,
      doubt,
      `type \`${name.text}\` is wrap-only, so it can have no instances`,
      () => wrapOnlyNote(name.text, locus),
    );
  const owner = locus.enum(name.text);
  if (node.kind !== 'member' || !('text' in node.member) || !owner) return;
  const { member } = node;
  if (named(owner.members, member.text)) return;
  problems.fails(
    locus,
    member,
    doubt,
    `enum \`${owner.name}\` has no member \`${member.text}\``,
    () => unknownMemberNote(member, owner, locus),
  );
}

function checkDefinition(locus: Locus, node: NodeOf<'string'>, problems: ProblemList): void {
  if (node.value === ID_DEFINITION) return;
  const advise = (): Note =>
    definitionNote(node, locus.environment, [...(locus.reading.names.defined ?? [])]);
  const definition = readDefinition(node.value);
  if (definition instanceof QueryError)
    return problems.fails(locus, node, 0, definition.message, advise);
  const name = nameInDefinition(node.value);
  if (name === null) return;
  if (!/^\w+$/.test(name))
    return problems.fails(locus, node, 0, 'this is not a definition', advise);
  const doubt = doubtOfAbsence(name, locus);
  if (doubt !== null)
    problems.fails(
      locus,
      node,
      doubt,
      `there is no type \`${name}\``,
      () => definedLaterNote(name, locus) ?? advise(),
    );
}

export function checkString(locus: Locus, problems: ProblemList): void {
  const node = locus.part as NodeOf<'string'>;
  if (isDefinition(locus.path)) return checkDefinition(locus, node, problems);
  const call = locus.parent as NodeOf<'call'> | LinkOf<'method'> | undefined;
  if (!call || !('args' in call) || !('name' in call)) return;
  const callee = locus.reading.inference.callees.get(call);
  if (!callee || !('builtin' in callee)) return;
  const name: Name = { text: node.value, start: node.start + 1, end: node.end - 1 };
  const actions = ACTIONS.get(call.name.text);
  if (actions && call.args[1] === node && !actions.some(([action]) => action === node.value))
    return problems.fails(
      locus,
      node,
      0,
      `\`${call.name.text}\` has no action \`${node.value}\``,
      () => actionNote(locus.up()),
    );
  const kind =
    call.args[0] === node && !/^(has|set)_/.test(call.name.text) ? namedBy(call.name.text) : null;
  const doubt =
    kind && /^(type|enum|procedure)$/.test(kind) ? doubtOfAbsence(name.text, locus) : null;
  if (doubt === null) return;
  // Over an empty list these never look the type up.
  const mayBeSkipped = call.name.text.startsWith('map_');
  problems.fails(
    locus,
    node,
    mayBeSkipped ? LIKELY : doubt,
    `there is no ${kind} \`${name.text}\``,
    () => (kind === 'procedure' ? unknownProcedureNote(name, locus) : unknownTypeNote(name, locus)),
  );
}
