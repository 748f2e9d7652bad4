// Reads the rows of foreign-tables.ts, and writes the one that fits with the user's own code.
import { shorten } from '../../base/shorten.ts';
import { quote } from '../../language/quote.ts';
import type { LinkOf, Name, Node } from '../../language/syntax/ast.ts';
import { isLink } from '../inference/paths.ts';
import type { Sketch } from '../inference/sketch.ts';
import { FOREIGN_FUNCTIONS, FOREIGN_METHODS, FOREIGN_VALUES } from './foreign-tables.ts';
import { singular, type Locus } from './locus.ts';
import { note, type Note, rewrite } from './note.ts';
import { plain } from './spelling.ts';
import { formatted, joined } from './templates.ts';

interface Row {
  kinds: string[];
  args: string[];
  code: string;
  about: string | undefined;
}

const GROUPS: Record<string, string[] | undefined> = {
  seq: ['list', 'tuple', 'set'],
  list: ['list', 'tuple'],
  thing: ['thing', 'typed'],
  num: ['int', 'float'],
  time: ['datetime', 'timeval'],
};

function readRows(table: string): Map<string, Row[]> {
  const rows = new Map<string, Row[]>();
  for (const line of table.trim().split('\n')) {
    const [, kinds = 'any', names, args, code, about] =
      /^\s*(?:([a-z,]+) )?([\w|]+)\((.*?)\) => ?(.*?)(?: ?# (.*))?$/.exec(line)!;
    const row = {
      kinds: kinds.split(',').flatMap((kind) => GROUPS[kind] ?? kind),
      args: args ? args.split(', ') : [],
      code,
      about,
    };
    for (const name of names.split('|').map(plain))
      rows.set(name, [...(rows.get(name) ?? []), row]);
  }
  return rows;
}

const FUNCTION_ROWS = readRows(FOREIGN_FUNCTIONS);
const METHOD_ROWS = readRows(FOREIGN_METHODS);
const VALUES = new Map(
  FOREIGN_VALUES.trim()
    .split('\n')
    .flatMap((line) => {
      const [names, ours] = line.trim().split(' => ');
      return names.split(' ').map((name) => [name, ours]);
    }),
);

function takes({ args: wanted }: Row, args: Node[], locus: Locus): boolean {
  const hasRest = wanted.at(-1) === '*';
  if (hasRest ? args.length < wanted.length - 1 : args.length !== wanted.length) return false;
  return wanted.every((kind, index) => {
    if (kind === '_' || kind === '*') return true;
    const given = locus.sketch(args[index]).kind;
    return kind === 'value' ? given !== 'closure' : given === kind;
  });
}

function fill(code: string, args: Node[], locus: Locus): string {
  return code.replace(/\$q1|[$@]\d|\$[*rvtf]/g, (mark) => {
    const arg = args[Number(mark.at(-1))];
    if (mark === '$q1') return arg.kind === 'variable' ? quote(arg.name.text) : locus.text(arg);
    if (arg) return mark[0] === '@' ? locus.operand(arg) : locus.text(arg);
    if (mark === '$*') return args.map((one) => locus.text(one)).join(', ');
    if (mark === '$t') return joined(args, locus);
    if (mark === '$f') return formatted(locus.receiverText.slice(1, -1), args, locus);
    return mark === '$r' ? locus.receiverText : locus.freshName(singular(locus.receiverText));
  });
}

/** `written` is the row's code with the user's own names. */
function explained({ about, code }: Row, written: string): string {
  if (about) return about;
  const ours = /^\.?(\w+)\((?:\$[*\d](?:, )?)*\)$/.exec(code)?.[1];
  return ours
    ? `ThingsQL calls this \`${ours}\`.`
    : `ThingsQL writes this as \`${shorten(written, 80)}\`.`;
}

const PAIRS = /^(.*)\.map\(\|(\w+), (\w+)\| \[(\w+), \w+\]\)$/s;

/**
 * For `for (key, value in thing.items())` and the like. A loop does not take pairs apart, and gives
 * both names by itself. `pairs` is the code that would make them.
 */
function pairLoopNote(locus: Locus, pairs: string): Note | null {
  const [, walked, firstGiven, , firstWanted] = PAIRS.exec(pairs) ?? [];
  const loop = (isLink(locus.part) ? locus.up() : locus).parent;
  if (!walked || loop?.kind !== 'for' || loop.names.length !== 2) return null;
  if (loop.iterable.end !== locus.part.end) return null;
  const names = loop.names.map(({ text }) => text);
  if (firstGiven !== firstWanted) names.reverse();
  return rewrite(
    'A loop gives both by itself: `for (key, value in thing)`, or `for (item, index in list)`.',
    { start: loop.names[0].start, end: loop.iterable.end },
    `${names.join(', ')} in ${walked}`,
  );
}

export const DELETE_ABOUT = 'A key is taken out of its thing with the method `del`.';

/** Code that takes away what stands at a place such as `.config.key` or `list[0]`. */
export function deletion(place: string): string {
  const [, owner, name, index] = /^(.*?)(?:\.(\w+)|\[([^[\]]*)\])$/s.exec(place) ?? [];
  if (owner === undefined) return `.del('${place}')`;
  return /^-?\d+$/.test(index ?? '')
    ? `${owner}.splice(${index}, 1)`
    : `${owner}.del(${index ?? `'${name}'`})`;
}

export function foreignValueNote(name: Name): Note | null {
  const ours = VALUES.get(name.text);
  return ours ? rewrite(`ThingsQL calls this \`${ours}\`.`, name, ours) : null;
}

/** The locus is the call, or the link that ends a name such as `Math.floor`. */
export function foreignFunctionNote(locus: Locus, name: string, args: Node[]): Note | null {
  const row = FUNCTION_ROWS.get(plain(name))?.find((one) => takes(one, args, locus));
  if (!row) return null;
  const code = fill(row.code, args, locus);
  const about = explained(row, code);
  if (code === locus.text(locus.rangeSoFar)) return null;
  if (!code) return note(about);
  const loopNote = pairLoopNote(locus, code);
  if (loopNote) return loopNote;
  const { part } = locus;
  const ours = /^\w+(?=\()/.exec(code)?.[0];
  const isRenamed =
    part.kind === 'call' && ours && code === ours + locus.text(part).slice(name.length);
  return isRenamed ? rewrite(about, part.name, ours) : locus.rewrite(about, code);
}

/** A property counts as a call without arguments, as `length` and `size` are in some languages. */
export function foreignMethodNote(locus: Locus, receiver: Sketch): Note | null {
  const link = locus.part as LinkOf<'method' | 'property'>;
  const args = link.kind === 'method' ? link.args : [];
  const row = METHOD_ROWS.get(plain(link.name.text))?.find(
    (one) =>
      (one.kinds[0] === 'any' || one.kinds.includes(receiver.kind)) && takes(one, args, locus),
  );
  if (!row) return null;
  const needsLiteral = row.code === '$f' && !/^['"]/.test(locus.receiverText);
  if (!row.code || needsLiteral) return note(explained(row, ''));
  const code = fill(row.code, args, locus);
  const about = explained(row, code);
  if (code === locus.text(link)) return null;
  const loopNote = pairLoopNote(locus, locus.receiverText + code);
  if (loopNote) return loopNote;
  if (!/^(\.|\[(?!\$r))/.test(row.code)) return locus.rewrite(about, code);
  return rewrite(about, link, link.optional && code[0] === '.' ? `.${code}` : code);
}
