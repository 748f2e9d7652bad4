// Advice for a value that does not fit its field or parameter: how to make of it what is wanted.
import { insertAt, replace } from '../../base/text-edits.ts';
import { quote } from '../../language/quote.ts';
import { named } from '../../language/schema.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { type Expectation, expectedSketch } from '../inference/expectation.ts';
import {
  isCollection,
  isKnown,
  isNumber,
  isThing,
  type Sketch,
  typeNameOf,
} from '../inference/sketch.ts';
import { callbackNote } from './callback-advice.ts';
import { conversionNote } from './conversion-advice.ts';
import { ENUM_VALUES_ABOUT, membersCode } from './definition-advice.ts';
import { foreignUseNote, signatureText } from './function-advice.ts';
import type { Locus } from './locus.ts';
import { ID_ABOUT } from './member-advice.ts';
import { note, type Note, rewrite } from './note.ts';

export const SET_ABOUT =
  'A set holds only things. For numbers or strings use a list: `unique()` drops its doubles, and `has` tests for a value.';

const TASK_ABOUT =
  "A task takes its start first, as a moment, and then its code: `task(datetime().move('seconds', 5), || ...)`.";

function nilNote({ field, definition, isItem }: Expectation): Note | null {
  if (!field || isItem) return null;
  const [type, name] = field.split('.');
  return note(
    `Only a definition with \`?\` takes nil: \`mod_type('${type}', 'mod', '${name}', ${quote(`${definition}?`)})\` allows it. A field that is left out gets its default.`,
  );
}

function argumentNote(locus: Locus, expectation: Expectation, actual: Sketch): Note | null {
  const { parent: call, part } = locus;
  if (call?.kind !== 'call' && call?.kind !== 'method') return null;
  const name = call.name.text;
  if (expectation.isItem) {
    if (isCollection(actual) && call.kind === 'method' && call.args.length === 1) {
      if (name === 'push')
        return rewrite(
          '`push` adds its argument as one item. `extend` adds each item of a list.',
          call.name,
          'extend',
        );
      if (name === 'add')
        return locus
          .up()
          .rewrite(
            '`add` takes the things themselves. `|=` adds all of another set.',
            `${locus.up().receiverText} |= set(${locus.text()})`,
          );
    }
    if (expectation.definition !== 'thing' || isThing(actual)) return null;
    const holder = call.kind === 'call' ? locus.up() : null;
    return holder
      ? holder.rewrite(
          SET_ABOUT,
          `[${call.args.map((arg) => locus.text(arg)).join(', ')}].unique()`,
        )
      : note(SET_ABOUT);
  }
  const [entry] = part.kind === 'thing' ? part.entries : [];
  if (/^mod_(type|enum)$/.test(name) && entry?.value) {
    const about = `\`${name}\` makes one change at a time: the action, the name, and then what it is.`;
    const change = `${call.args[1] === part ? "'add', " : ''}${quote(entry.name.text)}, ${locus.text(entry.value)}`;
    return part.kind === 'thing' && part.entries.length === 1
      ? rewrite(about, part, change)
      : note(about);
  }
  if (
    name === 'set_enum' &&
    part.kind === 'list' &&
    part.items.every((item) => item.kind === 'string')
  )
    return rewrite(ENUM_VALUES_ABOUT, part, membersCode(part.items.map(({ value }) => value)));
  if (name === 'task' && call.args[0] === part) {
    if (/^\d{4}-/.test(stringValue(part as Node) ?? ''))
      return rewrite(TASK_ABOUT, part, `datetime(${locus.text()})`);
    const delay =
      part.kind === 'int' ? locus.text() : /^now\(\)\s*\+\s*([\d *]+)$/.exec(locus.text())?.[1];
    return delay && call.args.length > 1 && delay.length < 9
      ? rewrite(TASK_ABOUT, part, `datetime().move('seconds', ${delay})`)
      : note(TASK_ABOUT);
  }
  if (name.endsWith('wrap') && actual.kind !== 'str') {
    const about =
      "A wrap takes the name of a type, or its fields as an anonymous type: `&{name: 'str'}`.";
    const isDefinition =
      part.kind === 'thing' &&
      part.entries.every(({ value }) => /^(string|closure)$/.test(value?.kind ?? ''));
    return isDefinition ? note(about, 'Add &', insertAt(part.start, '&')) : note(about);
  }
  if (name === 'set_type' && call.args[1] === part)
    return note(
      `The fields go in a thing, each with its definition: \`set_type(${locus.text(call.args[0])}, {name: 'str', age: 'int'})\`.`,
    );
  if (name === 'sort' && part.kind === 'string' && /^(a|de)sc/i.test(part.value))
    return rewrite(
      '`sort` takes `true` to reverse the order.',
      part,
      String(/^d/i.test(part.value)),
    );
  if (name === 'datetime' && call.args[0].kind === 'int')
    return note('A date in numbers has a year, a month and a day: `datetime(2024, 2, 29)`.');
  if (name === 'emit' && actual.kind !== 'str')
    return note(
      `An event has a name, and its values come after that: \`emit('name', ${locus.text()})\`.`,
    );
  const isNamed =
    part.kind === 'variable' && named(locus.environment.schema.procedures, part.name.text);
  if (isNamed && expectation.definition === 'str')
    return rewrite(
      `\`${name}\` takes the name of the procedure, in quotes.`,
      part,
      quote(part.name.text),
    );
  const { receiver } = locus.up();
  if (
    name === 'remove' &&
    actual.kind === 'int' &&
    receiver.kind === 'list' &&
    isKnown(receiver.item) &&
    !isNumber(receiver.item)
  )
    return rewrite(
      '`remove` takes a test. `splice` takes items out by position.',
      call,
      `.splice(${locus.text()}, 1)`,
    );
  if (name === 'task' && call.args[0].kind === 'closure') return note(TASK_ABOUT);
  if ((name === 'task' && call.args[1] === part) || (name === 'future' && actual.kind !== 'str'))
    return callbackNote(locus);
  if (name === 'future')
    return note(
      "A future starts from a closure, from nil, or from a request to a module: `future({module: 'name'})`.",
    );
  if (name === 'new' && call.args[1] === part)
    return note(
      `The values go in a thing, by the names of their fields: \`new(${locus.text(call.args[0])}, {field: value})\`.`,
    );
  if (name === 'thing' && actual.kind === 'str')
    return note(
      '`thing(id)` takes the id of a stored thing, an int. A thing is looked up by anything else with `find`.',
    );
  if (name === 'has' && locus.up().receiver.kind === 'set')
    return note(
      '`has` takes the thing itself. To test by a field, use `.some(|item| item.name == ...)`.',
    );
  const foreign = foreignUseNote(locus.up());
  const isByPosition = name === 'remove' && locus.up().receiver.kind === 'set';
  if (foreign && !isByPosition && !(name === 'remove' && part.kind === 'thing')) return foreign;
  return expectation.kinds?.includes('closure') && name !== 'replace' ? callbackNote(locus) : null;
}

