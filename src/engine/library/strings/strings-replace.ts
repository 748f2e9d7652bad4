import { indexOf, slice } from '../../../base/ascii.ts';
import type { Match } from '../../../base/regex/tree.ts';
import { checkStringSize } from '../../../language/limits.ts';
import { typeError, valueError } from '../../../language/query-error.ts';
import type { Regex } from '../../../language/regex.ts';
import type { Closure } from '../../model/closure.ts';
import { typeName, type Value } from '../../model/value.ts';
import { builtinMethod } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';
import { checkPieces, findBefore, MAX_PIECES, toLimit } from './strings-search.ts';

type Replacement = string | Closure;

function checkReplacement(value: Value): string {
  if (typeof value === 'string') return value;
  throw typeError(`the callback of \`replace\` must give a \`str\`, not \`${typeName(value)}\``);
}

function textFor(query: Query, by: Replacement, text: string, start: number, end: number): string {
  return typeof by === 'string' ? by : checkReplacement(by.call(query, start, end, text));
}

function textForMatch(
  query: Query,
  by: Closure,
  text: string,
  { groups, start, end }: Match,
): string {
  const found = slice(text, start, end);
  // Few callbacks look past the match, and those can do without a list of arguments.
  if (by.params.length <= Math.min(3, groups.length + 1)) {
    return checkReplacement(
      by.call(query, groups[0] ?? found, groups[1] ?? found, groups[2] ?? found),
    );
  }
  return checkReplacement(by.apply(query, [...groups, found, start, end, text]));
}

function replaceFromLeft(
  query: Query,
  text: string,
  old: string,
  by: Replacement,
  limit: number,
): string {
  let done = '';
  let start = 0;
  for (let count = 0, at; count < limit && (at = indexOf(text, old, start)) >= 0;) {
    done += slice(text, start, at) + textFor(query, by, text, at, at + old.length);
    start = at + old.length;
    checkPieces(++count);
    checkStringSize(done.length);
  }
  return done + slice(text, start);
}

function replaceFromRight(
  query: Query,
  text: string,
  old: string,
  by: Replacement,
  limit: number,
): string {
  let done = '';
  let end = text.length;
  for (let count = 0, at; count < limit && (at = findBefore(text, old, end)) >= 0; end = at) {
    const after = at + old.length;
    // From the right, the server gives a callback the positions just past the occurrence.
    done = textFor(query, by, text, after, after + old.length) + slice(text, after, end) + done;
    checkPieces(++count);
    checkStringSize(done.length);
  }
  return slice(text, 0, end) + done;
}

function replaceMatches(
  query: Query,
  text: string,
  regex: Regex,
  by: Replacement,
  limit: number,
): string {
  if (limit < 0)
    throw valueError('a regex can only replace from the left, so the limit cannot be negative');
  if (
    typeof by === 'string' &&
    limit >= text.length &&
    text.length * (by.length + 1) <= MAX_PIECES
  ) {
    const replaced = regex.replaceNatively(text, by);
    if (replaced !== undefined) return replaced;
  }
  let done = '';
  let start = 0;
  let count = 0;
  for (let match = regex.find(text, 0); match; match = regex.findNext(text, match)) {
    done +=
      slice(text, start, match.start) +
      (typeof by === 'string' ? by : textForMatch(query, by, text, match));
    start = match.end;
    checkPieces(++count);
    checkStringSize(done.length);
    if (count === limit) break;
  }
  return done + slice(text, start);
}

function replace(
  query: Query,
  text: string,
  old: string | Regex,
  by: Replacement,
  limit: number,
): string {
  if (old === '') throw valueError('the text to replace cannot be empty');
  if (typeof by !== 'string') by.checkCallable(query);
  if (typeof old !== 'string') return replaceMatches(query, text, old, by, limit);
  return limit < 0
    ? replaceFromRight(query, text, old, by, -limit)
    : replaceFromLeft(query, text, old, by, limit);
}

export const replaceMethod = builtinMethod({
  on: ['str'],
  name: 'replace',
  params: ['old: str | regex', 'new: str | closure', 'limit?: int'],
  returns: 'str',
  doc: 'Replaces every `old`, or at most `limit` of them, counted from the right when negative. A string goes in as it is, so `$1` means nothing. A callback gets the start, the end and the whole string; for a regex, the groups and the match come before those.',
  example: {
    code: "'left right'.replace(/(\\w+) (\\w+)/, |a, b| `{b} {a}`)",
    result: '"right left"',
  },
  run(query, text, old, by, limit) {
    if (limit === 0) return text;
    const replaced = replace(query, text, old, by, toLimit(limit));
    checkStringSize(replaced.length);
    return replaced;
  },
});
