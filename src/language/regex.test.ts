import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backtrack } from '../base/regex/backtracker.ts';
import { toNative } from '../base/regex/native.ts';
import { parsePattern } from '../base/regex/parser.ts';
import { QueryError } from './query-error.ts';
import { compileRegex } from './regex.ts';

function attempt<T>(run: () => T): T | QueryError {
  try {
    return run();
  } catch (error) {
    if (error instanceof QueryError) return error;
    throw error;
  }
}

const { pattern } = fc.letrec<Record<string, string>>((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('a', 'b', 'A', '.', '\\n', '[ab]', '[^a]', '\\w', '\\s', '\\1', '\\R'),
    fc
      .tuple(
        fc.constantFrom('(', '(', '(?:', '(?>', '(?=', '(?!', '(?<=', '(?<!', '(?i:', '(?|'),
        tie('pattern'),
      )
      .map(([open, body]) => `${open}${body})`),
  ),
  piece: fc.oneof(
    {
      weight: 6,
      arbitrary: fc
        .tuple(
          tie('atom'),
          fc.constantFrom('', '', '', '', '*', '+', '?', '{2}', '{1,2}', '+?', '*+'),
        )
        .map((parts) => parts.join('')),
    },
    { weight: 1, arbitrary: fc.constantFrom('^', '$', '\\b', '\\B', '\\z', '|') },
  ),
  pattern: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('')),
}));

test('a native translation matches just as the backtracker does', () => {
  const subjects = fc.string({
    unit: fc.constantFrom('a', 'b', 'A', ' ', '\n', '\r', '\xa0'),
    maxLength: 7,
  });
  let compared = 0;
  fc.assert(
    fc.property(pattern, fc.constantFrom('', 'i', 'm', 's'), subjects, (source, flags, subject) => {
      const regex = attempt(() => compileRegex(`/${source}/${flags}`));
      if (regex instanceof QueryError) return;
      const parsed = parsePattern(source, flags);
      if (!toNative(parsed)) return;
      compared++;
      for (let from = 0; from <= subject.length; from++) {
        expect(regex.find(subject, from)).toEqual(backtrack(parsed, subject, from));
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(compared).toBeGreaterThan(1000);
});

test('any text either compiles or is a value error', () => {
  const unit = fc.constantFrom(
    ..."[]^-\\(){}?*+,|:<>=!#a019&PkgpxQE'\xff",
    '(?',
    '[:alpha:]',
    '(a)',
  );
  fc.assert(
    fc.property(fc.string({ unit }), (source) => {
      const result = attempt(() => compileRegex(`/${source}/`).test(source));
      if (result instanceof QueryError) expect(result.code).toBe(-60);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test.each([
  '^[a-z0-9]+@[a-z]+\\.[a-z]{2,}$',
  '^\\w+(\\.\\w+)*$',
  '(\\w+) \\1',
  '\\d++x',
  '(?i)(?<=\\$)(a|b)+',
])('the everyday pattern %s runs natively', (source) =>
  expect(toNative(parsePattern(source, ''))).toBeDefined(),
);

test.each([
  ['(*UTF)a', '(*UTF)'],
  ['a(*SKIP)(*F)|b', '(*SKIP)'],
  ['(?C1)a', '(?C'],
  ['(?xx)a', 'xx'],
  ['(?(R)a|b)', '(?(R)'],
  ['(a)(?<=\\1)', 'inside a lookbehind'],
])('the error for %s names what is unsupported', (source, construct) => {
  const { message } = attempt(() => compileRegex(`/${source}/`)) as QueryError;
  expect(message.split('cannot be compiled')[1]).toContain(construct);
  expect(message).toContain('not supported');
});

test('a match that needs too much memory ends in a quota error', () => {
  const error = attempt(() => compileRegex('/^(?:(a)|b)*$/').test('a'.repeat(2_000_000)));
  expect(error).toMatchObject({ code: -57 });
});
