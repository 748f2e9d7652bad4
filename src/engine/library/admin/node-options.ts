import { typeError, valueError, quoted } from '../../../language/query-error.ts';
import type { Thing } from '../../model/thing.ts';
import { kindOf, typeName } from '../../model/value.ts';
import type { KindTypes } from '../../runtime/declare.ts';

type OptionKinds = Record<string, keyof KindTypes>;
export type Options<K extends OptionKinds> = { [Name in keyof K]?: KindTypes[K[Name]] };

/** Checks a thing of options. `datetime` takes a timeval too; an allowed nil counts as left out. */
export function readOptions<const K extends OptionKinds>(
  given: Thing,
  kinds: K,
  { allowsNil = false } = {},
): Options<K> {
  const entries = given.orderedKeys().flatMap((name, index) => {
    if (!Object.hasOwn(kinds, name)) {
      throw valueError(
        `${quoted(name)} is no option here; there are ${Object.keys(kinds).join(', ')}`,
      );
    }
    const value = given.values[index];
    if (value === null && allowsNil) return [];
    const kind = kindOf(value);
    if ((kind === 'timeval' ? 'datetime' : kind) === kinds[name]) return [[name, value]];
    throw typeError(
      `option \`${name}\` must be of type \`${kinds[name]}\`, not \`${typeName(value)}\``,
    );
  });
  return Object.fromEntries(entries);
}
