// Advice for the errors about values: operators, arguments, lists, strings, dates and futures.
import { insertAt, replace } from '../../base/text-edits.ts';
import { comparerNote } from '../advice/callback-advice.ts';
import { conversionNote } from '../advice/conversion-advice.ts';
import { countNote, foreignUseNote, instanceNote } from '../advice/function-advice.ts';
import { indexNote } from '../advice/index-advice.ts';
import { singular, type Locus } from '../advice/locus.ts';
import { standInNote, STORED_FUTURE_ABOUT } from '../advice/member-advice.ts';
import { note, type Note, rewrite } from '../advice/note.ts';
import { operatorNote } from '../advice/operator-advice.ts';
import { closest } from '../advice/spelling.ts';
import { conditionNote, loopNote, returnListNote, SET_ABOUT } from '../advice/value-advice.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { sketchOfTypeName } from '../inference/definition-sketch.ts';
import { fieldDefinition, itemSketch, propertiesOf } from '../inference/members.ts';
import { typeNameOf } from '../inference/sketch.ts';
import { byMessage, callAt, confirmed, type ErrorRule, type FailedRun } from './failed-run.ts';
import { misfit } from './misfit-error.ts';

function operatorError({ locus }: FailedRun, a: string, b: string): Note {
  const { part } = locus;
  const call = callAt(locus);
  if (call) return sortKeyNote(locus, a);
  const [left, right] =
    part.kind === 'binary'
      ? [locus.sketch(part.left), locus.sketch(part.right)]
      : [locus.sketch(null), locus.sketch(null)];
  return operatorNote(locus, confirmed(left, a, locus), confirmed(right, b, locus));
}

function prefixError({ locus }: FailedRun, typeName: string): Note | null {
  const { part, path, environment } = locus;
  if (typeName === 'regex')
    return note('There is no `=~`. A regex has a method for it: `/pattern/.test(text)`.');
  if (path.some((one) => one.kind === 'method' && one.name.text === 'sort'))
    return note(
      'To reverse the order, give `sort` a second argument: `.sort(|item| item.key, true)`.',
    );
  if (part.kind !== 'prefix') return null;
  return conversionNote(
    locus.down(part.operand),
    { kind: 'int' },
    sketchOfTypeName(typeName, environment),
  );
}

function sortKeyNote(locus: Locus, typeName: string): Note {
  const call = callAt(locus)!;
  const item = locus.freshName(singular(locus.receiverText));
  const [field] = propertiesOf(itemSketch(locus.receiver), locus.environment).keys();
  const [key] = call.args;
  if (locus.enum(typeName)) {
    const about = 'Members have no order, but their values do.';
    return key?.kind === 'closure'
      ? note(about, 'Add .value()', insertAt(key.end, '.value()'))
      : note(about);
  }
  if (!field || key)
    return note(
      'Only numbers, strings and moments have an order, each among themselves. Give `sort` a closure that makes such a key of each item.',
    );
  const sorted = `.sort(|${item}| ${item}.${field})`;
  return note(
    `Things have no order of their own, so say which field decides: \`${sorted}${call.name.text === 'sort' ? '' : call.name.text === 'max' ? '.last()' : '.first()'}\`.`,
  );
}

function textOfValueNote({ locus }: FailedRun, typeName: string): Note {
  const about =
    'Only a plain value can become text. `json_dump(value)` writes a whole list or thing, and `join` the strings of a list.';
  const { part } = locus;
  if (part.kind === 'call' && part.name.text === 'str')
    return rewrite(about, part.name, 'json_dump');
  if (part.kind === 'call' && part.name.text === 'log')
    return rewrite(about, part.args[0], `json_dump(${locus.text(part.args[0])})`);
  const values =
    part.kind === 'template'
      ? part.parts.filter((one) => typeof one !== 'string')
      : locus.parent?.kind === 'template'
        ? [part]
        : [];
  const value =
    values.length === 1
      ? values[0]
      : values.find((one) => typeNameOf(locus.sketch(one)) === typeName);
  return value ? rewrite(about, value, `json_dump(${locus.text(value)})`) : note(about);
}

