// Advice for an operator that does not work between two values.
import { insertAt, replace } from '../../base/text-edits.ts';
import type { Assignment, Node, NodeOf } from '../../language/syntax/ast.ts';
import { isComparison } from '../inference/operators.ts';
import { isCollection, isNumber, isThing, type Sketch, typeNameOf } from '../inference/sketch.ts';
import { comparerNote, keyAsValueNote } from './callback-advice.ts';
import { conversionNote } from './conversion-advice.ts';
import type { Locus } from './locus.ts';
import { FUTURE_ABOUT } from './member-advice.ts';
import { note, type Note, rewrite } from './note.ts';
import { formatted, template } from './templates.ts';

const TEXT_ABOUT =
  '`+` joins only text with text. A template, in backticks, takes any value between its braces, and so does `str(value)`.';

function isMoment({ kind }: Sketch): boolean {
  return kind === 'datetime' || kind === 'timeval';
}

function summands(node: Node): Node[] {
  return node.kind === 'binary' && node.operator === '+'
    ? [...summands(node.left), node.right]
    : [node];
}

/** The whole of `'a' + 1 + 'b'` as one template. */
function concatenationNote(locus: Locus): Note {
  const isSum = (part: Locus['parent']): boolean =>
    part?.kind === 'binary' && part.operator === '+';
  const whole = locus.around(({ parent }) => !isSum(parent))!;
  return rewrite(TEXT_ABOUT, whole.part, template(summands(whole.part as Node), locus));
}

function compoundNote(
  locus: Locus,
  { operator, value }: Assignment,
  left: Sketch,
  right: Sketch,
): Note | null {
  const { start } = locus.rangeSoFar;
  const target = locus.text({ start, end: value.start }).replace(/\s*[^\w\s\]]+=\s*$/, '');
  const call = (about: string, method: string): Note =>
    locus.rewrite(about, `${target}.${method}(${locus.text(value)})`);
  if (left.kind === 'list' && operator === '+')
    return call(
      '`+=` does not work on a list. `push` adds one item, and `extend` each item of a list.',
      isCollection(right) ? 'extend' : 'push',
    );
  if (left.kind === 'set' && isThing(right))
    return call(
      'A set takes one thing with `add`, and loses one with `remove`.',
      operator === '-' ? 'remove' : 'add',
    );
  if (left.kind === 'set' && operator === '+')
    return locus.rewrite('Sets are joined with `|`.', `${target} |= set(${locus.text(value)})`);
  if (left.kind === 'str' && operator === '+')
    return rewrite(TEXT_ABOUT, value, `str(${locus.text(value)})`);
  if (isMoment(left))
    return note(
      `A moment is moved by a unit and a count: \`${target} = ${target}.move('days', 1)\`.`,
    );
  return isNumber(left)
    ? conversionNote(locus.down(value), { kind: 'int', or: ['float'] }, right)
    : null;
}

/** For `moment + 7`. Only a number such as 3600 shows which unit was meant. */
function moveNote(locus: Locus, { left, operator, right }: NodeOf<'binary'>): Note {
  const given = locus.text(right);
  const count =
    operator === '-' ? `-${right.kind === 'int' ? given : locus.operand(right)}` : given;
  const units = /\b(60|3600|86400)\b|sec/.test(given) ? ['seconds'] : ['days', 'hours', 'seconds'];
  return {
    text: "A moment is moved by a unit and a count, such as 'seconds', 'hours' or 'days'.",
    fixes: units.map((unit) => ({
      label: `Move by ${unit}`,
      edits: [replace(locus.part, `${locus.operand(left)}.move('${unit}', ${count})`)],
    })),
  };
}

