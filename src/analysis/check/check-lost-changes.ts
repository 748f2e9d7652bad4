// Changes that seem to be made, and do not stay.
import { insertAt, replace } from '../../base/text-edits.ts';
import type { Link, LinkOf, Node, NodeOf } from '../../language/syntax/ast.ts';
import { walkedBy } from '../advice/callback-advice.ts';
import type { Locus } from '../advice/locus.ts';
import { STORED_FUTURE_ABOUT } from '../advice/member-advice.ts';
import { note, rewrite } from '../advice/note.ts';
import { WALKS } from '../inference/builtin-sketches.ts';
import { isComparison } from '../inference/operators.ts';
import { isCollection, isThing } from '../inference/sketch.ts';
import type { ProblemList } from './problems.ts';

const GIVES_A_NEW_VALUE =
  /^(sort|reverse|filter|unique|flat|upper|lower|trim|trim_left|trim_right|replace|move|to|wrap)$/;
const CHANGES_ITEMS = /^(push|pop|shift|unshift|extend|splice|add|remove|clear)$/;
/** How many statements ahead a change of a copied list is looked for. */
const MAX_AHEAD = 10;

/** The statements after the one at a locus, or none when that is no statement. */
function statementsAfter({ parent, part, reading }: Locus): Node[] {
  const all = parent ? (parent.kind === 'block' ? parent.statements : []) : reading.statements;
  const next = all.indexOf(part as Node) + 1;
  return all.slice(next, next + MAX_AHEAD);
}

/** Whether nothing uses the value at a locus, since another statement follows it. */
export function isDiscarded(locus: Locus): boolean {
  return statementsAfter(locus).length > 0;
}

/** In a callback, `total = total + 1` makes a new `total`, and the outer one stays as it was. */
export function checkHiddenVariable(locus: Locus, problems: ProblemList): void {
  const node = locus.part as NodeOf<'assign'>;
  const { text } = node.name;
  if (node.assignment.operator) return;
  const callback = locus.around(({ part }) => part.kind === 'closure');
  const closure = callback?.part as NodeOf<'closure'> | undefined;
  if (!callback || !closure || closure.params.some((param) => param.text === text)) return;
  const call = callback.parent;
  if (call?.kind !== 'method' || !WALKS.test(call.name.text)) return;
  const outer = callback.up().around(({ part }) => part.kind === 'closure')?.part;
  const isOuter = (one: Node): boolean =>
    one.kind === 'assign' &&
    one.end <= closure.start &&
    (outer ? one.start > outer.start : locus.reading.statements.includes(one));
  const after = locus.source.slice(closure.end, outer?.end ?? closure.end + 2000);
  if (
    !locus.reading.names.bindings.get(text)?.some(isOuter) ||
    !new RegExp(`(?<![.\\w])${text}\\b(?!\\s*=[^=])`).test(after)
  )
    return;
  problems.misleads(
    node.name,
    `inside a closure, \`=\` makes a new \`${text}\`, and the one outside stays as it was`,
    () => {
      const { value } = node.assignment;
      const isUpdate =
        value.kind === 'binary' && !isComparison(value.operator) && locus.text(value.left) === text;
      if (!isUpdate)
        return note(
          'A `for` loop has no scope of its own, so use `for (item in list) {...}` here.',
        );
      return rewrite(
        `\`${value.operator}=\` does reach the outer variable.`,
        node,
        `${text} ${value.operator}= ${locus.text(value.right)}`,
      );
    },
  );
}

