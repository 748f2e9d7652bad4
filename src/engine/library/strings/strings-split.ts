import { indexOf, isBlank, slice } from '../../../base/ascii.ts';
import { byteAt } from '../../../base/byte-string.ts';
import { isInt } from '../../../language/limits.ts';
import { valueError } from '../../../language/query-error.ts';
import type { Regex } from '../../../language/regex.ts';
import { wrongCount } from '../../../language/signature.ts';
import { List } from '../../model/containers.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { builtinMethod } from '../../runtime/declare.ts';
import { checkPieces, findBefore, toLimit } from './strings-search.ts';

const KEPT_CUTS = 1024;

/**
 * The start and end of each separator found. Collecting these first lets the list be made at its
 * final size: a pushed array reserves many more slots than most splits need.
 */
let cuts = new Int32Array(2 * KEPT_CUTS);

function addCut(index: number, start: number, end: number): void {
  if (2 * index === cuts.length) {
    const grown = new Int32Array(2 * cuts.length);
    grown.set(cuts);
    cuts = grown;
  }
  checkPieces(index);
  cuts[2 * index] = start;
  cuts[2 * index + 1] = end;
}

function piecesBetweenCuts(text: string, count: number, foundFromRight: boolean): string[] {
  const pieces = new Array<string>(count + 1);
  let start = 0;
  for (let i = 0; i < count; i++) {
    const cut = 2 * (foundFromRight ? count - 1 - i : i);
    pieces[i] = slice(text, start, cuts[cut]);
    start = cuts[cut + 1];
  }
  pieces[count] = slice(text, start);
  if (count > KEPT_CUTS) cuts = new Int32Array(2 * KEPT_CUTS);
  return pieces;
}

function splitAtBlanks(text: string, limit: number): string[] {
  const { length } = text;
  let count = 0;
  for (let at = 0; at < length && count < limit; at++) {
    const start = at;
    while (at < length && isBlank(byteAt(text, at))) at++;
    if (at > start) addCut(count++, start, at);
  }
  for (let at = length; at > 0 && count < -limit; at--) {
    const end = at;
    while (at > 0 && isBlank(byteAt(text, at - 1))) at--;
    if (at < end) addCut(count++, at, end);
  }
  return piecesBetweenCuts(text, count, limit < 0);
}

function splitAt(text: string, separator: string, limit: number): string[] {
  let count = 0;
  for (let at = 0; count < limit && (at = indexOf(text, separator, at)) >= 0;) {
    addCut(count++, at, (at += separator.length));
  }
  for (
    let at = limit < 0 ? text.length : 0;
    count < -limit && (at = findBefore(text, separator, at)) >= 0;
  ) {
    addCut(count++, at, at + separator.length);
  }
  return piecesBetweenCuts(text, count, limit < 0);
}

function splitAtMatches(text: string, regex: Regex, limit: number): string[] {
  if (limit < 0)
    throw valueError('a regex can only split from the left, so the limit cannot be negative');
  const pieces: string[] = [];
  let start = 0;
  let match = limit > 0 ? regex.find(text, 0) : undefined;
  for (; match; match = --limit > 0 ? regex.findNext(text, match) : undefined) {
    pieces.push(slice(text, start, match.start));
    for (const group of match.groups) pieces.push(group);
    checkPieces(pieces.length);
    start = match.end;
  }
  pieces.push(slice(text, start));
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
      return new List(splitAtBlanks(text, toLimit(separator)));
    }
    if (separator === '') throw valueError('the separator cannot be empty');
    const given = limitCode?.(query);
    if (given !== undefined && !isInt(given)) throw wrongArgument('split', 2, 'int', given);
    if (typeof separator !== 'string') {
      return new List(splitAtMatches(text, separator, Number(given ?? Infinity)));
    }
    return new List(splitAt(text, separator, toLimit(given)));
  },
});
