// Advice for text that does not parse. Most of it is for habits from other languages: a habit counts
// only when its pattern covers the place where the parser stopped.
import { applyEdits, insertAt, replace, type TextEdit } from '../../base/text-edits.ts';
import { tryParseScopeName, shortScopeName } from '../../language/scope-name.ts';
import type { ParseError } from '../../language/syntax/parse-error.ts';
import type { Name } from '../../language/syntax/ast.ts';
import { type Locus, singular } from '../advice/locus.ts';
import { MONGO_ABOUT, mongoCode, mongoStep, TEST_ABOUT } from '../advice/mongo.ts';
import { note, type Note, rewrite } from '../advice/note.ts';
import type { Environment } from '../inference/environment.ts';
import { tryParse } from '../inference/paths.ts';
import { DECLARATION_HABITS } from './declaration-habits.ts';
import { EXPRESSION_HABITS } from './expression-habits.ts';
import { maskLiterals, pattern } from './habit.ts';
import { indentedBlockNote } from './indented-blocks.ts';
import { escapedQuoteNote, pastedTextNote } from './pasted-text.ts';
import { SQL_HABITS } from './sql.ts';
import { STATEMENT_HABITS } from './statement-habits.ts';

/** How far around the error a pattern may reach. */
const REACH = 600;
/** Each trial of a repair parses the text once more. */
const MAX_REPAIRED_LENGTH = 20_000;
const HABITS = [...SQL_HABITS, ...DECLARATION_HABITS, ...STATEMENT_HABITS, ...EXPRESSION_HABITS];
const MONGO_CALL = pattern(/\bdb(?:\.\w+|<PARENS>)+|(?<![\w.])[\w.]*\w\.\w+<PARENS>/);

function habitNote(
  code: string,
  masked: string,
  offset: number,
  environment: Environment,
  earliest = 0,
): Note | null {
  const base = Math.max(0, offset - REACH);
  const window = masked.slice(base, offset + REACH);
  for (const habit of HABITS) {
    for (const match of window.matchAll(habit.pattern)) {
      const start = base + match.index;
      const end = start + match[0].length;
      if (start > offset) break;
      if (start < earliest || masked.slice(end, offset).trim()) continue;
      const groups = Array.from(match.indices ?? [], (at) =>
        at ? code.slice(base + at[0], base + at[1]) : '',
      );
      const insert = habit.rewrite?.(groups, environment) ?? null;
      if (insert === groups[0] || (insert === null && habit.onlyWithRewrite)) continue;
      if (insert === null) return note(habit.text);
      const range = { start, end };
      return habit.label
        ? note(habit.text, habit.label, replace(range, insert))
        : rewrite(habit.text, range, insert);
    }
  }
  return null;
}

/**
 * For the keyword in `delete .x` or `not .ok`. Such text parses, since a dot may follow a space,
 * and then the keyword is read as a variable.
 */
