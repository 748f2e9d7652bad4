import { ensureSyntaxTree, foldable, getIndentation, indentUnit } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { classHighlighter, highlightTree } from '@lezer/highlight';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTree } from '../../analysis/grammar/read-tree.ts';
import { tryParse } from '../../analysis/inference/paths.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { walk } from '../../language/syntax/walk.ts';
import { validQueries } from '../../testing/editor.ts';
import { wellFormedCode } from '../../testing/random-code.ts';
import { thingsql, thingsqlLanguage } from './language.ts';

/** Leaves out signs and numbers, where the two parsers draw the line differently on purpose. */
function outline(statements: Node[]) {
  const found: string[] = [];
  for (const statement of statements) {
    walk(statement, (node) => {
      if (!['prefix', 'int', 'float'].includes(node.kind)) found.push(`${node.kind} ${node.end}`);
    });
  }
  return found.join();
}

function agrees(text: string) {
  const tree = thingsqlLanguage.parser.parse(text);
  if (tree.toString().includes('⚠')) return false;
  return /\breturn\(.*, /.test(text) || outline(readTree(tree, text)) === outline(tryParse(text)!);
}

/** The editor reserves the keywords, and reads `/*` as a comment even when nothing closes it. */
function isOddity(text: string) {
  let found = false;
  for (const statement of tryParse(text)!) {
    walk(statement, (node) => {
      if (node.kind === 'regex') found ||= node.text.startsWith('/*');
      if ('name' in node)
        found ||= /^(if|else|for|in|break|continue|inf|nan)$/.test(node.name.text);
    });
  }
  return found;
}

test('reads the conformance cases as the engine does, but for a few oddities', () => {
  const queries = validQueries();
  expect(queries.length).toBeGreaterThan(3000);
  const different = queries.filter((text) => !agrees(text));
  expect(different.filter((text) => !isOddity(text))).toEqual([]);
  expect(different.length).toBeLessThan(20);
});

test('reads generated code as the engine does', () => {
  const property = fc.property(wellFormedCode, (text) => {
    fc.pre(!!tryParse(text));
    return agrees(text);
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

test.each([
  ['`a {b} {{`', '`a :string2 {:punctuation b:variableName }:punctuation  {{`:string2'],
  ['a /b/ c', 'a:variableName /:operator b:variableName /:operator c:variableName'],
  ['f(/b/i)', 'f:variableName (:punctuation /b/i:string2 ):punctuation'],
  ['|a| a | 1', '|:keyword a:variableName |:keyword a:variableName |:operator 1:number'],
  [
    '&{if: nil}',
    '&:typeName {:punctuation if:propertyName ::punctuation nil:keyword }:punctuation',
  ],
  ['t.else // c', 't:variableName .:punctuation else:propertyName // c:comment'],
])('highlights %s', (text, expected) => {
  const spans: string[] = [];
  highlightTree(thingsqlLanguage.parser.parse(text), classHighlighter, (from, to, classes) =>
    spans.push(`${text.slice(from, to)}:${/tok-(\w+)/.exec(classes)![1]}`),
  );
  expect(spans.join(' ')).toBe(expected);
});

function stateOf(doc: string) {
  const state = EditorState.create({ doc, extensions: [thingsql(), indentUnit.of('    ')] });
  // A new state parses for only a few milliseconds, which a busy machine can use up.
  ensureSyntaxTree(state, doc.length, 60_000);
  return state.update().state;
}

test('indents each line of well laid out code as it stands', () => {
  const state = stateOf(`set_type('A', {
    list: '[]',
    go: |this| {
        if (this.list) {
            for (item in this.list)
                log(item);
        } else {
            names = .users
                .map(|u| u.name);
        };
    },
});
f(
    [
        1,
    ],
);`);
  for (let number = 1; number <= state.doc.lines; number++) {
    const { from, text } = state.doc.line(number);
    expect([text, getIndentation(state, from)]).toEqual([text, text.search(/\S/)]);
  }
});

test.each(['{\n1\n}', '{\na: 1\n}', 'A{\na: 1\n}', '&{\na: 1\n}', '[\n1\n]', 'f(\n1\n)'])(
  'folds the inside of %j',
  (text) => {
    const end = text.indexOf('\n');
    expect(foldable(stateOf(text), 0, end)).toEqual({ from: end, to: text.length - 1 });
  },
);