function outOfRange({ locus }: FailedRun, index: string, length: string): Note {
  const { part } = locus;
  if (part.kind === 'index' && part.assignment && index === length)
    return rewrite(
      'An index reaches only items that are there. `push` adds one at the end.',
      part,
      `.push(${locus.text(part.assignment.value)})`,
    );
  if (length === '0')
    return note('It is empty. `first(fallback)` gives the fallback then, and `push` adds an item.');
  const about = `Counting starts at 0, so the last index is ${Number(length) - 1}. \`[-1]\` always gives the last item.`;
  return index === length && part.kind === 'index' && locus.path.every(({ kind }) => kind !== 'for')
    ? rewrite(about, part, '[-1]')
    : note(about);
}

function choiceNote({ locus }: FailedRun, choices: string, word: string): Note | null {
  const arg = callAt(locus)?.args.find((one) => stringValue(one) === word);
  const names = choices.split(', ');
  const meant = names.find((name) => name.startsWith(word.toLowerCase().replace(/s$/, '')));
  return arg && (meant ?? closest(word, names))
    ? rewrite(
        `Did you mean \`${meant ?? closest(word, names)}\`?`,
        arg,
        `'${meant ?? closest(word, names)}'`,
      )
    : null;
}

function dateTextNote({ locus }: FailedRun, text: string): Note {
  const about =
    'A date is written as `2024-02-29` or `2024-02-29T18:30:00Z`. For any other form, give its format as the second argument.';
  const arg = callAt(locus)?.args[0];
  if (!arg || !/^\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d)?$/.test(text))
    return note(`${about} For example: \`datetime('29/02/2024', '%d/%m/%Y')\`.`);
  return rewrite(about, arg, `'${text.replace(' ', 'T')}${text.length < 19 ? ':00' : ''}Z'`);
}

function notCallable({ locus }: FailedRun, name: string): Note {
  const { part } = locus;
  const about = `\`${name}\` is a value and no closure, so it takes no parentheses.`;
  const call = callAt(locus);
  if (!call) return note(about);
  if (call.args.length === 1)
    return rewrite(
      `${about} An item is taken with brackets.`,
      { start: call.name.end, end: part.end },
      `[${locus.text(call.args[0])}]`,
    );
  return call.args.length
    ? note(about)
    : note(about, 'Remove the ()', replace({ start: call.name.end, end: part.end }, ''));
}

function withCall(about: string, label: string, code: (locus: Locus) => string): ErrorRule[1] {
  return ({ locus }) =>
    locus.part.kind === 'method'
      ? note(about, label, replace(locus.part, code(locus)))
      : note(about);
}

