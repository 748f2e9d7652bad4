// For a value that stands where a closure belongs, as in `.filter(age > 18)`.
import { applyEdits, insertAt, replace } from '../../base/text-edits.ts';
import { isName } from '../../language/names.ts';
import type { Name, Node } from '../../language/syntax/ast.ts';
import { walk } from '../../language/syntax/walk.ts';
import { WALKS } from '../inference/builtin-sketches.ts';
import { FUNCTIONS, methodOf } from '../inference/builtins.ts';
import { itemSketch, propertiesOf } from '../inference/members.ts';
import { tryParse } from '../inference/paths.ts';
import { isThing, type Sketch } from '../inference/sketch.ts';
import { singular, type Locus } from './locus.ts';
import { filterTest } from './mongo.ts';
import { note, type Note, rewrite } from './note.ts';

const TESTS = /^(filter|find|find_index|some|every|remove)$/;

function unboundNames(node: Node, { reading }: Locus): Name[] {
  const found: Name[] = [];
  walk(node, (one) => {
    const isUnbound = one.kind === 'variable' && !reading.names.bindings.has(one.name.text);
    if (isUnbound || one.kind === 'assign') found.push(one.name);
  });
  return found;
}

function closureFor(locus: Locus, method: string): string | null {
  const value = locus.part as Node;
  const call = locus.up();
  const item = call.freshName(singular(call.receiverText));
  const fields = propertiesOf(itemSketch(call.receiver), locus.environment);
  const text = locus.text();
  if (value.kind === 'variable' && FUNCTIONS.has(text) && !fields.has(text))
    return `|${item}| ${text}(${item})`;
  if (value.kind === 'variable' && !fields.has(text) && !locus.reading.names.bindings.has(text))
    return methodOf(itemSketch(call.receiver).kind, text) ? `|${item}| ${item}.${text}()` : null;
  if (value.kind === 'assign' && value.assignment.value.kind === 'closure')
    return locus.text(value.assignment.value);
  const unbound = unboundNames(value, locus);
  const areFields = (name: Name): boolean => fields.has(name.text);
  if (unbound.some(areFields)) {
    const edits = unbound
      .filter(areFields)
      .map(({ start }) => insertAt(start - value.start, `${item}.`));
    if (value.kind === 'assign' && TESTS.test(method)) edits.push(insertAt(text.indexOf('='), '='));
    return `|${item}| ${applyEdits(text, edits)}`;
  }
  if (unbound.length && value.kind !== 'assign') return `|${unbound[0].text}| ${text}`;
  const rootFields: number[] = [];
  walk(value, (one) => {
    const link = one.kind === 'chain' && !one.head && one.links[0];
    if (link && 'name' in link && fields.has(link.name.text))
      rootFields.push(link.start - value.start);
  });
  if (rootFields.length)
    return `|${item}| ${applyEdits(
      text,
      rootFields.map((at) => insertAt(at, item)),
    )}`;
  if (
    value.kind === 'string' &&
    (fields.has(value.value) || (!TESTS.test(method) && isName(value.value)))
  )
    return `|${item}| ${item}.${value.value}`;
  if (value.kind === 'thing' && value.entries.length) {
    const [{ name, value: order }] = value.entries;
    if (method === 'sort')
      return `|${item}| ${item}.${name.text}${order && locus.text(order)[0] === '-' ? ', true' : ''}`;
    if (TESTS.test(method)) return `|${item}| ${filterTest(value, item, locus.source)}`;
  }
  if (!TESTS.test(method) || locus.sketch().kind === 'bool') return null;
  if (isThing(itemSketch(call.receiver)) && !isThing(locus.sketch())) {
    const { kind } = locus.sketch();
    const field = [...fields].find(([, label]) => label === kind)?.[0];
    return field && kind === 'str' ? `|${item}| ${item}.${field} == ${text}` : null;
  }
  return `|${item}| ${item} == ${text}`;
}

