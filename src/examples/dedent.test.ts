import { expect, test } from 'vitest';
import { dedent } from './dedent.ts';

test('removes the common margin and the empty edges', () => {
  expect(dedent('\n    if (a) {\n      1;\n\n    };\n  ')).toBe('if (a) {\n  1;\n\n};');
});

const BEFORE = ['', "// it's", '/* " */', "r = /'/;", "6 / 2; '/';", "'it''s';", "f(/* ' */ 1);"];

test.each(["'", '"', '`'])('keeps the lines of a string in %s', (quote) => {
  for (const before of BEFORE)
    for (const text of ['a\n    b', 'a\nb\n', '\n\n  // b\n      ']) {
      const string = quote + text + quote;
      expect(dedent(`\n    0; ${before}\n    s = ${string};\n    s;\n`)).toBe(
        `0; ${before}\ns = ${string};\ns;`,
      );
    }
});
