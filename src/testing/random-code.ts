// Seeded sources of code for the tests of the parser, the editor's grammar and the formatter.
import fc from 'fast-check';

const pick = (words: string): fc.Arbitrary<string> => fc.constantFrom(...words.split(' '));

const spacing = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom('', ' ') },
  { weight: 2, arbitrary: fc.constantFrom('\n', '  ', '\n\n\n', '\t') },
  { weight: 1, arbitrary: fc.constantFrom(' /* c */', ' /* c\n */ ', ' // c\n', '\n// c\n') },
);

/** The parts in a row, with any spacing between them. */
function row(...parts: (string | fc.Arbitrary<string>)[]): fc.Arbitrary<string> {
  const spaced = parts.flatMap((part) => [
    spacing,
    typeof part === 'string' ? fc.constant(part) : part,
  ]);
  return fc.tuple(...spaced.slice(1)).map((texts) => texts.join(''));
}

function separated(item: fc.Arbitrary<string>, separator: string, least = 0): fc.Arbitrary<string> {
  return fc
    .tuple(fc.array(row('', item, ''), { minLength: least, maxLength: 3 }), fc.boolean())
    .map(([items, trails]) => items.join(separator) + (trails && items.length ? separator : ''));
}

const name = pick('a b item Person a_rather_long_name_for_a_value');
const literal = pick(`nil true 1 -2 0x1f 1.5 .5 inf 'x' "a""b" '//' /a+/i \`t{{\``);

const { statements } = fc.letrec<Record<string, string>>((tie) => {
  const statement = tie('statement');
  const value = tie('value');
  const args = separated(statement, ',');
  const entries = separated(fc.oneof(row(name, ':', statement), row(name, ':')), ',');
  const nested = { maxDepth: 4, depthIdentifier: 'code' };
  return {
    statements: separated(statement, ';', 1),
    value: fc.oneof(
      nested,
      fc.oneof(name, literal),
      row('[', args, ']'),
      row(pick('{ &{ Person{'), entries, '}'),
      row('Color{', name, '}'),
      row('(', statement, ')'),
      row(name, '(', args, ')'),
      row('`a {', name, '} b`'),
      row(pick('. ..'), name),
      row(value, ' .', name, '(', args, ')'),
      row(
        name,
        separated(fc.oneof(name, row(name, '(', args, ')'), row(name, '[0]')), '.', 1).map(
          (links) => `.${links.replace(/\.$/, '')}`,
        ),
      ),
      row(value, '[', statement, pick('] :] ::] :1:2]')),
    ),
    statement: fc.oneof(
      nested,
      value,
      row(pick('! - ~ !! -+'), value),
      row(
        statement,
        pick('+ - * % << & ^ | == <= && ||').map((sign) => ` ${sign} `),
        statement,
      ),
      row(statement, ' ? ', statement, ':', statement),
      row(pick('a .b a.b a[0] .a.b a.b().c.d a.b.c[0]'), pick('= += |='), statement),
      row('|', separated(name, ','), '|', statement),
      row('{', tie('statements'), '}'),
      row('if', '(', statement, ')', statement),
      row('if (a)', statement, ' else ', statement),
      row(
        'for',
        '(',
        name,
        ' in ',
        statement,
        ')',
        fc.oneof(statement, pick('{break} {continue;}')),
      ),
      row('(return ', statement, pick(') ,2)')),
    ),
  };
});

/** Queries that nearly always parse. */
export const wellFormedCode: fc.Arbitrary<string> = statements;

/** Words of the language in any order, which seldom parse. */
export const wordSalad: fc.Arbitrary<string> = fc
  .array(
    fc.oneof(
      pick("a b if if( for( in else return break nil inf 1 .5 0x 1e ' \" ` 's' /r/ /* */ // é"),
      pick('( ) [ ] { } &{ , ; : . .. | || & && ? ! ~ - + * / = == += < <<'),
      fc.constantFrom(' ', ' ', '\n'),
    ),
    { maxLength: 12 },
  )
  .map((words) => words.join(''));
