// Advice for an index or a slice.
import { insertAt, replace } from '../../base/text-edits.ts';
import { accessor, quote } from '../../language/quote.ts';
import type { LinkOf } from '../../language/syntax/ast.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { itemSketch, propertiesOf } from '../inference/members.ts';
import { isThing, type Sketch, typeNameOf } from '../inference/sketch.ts';
import { singular, type Locus } from './locus.ts';
import { missingKeyNote, standInNote, tupleNote } from './member-advice.ts';
import { note, type Note, rewrite } from './note.ts';
import { spellingNote } from './spelling.ts';

export function missingIndexKeyNote(
  locus: Locus,
  key: string,
  receiver: Sketch,
  keys: string[],
): Note {
  const { index } = locus.part as LinkOf<'index'>;
  const name = { text: key, start: index.start + 1, end: index.end - 1 };
  if (key === '#')
    return rewrite(
      'An answer shows the id as `#`, but code asks for it with `id()`.',
      locus.part,
      '.id()',
    );
  return (
    (index.kind === 'string' ? spellingNote(name, keys) : null) ??
    missingKeyNote(locus, name, receiver, keys)
  );
}

/** For an index or a slice on a value that takes none, or not that one. */
export function indexNote(locus: Locus, receiver: Sketch): Note {
  const link = locus.part as LinkOf<'index' | 'slice'>;
  const before = locus.receiverText;
  const index = link.kind === 'index' ? locus.sketch(link.index) : null;
  if (receiver.kind === 'set')
    return note(
      'A set has no order, and so no index. `list(set)` puts its things in a list, `.one()` gives any of them, and `.find(|item| ...)` a certain one.',
      'Make it a list',
      replace(locus.receiverRange, `list(${before})`),
    );
  if (receiver.kind === 'tuple' && link.assignment) return tupleNote(locus);
  if (receiver.kind === 'str' && link.assignment)
    return note(
      `A string cannot change. Build a new one from slices, as in \`'X' + ${before}[1:]\`, or use \`replace\`.`,
    );
  if (isThing(receiver) && link.kind === 'index') {
    const key =
      link.index.kind === 'int' ? quote(locus.text(link.index)) : `str(${locus.text(link.index)})`;
    const byPosition =
      !link.assignment && link.index.kind === 'int' && !receiver.props?.has(locus.text(link.index));
    if (byPosition)
      return note(
        'The keys of a thing are strings, and not positions. `values()` gives its values as a list.',
        'Add .values()',
        insertAt(link.start, '.values()'),
      );
    return rewrite('The keys of a thing are strings.', link.index, key);
  }
  if (link.kind === 'index' && /^(list|tuple|str)$/.test(receiver.kind)) {
    const text = locus.text(link.index);
    const key = stringValue(link.index);
    if (index?.kind === 'float' || /^\d+$/.test(key ?? ''))
      return rewrite('An index is an int.', link.index, key ?? `int(${text})`);
    const one = locus.freshName(singular(before));
    if (key && propertiesOf(itemSketch(receiver), locus.environment).has(key))
      return rewrite(
        `This is a list, and \`${key}\` belongs to its items.`,
        link,
        `.map(|${one}| ${one}${accessor(key)})`,
      );
    return note(
      `A list is indexed by position. To look an item up, use \`.find(|${one}| ...)\`; for values by key, use a thing: \`{}\`. In \`for (item in list)\`, \`item\` is the value already, and the index comes second: \`for (item, index in list)\`.`,
    );
  }
  return (
    standInNote(locus, receiver) ??
    note(
      `Only a list, a string or a thing takes an index, and this is of type \`${typeNameOf(receiver)}\`.`,
    )
  );
}
