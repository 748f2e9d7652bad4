import { expect, test } from 'vitest';
import { tryParseScopeName } from '../language/scope-name.ts';
import { readDirectives } from './directives.ts';

test('of the usual words, a label takes for a scope just what the engine does', () => {
  for (const start of '@/')
    for (const word of ['', 't', 'thingsdb', 'n', 'node', 'c', 'collection', 'todo'])
      for (const rest of ['', ':stuff', '/stuff', ...(/^[tn]/.test(word) ? [':0', '/0'] : [])]) {
        const text = start + word + rest;
        const expected = tryParseScopeName(text) && text;
        expect(readDirectives('', `ti,${text}`).scope, text).toBe(expected);
      }
});