/** The locus is the argument. */
export function callbackNote(locus: Locus): Note | null {
  const { parent: call, part } = locus;
  if (call?.kind !== 'call' && call?.kind !== 'method') return null;
  const name = call.name.text;
  const misplaced = call.args.find((arg) => arg !== part && arg.kind === 'closure');
  if (misplaced)
    return note(
      `\`${name}\` takes these two arguments the other way round.`,
      'Swap them',
      replace(part, locus.text(misplaced)),
      replace(misplaced, locus.text()),
    );
  if (call.kind === 'call' || !WALKS.test(name)) {
    const quoted = part.kind === 'string' ? tryParse(part.value) : null;
    const body = quoted?.length === 1 ? quoted[0] : (part as Node);
    const params = [...new Set(unboundNames(body, locus).map(({ text }) => text))];
    const about = `\`${name}\` takes a closure, which is code for later: it starts with its parameters between bars.`;
    if (part.kind === 'string') {
      const inQuotes = `${about} It goes without quotes: \`|x| x * 2\`.`;
      if (body === part || body.kind === 'variable') return note(inQuotes);
      const bars = body.kind === 'closure' ? '' : `|${params.join(', ')}| `;
      return rewrite(inQuotes, part, bars + part.value.slice(body.start, body.end));
    }
    return note(
      about,
      'Make it a closure',
      insertAt(part.start, `|${part.kind === 'block' ? '' : params.join(', ')}| `),
    );
  }
  const closure = closureFor(locus, name);
  const about = `\`${name}\` takes a closure, which it calls for each item`;
  if (!closure) return note(`${about}: \`.${name}(|item| ...)\`.`);
  return note(`${about}.`, 'Make it a closure', replace(part, closure));
}

export function isWalkArgument({ parent, part }: Locus): boolean {
  const isWalk =
    parent?.kind === 'method' && WALKS.test(parent.name.text) && parent.name.text !== 'replace';
  return isWalk && parent.args[0] === part;
}

/** What the `for` or the callback at a locus goes over, one item for each turn. */
export function walkedBy(locus: Locus): Sketch | null {
  const { part, parent } = locus;
  if (part.kind === 'for') return locus.sketch(part.iterable);
  const isByTurn = parent?.kind === 'method' && !/^(reduce|sort|vmap)$/.test(parent.name.text);
  return part.kind === 'closure' && isByTurn && isWalkArgument(locus) ? locus.up().receiver : null;
}

/** For a variable that is taken for a value of a thing, and holds its key. */
export function keyAsValueNote(node: Node | null | undefined, locus: Locus): Note | null {
  if (node?.kind !== 'variable' || /^(k|key|name)$/.test(node.name.text)) return null;
  const namesAt = ({ part }: Locus): Name[] =>
    part.kind === 'for' ? part.names : part.kind === 'closure' ? part.params : [];
  const walk = locus.around((one) => namesAt(one).some(({ text }) => text === node.name.text));
  const walked = walk && walkedBy(walk);
  if (!walk || !walked || !isThing(walked) || namesAt(walk).length > 1) return null;
  return note(
    `A thing gives its key first and its value second, so \`${node.name.text}\` is a key here.`,
    'Add a name for the key',
    insertAt(namesAt(walk)[0].start, 'key, '),
  );
}

/** For a name in a callback that is a field of the item, and is written without that item. */
export function itemFieldNote(name: Name, locus: Locus): Note | null {
  const argument = locus.around(isWalkArgument);
  if (
    !argument ||
    !propertiesOf(itemSketch(argument.up().receiver), locus.environment).has(name.text)
  )
    return null;
  const { part: closure, parent: call } = argument;
  if (closure.kind !== 'closure') return callbackNote(argument);
  const item = closure.params.at(call?.kind === 'method' && call.name.text === 'reduce' ? 1 : 0);
  if (!item)
    return note(
      `\`${name.text}\` belongs to the item, which a closure names between its bars: \`|item| item.${name.text}\`.`,
    );
  return rewrite(
    `\`${name.text}\` belongs to the item, which is \`${item.text}\` here.`,
    name,
    `${item.text}.${name.text}`,
  );
}

/** The locus is a call of `sort` whose closure compares, and gives no int. */
export function comparerNote(locus: Locus): Note {
  const about =
    'A closure with two parameters gives a number below, at or above zero. It is simpler to give the key: `|item| item.key`, and `true` after it to reverse.';
  const closure = locus.part.kind === 'method' ? locus.part.args[0] : undefined;
  if (closure?.kind !== 'closure' || closure.body.kind !== 'binary') return note(about);
  const { left, operator } = closure.body;
  const param = closure.params.findIndex(({ text }) =>
    new RegExp(`^${text}\\b`).test(locus.text(left)),
  );
  if (param < 0) return note(about);
  // `a < b` is the test of Go and C++ for "a comes first", and `a > b` stands in for `a - b`.
  return rewrite(
    about,
    closure,
    `|${closure.params[param].text}| ${locus.text(left)}${param === 1 && operator[0] !== '<' ? ', true' : ''}`,
  );
}
