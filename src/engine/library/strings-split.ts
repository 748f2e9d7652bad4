import { isBlank } from '../values/ascii.ts';
import { List } from '../values/containers.ts';
import { valueError } from '../values/query-error.ts';
import type { Regex } from '../values/regex/regex.ts';
import { isInt } from '../values/scalars.ts';
import { builtinMethod } from './declare.ts';
import { wrongArgument, wrongCount } from './invoke.ts';
import { checkPieces, findBefore, toLimit } from './strings-search.ts';

function splitAtBlanks(text: string, limit: number): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length && pieces.length < limit; at++) {
    if (!isBlank(text.charCodeAt(at))) continue;
    checkPieces(pieces.push(text.slice(start, at)));
    while (at < text.length && isBlank(text.charCodeAt(at))) at++;
    start = at;
  }
  pieces.push(text.slice(start));
  return pieces;
}

function splitAtLastBlanks(text: string, limit: number): string[] {
  const pieces: string[] = [];
  let end = text.length;
  for (let at = end; at > 0 && pieces.length < limit; at--) {
    if (!isBlank(text.charCodeAt(at - 1))) continue;
    checkPieces(pieces.push(text.slice(at, end)));
    while (at > 0 && isBlank(text.charCodeAt(at - 1))) at--;
    end = at;
  }
  pieces.push(text.slice(0, end));
  return pieces.reverse();
}

function splitAt(text: string, separator: string, limit: number): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at; pieces.length < limit && (at = text.indexOf(separator, start)) >= 0;) {
    checkPieces(pieces.push(text.slice(start, at)));
    start = at + separator.length;
  }
  pieces.push(text.slice(start));
  return pieces;
}

function splitAtLast(text: string, separator: string, limit: number): string[] {
  const pieces: string[] = [];
  let end = text.length;
  for (let at; pieces.length < limit && (at = findBefore(text, separator, end)) >= 0; end = at) {
    checkPieces(pieces.push(text.slice(at + separator.length, end)));
  }
  pieces.push(text.slice(0, end));
  return pieces.reverse();
}

function splitAtMatches(text: string, regex: Regex, limit: number): string[] {
  if (limit < 0)
    throw valueError('a regex can only split from the left, so the limit cannot be negative');
  const pieces: string[] = [];
  let start = 0;
  let match = limit > 0 ? regex.find(text, 0) : undefined;
  for (; match; match = --limit > 0 ? regex.findNext(text, match) : undefined) {
    pieces.push(text.slice(start, match.start));
    for (const group of match.groups) pieces.push(group);
    checkPieces(pieces.length);
    start = match.end;
  }
  pieces.push(text.slice(start));
  return pieces;
}

export const splitMethod = builtinMethod({
  on: ['str'],
  name: 'split',
  params: ['separator?: str | regex | int', 'limit?: lazy int'],
  returns: '[str]',
  doc: 'Cuts the string at each separator, or without one at each run of blanks. `limit` is the most cuts to make, counted from the right when negative; it may also be the only argument. The groups of a regex appear between the pieces.',
  example: { code: "'mode=a=b'.split('=', 1)", result: '["mode", "a=b"]' },
  run(query, text, separator, limitCode) {
    if (separator === undefined || isInt(separator)) {
      if (limitCode) throw wrongCount('split(limit)', 0, 1, 2);
      const limit = toLimit(separator);
      return new List(limit < 0 ? splitAtLastBlanks(text, -limit) : splitAtBlanks(text, limit));
    }
    if (separator === '') throw valueError('the separator cannot be empty');
    const given = limitCode?.(query);
    if (given !== undefined && !isInt(given)) throw wrongArgument('split', 2, 'int', given);
    if (typeof separator !== 'string') {
      return new List(splitAtMatches(text, separator, Number(given ?? Infinity)));
    }
    const limit = toLimit(given);
    return new List(
      limit < 0 ? splitAtLast(text, separator, -limit) : splitAt(text, separator, limit),
    );
  },
});
