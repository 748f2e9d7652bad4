import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { wellFormedCode, wordSalad } from '../../testing/random-code.ts';
import type { Node } from './ast.ts';
import { formatClosure, minifyClosure } from './closure-text.ts';
import { ParseError } from './parse-error.ts';
import { parse } from './parser.ts';
import { children, walk } from './walk.ts';

function failure(source: string) {
  try {
    parse(source);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

function outline(node: Node): string {
  const label = 'operator' in node ? node.operator : node.kind;
  const inside = children(node).map(outline);
  if (node.kind === 'variable') return node.name.text;
  return inside.length ? `(${label} ${inside.join(' ')})` : label;
}

test.each([
  ['a - b - c', '(- (- a b) c)'],
  [
    'a || b && c == d | e ^ f & g << h + i * j',
    '(|| a (&& b (== c (| d (^ e (& f (<< g (+ h (* i j)))))))))',
  ],
  ['a * b = c + d', '(* a (assign (+ c d)))'],
  ['a + b ? c : d ? e : f', '(ternary (+ a b) c (ternary d e f))'],
  ['[{a}, {a:}, {}, A{b}, A{b:}, &{}]', '(list (block a) thing thing member instance ano)'],
  ['if (a) [b]', '(if a (list b))'],
  ['if (a) [b:]', '(chain (call a) b)'],
  ['return(a, b)', '(return a b)'],
  ['return (a) * b', '(return (* (group a) b))'],
  ['`//{a}`', '(template a)'],
])('reads %s as %s', (source, expected) => {
  expect(parse(source).statements.map(outline)).toEqual([expected]);
});

test('lists each comment once, also after going back', () => {
  const source = "/*a*/ if (x) /*b*/ [1 /*c*/ :]; '//' + `/*{y /*d*/}*/`; { /*e*/ k: 1} //f";
  const comments = parse(source).comments.map(({ start, end }) => source.slice(start, end));
  expect(comments).toEqual(['/*a*/', '/*b*/', '/*c*/', '/*d*/', '/*e*/', '//f']);
});

test.each([
  ['if (a) {1} next', 'missing-semicolon', 'next'],
  ['f(1, [2', 'unclosed-bracket', '['],
  ["x = 'abc\n1", 'unclosed-string', "'abc"],
  ['x = `abc', 'unclosed-template', '`'],
  ['x = /abc', 'unclosed-regex', '/abc'],
  ['1 /* abc', 'unclosed-comment', '/* abc'],
  ['`a } b`', 'template-brace', '}'],
  ['1 + 7.len()', 'bad-number', '7.len'],
  ['1 + ', 'unexpected-end', '+'],
  ['1 + 🚲', 'unexpected-token', '🚲'],
  ['if (a) [1, @]', 'unexpected-token', '@'],
  ['return (1 + @)', 'unexpected-token', '@'],
  ['for (a in b) || break', 'outside-loop', 'break'],
  ['n'.repeat(256), 'name-too-long', 'n'.repeat(256)],
])('refuses %j as %s', (source, reason, text) => {
  const error = failure(source)!;
  expect([error.reason, source.slice(error.range.start, error.range.end)]).toEqual([reason, text]);
});

describe.each([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['{a:', '}'],
  ['f(', ')'],
  ['a.f(', ')'],
  ['a[', ']'],
  ['A{||', '}'],
  ['`{', '}`'],
  ['a=', ''],
  ['1+', ''],
  ['0?1:', ''],
  ['||', ''],
  ['if(1)', ''],
  ['if(1)[', ']'],
  ['return ', ''],
])('nesting %s', (open, close) => {
  const nest = (levels: number) => `${open.repeat(levels)}1${close.repeat(levels)}`;

  test('is accepted while shallow, and refused without a stack overflow when deep', () => {
    expect(failure(nest(open === 'if(1)[' ? 250 : 500))).toBeUndefined();
    expect(failure(nest(501))?.reason).toBe('too-deep');
    expect(failure(nest(100_000))?.reason).toBe('too-deep');
  });
});

test.each(['if(1)[', 'return(', 'return -(', 'if(if(1)-'])(
  'ends on a mistake under many levels of %s, where going back could double the work at each',
  (open) => {
    expect(failure(`${open.repeat(120)}@`)?.range.start).toBe(open.length * 120);
  },
);

test('reads long flat code', () => {
  expect(parse('a = [1, 2].len();'.repeat(20_000)).statements).toHaveLength(20_000);
  expect(failure(`${'!'.repeat(200_000)}a${'.b'.repeat(200_000)}`)).toBeUndefined();
  expect(failure('9'.repeat(1_000_000))).toBeUndefined();
});

test('throws nothing but a ParseError with a range inside the text', () => {
  const damaged = fc
    .tuple(wellFormedCode, fc.nat(), wordSalad)
    .map(
      ([code, at, junk]) => code.slice(0, at % code.length) + junk + code.slice(at % code.length),
    );
  const anything = fc.oneof(wordSalad, damaged, fc.string({ unit: 'binary' }));
  const property = fc.property(anything, (source) => {
    const { start, end } = failure(source)?.range ?? { start: 0, end: 0 };
    return start >= 0 && start <= end && end <= source.length;
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test('gives each node a range that holds its children, in order', () => {
  const property = fc.property(wellFormedCode, (source) => {
    fc.pre(!failure(source));
    for (const statement of parse(source).statements) {
      walk(statement, (node) => {
        const edges = [node.start, ...children(node).flatMap((c) => [c.start, c.end]), node.end];
        expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      });
    }
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test('prints a closure from the middle of a query, at any indent', () => {
  const source = "x; |a| { /* gone */ return(['a  b', a], 2) }";
  const closure = parse(source).statements[1];
  if (closure.kind !== 'closure') throw new Error('not a closure');
  expect(minifyClosure(source, closure)).toBe("|a|{return(['a  b',a],2)}");
  expect(formatClosure(source, closure, 1)).toBe(
    "|a| {\n\t\treturn([\n\t\t\t'a  b',\n\t\t\ta,\n\t\t], 2);\n\t}",
  );
});
