import { foldable, getIndentation, indentUnit } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { classHighlighter, highlightTree } from '@lezer/highlight';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Node } from '../../engine/syntax/ast.ts';
import { wellFormedCode } from '../../engine/syntax/random-code.ts';
import { walk } from '../../engine/syntax/walk.ts';
import { readTree } from '../analysis/read-tree.ts';
import { tryParse, validQueries } from '../test-support.ts';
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

// The editor reserves the keywords, and reads `/*` as a comment even when nothing closes it.
const ODDITIES = [
  '/* 1 /',
  'break = 5; -break',
  'for (in in [7]) return in',
  'for (x in [1, 2]) { break }',
  'for (x in [1, 2]) { continue ; }',
  'if = 1; else = 2; for = 3; in = 4; [if, else, for, in]',
  'if = |x| [x, 5]; if(1)[1:]',
  'if = |x| x + 1; if(2) * 2',
  'inf.x',
];

test('reads the conformance cases as the engine does, but for a few oddities', () => {
  const queries = validQueries();
  expect(queries.length).toBeGreaterThan(3000);
  expect(queries.filter((text) => !agrees(text)).sort()).toEqual(ODDITIES.toSorted());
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

const stateOf = (doc: string) =>
  EditorState.create({ doc, extensions: [thingsql(), indentUnit.of('    ')] });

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