/** For `list.sort();`, which leaves the list as it was. */
export function checkDiscarded(locus: Locus, problems: ProblemList): void {
  const link = locus.part as LinkOf<'method'>;
  const chain = locus.parent as NodeOf<'chain'>;
  if (chain.end !== link.end) return;
  const [callback] = link.args;
  // A `map` may be there for what its callback does.
  const onlyComputes =
    link.name.text === 'map' &&
    callback?.kind === 'closure' &&
    /^(binary|template)$/.test(callback.body.kind);
  if (!onlyComputes && !GIVES_A_NEW_VALUE.test(link.name.text)) return;
  const callee = locus.reading.inference.callees.get(link);
  if (!callee || !('builtin' in callee)) return;
  const isPlace =
    (chain.head ? chain.head.kind === 'variable' : chain.links.length > 1) &&
    chain.links.slice(0, -1).every((one: Link) => one.kind === 'property');
  // A script may show one value after another; it is a slip when the next statement expects a change.
  const before = locus.receiverText;
  const next = locus.source.slice(chain.end, chain.end + 200).split(';')[1] ?? '';
  const isUsedAsChanged =
    next.includes(before) &&
    !/\.(sort|reverse|filter|map|upper|lower|trim\w*|replace|move|to|wrap|unique)\(/.test(next);
  if (!isPlace || !isDiscarded(locus.up()) || !isUsedAsChanged) return;
  problems.misleads(
    link.name,
    `\`${link.name.text}\` gives a new value, and leaves \`${before}\` as it was`,
    () =>
      note(
        'Assign the result to keep it.',
        `Assign it to ${before}`,
        insertAt(chain.start, `${before} = `),
      ),
  );
}

/** For `list = list.push(1)` and `doubled = list.each(...)`, which do not give a list. */
export function checkKeptResult(locus: Locus, problems: ProblemList): void {
  const link = locus.part as LinkOf<'method'>;
  const holder = locus.path.at(-3);
  const isAssigned = holder && 'assignment' in holder && holder.assignment?.operator === null;
  if (!isAssigned || holder.assignment?.value.end !== link.end) return;
  if (link.name.text === 'each' && isCollection(locus.receiver))
    return problems.misleads(link.name, '`each` gives nil', () =>
      rewrite('`map` gives a list of what the closure gives.', link.name, 'map'),
    );
  const target = { start: locus.up(2).rangeSoFar.start, end: locus.up().part.start };
  const isSame = locus.text(target).replace(/\s*=\s*$/, '') === locus.receiverText;
  if (isSame && !isThing(locus.receiver) && /^(push|extend|unshift|add)$/.test(link.name.text))
    problems.misleads(
      target,
      `\`${link.name.text}\` gives a count, which replaces \`${locus.receiverText}\``,
      () =>
        note('It changes the list or set itself.', 'Remove the assignment', replace(target, '')),
    );
}

/** For `.answer = future(...)`, which stores nil. */
export function checkStoredFuture(locus: Locus, problems: ProblemList): void {
  const value = (locus.part as LinkOf<'property'>).assignment?.value;
  if (value && locus.sketch(value).kind === 'future')
    problems.misleads(value, 'a property holds nil in the place of a future', () =>
      note(STORED_FUTURE_ABOUT),
    );
}

/** For `.stored = list; list.push(1)`: the property got a copy. */
export function checkCopied(locus: Locus, problems: ProblemList): void {
  const value = (locus.part as LinkOf<'property'>).assignment?.value;
  if (value?.kind !== 'variable' || !/^(list|set)$/.test(locus.sketch(value).kind)) return;
  const { text: name } = value.name;
  const target = locus
    .text({ start: locus.rangeSoFar.start, end: value.start })
    .replace(/\s*=\s*$/, '');
  const later = statementsAfter(locus.up());
  if (later.some((one) => new RegExp(`\\b${name}\\s*=[^=]|=\\s*${name}$`).test(locus.text(one))))
    return;
  for (const one of later) {
    if (one.kind !== 'chain' || one.head?.kind !== 'variable' || one.head.name.text !== name)
      continue;
    const {
      head,
      links: [link],
    } = one;
    if (link.kind === 'method' ? CHANGES_ITEMS.test(link.name.text) : link.assignment)
      return problems.misleads(
        head,
        `\`${target}\` got a copy of \`${name}\`, and stays as it was`,
        () =>
          rewrite(
            'A list or set is copied when it goes into a property. Change the one that is there.',
            head,
            target,
          ),
      );
  }
}

/** For `for (x in list) x *= 2`, which changes a variable and not the list. */
export function checkTurnVariable(locus: Locus, problems: ProblemList): void {
  const node = locus.part as NodeOf<'assign'>;
  const isAlone = locus.parent?.kind === 'block' && locus.parent.statements.length === 1;
  const walk = locus.up(isAlone ? 2 : 1);
  const { part, parent } = walk;
  const isEach =
    part?.kind === 'closure' && parent?.kind === 'method' && parent.name.text === 'each';
  const names = isEach ? part.params : part?.kind === 'for' ? part.names : [];
  if (names[0]?.text !== node.name.text || walkedBy(walk)?.kind !== 'list') return;
  problems.misleads(
    node.name,
    `this changes \`${node.name.text}\`, and the list stays as it was`,
    () => {
      const list = locus.text(part.kind === 'for' ? part.iterable : walk.up().receiverRange);
      const { operator, value } = node.assignment;
      const item = operator
        ? `${node.name.text} ${operator} ${/^(binary|logical|ternary)$/.test(value.kind) ? locus.operand(value) : locus.text(value)}`
        : locus.text(value);
      const about =
        '`map` gives a list of the new values, which can take the place of the old one.';
      const code = `${list} = ${list}.map(|${names.map(({ text }) => text).join(', ')}| ${item})`;
      return /^[\w.]+$/.test(list)
        ? note(about, 'Use map', replace(isEach ? walk.up().rangeSoFar : part, code))
        : note(about);
    },
  );
}
