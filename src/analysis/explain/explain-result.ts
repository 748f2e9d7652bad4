// Advice for a run that succeeded, but may not have given what its author expected.

import { insertAt, replace, type TextEdit } from '../../base/text-edits.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { contains } from '../../language/syntax/walk.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { fileNames } from '../advice/file-names.ts';
import { ID_ABOUT } from '../advice/member-advice.ts';
import { note, type Note, rewrite, sentence } from '../advice/note.ts';
import { diagnose } from '../check/diagnose.ts';
import { type Code, infer } from '../inference/code.ts';
import { type Path, tryParse, walkPaths } from '../inference/paths.ts';
import { sketchLabel, unknown } from '../inference/sketch.ts';
import { withPreview } from './follow-up.ts';

const MAX_WARNINGS = 3;
export const MAX_CHECKED_LENGTH = 200_000;
const MAX_VALUES_SEEN = 5000;

interface Findings {
  /** The level of the deepest thing that shows nothing but its id. */
  cutLevel: number;
  hasEscape: boolean;
}

function inspect(result: WireValue, trustsEmpty: boolean): Findings {
  const findings = { cutLevel: 0, hasEscape: false };
  let fullLevel = 1;
  const queue: [WireValue, number][] = [[result, 1]];
  for (const [value, level] of queue) {
    if (typeof value === 'string') findings.hasEscape ||= /\\[nt]/.test(value);
    const isThing = value instanceof Map;
    // A thing that is not stored has no id, so cut off it looks like an empty one.
    if (isThing && value.size > (value.has('#') ? 1 : 0)) fullLevel = Math.max(fullLevel, level);
    else if (isThing && (value.size || trustsEmpty))
      findings.cutLevel = Math.max(findings.cutLevel, level);
    if (!isThing && !Array.isArray(value)) continue;
    for (const item of value.values())
      if (queue.length < MAX_VALUES_SEEN) queue.push([item, level + (isThing ? 1 : 0)]);
      else break;
  }
  return findings.cutLevel > fullLevel ? findings : { ...findings, cutLevel: 0 };
}

function depthNote(last: Node | undefined, level: number): Note | null {
  const depth = last?.kind === 'return' ? last.args.at(1) : undefined;
  // With room to spare, these things are really empty, or part of a cycle.
  if (!last || (depth && (depth.kind !== 'int' || depth.value >= level))) return null;
  const about = `An answer shows ${level - 1} level${level > 2 ? 's' : ''} of things here, and of deeper ones only the id. \`return value, depth\` asks for more.`;
  const label = `Show ${level} levels`;
  if (depth) return note(about, label, replace(depth, String(level)));
  if (last.kind === 'if' || last.kind === 'for') return note(about);
  if (last.kind === 'return') {
    return last.args.length ? note(about, label, insertAt(last.end, `, ${level}`)) : note(about);
  }
  return note(about, label, insertAt(last.start, 'return '), insertAt(last.end, `, ${level}`));
}

function escapeNote(statements: Node[], text: string): Note | null {
  const edits = new Map<number, TextEdit>();
  walkPaths(statements, (path) => {
    const [parent, part] = [path.at(-2), path[path.length - 1]];
    if (part.kind !== 'string' && part.kind !== 'template') return;
    // These two read backslashes themselves.
    if (parent?.kind === 'call' && /^(regex|json_load)$/.test(parent.name.text)) return;
    const code =
      part.kind === 'template' ? part.parts.filter((one) => typeof one !== 'string') : [];
    for (const { 1: letter, index } of text.slice(part.start, part.end).matchAll(/\\([nt])/g)) {
      const start = part.start + index;
      if (code.some((node) => node.start <= start && start < node.end)) continue;
      edits.set(start, replace({ start, end: start + 2 }, letter === 'n' ? '\n' : '\t'));
    }
  });
  const about =
    'A backslash is an ordinary character, so `\\n` is two of them. A string may hold real line breaks and tabs.';
  return edits.size ? note(about, 'Use the real characters', ...edits.values()) : null;
}

