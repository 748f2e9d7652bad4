// Code that runs, and does something other than it says.
import { insertAt, replace } from '../../base/text-edits.ts';
import type { Kind } from '../../language/kinds.ts';
import { RESERVED_NAMES } from '../../language/names.ts';
import { quote } from '../../language/quote.ts';
import type { LinkOf, Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { walkedBy } from '../advice/callback-advice.ts';
import { conversionNote } from '../advice/conversion-advice.ts';
import { ourTypeName } from '../advice/definition-advice.ts';
import type { Locus } from '../advice/locus.ts';
import { note, type Note, rewrite } from '../advice/note.ts';
import { returnListNote } from '../advice/value-advice.ts';
import { closest } from '../advice/spelling.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { definedNames } from '../inference/environment.ts';
import { propertiesOf } from '../inference/members.ts';
import { areComparable, isComparison } from '../inference/operators.ts';
import { isLink } from '../inference/paths.ts';
import {
  GUESS,
  isCollection,
  isThing,
  possibleKinds,
  type Sketch,
  typeNameOf,
} from '../inference/sketch.ts';
import { isDiscarded } from './check-lost-changes.ts';
import { doubtAt, type ProblemList } from './problems.ts';

const PREDICATES = /^(filter|find|find_index|some|every|count|remove)$/;
const DATE_LETTERS: Record<string, string> = {
  YYYY: '%Y',
  yyyy: '%Y',
  YY: '%y',
  yy: '%y',
  MM: '%m',
  DD: '%d',
  dd: '%d',
  HH: '%H',
  hh: '%H',
  mm: '%M',
  ss: '%S',
};

/** Whether the value at a locus decides an `if`, or is the answer of a test such as that of `filter`. */
function decides(locus: Locus): 'condition' | 'test' | null {
  const { parent, part } = locus;
  if (!parent) return null;
  if (parent.kind === 'if' || parent.kind === 'ternary')
    return parent.condition === part ? 'condition' : null;
  if (parent.kind === 'call')
    return parent.name.text === 'assert' && parent.args[0] === part ? 'condition' : null;
  const isLast = parent.kind === 'block' && parent.statements.length === 1;
  if (isLast || /^(group|logical|return)$/.test(parent.kind)) return decides(locus.up());
  const call = locus.path.at(-3);
  return parent.kind === 'closure' && call?.kind === 'method' && PREDICATES.test(call.name.text)
    ? 'test'
    : null;
}

/** The locus is an assignment to a variable, or the link of one to a property. */
export function checkAssignment(locus: Locus, problems: ProblemList): void {
  const part = locus.part as NodeOf<'assign'> | LinkOf<'property' | 'index'>;
  if (!part.assignment || part.assignment.operator) return;
  const { value } = part.assignment;
  const whole = isLink(part) ? locus.up() : locus;
  const swapped = /^=([-+]) /.exec(locus.source.slice(value.start - 1, value.start + 2));
  if (swapped) {
    const sign = { start: value.start - 1, end: value.start + 1 };
    return problems.misleads(
      sign,
      `this assigns, and \`${swapped[1]}\` is only the sign of the value`,
      () => rewrite('The operator goes before the `=`.', sign, `${swapped[1]}=`),
    );
  }
  const role = decides(whole);
  // `if (found = list.find(...))` is a way to keep what was tested.
  const isKept = part.kind === 'assign' && /^(call|chain)$/.test(value.kind);
  if (
    role &&
    !isKept &&
    !(whole.parent?.kind === 'group' && whole.up().parent?.kind === 'logical')
  ) {
    const at = locus.source.lastIndexOf('=', value.start - 1);
    const target = locus.text({ start: whole.part.start, end: at }).trim();
    const effect =
      role === 'test'
        ? `overwrites \`${target}\` for each item that it meets`
        : `overwrites \`${target}\``;
    const sign = { start: at, end: at + 1 };
    problems.misleads(sign, `\`=\` assigns, so this ${effect}`, () =>
      rewrite('To compare, write `==`.', sign, '=='),
    );
  }
}

export function checkTemplate(locus: Locus, problems: ProblemList): void {
  const { parts } = locus.part as NodeOf<'template'>;
  const dollars = parts.flatMap((part, index) => {
    const before = parts[index - 1];
    if (typeof part === 'string' || typeof before !== 'string' || !/(?<!\$)\$$/.test(before))
      return [];
    const start = locus.source.lastIndexOf('$', part.start);
    return { start, end: start + 1 };
  });
  if (!dollars.length) return;
  problems.misleads(dollars[0], 'the `$` stays in the text', () =>
    note(
      "In a template a value stands in bare braces, without `$`. For a dollar sign that is meant, write `{'$'}`.",
      'Remove the $',
      ...dollars.map((dollar) => replace(dollar, '')),
    ),
  );
}

export function checkText(locus: Locus, problems: ProblemList): void {
  const node = locus.part as NodeOf<'string'>;
  const { parent, reading } = locus;
  if (
    parent?.kind === 'method' &&
    parent.name.text === 'format' &&
    /^[^%]*(YY|yy|HH:mm|MM\W(DD|dd)|(DD|dd)\WMM)[^%]*$/.test(node.value)
  ) {
    const ours = node.value.replace(
      /YYYY|yyyy|YY|yy|MM|DD|dd|HH|hh|mm|ss/g,
      (letters) => DATE_LETTERS[letters],
    );
    return problems.misleads(node, 'these letters stay as they are', () =>
      rewrite('A date format uses `%Y`, `%m`, `%d`, `%H`, `%M` and `%S`.', node, quote(ours)),
    );
  }
  const name = /\{(\.?\w+)(?:\.[\w.()]+)?\}/.exec(node.value)?.[1];
  const isFormat =
    parent?.kind === 'chain' ||
    (parent?.kind === 'call' &&
      /^(closure|regex|deploy_module|new_module)$/.test(parent.name.text));
  if (!name || isFormat || node.value.includes('`')) return;
  const { environment } = locus;
  const isStored =
    name[0] === '.' && propertiesOf(environment.root, environment).has(name.slice(1));
  if (!isStored && !reading.names.bindings.has(name)) return;
  problems.misleads(node, `\`{${name}}\` stays as it is in a string with quotes`, () =>
    note(
      'Only a template, between backticks, puts values in its braces.',
      'Use backticks',
      replace(node, `\`${node.value.replace(/[$#](?=\{)/g, '')}\``),
    ),
  );
}

function canBeEqual(a: Sketch, b: Sketch): boolean {
  const sameGroup = (x: string, y: string): boolean =>
    x === y ||
    [/^(list|tuple)$/, /^(thing|typed)$/].some((group) => group.test(x) && group.test(y));
  if (a.kind === b.kind && a.name && b.name && a.kind !== 'wrap') return a.name === b.name;
  const kinds = (sketch: Sketch): Kind[] => possibleKinds(sketch).filter((kind) => kind !== 'nil');
  return kinds(a).some((x) => kinds(b).some((y) => sameGroup(x, y) || areComparable(x, y)));
}

function typeNameNote(locus: Locus, node: Node): Note | null {
  const name = stringValue(node);
  const names = definedNames(locus.environment);
  if (!name || RESERVED_NAMES.has(name) || names.includes(name) || name.startsWith('<'))
    return null;
  const ours =
    ourTypeName(name)?.replace('[]', 'list').replace('{}', 'set') ?? closest(name, names);
  return ours ? rewrite(`ThingsQL calls this type \`${ours}\`.`, node, quote(ours)) : null;
}

function isThingLiteral({ kind }: Node): boolean {
  return kind === 'thing' || kind === 'instance';
}

/** Whether it is a variable that only ever gets a new thing. */
function holdsLiteral(node: Node, { reading }: Locus): boolean {
  const bindings = node.kind === 'variable' ? reading.names.bindings.get(node.name.text) : [];
  return (
    !!bindings?.length &&
    bindings.every((one) => one.kind === 'assign' && isThingLiteral(one.assignment.value))
  );
}

function checkEquality(locus: Locus, node: NodeOf<'binary'>, problems: ProblemList): void {
  const outcome = `this is always ${node.operator === '!='}`;
  for (const [side, other] of [
    [node.right, node.left],
    [node.left, node.right],
  ]) {
    const isTypeName = other.kind === 'call' && other.name.text === 'type';
    const misnamed =
      isTypeName && stringValue(side) === 'number'
        ? note('A number is an `int` or a `float`: `is_int(x) || is_float(x)`.')
        : isTypeName && typeNameNote(locus, side);
    if (misnamed)
      return problems.misleads(
        node,
        `${outcome}: no type is called ${locus.text(side)}`,
        () => misnamed,
      );
    const isNew =
      isThingLiteral(side) ||
      (holdsLiteral(side, locus) &&
        holdsLiteral(other, locus) &&
        locus.text(side) !== locus.text(other));
    if (isNew && isThing(locus.sketch(other)))
      return problems.misleads(
        node,
        `${outcome}: \`==\` asks whether two things are one and the same`,
        () =>
          locus.rewrite(
            '`equals` compares what they hold.',
            `${node.operator === '!=' ? '!' : ''}${locus.operand(node.left)}.equals(${locus.text(node.right)})`,
          ),
      );
  }
  const [left, right] = [locus.sketch(node.left), locus.sketch(node.right)];
  if (
    Math.max(doubtAt(left, locus), doubtAt(right, locus)) >= GUESS ||
    left.kind === 'nil' ||
    right.kind === 'nil' ||
    canBeEqual(left, right)
  )
    return;
  problems.misleads(
    node,
    `${outcome}: \`${typeNameOf(left)}\` never equals \`${typeNameOf(right)}\``,
    () => {
      const isLeftWritten =
        /^(string|int|float)$/.test(node.left.kind) &&
        !/^(string|int|float)$/.test(node.right.kind);
      const [side, actual, wanted] = isLeftWritten
        ? [node.left, left, right]
        : [node.right, right, left];
      if (isCollection(wanted) || isThing(wanted))
        return note(
          `One side is a whole ${isThing(wanted) ? 'thing: compare one of its fields, or its `id()`' : 'list or set: `has(value)` looks in it, and `len()` counts it'}.`,
        );
      return conversionNote(locus.down(side), wanted, actual);
    },
  );
}

export function checkComparison(locus: Locus, problems: ProblemList): void {
  const node = locus.part as NodeOf<'binary'>;
  const { left, operator, right } = node;
  if (!isComparison(operator)) return;
  if (left.kind === 'binary' && [left.operator, operator].every((one) => /^[<>]=?$/.test(one)))
    return problems.misleads(
      node,
      'comparisons do not chain: the second one gets `true` or `false`',
      () =>
        locus.rewrite(
          'Join two comparisons with `&&`.',
          `${locus.text(left)} && ${locus.text(left.right)} ${operator} ${locus.text(right)}`,
        ),
    );
  if (operator === '==' && isDiscarded(locus) && /^(variable|chain)$/.test(left.kind)) {
    const start = locus.source.indexOf('==', left.end);
    return problems.misleads(node, 'this compares, and nothing uses the answer', () =>
      rewrite('To assign, write `=`.', { start, end: start + 2 }, '='),
    );
  }
  const { parent } = locus;
  const isEither =
    operator === '==' &&
    parent?.kind === 'logical' &&
    parent.operator === '||' &&
    parent.left === node;
  if (isEither && parent.right.kind === right.kind && /^(string|int|member)$/.test(right.kind))
    return problems.misleads(
      parent.right,
      'this is not compared with anything, so the whole always holds',
      () =>
        note(
          'Each side of `||` needs its own comparison.',
          'Compare it too',
          insertAt(parent.right.start, `${locus.text(left)} == `),
        ),
    );
  if (operator === '==' || operator === '!=') checkEquality(locus, node, problems);
}

/** For `list.has({...})` and `list.has(|item| ...)`, which look for that very value. */
export function checkLookup(locus: Locus, problems: ProblemList): void {
  const { name, args } = locus.part as LinkOf<'method'>;
  const [sought] = args;
  if (!/^(has|index_of)$/.test(name.text) || !isCollection(locus.receiver)) return;
  if (sought?.kind !== 'closure' && sought?.kind !== 'thing' && sought?.kind !== 'instance') return;
  const method = name.text === 'has' ? 'some' : 'find_index';
  problems.misleads(
    name,
    `\`${name.text}\` looks for this very value, which is new, and finds nothing`,
    () =>
      sought.kind === 'closure'
        ? rewrite(`\`${method}\` takes a test.`, name, method)
        : rewrite(
            '`equals` compares what things hold.',
            locus.part,
            `.${method}(|item| item.equals(${locus.text(sought)}))`,
          ),
  );
}

/** For `2024-02-29`, which subtracts. */
export function checkBareDate(locus: Locus, problems: ProblemList): void {
  const { part } = locus;
  if (part.end - part.start !== 10 || !/^(19|20)\d\d-[01]\d-[0-3]\d$/.test(locus.text())) return;
  const text =
    locus.parent?.kind === 'call' && locus.parent.name.text === 'datetime'
      ? quote(locus.text())
      : `datetime('${locus.text()}')`;
  problems.misleads(part, 'this subtracts', () =>
    rewrite('A date is made of a text in quotes.', part, text),
  );
}

/** For `7 // 2`, where the rest of the line is a comment. */
export function checkFloorDivision(locus: Locus, problems: ProblemList): void {
  const { end } = locus.part;
  if (locus.source[end] !== '/' && locus.source[end + 1] !== '/') return;
  const [whole] = /^ *\/\/(?= *\d+ *;? *(\n|$))/.exec(locus.source.slice(end, end + 20)) ?? [];
  if (!whole || !/^(int|float)$/.test(locus.sketch().kind)) return;
  const range = { start: end + whole.length - 2, end: end + whole.length };
  problems.misleads(range, '`//` starts a comment', () =>
    rewrite('`/` between two ints already gives an int.', range, '/'),
  );
}

/** For `return a, b`, where `b` is taken as the depth. */
export function checkReturn(locus: Locus, problems: ProblemList): void {
  const [value, depth] = (locus.part as NodeOf<'return'>).args;
  if (!depth || !/^(int|float|str|bool)$/.test(locus.sketch(value).kind)) return;
  // A number after a computed value is a depth that happens to be of no use.
  const isDepth = depth.kind === 'int' && /^(call|chain)$/.test(value.kind);
  if (!isDepth && doubtAt(locus.sketch(value), locus) < GUESS)
    problems.misleads(depth, 'only the first value is returned', () => returnListNote(locus));
}

/** For `for (i, item in list)`, in the order of Python and Go. */
export function checkIndexFirst(locus: Locus, problems: ProblemList): void {
  const { part } = locus;
  const [first, second] = part.kind === 'for' ? part.names : (part as NodeOf<'closure'>).params;
  const isIndex = ({ text }: Name): boolean => /^(i|idx|index)$/.test(text);
  if (!second || !isIndex(first) || /^([ijk]|idx|index|_)$/.test(second.text)) return;
  const walked = walkedBy(locus);
  // Where it is used as a thing, `i` is short for item.
  if (walked?.kind !== 'list' || new RegExp(`\\b${first.text}\\.`).test(locus.text())) return;
  problems.misleads(
    first,
    `\`${first.text}\` gets the item, and \`${second.text}\` its index`,
    () =>
      note(
        'The item comes first.',
        'Swap them',
        replace(first, second.text),
        replace(second, first.text),
      ),
  );
}
