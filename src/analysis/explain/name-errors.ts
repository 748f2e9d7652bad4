// Advice for the errors about a name, which the engine tags with a reason.
import { insertAt } from '../../base/text-edits.ts';
import { named } from '../../language/schema.ts';
import type { ScopeKind } from '../../language/scope-name.ts';
import type { Link } from '../../language/syntax/ast.ts';
import { functionNote } from '../advice/function-advice.ts';
import { missingIndexKeyNote } from '../advice/index-advice.ts';
import type { Locus } from '../advice/locus.ts';
import { memberNote, startsStatement } from '../advice/member-advice.ts';
import { type Fix, listed, note, type Note } from '../advice/note.ts';
import {
  definedLaterNote,
  unknownMemberNote,
  unknownProcedureNote,
  unknownTypeNote,
} from '../advice/schema-advice.ts';
import { needsChangeNote, scopeNote } from '../advice/scope-advice.ts';
import { spellingNote } from '../advice/spelling.ts';
import { missingVariableNote } from '../advice/variable-advice.ts';
import { keywordNote, semicolonNote } from '../habits/syntax-advice.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { methodsNamed } from '../inference/builtins.ts';
import { namesOf } from '../inference/environment.ts';
import { propertiesOf } from '../inference/members.ts';
import { callAt, confirmed, type FailedRun, findName } from './failed-run.ts';

const REDEFINES = /^(set_type|new_type|set_enum|new_procedure)$/;

export const START_OVER: Fix[] = [
  { label: 'Run fresh', edits: [], command: 'run-fresh' },
  { label: 'Apply schema', edits: [], command: 'apply-schema' },
];

/** How to change what a call would define a second time. */
function againText(locus: Locus): string {
  const { name, args = [] } = callAt(locus) ?? {};
  const callee = name?.text ?? '';
  if (callee === 'new_procedure')
    return 'Apply schema replaces the stored procedure. By hand, that is `mod_procedure`.';
  if (!REDEFINES.test(callee))
    return callee.startsWith('mod_') && stringValue(args[1]) !== 'rel'
      ? "What is there already is changed with the action `'mod'`."
      : '';
  const kind = callee.slice('set_'.length);
  const { types, enums } = locus.reading.code.environment.schema;
  const stored = named([...types, ...enums], stringValue(args[0]) ?? '');
  const parts = stored
    ? namesOf('fields' in stored ? stored.fields : stored.members, stored.methods)
    : [];
  const entries = stored && args[1]?.kind === 'thing' ? args[1].entries : [];
  const added = entries.find(
    ({ name, value }) => !parts.includes(name.text) && value?.kind !== 'closure',
  );
  const details = added?.value
    ? `(${locus.text(args[0])}, 'add', '${added.name.text}', ${locus.text(added.value)})`
    : '';
  return `Apply schema changes the stored ${kind} to match the file, and keeps its data. By hand, that is \`mod_${kind}${details}\`.`;
}

