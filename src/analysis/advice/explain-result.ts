// Advice for a run that succeeded, but may not have given what its author expected.
import type { Node } from '../../language/syntax/ast.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { walkPaths } from '../inference/paths.ts';
import { type Edit, insertAt, note, type Note, replace } from './note.ts';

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
  const edits = new Map<number, Edit>();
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

/** Notes for the value that `text` gave: a result cut off by its depth, or a `\n` that stayed. */
export function explainResult(value: WireValue, text: string): Note[] {
  // What an info function gives is never cut off, and often holds an empty thing.
  const { cutLevel, hasEscape } = inspect(value, !/_info\(/.test(text));
  if (!cutLevel && !hasEscape) return [];
  try {
    const { statements } = parse(text);
    const depth = cutLevel ? depthNote(statements.at(-1), cutLevel) : null;
    const escape = hasEscape ? escapeNote(statements, text) : null;
    return [depth, escape].filter((advice) => advice !== null);
  } catch (error) {
    // A later version of ThingsDB may accept what we do not.
    if (error instanceof ParseError) return [];
    throw error;
  }
}
