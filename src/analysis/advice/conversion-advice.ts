// How to make a value of one kind into the kind that is wanted.
import { insertAt } from '../../base/text-edits.ts';
import { quote } from '../../language/quote.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { mayFit } from '../inference/expectation.ts';
import { fieldsOf, itemSketch } from '../inference/members.ts';
import {
  isCollection,
  isNumber,
  isThing,
  possibleKinds,
  type Sketch,
} from '../inference/sketch.ts';
import type { Locus } from './locus.ts';
import { FUTURE_ABOUT, NOW_ABOUT } from './member-advice.ts';
import { note, type Note, rewrite } from './note.ts';
import { memberMeant, membersText } from './schema-advice.ts';

const NUMERIC = /^-?\d+(\.\d+)?$/;

function literalText(node: Node): string | undefined {
  if (node.kind === 'string') return node.value;
  return node.kind === 'int' || node.kind === 'float' ? String(node.value) : undefined;
}

/** For a string or a number where a member belongs. */
function asMemberNote(locus: Locus, enumName: string): Note | null {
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
      if (actual.kind === 'regex') return null;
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
      const about = 'A `bool` is `true` or `false`, without quotes.';
      return truth || word === undefined
        ? rewrite(about, part, truth ?? `bool(${text})`)
        : note(about);
    }
    case 'datetime':
    case 'timeval':
      if (text === 'now()') return rewrite(NOW_ABOUT, part, `${wanted.kind}()`);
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
