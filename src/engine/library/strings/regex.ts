import { slice } from '../../../base/ascii.ts';
import type { Match } from '../../../base/regex/tree.ts';
import { compileRegex, type Regex } from '../../../language/regex.ts';
import { List } from '../../model/containers.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { checkPieces, MAX_PIECES } from './strings-search.ts';

const on = ['regex'] as const;

function allMatches(regex: Regex, text: string): List {
  const all = text.length <= MAX_PIECES ? regex.findAllNatively(text) : undefined;
  if (all) return new List(all);
  const found: string[] = [];
  for (let match = regex.find(text, 0); match; match = regex.findNext(text, match)) {
    checkPieces(found.push(slice(text, match.start, match.end)));
  }
  return new List(found);
}

function matchAndGroups(text: string, { start, end, groups }: Match): List {
  const items = new Array<string>(groups.length + 1);
  items[0] = slice(text, start, end);
  for (let i = 0; i < groups.length; i++) items[i + 1] = groups[i];
  return new List(items);
}

export const regexBuiltins = [
  builtinFunction({
    name: 'regex',
    params: ['pattern: str', 'flags?: str'],
    returns: 'regex',
    doc: 'The regex `/pattern/flags`, for a pattern that is only known when the code runs. It is PCRE2 and works on bytes. The flags are `i` (ignore case), `m` (`^` and `$` on each line), `s` (`.` takes a newline) and `g` (`match` finds all).',
    example: { code: "regex('^' + 'api_', 'i').test('API_KEY')", result: 'true' },
    run: (_, pattern, flags = '') => compileRegex(`/${pattern}/${flags}`),
  }),
  builtinMethod({
    on,
    name: 'test',
    params: ['text: str'],
    returns: 'bool',
    doc: 'Tells whether the regex matches anywhere in the text.',
    example: { code: "/^\\d{4}$/.test('2024')", result: 'true' },
    run: (_, regex, text) => regex.test(text),
  }),
  builtinMethod({
    on,
    name: 'match',
    params: ['text: str'],
    returns: '[str] | nil',
    doc: 'The first match followed by its groups, or nil. With the `g` flag it lists every match instead, without groups.',
    example: {
      code: "/(\\d+)x(\\d+)/.match('a 800x600 screen')",
      result: '["800x600", "800", "600"]',
    },
    run(_, regex, text) {
      if (regex.isGlobal) return allMatches(regex, text);
      const match = regex.find(text, 0);
      return match ? matchAndGroups(text, match) : null;
    },
  }),
];
