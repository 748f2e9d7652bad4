import { buildParserFile } from '@lezer/generator';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8');

// The parser is committed, so that the analysis loads without a build step.
test('the parser is what `npm run grammar` makes of the grammar', () => {
  const made = buildParserFile(read('thingsql.grammar'), { typeScript: true });
  expect({ parser: read('parser.ts'), terms: read('parser.terms.ts') }).toEqual(made);
});
