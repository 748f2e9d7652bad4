// Advice for a value that does not fit its field or parameter: how to make of it what is wanted.
import { insertAt, replace } from '../../base/text-edits.ts';
import { quote } from '../../language/quote.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { type Expectation, expectedSketch, mayFit } from '../inference/expectation.ts';
import { fieldsOf, itemSketch } from '../inference/members.ts';
import {
  isCollection,
  isNumber,
  isThing,
  possibleKinds,
  type Sketch,
  typeNameOf,
} from '../inference/sketch.ts';
import { callbackNote } from './callback-advice.ts';
import { foreignUseNote, signatureText } from './function-advice.ts';
import type { Locus } from './locus.ts';
import { FUTURE_ABOUT } from './member-advice.ts';
import { note, type Note, rewrite } from './note.ts';
import { memberMeant, membersText } from './schema-advice.ts';

const NUMERIC = /^-?\d+(\.\d+)?$/;

function literalText(node: Node): string | undefined {
  if (node.kind === 'string') return node.value;
  return node.kind === 'int' || node.kind === 'float' ? String(node.value) : undefined;
}

/** For a string or a number where a member belongs. */
export function asMemberNote(locus: Locus, enumName: string): Note | null {
  const owner = locus.enum(enumName);
  if (!owner) return null;
  const word = literalText(locus.part as Node);
  const about = `A member is not the same as its name or its value. It is written \`${owner.name}{NAME}\`.`;
  if (word === undefined) {
    const text = locus.text();
    const both = `\`${owner.name}(${text})\` gives the member with that value, and \`${owner.name}{|| ${text}}\` the one with that name.`;
    const isName = locus.sketch().kind === 'str' && owner.holds !== 'str';
    return rewrite(
      both,
      locus.part,
      isName ? `${owner.name}{|| ${text}}` : `${owner.name}(${text})`,
    );
  }
  const meant = memberMeant(owner, word);
  return meant
    ? rewrite(about, locus.part, `${owner.name}{${meant}}`)
    : note(`${about} ${membersText(owner)}`);
}

function asInstanceNote(locus: Locus, name: string, actual: Sketch): Note {
  const { part } = locus;
  const about = `This takes an instance of \`${name}\``;
  if (part.kind === 'thing')
    return note(
      `${about}, and a plain thing is none, whatever its keys.`,
      `Change to ${name}{...}`,
      insertAt(part.start, name),
    );
  if (actual.kind === 'thing')
    return rewrite(
      `${about}. \`${name}(thing)\` makes one of a plain thing.`,
      part,
      `${name}(${locus.text()})`,
    );
  if (actual.kind === 'int')
    return rewrite(
      `${about}, not its id. \`${name}(id)\` gives the instance.`,
      part,
      `${name}(${locus.text()})`,
    );
  const field = fieldsOf(name, locus.environment).find(([, definition]) =>
    definition.startsWith(actual.kind),
  )?.[0];
  const made = `\`${name}{${field ? `${field}: ${locus.text()}` : '...'}}\``;
  return note(
    `${about}: one that exists, which \`find\` can look up, or a new one such as ${made}.`,
  );
}

function asNumberNote(locus: Locus, wanted: Sketch, actual: Sketch): Note | null {
  const { part } = locus;
  const word = literalText(part as Node);
  const takesInt = possibleKinds(wanted).includes('int');
  const takesFloat = possibleKinds(wanted).includes('float');
  const isNumeric = word !== undefined && NUMERIC.test(word);
  if (actual.kind === 'int' || (isNumeric && !takesInt)) {
    const about =
      "A `float` takes no int, so write it with a point. A field defined as `'number'` takes both.";
    return rewrite(
      about,
      part,
      isNumeric ? (word.includes('.') ? word : `${word}.0`) : `float(${locus.text()})`,
    );
  }
  if (actual.kind === 'float')
    return rewrite(
      "An `int` takes no float. `int` cuts off the fraction, and `round` rounds it. A field defined as `'number'` takes both.",
      part,
      isNumeric && !word.includes('.') ? word : `int(${locus.text()})`,
    );
  if (actual.kind !== 'str')
    return isCollection(actual)
      ? rewrite('For the number of its items, use `len()`.', part, `${locus.operand()}.len()`)
      : null;
  if (word !== undefined && !isNumeric) return null;
  return rewrite(
    'Text is never turned into a number by itself.',
    part,
    word ?? `${takesFloat ? 'float' : 'int'}(${locus.text()})`,
  );
}

