// A thing is shown by its name, its title, or else its first text.
import type { Schema } from '../../language/schema.ts';
import { columnsOf, storableTypes } from './column.ts';
import { looseName } from './wording.ts';

const LABEL_NAMES = ['name', 'fullname', 'displayname', 'title', 'label', 'subject', 'username'];

/** The fields whose texts, joined, are the label of an instance. */
export function labelFields(type: string, schema: Schema): string[] {
  const texts = columnsOf(type, schema).filter(
    ({ kind, base }) => kind === 'text' && base !== 'raw',
  );
  const called = (names: string[]): string[] =>
    names
      .flatMap((wanted) => texts.filter(({ name }) => looseName(name) === wanted))
      .map(({ name }) => name);
  const personal = called(['firstname', 'lastname']);
  if (personal.length === 2) return personal;
  return [...called(LABEL_NAMES), ...texts.map(({ name }) => name)].slice(0, 1);
}

/** The argument `labels` that `LABEL` needs. */
export function labelsArgument(schema: Schema): Map<string, string[]> {
  return new Map(storableTypes(schema).map(({ name }) => [name, labelFields(name, schema)]));
}

/** Defines the closure `label`. Invoke it with `.call`: a bare call would find a procedure first. */
export const LABEL = `
label = |t| {
    keys = labels.get(type(t));
    texts = is_nil(keys)
        ? [t.get('name'), t.get('title'), t.get('label')].filter(|text| is_str(text))[:1]
        : keys.map(|key| t[key]).filter(|text| is_str(text));
    texts.join(' ')[:120];
};`;

export function thingText({ id, label }: { id: number; label: string }): string {
  return label ? `${label} #${id}` : `#${id}`;
}
