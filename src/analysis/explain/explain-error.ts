// Advice for a run that failed. The engine says where and why. A real node sends only a message in
// its own words, and then the advice is what the checker finds about a name that it quotes.
import { ErrorCode, type ErrorBody, type SourceRange } from '../../language/errors.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { DEFINITION_FORMS } from '../advice/definition-advice.ts';
import { note, type Note, sentence } from '../advice/note.ts';
import { needsChangeNote } from '../advice/scope-advice.ts';
import { check, diagnose } from '../check/diagnose.ts';
import type { Problem } from '../check/problems.ts';
import type { Code } from '../inference/code.ts';
import { tryParse } from '../inference/paths.ts';
import { type FailedRun, locateRun } from './failed-run.ts';
import { withFollowUps, withPreview } from './follow-up.ts';
import { START_OVER, taggedNote } from './name-errors.ts';
import { schemaErrorNote } from './schema-errors.ts';
import { valueErrorNote } from './value-errors.ts';

function ruleNote(failure: FailedRun): Note | null {
  const { error_msg: whole } = failure.body;
  const cause = whole.replace(/^`.*?` is no definition for `.*?`: /, '');
  const advice = valueErrorNote(failure, cause) ?? schemaErrorNote(failure, cause);
  return advice ?? (cause === whole ? null : note(DEFINITION_FORMS));
}

function isWithin(inner: SourceRange, outer: SourceRange): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** What the checker found at the place of the error, if that is about the same names. */
function checkedNote({ body, locus, range }: FailedRun, problems: Problem[]): Note | null {
  const inside = problems.filter((problem) => problem.note && isWithin(problem.range, range));
  const quoted = (text: string): string[] => text.match(/`[^`]+`/g) ?? [];
  const found = inside.find(({ message, range: at }) => {
    const isInDefinition =
      /^['"]/.test(locus.text(at)) && /^(set|mod)_type\(/.test(locus.text(range));
    return isInDefinition || quoted(message).some((name) => body.error_msg.includes(name));
  });
  return found?.note ?? null;
}

/** An earlier assignment that ran and was wrong, when the failed code reads what it assigned. */
function causeNote({ locus }: FailedRun, problems: Problem[]): Note | null {
  const { statements } = locus.reading;
  const used = locus.text(locus.rangeSoFar).match(/[\w.]+/g) ?? [];
  const cause = problems.find(({ range, outlastsRun, note: advice }) => {
    if (!outlastsRun || !advice || range.end > locus.path[0].start) return false;
    const statement = statements.find((one) => isWithin(range, one));
    const [opening, target] = (statement && /^([\w.]+)\s*=\s*/.exec(locus.text(statement))) ?? [];
    // A warning about a part of the value does not change what kind of value it is.
    if (!statement || !opening || range.start > statement.start + opening.length) return false;
    return used.some((name) => `${name}.`.startsWith(`${target}.`));
  });
  return cause?.note
    ? { ...cause.note, text: `${sentence(cause.message)} ${cause.note.text}` }
    : null;
}

function remoteNote({ error_msg: message }: ErrorBody, code: Code): Note | null {
  const problem = diagnose(code).find(({ range: { start, end }, note: advice, message: ours }) => {
    const text = code.text.slice(start, end);
    const names = [/\w+/.exec(text)?.[0], text.slice(1, -1), /`(.+?)`/.exec(ours)?.[1]];
    return advice && names.some((name) => message.includes(`\`${name}\``));
  });
  if (problem) return problem.note;
  if (/already (exists|been initiated|initiated)/.test(message))
    return {
      text: 'What a run defines stays. To change it, use `mod_type`, `mod_enum` or `mod_procedure`.',
      fixes: START_OVER,
    };
  return message.includes('wse(') ? needsChangeNote() : null;
}

function localNote(body: ErrorBody, code: Code, statements: Node[]): Note | null {
  const failure = locateRun(body, code, statements);
  const { problems } = check(code, true);
  const checked = (): Note | null => checkedNote(failure, problems);
  // The engine knows the real value before a dot, and the checker which value in a call is wrong.
  const isAboutType = !body.reason || body.reason === 'unknown-type';
  return (
    causeNote(failure, problems) ??
    (isAboutType ? checked() : null) ??
    taggedNote(failure) ??
    ruleNote(failure) ??
    checked()
  );
}

/** The error is in stored code, so a fix is shown, and left to the user to make. */
function storedNote(body: ErrorBody, code: Code, statements: Node[]): Note | null {
  const { closure, range } = body;
  if (!closure) return null;
  if (/^(needs-change|wrong-scope)$/.test(body.reason ?? ''))
    return taggedNote(locateRun(body, code, statements));
  const atCall = diagnose(code).find(
    (problem) => problem.note && range && isWithin(problem.range, range),
  );
  if (atCall?.note)
    return withFollowUps(
      { ...atCall.note, text: `${sentence(atCall.message)} ${atCall.note.text}` },
      code,
    );
  const inner = { text: closure.code, environment: code.environment };
  const inside = tryParse(inner.text);
  const advice = inside && localNote({ ...body, range: closure.range }, inner, inside);
  if (!advice) return null;
  const { text, preview } = withPreview(advice, inner.text);
  return {
    text: `${text} Stored code is changed with \`mod_procedure\` or \`mod_type\`.`,
    preview,
    fixes: [],
  };
}

/** Notes for the error that the code gave. The offsets of their edits are into its text. */
export function explainError(body: ErrorBody, code: Code): Note[] {
  const statements = tryParse(code.text);
  let advice: Note | null;
  if (!statements)
    advice = body.error_code === ErrorCode.syntax_err ? diagnose(code)[0].note : null;
  else if (!statements.length) advice = null;
  else if (body.closure) return [storedNote(body, code, statements)].filter((one) => !!one);
  else if (body.range || body.reason) advice = localNote(body, code, statements);
  else advice = remoteNote(body, code) ?? ruleNote(locateRun(body, code, statements));
  return advice ? [withFollowUps(advice, code)] : [];
}