function pairNote(locus: Locus, node: NodeOf<'binary'>, left: Sketch, right: Sketch): Note | null {
  const { operator } = node;
  const [a, b] = [locus.text(node.left), locus.text(node.right)];
  const sides = [
    [node.left, left, right],
    [node.right, right, left],
  ] as const;
  const call = locus.parent?.kind === 'closure' ? locus.path.at(-3) : undefined;
  const walk = call?.kind === 'method' ? call : undefined;
  if (walk?.name.text === 'sort' && operator === '-' && left.kind === right.kind)
    return comparerNote(locus.up(2));
  if (walk?.name.text === 'reduce' && walk.args.length === 1 && left.kind !== right.kind)
    return note(
      'Without a start value, `reduce` starts from the first item itself.',
      'Add a start value',
      insertAt(walk.args[0].end, right.kind === 'str' ? ", ''" : ', 0'),
    );
  if (operator === '%' && node.left.kind === 'string')
    return locus.rewrite(
      'A template puts values in a text.',
      formatted(
        node.left.value,
        [node.right.kind === 'group' ? node.right.inner : node.right],
        locus,
      ),
    );
  if (operator === '+' && isCollection(left) && isCollection(right)) {
    if (left.kind === 'set' && right.kind === 'set')
      return locus.rewrite('Sets are joined with `|`.', `${a} | ${b}`);
    return locus.rewrite(
      '`+` does not join lists. `flat` makes one list of several, and `extend` adds to a list itself.',
      `[${a}, ${b}].flat()`,
    );
  }
  if (operator === '+' && isThing(left) && isThing(right))
    return locus.rewrite(
      '`assign` puts the properties of one thing in another.',
      `${locus.operand(node.left)}.copy().assign(${b})`,
    );
  if (operator === '+' && left.kind === 'list' && right.kind !== 'nil')
    return note(
      `To add an item to a list, write \`${a}.push(${b})\`. To add to each item, use \`map\`.`,
    );
  const isDigits = node.left.kind === 'string' && /^\d+$/.test(node.left.value);
  if (
    operator === '*' &&
    right.kind === 'int' &&
    !isDigits &&
    (node.left.kind === 'string' || node.left.kind === 'list')
  )
    return locus.rewrite(
      '`*` repeats nothing. A `range` does.',
      `range(${b}).map(|| ${a})${left.kind === 'str' ? ".join('')" : '.flat()'}`,
    );
  if (operator === '*' && left.kind === 'str' && right.kind === 'int' && !isDigits)
    return note(
      `Text is never turned into a number by itself: write \`int(${a})\` or \`float(${a})\`. To repeat it, write \`range(${b}).map(|| ${a}).join('')\`.`,
    );
  if (isMoment(left) && isMoment(right))
    return locus.rewrite(
      '`int` gives a moment as seconds, which can be subtracted.',
      `int(${a}) ${operator} int(${b})`,
    );
  if (isMoment(left) && isNumber(right) && /^[+-]$/.test(operator)) return moveNote(locus, node);
  if (isCollection(left) && isCollection(right) && '-&|^'.includes(operator))
    return note(
      `\`${operator}\` works on two sets. For lists, use \`${a}.filter(|item| ${operator === '-' ? '!' : ''}${b}.has(item))\`, or make sets of lists of things with \`set(list)\`.`,
    );
  if (left.kind === 'str' && right.kind === 'str' && '&|<<'.includes(operator))
    return locus.rewrite('Texts are joined with `+`.', `${a} + ${b}`);
  if (
    left.kind === 'str' &&
    operator === '-' &&
    node.right.kind === 'string' &&
    !/^[\d.]+$/.test(node.right.value)
  )
    return locus.rewrite(
      '`replace` takes a part out of a text.',
      `${locus.operand(node.left)}.replace(${b}, '')`,
    );
  const looksNumeric = (side: Node): boolean =>
    side.kind === 'string' && /^-?[\d.]+$/.test(side.value);
  const isText = left.kind === 'str' || right.kind === 'str';
  if (
    operator === '+' &&
    isText &&
    !looksNumeric(node.left) &&
    !looksNumeric(node.right) &&
    left.kind !== 'nil' &&
    right.kind !== 'nil'
  )
    return concatenationNote(locus);
  for (const [side, sketch, other] of sides) {
    const at = locus.down(side);
    if (sketch.kind === 'future') return note(FUTURE_ABOUT);
    if (sketch.kind === 'nil') {
      const fallback = `(${at.text()} || ${other.kind === 'str' ? "''" : '0'})`;
      return rewrite(
        `\`${at.text()}\` is nil here: a missing argument or an empty field, perhaps. \`||\` gives a value in its place.`,
        side,
        fallback,
      );
    }
    if (sketch.kind === 'error')
      return note(
        'This is an error, which `try` gave as a value. Test it with `is_err(value)` first.',
      );
    if (sketch.kind === 'enum' && other.kind === 'enum')
      return locus.rewrite(
        'Members have no order, but their values do.',
        `${locus.operand(node.left)}.value() ${operator} ${locus.operand(node.right)}.value()`,
      );
    if (isCollection(sketch) && isNumber(other) && !isComparison(operator))
      return note(
        `An operator does not reach the items of a list. \`map\` does: \`${at.text()}.map(|item| item ${operator} ...)\`.`,
      );
    if (isThing(sketch)) return note(`\`${at.text()}\` is a whole thing. Use one of its fields.`);
    const isOdd = isMoment(other) ? !isMoment(sketch) : !isNumber(sketch) && !isMoment(sketch);
    const wanted: Sketch =
      isNumber(other) || other.kind === 'str'
        ? { kind: 'int', or: side.kind === 'string' ? ['float'] : [] }
        : other;
    const advice = isOdd ? conversionNote(at, wanted, sketch) : null;
    if (advice)
      return operator === '+' && isText
        ? {
            ...advice,
            text: `${advice.text} To join them as text instead, use \`str(value)\` or a template.`,
          }
        : advice;
  }
  return null;
}

/** The locus is a binary operator, or an assignment such as `+=`. */
export function operatorNote(locus: Locus, left: Sketch, right: Sketch): Note {
  const { part } = locus;
  const assignment = 'assignment' in part && part.assignment;
  const sides =
    part.kind === 'binary' ? [part.left, part.right] : [assignment ? assignment.value : null];
  const ofKey = sides.map((side) => keyAsValueNote(side, locus)).find(Boolean);
  if (ofKey) return ofKey;
  const advice =
    part.kind === 'binary'
      ? pairNote(locus, part, left, right)
      : assignment
        ? compoundNote(locus, assignment, left, right)
        : null;
  return (
    advice ??
    note(
      `One side is of type \`${typeNameOf(left)}\` and the other of type \`${typeNameOf(right)}\`. Make them alike with \`int(...)\`, \`float(...)\` or \`str(...)\`.`,
    )
  );
}
