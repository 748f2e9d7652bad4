// Advice for text that does not parse. Most of it is for habits from other languages, which are
// found by patterns: a pattern counts only when it covers the place where the parser stopped.
import { isName } from '../../language/names.ts';
import type { ParseError } from '../../language/syntax/parse-error.ts';
import { type Edit, insertAt, note, type Note, replace } from './note.ts';

const LITERALS = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|'[^']*'|"[^"]*"|`[^`]*`/g;
const PASTED = new RegExp(
  `${LITERALS.source}|[‘’]([^‘’'\\n]*)[‘’']|[“”„]([^“”"\\n]*)[“”"]|([^\\S \\t-\\r]|[\\u200b-\\u200d])`,
  'g',
);
/** How far around the error a pattern may reach. */
const REACH = 300;

interface Habit {
  pattern: RegExp;
  text: string;
  /** The replacement, from the text of the match and of its groups. */
  rewrite?: (...groups: string[]) => string;
  label?: string;
}

const DECLARE = '(?:(?:let|const|var)\\s+)?';

const HABITS: Habit[] = [
  {
    pattern: new RegExp(
      `\\bfor\\s*\\(\\s*${DECLARE}(\\w+)\\s*=\\s*([^;\\n]+);\\s*\\1\\s*<(=?)\\s*([^;\\n]+);\\s*(?:\\1\\+\\+|\\+\\+\\1|\\1\\s*\\+=\\s*1)\\s*\\)`,
      'dg',
    ),
    text: 'A `for` loop walks a list, a set or a thing. To count, walk a `range`.',
    rewrite: (_, name, from, inclusive, to) =>
      `for (${name} in range(${from === '0' ? '' : `${from}, `}${to}${inclusive && ' + 1'}))`,
  },
  {
    pattern: new RegExp(`\\bfor\\s*\\(\\s*${DECLARE}(\\w+)\\s+of\\b`, 'dg'),
    text: 'A loop is written `for (item in list)`.',
    rewrite: (_, name) => `for (${name} in`,
  },
  {
    pattern: /\b(?:let|const|var)\s+(?=\w)/dg,
    text: 'A variable needs no keyword: assigning to a name makes it.',
    rewrite: () => '',
    label: 'Remove the keyword',
  },
  {
    pattern: /(?:\(([\w\s,]*)\)|\b(\w+))\s*=>/dg,
    text: 'A closure has its parameters between bars, and no arrow: `|x| x * 2`.',
    rewrite: (_, params, param) => `|${params || param}|`,
  },
  {
    pattern: /\bfunction\b\s*(\w*)\s*\(([\w\s,]*)\)(?=\s*\{)/dg,
    text: 'A function is a closure, with its parameters between bars.',
    rewrite: (_, name, params) => `${name && `${name} = `}|${params}|`,
  },
  {
    pattern: /([=!]=)=/dg,
    text: 'There is one kind of comparison, `==` or `!=`. It never turns text into a number.',
    rewrite: (_, operator) => operator,
  },
  {
    pattern: /(?<=[\w\]])([-+])\1/dg,
    text: 'There is no `++` or `--`.',
    rewrite: (_, sign) => ` ${sign}= 1`,
  },
  {
    pattern: /\?\?/dg,
    text: '`||` gives its right side when the left is nil, or false in any other way.',
    rewrite: () => '||',
  },
  { pattern: /\*\*/dg, text: 'A power is written `pow(base, exponent)`.' },
  {
    pattern: /\b(?:and|or)\b/dg,
    text: 'The logical operators are `&&`, `||` and `!`.',
    rewrite: (word) => (word === 'and' ? '&&' : '||'),
  },
  {
    pattern: /\bnew\s+(\w+)(\(\s*\)|\(|\{)/dg,
    text: "An instance is made with braces, and without `new`: `Person{name: 'Ada'}`.",
    rewrite: (whole, name, opening) =>
      opening === '(' ? whole : name + (opening === '{' ? '{' : '{}'),
  },
  {
    pattern: /\b(?:elif|elseif)\b/dg,
    text: 'This is written `else if`.',
    rewrite: () => 'else if',
  },
  {
    pattern: /(?<=^|[\s;])#(?= |$)/dgm,
    text: 'A comment starts with `//`.',
    rewrite: () => '//',
  },
  {
    pattern: /(?<=[{,]\s*)(['"])([ ]+)\1:/dg,
    text: 'A key in braces is a name, without quotes. For any other key use `.set(key, value)`.',
    rewrite: (whole, _, key) => (isName(key) ? `${key}:` : whole),
  },
  {
    pattern: /\b(if|for)\s+([^\s({][^{;\n]*?)\s*\{/dg,
    text: 'What follows `if` or `for` goes in parentheses.',
    rewrite: (_, keyword, inside) => `${keyword} (${inside}) {`,
    label: 'Add the parentheses',
  },
  {
    pattern: /\bwhile\s*\([^\n]*/dg,
    text: 'There is no `while`. Use `for (i in range(limit))` and leave it with `break;`.',
  },
  {
    pattern: /\btry\s*\{[^]*/dg,
    text: '`try` is a function: `try(code)` gives the error as a value, which `is_err` can test.',
  },
  {
    pattern: /(?<=[)\]])\(/dg,
    text: 'Only a name can be called directly. For any other closure use `.call(...)`.',
    rewrite: () => '.call(',
  },
  {
    pattern: /(?<![\w.])(\d+(?:\.\d+)?)(?=\.[a-z_])/dg,
    text: 'A dot directly after a number is read as part of that number.',
    rewrite: (number) => `(${number})`,
  },
  {
    pattern: /(?<=[\w)\]])\?\.(?=[A-Za-z_])[^:;]*/dg,
    text: 'The dot that stops at nil is written `..`.',
    rewrite: (whole) => `.${whole.slice(1)}`,
    label: 'Change to ..',
  },
];

/** The same length of text, with comments and the insides of strings blanked. */
function maskLiterals(code: string): string {
  return code.replace(LITERALS, (literal) => {
    const blank = literal.replace(/[^\n]/g, ' ');
    return literal[0] === '/' ? blank : literal[0] + blank.slice(2) + literal[0];
  });
}

function habitNote(code: string, masked: string, offset: number): Note | null {
  const base = Math.max(0, offset - REACH);
  const window = masked.slice(base, offset + REACH);
  for (const { pattern, text, rewrite, label } of HABITS) {
    for (const match of window.matchAll(pattern)) {
      const start = base + match.index;
      const end = start + match[0].length;
      if (start > offset || masked.slice(end, offset).trim()) continue;
      const groups = Array.from(match.indices ?? [], (at) =>
        at ? code.slice(base + at[0], base + at[1]) : '',
      );
      const insert = rewrite?.(...groups) ?? groups[0];
      if (insert === groups[0]) return note(text);
      return note(text, label ?? `Change to ${insert.trim()}`, replace({ start, end }, insert));
    }
  }
  return null;
}

/** Fixes all curly quotes and odd spaces at once, since pasted text seldom has just one. */
function pastedTextNote(code: string, error: ParseError): Note | null {
  const { start, end } = error.range;
  const found = code.slice(start, end);
  if (error.reason === 'unclosed-string') {
    const at = found.search(found[0] === '"' ? /[“”]/ : /[‘’]/);
    const curly = { start: start + at, end: start + at + 1 };
    if (at < 0) return null;
    return note(
      'This string ends in a curly quote.',
      'Use a straight quote',
      replace(curly, found[0]),
    );
  }
  const edits: Edit[] = [];
  for (const { 0: whole, 1: single, 2: double, 3: space, index } of code.matchAll(PASTED)) {
    const range = { start: index, end: index + whole.length };
    if (single !== undefined) edits.push(replace(range, `'${single}'`));
    if (double !== undefined) edits.push(replace(range, `"${double}"`));
    if (space !== undefined)
      edits.push(replace(range, /[\u200b-\u200d\ufeff]/.test(space) ? '' : ' '));
  }
  if (!edits.some((edit) => edit.start === start)) return null;
  return /[‘’“”„]/.test(found)
    ? note(
        'Curly quotes come along from web pages. Strings need straight ones.',
        'Use straight quotes',
        ...edits,
      )
    : note(
        'This is no ordinary space. It may have come along from a web page.',
        'Use ordinary spaces',
        ...edits,
      );
}

/** A string that ended early, because a backslash does not protect a quote. */
function escapedQuoteNote(code: string, offset: number): Note | null {
  const lineStart = code.lastIndexOf('\n', offset) + 1;
  const line = code.slice(lineStart, offset + REACH).split('\n', 1)[0];
  const edits = Array.from(line.matchAll(/\\(['"])/g), ({ 1: quote, index }) =>
    replace({ start: lineStart + index, end: lineStart + index + 1 }, quote),
  );
  if (!edits.length || edits[0].start > offset) return null;
  const text = "A backslash escapes nothing. A quote inside a string is doubled: `'it''s'`.";
  return note(text, 'Double the quote', ...edits);
}

function previousEnd(code: string, offset: number): number {
  return maskLiterals(code.slice(0, offset)).trimEnd().length;
}

export function semicolonNote(code: string, next: number): Note {
  const end = previousEnd(code, next);
  const text =
    code[end - 1] === '}'
      ? 'A statement needs a `;` after it, even when it ends in `}`.'
      : 'A statement needs a `;` after it. A new line does not end it.';
  return note(text, 'Insert ;', insertAt(end, ';'));
}

/** For the `else` at an offset, when a `;` has cut it off from its `if`. */
export function elseNote(code: string, offset: number): Note | null {
  const end = previousEnd(code, offset);
  if (code[end - 1] !== ';') return null;
  return note('No `;` goes before `else`.', 'Remove the ;', replace({ start: end - 1, end }, ''));
}

/** The text after a stray `else` is read as a type's braces, or as a statement of its own. */
function strayElseNote(code: string, masked: string, offset: number): Note | null {
  const base = Math.max(0, offset - REACH);
  const at = masked.slice(base, offset).search(/\belse\s*(\{[^{}]*)?$/);
  return at < 0 ? null : elseNote(code, base + at);
}

export function syntaxNote(code: string, error: ParseError): Note | null {
  const { start } = error.range;
  const offset = error.reason === 'unexpected-end' ? error.range.end : start;
  if (error.reason === 'template-brace')
    return note('Braces in a template hold code.', 'Change to }}', insertAt(start, '}'));
  const masked = maskLiterals(code);
  // Two words in a row on one line are some other mistake.
  const endsStatement = /^[})]|\n/.test(code.slice(previousEnd(code, start) - 1, start));
  return (
    pastedTextNote(code, error) ??
    escapedQuoteNote(code, start) ??
    strayElseNote(code, masked, start) ??
    habitNote(code, masked, offset) ??
    (error.reason === 'missing-semicolon' && endsStatement ? semicolonNote(code, start) : null)
  );
}