export const valueErrorNote = byMessage([
  [/^(.+?) must be of type (`.+`(?: or nil)?), not `(.+)`$/, misfit],
  [/^`.+` (?:does not work between|cannot compare) `(.+)` (?:and|with) `(.+)`$/, operatorError],
  [/^`.+` does not work on `(.+)`/, prefixError],
  [
    /^(?:each item of )?`(\w+)\.(\w+)` must be /,
    ({ locus }, type, field) =>
      conditionNote(`${type}.${field}`, fieldDefinition(type, field, locus.environment)),
  ],
  [
    /^(?:an item of this \w+|`\w+`) must be (?!of type|an `)/,
    () => conditionNote(undefined, undefined),
  ],
  [
    /^there is no variable/,
    ({ locus }) =>
      callAt(locus)?.name.text === 'future'
        ? note(
            'Each parameter of a future takes the variable of its name along. Assign that first, or give the values in a list after the closure.',
          )
        : null,
  ],
  [
    /^a value of this thing must be/,
    'This thing is restricted to one type of value. `restriction()` tells which, and `restrict(nil)` lifts it.',
  ],
  [/ cannot be a future$/, STORED_FUTURE_ABOUT],
  [/^a set holds only things, and/, SET_ABOUT],
  [
    /^`\w+` takes .*, and got \d+$/,
    ({ locus }) => {
      const callee = locus.reading.inference.callees.get(locus.part);
      if (callee && 'builtin' in callee) return countNote(locus, callee.builtin);
      const call = callAt(locus);
      return call && locus.type(call.name.text)
        ? instanceNote(locus, call.name.text, call.args)
        : null;
    },
  ],
  [
    /^type `(.+)` does not support /,
    ({ locus }, name) => indexNote(locus, confirmed(locus.receiver, name, locus)),
  ],
  [
    /^an index must be an `int`/,
    ({ locus }) =>
      indexNote(
        locus,
        /^(list|tuple|str)$/.test(locus.receiver.kind) ? locus.receiver : { kind: 'list' },
      ),
  ],
  [
    /^a thing takes a `str` as its index/,
    ({ locus }) => indexNote(locus, confirmed(locus.receiver, 'thing', locus)),
  ],
  [/^index (-?\d+) is out of range: the length is (\d+)/, outOfRange],
  [
    /^a slice /,
    'A slice is `[from:to]` or `[from:to:step]`, with ints. It is assigned a list, and only without a step.',
  ],
  [
    /^`for` walks .*, not `(.+)`/,
    ({ locus }, name) =>
      loopNote(
        locus.part.kind === 'for' ? locus.down(locus.part.iterable) : locus,
        sketchOfTypeName(name, locus.environment),
      ),
  ],
  [/^a closure that compares must give/, ({ locus }) => comparerNote(locus)],
  [
    /^`sort` takes a closure with one/,
    ({ locus }) =>
      foreignUseNote(locus) ?? note('To reverse a closure with two parameters, swap them.'),
  ],
  [/^`sort` cannot run inside/, 'Sort the inner lists first, with `map`, and then the outer one.'],
  [
    /^`join` takes strings/,
    withCall(
      '`join` takes strings, so turn each item into one first.',
      'Add .map(|item| str(item))',
      (locus) => `.map(|item| str(item))${locus.text()}`,
    ),
  ],
  [
    /^`sum` cannot add/,
    'Give `sum` a closure that picks the number of each item: `.sum(|item| item.price)`.',
  ],
  [
    /^`reduce` needs a start/,
    'Give the value to start from as the second argument: `.reduce(|total, item| total + item, 0)`.',
  ],
  [
    /^(?:the (?:list|set) is empty|an empty list has)/,
    'Test with `if (list)` first: an empty list or set is false. `first` and `last` also take a fallback.',
  ],
  [
    /^this is not valid JSON/,
    'JSON has double quotes around every key and text, and `null` for nil: `json_load(\'{"name": "Ada"}\')`.',
  ],
  [/^`map_id` met/, 'Only a stored thing has an id. Use `map_id` on a list or set of things.'],
  [/^a range is limited/, 'Walk a smaller range, or nest two.'],
  [
    /^the separator cannot be empty/,
    ({ locus }) =>
      locus.rewrite(
        'A string is cut into its characters by position.',
        `range(${locus.receiverText}.len()).map(|index| ${locus.receiverText}[index])`,
      ),
  ],
  [/^type `(.+)` cannot become a string/, textOfValueNote],
  [
    /^type `(.+)` cannot become `(\w+)`/,
    ({ locus }, name, target) => {
      const arg = callAt(locus)?.args[0];
      if (target === 'set' || target === 'thing')
        return note(
          target === 'set'
            ? SET_ABOUT
            : '`thing(id)` gives a stored thing. A new one is written with braces: `{name: value}`.',
        );
      const advice =
        arg &&
        /^(enum|wrap|future|closure|mpdata)$/.test(
          sketchOfTypeName(name, locus.environment).kind,
        ) &&
        conversionNote(locus.down(arg), { kind: 'int' }, sketchOfTypeName(name, locus.environment));
      return (
        advice ||
        note(
          `\`${target}(...)\` takes a number, a bool or a text. For a list use \`len()\` or \`map\`, and for nil give a fallback with \`||\`.`,
        )
      );
    },
  ],
  [/^`(\w+)` is of type `.+`, which cannot be called/, notCallable],
  [
    /^(?:deep|flags|the depth|the flags).* (?:must be an `int`|runs from)/,
    ({ locus }) => returnListNote(locus),
  ],
  [/^division or modulo by zero/, 'Test the divisor first: `count ? total / count : 0`.'],
  [/^integer overflow/, 'An int has 64 bits. For larger numbers, work with floats: `float(x)`.'],
  [/^the (?:units|keys) are (.+); not `(.+)`/, choiceNote],
  [/^`(.+)` is not a date like/, dateTextNote],
  [
    /does not fit the date format/,
    "A date format uses `%Y`, `%m`, `%d`, `%H`, `%M` and `%S`, and must match the whole text. It is the second argument: `datetime('29/02/2024', '%d/%m/%Y')`.",
  ],
  [
    /is neither a time zone/,
    'A zone is named after its continent and city, as `Europe/Amsterdam`. `time_zones_info()` lists them.',
  ],
  [
    /^a closure can be \d+ calls deep/,
    'A closure calls itself at most 24 deep. Check its end condition, or write it as a loop: `for (i in range(n))`.',
  ],
  [
    /has no thing with id/,
    'A thing gets an id when it is stored, and loses it when nothing refers to it. `thing.id()` gives it; `try(thing(id))` gives an error as a value.',
  ],
  [
    /^the key `.+` is reserved/,
    'An answer uses such keys itself, as `#` for the id. Take another name.',
  ],
  [/^the property `(.+)` exists already/, 'Take the other key away first, with `del`.'],
  [
    /^this future already has its/,
    'A future has one `then` and one `else`, and the closure of `future(|| ...)` is its `then`. Put the further step in that closure, or give another future from inside it.',
  ],
  [
    /^a callback that makes a change cannot take stored data/,
    'Pass the id, and get the thing back inside: `future(|id| thing(id).name = ..., [user.id()])`.',
  ],
  [
    /^the closure has \d+ parameters, and the list/,
    'The list after the closure has one value for each parameter. Without it, each parameter takes the variable of its name.',
  ],
  [
    /^one closure can be the callback of/,
    'Make fewer futures: one can do the work of a whole loop.',
  ],
  [
    /^a request(?: needs|'s)/,
    "A request names its module: `future({module: 'name', key: value})`. For plain code, give a closure: `future(|| ...)`.",
  ],
  [
    /^there is no module/,
    "A module is added in `@thingsdb`, with `new_module('name', 'file')`. `modules_info()` lists them.",
  ],
  [/^only a stored room/, "Store the room first: `.chat = room(); .chat.set_name('chat')`."],
  [
    /^there is no room/,
    'A room is made with `.chat = room()`, and found again by that property, its id, or the name that `set_name` gave it.',
  ],
  [
    /^after the task itself/,
    'The closure of a task gets the task first, and then one value for each item of the list: `task(start, |task, name| ..., [name])`.',
  ],
  [/^this start is in the past/, "Give a moment to come: `datetime().move('seconds', 10)`."],
  [
    /^only the task itself can plan/,
    "Plan the next run inside the task's own closure: `|task| {task.again_in('days', 1); ...}`.",
  ],
  [
    /^there is no collection/,
    "`collections_info()` lists the collections, and `new_collection('name')` makes one, both in `@thingsdb`.",
  ],
  [
    /is not a valid name/,
    'Write a name such as `order_line` or `OrderLine`, without spaces or dashes.',
  ],
  [
    /^type `(.+)` has no (?:properties|function)/,
    ({ locus }, name) =>
      locus.part.kind === 'method' || locus.part.kind === 'property'
        ? standInNote(locus, sketchOfTypeName(name, locus.environment))
        : null,
  ],
]);