export function keywordNote({ start, end }: Name, { source, environment }: Locus): Note | null {
  if (!/^[ \t]+[.[]/.test(source.slice(end, end + 20))) return null;
  return habitNote(source, maskLiterals(source), start, environment, start);
}

/** The line with which ThingsPrompt, or the shell of another database, changes its scope. */
function scopeLineNote(code: string, offset: number): Note | null {
  const start = code.lastIndexOf('\n', offset - 1) + 1;
  const [line, word] =
    /^[ \t]*(?:@[ \t]*|use[ \t]+|\\c[ \t]+)([\w:/@]+)[ \t]*;?[ \t]*(?:\n|$)/i.exec(
      code.slice(start),
    ) ?? [];
  if (!line) return null;
  const spellings = line.includes('@') ? [word, `@${word}`, `//${word}`] : [`//${word}`];
  const scope = spellings.find((spelling) => tryParseScopeName(spelling));
  const text =
    'The scope is no part of a query. Choose it in the Scope menu, or give it to the command with `--scope`.';
  if (!scope) return note(text);
  const short = shortScopeName(scope);
  return {
    text,
    fixes: [
      {
        label: `Switch to ${short}`,
        scope: short,
        edits: [replace({ start, end: start + line.length }, '')],
      },
    ],
  };
}

function commentNote(code: string, offset: number): Note | null {
  const lineStart = code.lastIndexOf('\n', offset - 1) + 1;
  const dashes = /^[ \t]*(?=-- )/.exec(code.slice(lineStart, offset + 3));
  const start = dashes ? lineStart + dashes[0].length : offset;
  if (!dashes && !/^[^.]?#(?!\d)/.test(code.slice(Math.max(0, offset - 1), offset + 2)))
    return null;
  return rewrite('A comment starts with `//`.', { start, end: start + (dashes ? 2 : 1) }, '//');
}

function mongoNote(code: string, masked: string, offset: number): Note | null {
  const base = Math.max(0, offset - REACH);
  for (const { 0: whole, index } of masked.slice(base, offset + REACH).matchAll(MONGO_CALL)) {
    const range = { start: base + index, end: base + index + whole.length };
    const written = code.slice(range.start, range.end);
    if (range.start > offset || range.end <= offset || !/^db\b|\$\w+['"]?\s*:/.test(written))
      continue;
    const source = written
      .replace(/(['"]?)\$(\w+)\1(?=\s*:)/g, '_$2')
      .replace(/(['"])(\w+)\1(?=\s*:)/g, '$2');
    const chain = tryParse(source)?.at(0);
    if (chain?.kind !== 'chain') return note(MONGO_ABOUT);
    const call = chain.links[chain.links.length - 1];
    const list = source.slice(0, call.start);
    const own =
      !/^db\b/.test(source) && call.kind === 'method' && mongoStep(call, singular(list), source);
    if (own) return rewrite(TEST_ABOUT, range, list + own);
    const ours = mongoCode(chain, source);
    return ours ? rewrite(MONGO_ABOUT, range, ours) : note(MONGO_ABOUT);
  }
  return null;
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

const SIGNS: [sign: string, about: string][] = [
  [',', 'Items, arguments and entries have commas between them.'],
  [')', 'A `(` before this is still open.'],
  [']', 'A `[` before this is still open.'],
  ['}', 'A `{` before this is still open.'],
  [':', 'A key has a colon before its value.'],
  ['|', 'The parameters of a closure stand between two bars: `|x| x * 2`.'],
];

/** How many problems the checker finds in a text that parses. */
type CountProblems = (text: string) => number;

const MAX_CLOSING_PLACES = 6;

/**
 * A missing `)` or `]` parses at the end of its statement, but may belong further left, before a dot
 * or an operator. This gives the place with the fewest problems, and of those the last.
 */
function bestClosing(code: string, last: TextEdit, countProblems: CountProblems): TextEdit {
  const masked = maskLiterals(code.slice(0, last.start));
  const places = Array.from(
    masked.matchAll(/[\w)\]'"`](?=\s*\.[a-z]|\s+[-+*/<>=!&|?])/g),
    ({ index }) => insertAt(index + 1, last.insert),
  );
  let [best, fewest] = [last, Infinity];
  for (const edit of [last, ...places.slice(-MAX_CLOSING_PLACES).reverse()]) {
    const text = applyEdits(code, [edit]);
    const count = tryParse(text) ? countProblems(text) : Infinity;
    if (count < fewest) [best, fewest] = [edit, count];
    if (fewest === 0) break;
  }
  return best;
}

/** Tries one sign more or less near the error, and offers the first with which the text parses. */
function repairNote(code: string, error: ParseError, countProblems: CountProblems): Note | null {
  if (code.length > MAX_REPAIRED_LENGTH) return null;
  const { start } = error.range;
  const isOpen = error.reason === 'unclosed-bracket' || error.reason === 'unexpected-end';
  const masked = maskLiterals(code);
  const end = isOpen ? masked.replace(/[\s;]+$/, '').length : previousEnd(code, start);
  const expected = SIGNS.filter(
    ([sign]) => isOpen || error.message.split('found')[0].includes(`\`${sign}\``),
  );
  const trials = expected.map(([sign, about]): [string, string, TextEdit] => [
    about,
    `Insert ${sign}`,
    insertAt(end, sign),
  ]);
  if (/[)\]},;]/.test(code.charAt(start)))
    trials.push([
      `This \`${code[start]}\` is one too many.`,
      `Remove the ${code[start]}`,
      replace({ start, end: start + 1 }, ''),
    ]);
  if (code[start] === '=' && code[end - 1] === ')' && error.message.startsWith('expected `;`'))
    return note(
      'Only a variable, a property or an index can be assigned to. To compare, write `==`.',
    );
  if (code[start] === '=')
    trials.push(['`=` assigns. To compare, write `==`.', 'Change to ==', insertAt(start, '=')]);
  if (code[start] === ',')
    trials.push([
      'Statements have a `;` between them.',
      'Change to ;',
      replace({ start, end: start + 1 }, ';'),
    ]);
  if (code[start] === ';')
    trials.push([SIGNS[0][1], 'Change to ,', replace({ start, end: start + 1 }, ',')]);
  const found = trials.find(([, , edit]) => tryParse(applyEdits(code, [edit])));
  if (found && /^[)\]]$/.test(found[2].insert))
    found[2] = bestClosing(code, found[2], countProblems);
  // A row of items without commas needs one after another.
  const isRow = /['"\d]/.test(code.charAt(start)) && /['"\d]/.test(code.charAt(end - 1));
  const chosen = found ?? (isRow && expected[0]?.[0] === ',' && !isOpen ? trials[0] : null);
  return chosen && note(...chosen);
}

function unclosedTextNote(code: string, { reason, range: { start } }: ParseError): Note | null {
  const apostrophe = /(?<=\w)'(?=(?:s|t|m|d|re|ve|ll)\b)/.exec(
    code.slice(code.lastIndexOf('\n', start) + 1).split('\n')[0],
  );
  if (apostrophe && code[start] !== '"' && code[start] !== '`') {
    const at = code.lastIndexOf('\n', start) + 1 + apostrophe.index;
    return note(
      "A quote inside a string is doubled: `'it''s'`. Or put the string in double quotes.",
      'Double the quote',
      insertAt(at, "'"),
    );
  }
  if (reason !== 'unclosed-string' && reason !== 'unclosed-template') return null;
  return note(`A string ends with the same sign that it starts with, here ${code[start]}.`);
}

/** For two values on one line with nothing between them. */
function sideBySideNote(code: string, next: number): Note {
  const before = code.slice(Math.max(0, next - 80), next);
  if (/(?:^|[;{\n])\s*\w+ +$/.test(before) && /['"\d]/.test(code[next]))
    return note(
      'The arguments of a call go in parentheses: `name(value)`. A variable gets a value with `=`.',
    );
  const startsStatement = /^(?:[\w.]+\s*[-+]?=[^=]|(?:if|for|return)\b)/.test(
    code.slice(next, next + 80),
  );
  if (startsStatement && /[\d'"\]`]/.test(code[previousEnd(code, next) - 1]))
    return semicolonNote(code, next);
  return note(
    'Two values stand side by side. Put an operator such as `+` or `*` between them, or a `;` if they are two statements. A name has no spaces, and a text goes in quotes.',
  );
}

export function syntaxNote(
  code: string,
  error: ParseError,
  environment: Environment,
  countProblems: CountProblems,
): Note | null {
  const {
    reason,
    range: { start },
  } = error;
  const offset = reason === 'unexpected-end' ? error.range.end : start;
  if (reason === 'template-brace')
    return note('Braces in a template hold code.', 'Change to }}', insertAt(start, '}'));
  if (
    error.message.includes('that goes with `?`') &&
    !/\?[.?]|\?\s*[:,}]/.test(code.slice(Math.max(0, offset - 80), offset + 2))
  )
    return note(
      'A choice needs both its values: `condition ? this : that`. For one, write `if (condition) this`.',
    );
  if (
    code[start] === ':' &&
    /`[^`]*\{[^{}`]+$/.test(code.slice(Math.max(0, start - 200), start)) &&
    error.message.startsWith('expected `}`')
  )
    return note('A template has no formats. Use code in its braces, such as `{round(price, 2)}`.');
  if (reason === 'outside-loop')
    return note(
      'In a callback, `return` ends the turn. To stop early, use `for (item in list)`, or `find` or `some`.',
    );
  const masked = maskLiterals(code);
  // Two words in a row on one line are some other mistake.
  const between = code.slice(previousEnd(code, start) - 1, start);
  const lacksSemicolon = reason === 'missing-semicolon' && /^[})]|\n/.test(between);
  const goesOn =
    /^(elif|elseif|elsif|catch|finally|except|from|where|set|values|order|limit|and|or)\b|^[({]/i.test(
      code.slice(start),
    );
  const isSql = /^\s*(select|insert|update|delete|create|alter)\s/i.test(
    masked.slice(masked.lastIndexOf(';', start) + 1),
  );
  return (
    pastedTextNote(code, error) ??
    escapedQuoteNote(code, start) ??
    scopeLineNote(code, start) ??
    commentNote(code, start) ??
    strayElseNote(code, masked, start) ??
    (lacksSemicolon && between.includes('\n') && !goesOn && !isSql
      ? semicolonNote(code, start)
      : null) ??
    mongoNote(code, masked, offset) ??
    indentedBlockNote(code, masked, offset, environment) ??
    habitNote(code, masked, offset, environment) ??
    (lacksSemicolon ? semicolonNote(code, start) : null) ??
    unclosedTextNote(code, error) ??
    repairNote(code, error, countProblems) ??
    (reason === 'missing-semicolon' ? sideBySideNote(code, start) : null)
  );
}
