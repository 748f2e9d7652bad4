// Advice for a run that failed. The engine's tags say what happened; a real node sends none, and then
// the advice comes from what the diagnostics find about a name that its message quotes.
import { ErrorCode, type ErrorBody } from '../../language/errors.ts';
import type { ScopeKind } from '../../language/scope-name.ts';
import type { Link, Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import { methodsNamed, methodsOf } from '../inference/builtins.ts';
import { type Code, infer } from '../inference/code.ts';
import type { Environment } from '../inference/environment.ts';
import { isLink, walkPaths } from '../inference/paths.ts';
import { diagnose } from './diagnose.ts';
import { fileNames } from './file-names.ts';
import {
  functionNote,
  memberNote,
  namespaceNote,
  scopeNote,
  startsStatement,
  variableNote,
} from './name-advice.ts';
import { insertAt, note, type Note, replace } from './note.ts';
import { spellingNote } from './spelling.ts';
import { semicolonNote, syntaxNote } from './syntax-advice.ts';

type Path = (Node | Link)[];

interface Failure {
  body: ErrorBody;
  code: Code;
  statements: Node[];
}

function namesIn(part: Node | Link): Name[] {
  if (part.kind === 'string')
    return [{ text: part.value, start: part.start + 1, end: part.end - 1 }];
  if (part.kind === 'member' && 'text' in part.member) return [part.name, part.member];
  const shorthands = 'entries' in part ? part.entries.filter((entry) => !entry.value) : [];
  return [...('name' in part ? [part.name] : []), ...shorthands.map((entry) => entry.name)];
}

/** Finds the error's subject in its range. It is not there when stored code failed. */
function findSubject({ body, statements }: Failure): { name: Name; path: Path } | undefined {
  const { start, end } = body.range ?? { start: 0, end: 0 };
  let found: { name: Name; path: Path } | undefined;
  walkPaths(statements, (path) => {
    const name = namesIn(path[path.length - 1]).find(({ text }) => text === body.subject);
    if (name && name.start >= start && name.end <= end) found ??= { name, path: [...path] };
  });
  return found;
}

function captureNote(name: string, path: Path): Note {
  const index = path.findLastIndex((part) => part.kind === 'closure');
  const closure = path[index] as NodeOf<'closure'>;
  const holder = path[index - 1];
  const callee = holder?.kind === 'call' || holder?.kind === 'method' ? holder : null;
  const lastParam = closure.params.at(-1);
  const addParam = insertAt(lastParam?.end ?? closure.start + 1, lastParam ? `, ${name}` : name);
  const label = `Pass ${name} in`;
  if (callee?.name.text === 'future' && callee.args.length === 1) {
    const about = `A future runs as a query of its own. It takes \`${name}\` along only when that is a parameter.`;
    return note(about, label, addParam);
  }
  if (callee?.name.text !== 'then' && callee?.name.text !== 'else') {
    return note(
      `A closure captures nothing: it sees the variables of its caller, and \`${name}\` was gone by then. Pass it as an argument, or store it.`,
    );
  }
  const about = `This callback runs as a query of its own. Give \`${name}\` to the future as one more argument, and take it as a parameter.`;
  const chain = path[index - 2];
  const future = chain.kind === 'chain' && chain.head?.kind === 'call' ? chain.head : null;
  const lastArg = future?.args.at(-1);
  if (!future || !lastArg || future.args[0].kind === 'closure') return note(about);
  // The callback gets one value for each argument of the future, so its parameters must catch up.
  const missing = future.args.length - closure.params.length;
  if (missing < 0) return note(about);
  const added = [...Array<string>(missing).fill('_'), name].join(', ');
  const params = { ...addParam, insert: lastParam ? `, ${added}` : added };
  return note(about, label, insertAt(lastArg.end, `, ${name}`), params);
}

function unknownVariable(failure: Failure, name: Name, path: Path): Note {
  const { body, code, statements } = failure;
  const isBound = fileNames(statements, code).bindings.has(name.text);
  if (isBound && path.some((part) => part.kind === 'closure')) return captureNote(name.text, path);
  const parent = path.at(-2);
  // In `{name:}` the name is a key as well, so it cannot simply be replaced.
  const isShorthand = 'entries' in path[path.length - 1];
  const advice = isShorthand
    ? null
    : (variableNote(name, infer(code, statements).environment) ??
      (parent?.kind === 'chain' ? namespaceNote(parent) : null) ??
      spellingNote(name, body.candidates ?? []));
  const lifetime = `A variable lasts for one run, and one that a closure sets for one call. To keep a value, store it: \`.${name.text} = ...\`.`;
  return advice ?? note(lifetime);
}

function unknownMember(failure: Failure, name: Name, path: Path): Note | null {
  const { body, code, statements } = failure;
  const [chain, link] = path.slice(-2);
  const candidates = body.candidates ?? [];
  if (!link || !isLink(link) || !('name' in link)) return spellingNote(name, candidates);
  if (startsStatement(chain, link, code.text) && !methodsNamed(name.text).length)
    return semicolonNote(code.text, link.start);
  if (chain.start === link.start) {
    const { bindings, defined } = fileNames(statements, code);
    const isVariable = bindings.has(name.text);
    if (isVariable || (link.kind === 'method' && defined?.has(name.text))) {
      const about = `\`${name.text}\` is ${isVariable ? 'a variable' : 'called by its name'}. With a dot, it is looked for in the collection.`;
      return note(
        about,
        `Change to ${name.text}`,
        replace({ start: link.start, end: name.start }, ''),
      );
    }
  }
  if (link.kind === 'method') return memberNote(link, candidates, []);
  const kind = infer(code, statements).receivers.get(link)?.kind ?? 'unknown';
  // Of a value that is no thing, the likeliest wish is the length of a list.
  const fallback = body.reason === 'no-properties' ? 'list' : 'thing';
  const methods = methodsOf(kind === 'unknown' ? fallback : kind).map((method) => method.name);
  const advice = memberNote(link, methods, candidates);
  if (advice || link.optional || !body.error_msg.includes('`nil`')) return advice;
  const about =
    'The value before the dot is nil. With `..` the result is nil too, instead of an error.';
  return note(about, `Change to ..${name.text}`, insertAt(link.start, '.'));
}

function ranTwiceNote(): Note {
  return {
    text: 'What a run defines stays, so this may be left from an earlier run. To change it, use `mod_type`, `mod_enum` or `mod_procedure`.',
    fixes: [
      { label: 'Run fresh', edits: [], command: 'run-fresh' },
      { label: 'Apply schema', edits: [], command: 'apply-schema' },
    ],
  };
}

function needsChangeNote(): Note {
  const about =
    'ThingsDB decides from the text of a query whether it may change data, and cannot see a change behind a variable or a call. `wse()` says that there is one.';
  return note(about, 'Add wse()', insertAt(0, 'wse();\n'));
}

function taggedNote(failure: Failure): Note | null {
  const { body, code } = failure;
  const { reason, subject, candidates = [] } = body;
  if (reason === 'needs-change') return needsChangeNote();
  if (reason === 'already-exists') return ranTwiceNote();
  if (reason === 'in-use')
    return note(
      'A thing or list is locked while it is walked or assigned to. Work on a copy, or use a variable in between.',
    );
  if (reason === 'wrong-scope') {
    const what = subject === '.' ? 'code that reads or stores data' : `\`${subject}\``;
    return scopeNote(what, candidates as ScopeKind[], code.environment);
  }
  const found = findSubject(failure);
  if (!found) {
    if (reason !== 'unknown-variable' || !body.calls?.length) return null;
    return note(
      `A stored closure captures nothing from where it was made. Pass \`${subject}\` as an argument, or store it.`,
    );
  }
  const { name, path } = found;
  const part = path[path.length - 1];
  switch (reason) {
    case 'unknown-variable':
      return unknownVariable(failure, name, path);
    case 'unknown-function':
      if (part.kind !== 'call') return spellingNote(name, candidates);
      return functionNote(part, code.text, infer(code, failure.statements).environment, candidates);
    case 'unknown-property':
    case 'unknown-method':
    case 'no-properties':
      return unknownMember(failure, name, path);
    default:
      return spellingNote(name, candidates);
  }
}

function diagnosedNote({ body, code }: Failure): Note | null {
  const { range, error_msg: message } = body;
  const problem = diagnose(code).find(({ range: { start, end }, note: advice }) => {
    if (!advice || (range && (start < range.start || end > range.end))) return false;
    const text = code.text.slice(start, end);
    // A message about a definition may quote any part of it.
    const isString = /^['"]/.test(text);
    const names = [/\w+/.exec(text)?.[0], text.slice(1, -1)];
    return (isString && range) || names.some((name) => message.includes(`\`${name}\``));
  });
  if (problem) return problem.note;
  return !body.reason && message.includes('wse(') ? needsChangeNote() : null;
}

/** Notes for the error that `text` gave. The offsets of their edits are into that text. */
export function explainError(body: ErrorBody, text: string, environment: Environment): Note[] {
  let advice: Note | null;
  try {
    const failure = { body, code: { text, environment }, statements: parse(text).statements };
    advice = taggedNote(failure) ?? diagnosedNote(failure);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    advice = body.error_code === ErrorCode.syntax_err ? syntaxNote(text, error) : null;
  }
  return advice ? [advice] : [];
}