/** The locus is the value, and `actual` what it is. */
export function misfitNote(locus: Locus, expectation: Expectation, actual: Sketch): Note {
  const wanted = expectedSketch(expectation, locus.environment);
  const { parent, part } = locus;
  const holder = locus.path.at(-3);
  if (
    parent?.kind === 'list' &&
    holder?.kind === 'call' &&
    holder.name.text === 'set' &&
    !isThing(actual)
  )
    return note(SET_ABOUT, 'Use a list', replace(holder, `${locus.text(parent)}.unique()`));
  if (actual.kind === 'nil' && locus.text().endsWith('.id()')) return note(ID_ABOUT);
  const advice =
    argumentNote(locus, expectation, actual) ??
    (actual.kind === 'nil' ? nilNote(expectation) : conversionNote(locus, wanted, actual));
  if (advice) return advice;
  const callee = parent && locus.reading.inference.callees.get(parent);
  const usage =
    callee && 'builtin' in callee && !expectation.isItem
      ? ` It is written \`${signatureText(callee.builtin)}\`. ${callee.builtin.doc}`
      : '';
  const shown = part.end - part.start < 40 ? `\`${locus.text()}\`` : 'This value';
  return note(
    `${shown} is of type \`${typeNameOf(actual)}\`, where \`${expectation.definition}\` is wanted.${usage}`,
  );
}

/** For a value of the right kind that a condition refuses. */
export function conditionNote(field: string | undefined, definition: string | undefined): Note {
  const [type, name] = field?.split('.') ?? [];
  const why = definition
    ? `Its definition, \`${quote(definition)}\`, asks for that.`
    : 'Its definition asks for that.';
  return note(
    `${why} Give a value that fits${name ? `, or loosen it with \`mod_type('${type}', 'mod', '${name}', ...)\`` : ''}.`,
  );
}

/** The locus is in a `return` that was given several values. */
export function returnListNote(locus: Locus): Note | null {
  const found = locus.around(({ part }) => part.kind === 'return')?.part;
  if (found?.kind !== 'return') return null;
  return note(
    'What follows the comma of `return` is the depth of the answer. Several values go in a list.',
    'Return a list',
    insertAt(found.args[0].start, '['),
    insertAt(found.args[found.args.length - 1].end, ']'),
  );
}

/** The locus is what a `for` was given to walk. */
export function loopNote(locus: Locus, walked: Sketch): Note | null {
  const text = locus.text();
  if (walked.kind === 'int')
    return rewrite('To count, walk a `range`.', locus.part, `range(${text})`);
  if (walked.kind === 'str')
    return rewrite(
      'A string is walked by position, or after `split`.',
      locus.part,
      `range(${locus.operand()}.len()).map(|index| ${locus.operand()}[index])`,
    );
  if (walked.kind === 'enum')
    return rewrite(
      'This is one member. `enum_map` gives them all, by name.',
      locus.part,
      `enum_map('${walked.name}')`,
    );
  if (walked.kind === 'nil')
    return note(`\`${text}\` is nil here. \`${text} || []\` gives an empty list in its place.`);
  return /^(future|closure|wrap|mpdata)$/.test(walked.kind)
    ? conversionNote(locus, { kind: 'list' }, walked)
    : null;
}