export function ranTwiceNote({ locus }: FailedRun): Note {
  const callee = callAt(locus)?.name.text ?? '';
  const about = 'What a run defines stays, so this may be left from an earlier run.';
  const { changes } = locus.reading.names;
  const earlier = [...changes.values()].find((list) =>
    list.some(({ call }) => call === locus.part),
  );
  if (
    REDEFINES.test(callee) &&
    earlier?.some(({ call }) => call.name.text === callee && call.end < locus.part.start)
  )
    return note(
      `This text defines it twice. Keep one definition, or make the second a \`${callee.replace(/^.../, 'mod')}\`.`,
    );
  if (/_(collection|user|module)$|^set_name$/.test(callee)) {
    const kind = /_(collection|user|module)$/.exec(callee)?.[1];
    return note(
      `${about}${kind ? ` Use it as it is, take another name, or remove it with \`del_${kind}\`.` : ''}`,
    );
  }
  const how = againText(locus);
  return {
    text: `${about} ${how} Run fresh starts over from an empty collection.`.replace('  ', ' '),
    fixes: START_OVER,
  };
}

function lockedNote({ locus, body }: FailedRun): Note {
  if (/^(type|enum) /.test(body.error_msg))
    return note(
      'A type or enum cannot change from inside its own method, or while an instance is being made or walked. Change it in a statement of its own.',
    );
  const loop = locus.around(
    ({ part, parent }) =>
      part.kind === 'for' || (part.kind === 'closure' && parent?.kind === 'method'),
  );
  if (!loop)
    return note(
      'A thing or list is locked while it is assigned to, so one assignment cannot hold another. Write two statements, with a variable in between.',
    );
  const about =
    'A thing or list is locked while it is walked. Walk a copy, or drop items with `.remove(|item| ...)` in one go.';
  const walked = loop.part.kind === 'for' ? loop.part.iterable : loop.up().receiverRange;
  const sketch = loop.part.kind === 'for' ? loop.sketch(loop.part.iterable) : loop.up().receiver;
  if (!/^(list|set)$/.test(sketch.kind)) return note(about);
  if (sketch.kind === 'list') return note(about, 'Walk a copy', insertAt(walked.end, '[:]'));
  return note(about, 'Walk a copy', insertAt(walked.start, 'list('), insertAt(walked.end, ')'));
}

function unknownMember({ body, locus }: FailedRun): Note | null {
  const link = locus.part as Link;
  const key = body.subject ?? '';
  const typeName = /^type `(.+?)`/.exec(body.error_msg)?.[1] ?? 'thing';
  const receiver = confirmed(locus.receiver, typeName, locus);
  const isMethod = body.reason === 'unknown-method';
  const keys = isMethod
    ? [...propertiesOf(receiver, locus.environment).keys()]
    : (body.candidates ?? []);
  if (link.kind === 'index') return missingIndexKeyNote(locus, key, receiver, keys);
  if (!('name' in link) || link.name.text !== key) return null;
  if (startsStatement(locus.parent, link, locus.source) && !methodsNamed(key).length)
    return semicolonNote(locus.source, link.start);
  const fields = keys.filter(
    (name) => !locus.type(receiver.name)?.methods.some((method) => method.name === name),
  );
  return memberNote(locus, receiver, fields);
}

export function taggedNote(failure: FailedRun): Note | null {
  const { body, locus } = failure;
  const { reason, subject, candidates = [] } = body;
  switch (reason) {
    case 'needs-change':
      return needsChangeNote(locus.path);
    case 'already-exists':
      return ranTwiceNote(failure);
    case 'in-use':
      return lockedNote(failure);
    case 'wrong-scope':
      return scopeNote(
        subject === '.' ? 'code that reads or stores data' : `\`${subject}\``,
        candidates as ScopeKind[],
        locus.environment,
      );
  }
  // The rules for its messages know more about `mod_type`.
  if (reason === 'unknown-property' && callAt(locus)?.name.text === 'mod_type') return null;
  const found = findName(failure, subject);
  const isMember = /^(unknown-(property|method)|no-properties)$/.test(reason ?? '');
  const advice =
    isMember && /^(property|method|index)$/.test(locus.part.kind) ? unknownMember(failure) : null;
  if (advice) return advice;
  const known = candidates.length
    ? `There ${candidates.length > 1 ? 'are' : 'is'} ${listed(candidates)}.`
    : '';
  if (found && body.error_msg.startsWith('there is no procedure'))
    return unknownProcedureNote(found.name, found.locus);
  const type = /^type `(\w+)` has no field/.exec(body.error_msg)?.[1];
  if (type && reason === 'unknown-property')
    return (
      (found && spellingNote(found.name, candidates)) ??
      note(
        `An instance has only the fields of its type. ${known} A new one is added with \`mod_type('${type}', 'add', '${subject}', 'str')\`.`,
      )
    );
  if (!found)
    return isMember && known ? note(`\`${subject}\` is not among its keys. ${known}`) : null;
  const { name } = found;
  switch (reason) {
    case 'unknown-variable':
      return keywordNote(name, found.locus) ?? missingVariableNote(name, found.locus);
    case 'unknown-function':
      if (found.locus.part.kind !== 'call') break;
      return (
        definedLaterNote(name.text, found.locus) ??
        functionNote(found.locus, candidates) ??
        note(
          `The Reference lists the built-in functions. One of your own is a closure: in a variable it lasts for one run, and \`new_procedure('${name.text}', |param| ...)\` keeps it.`,
        )
      );
    case 'unknown-type':
      return unknownTypeNote(name, found.locus);
    case 'unknown-member': {
      const owner = locus.enum(/^enum `(\w+)`/.exec(body.error_msg)?.[1]);
      if (owner) return unknownMemberNote(name, owner, found.locus);
    }
  }
  return spellingNote(name, candidates) ?? (known ? note(known) : null);
}