function asContainerNote(locus: Locus, wanted: Sketch, actual: Sketch): Note | null {
  const { part } = locus;
  const text = locus.text();
  if (wanted.kind === 'set') {
    const about = 'A set is made with `set(...)`. Brackets make a list, and empty braces a thing.';
    if (part.kind === 'list') return rewrite(about, part, `set(${text.slice(1, -1)})`);
    if (part.kind === 'thing' && !part.entries.length) return rewrite(about, part, 'set()');
    return isCollection(actual) || isThing(actual) ? rewrite(about, part, `set(${text})`) : null;
  }
  if (actual.kind === 'set')
    return rewrite('`list(set)` puts the things of a set in a list.', part, `list(${text})`);
  if (part.kind === 'thing' && !part.entries.length)
    return rewrite('An empty list is `[]`.', part, '[]');
  return rewrite('This takes a list, also for one item.', part, `[${text}]`);
}

/** How to make a value of the wanted kind out of the one at the locus. */
export function conversionNote(locus: Locus, wanted: Sketch, actual: Sketch): Note | null {
  const { part } = locus;
  const text = locus.text();
  const word = literalText(part as Node);
  if (actual.kind === 'future') return note(FUTURE_ABOUT);
  if (actual.kind === 'closure')
    return rewrite(
      'This is a closure that has not been called.',
      part,
      part.kind === 'variable' ? `${text}()` : `${locus.operand()}.call()`,
    );
  if (actual.kind === 'wrap')
    return rewrite(
      'A wrap only decides what an answer shows. `unwrap()` gives the thing inside it.',
      part,
      `${locus.operand()}.unwrap()`,
    );
  if (actual.kind === 'mpdata')
    return rewrite(
      'This is packed data, ready to be sent. `load()` unpacks it.',
      part,
      `${locus.operand()}.load()`,
    );
  if (wanted.kind === 'enum') return asMemberNote(locus, wanted.name ?? '');
  if (isCollection(wanted)) return asContainerNote(locus, wanted, actual);
  if (actual.kind === 'enum') {
    const method =
      wanted.kind === 'str' && locus.enum(actual.name)?.holds !== 'str' ? 'name' : 'value';
    return rewrite(
      'A member is not its value. `value()` gives that, and `name()` its name.',
      part,
      `${locus.operand()}.${method}()`,
    );
  }
  if (
    isThing(wanted) &&
    isCollection(actual) &&
    mayFit(itemSketch(actual), wanted) &&
    part.kind !== 'list'
  )
    return rewrite(
      `This is a ${actual.kind}, and one thing is wanted. \`find\` gives one where \`filter\` gives them all.`,
      part,
      `${locus.operand()}.${actual.kind === 'set' ? 'one' : 'first'}()`,
    );
  if (wanted.kind === 'typed') return asInstanceNote(locus, wanted.name ?? '', actual);
  if (isNumber(wanted)) return asNumberNote(locus, wanted, actual);
  switch (wanted.kind) {
    case 'str':
      if (isThing(actual) || isCollection(actual))
        return note(
          'Give one text: a field of the thing, the items of a list with `join`, or all of it with `json_dump(value)`.',
        );
      return rewrite(
        'A value is never turned into text by itself.',
        part,
        word === undefined ? `str(${text})` : quote(text),
      );
    case 'bool': {
      const truth = /^(true|yes|1)$/i.test(word ?? '')
        ? 'true'
        : /^(false|no|0)$/i.test(word ?? '')
          ? 'false'
          : null;
      return rewrite(
        'A `bool` is `true` or `false`, without quotes.',
        part,
        truth ?? `bool(${text})`,
      );
    }
    case 'datetime':
    case 'timeval':
      if (text === 'now()')
        return rewrite(
          `\`now()\` gives seconds as a float, and \`${wanted.kind}()\` this moment.`,
          part,
          `${wanted.kind}()`,
        );
      return rewrite(
        `\`${wanted.kind}(...)\` makes a moment of a text such as '2024-02-29', or of seconds since 1970.`,
        part,
        `${wanted.kind}(${text})`,
      );
    case 'bytes':
    case 'regex':
      return actual.kind === 'str'
        ? rewrite(
            `\`${wanted.kind}(...)\` makes this of a string.`,
            part,
            `${wanted.kind}(${text})`,
          )
        : null;
    default:
      return null;
  }
}

export const SET_ABOUT =
  'A set holds only things. For numbers or strings use a list: `unique()` drops its doubles, and `has` tests for a value.';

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
  ) {
    const members = part.items.map(
      ({ value }) => `${value.toUpperCase().replace(/\W/g, '_')}: ${quote(value)}`,
    );
    return rewrite(
      'Each member of an enum has a name and a value.',
      part,
      `{${members.join(', ')}}`,
    );
  }
  if (name === 'task' || (name === 'future' && actual.kind !== 'str')) return callbackNote(locus);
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
  if (walked.kind === 'nil')
    return note(`\`${text}\` is nil here. \`${text} || []\` gives an empty list in its place.`);
  return /^(future|closure|wrap|mpdata)$/.test(walked.kind)
    ? conversionNote(locus, { kind: 'list' }, walked)
    : null;
}