/** For operators that give a number here, and another one than in most languages. */
function arithmeticNote(last: Node | undefined, code: Code, statements: Node[]): Note | null {
  if (!last || !/[/^]/.test(code.text)) return null;
  const { sketches } = infer(code, statements);
  const text = ({ start, end }: Node): string => code.text.slice(start, end);
  const { bindings } = fileNames(statements, code);
  const known = (node: Node): bigint | undefined => {
    const [only, other] = node.kind === 'variable' ? (bindings.get(node.name.text) ?? []) : [];
    const value = only?.kind === 'assign' && !other ? only.assignment.value : node;
    return value.kind === 'int' ? value.value : undefined;
  };
  let found: Note | null = null;
  walkPaths(statements, (path) => {
    const node = path[path.length - 1];
    // An index is meant to be an int, and a definition has no part in this answer.
    const isAside = (part: Path[number]): boolean =>
      part.kind === 'index' ||
      part.kind === 'slice' ||
      (part.kind === 'call' && /_(type|procedure)$/.test(part.name.text));
    if (node.kind !== 'binary' || path.some(isAside)) return;
    const { left, operator, right } = node;
    const areInts = [left, right].every((side) =>
      /^(int|number)$/.test(sketchLabel(sketches.get(side) ?? unknown())),
    );
    if (
      operator === '^' &&
      areInts &&
      right.kind === 'int' &&
      (right.value === 2n || left.kind === 'int') &&
      !/0[xb]/.test(text(node))
    )
      found ??= rewrite(
        '`^` is the bitwise exclusive or. A power is written `pow(base, exponent)`.',
        node,
        `pow(${text(left)}, ${text(right)})`,
      );
    const [a, b] = [left, right].map(known);
    // Halving in passing is mostly meant to give an int. A share, an average or the answer is not.
    const dropsFraction =
      a !== undefined && b ? a % b !== 0n : right.kind !== 'int' || path[0] === last;
    if (operator === '/' && areInts && b !== 0n && dropsFraction)
      found ??= note(
        '`/` between two ints gives an int, and drops the fraction. With a float on one side it keeps it.',
        'Keep the fraction',
        replace(left, left.kind === 'int' ? `${text(left)}.0` : `float(${text(left)})`),
      );
  });
  return found;
}

function uncalledNote(last: Node | undefined, value: WireValue): Note | null {
  const isNamed =
    last?.kind === 'variable' || (last?.kind === 'chain' && last.links.at(-1)?.kind === 'property');
  if (!last || !isNamed || typeof value !== 'string' || !/^\|[\w, ]*\|/.test(value)) return null;
  const about = 'This is the closure itself. Parentheses call it.';
  return value.startsWith('||') ? note(about, 'Add ()', insertAt(last.end, '()')) : note(about);
}

function eachNote(last: Node | undefined): Note | null {
  const link = last?.kind === 'chain' ? last.links.at(-1) : undefined;
  if (link?.kind !== 'method' || link.name.text !== 'each') return null;
  const [callback] = link.args;
  const acts = (node: Node): boolean =>
    /^(assign|call|block)$/.test(node.kind) ||
    (node.kind === 'chain' && node.links.some((one) => one.kind === 'method' || one.assignment));
  if (callback?.kind !== 'closure' || contains(callback.body, acts)) return null;
  return rewrite('`each` gives nil, and `map` a list of what the closure gives.', link.name, 'map');
}

/** Warnings about code that ran, and is wrong all the same. */
export function explainWarnings(code: Code): Note[] {
  if (code.text.length > MAX_CHECKED_LENGTH) return [];
  const problems = diagnose(code).filter(({ outlastsRun }) => outlastsRun);
  return problems.slice(0, MAX_WARNINGS).map(({ message, note: advice, range }) => {
    const line = code.text.includes('\n')
      ? `Line ${code.text.slice(0, range.start).split('\n').length}: ${message}.`
      : sentence(message);
    return withPreview(
      { text: `${line} ${advice?.text ?? ''}`.trim(), fixes: advice?.fixes ?? [], isWarning: true },
      code.text,
    );
  });
}

/** Notes for the value that the code gave: its warnings, and what may surprise in the value itself. */
export function explainResult(value: WireValue, code: Code): Note[] {
  const { text } = code;
  // A later version of ThingsDB may accept what we do not.
  const statements = tryParse(text);
  if (!statements) return [];
  const last = statements.at(-1);
  // What an info function gives is never cut off, and often holds an empty thing.
  const { cutLevel, hasEscape } = inspect(value, !/_info\(/.test(text));
  const hints = [
    cutLevel ? depthNote(last, cutLevel) : null,
    hasEscape ? escapeNote(statements, text) : null,
    value !== null ? arithmeticNote(last, code, statements) : null,
    value === null && last && text.slice(last.start, last.end).endsWith('.id()')
      ? note(ID_ABOUT)
      : null,
    uncalledNote(last, value),
    eachNote(last),
    typeof value === 'string' && /\bthing:(\d+|nil)/.test(value)
      ? note(
          'As text, a thing is only its id. Use one of its fields, or `json_dump(thing)` for all of it.',
        )
      : null,
  ];
  return [
    ...explainWarnings(code),
    ...hints.flatMap((advice) => (advice ? withPreview(advice, text) : [])),
  ];
}
