import { BUILTIN_NAMES } from './definition.ts';
import { quoted, valueError } from './query-error.ts';

/** As the `pattern` of a form's input takes it. */
export const NAME_PATTERN = '[A-Za-z_]\\w{0,254}';
const NAME = new RegExp(`^${NAME_PATTERN}$`);

/** Whether it can be the name of a variable, property, type or collection. */
export function isName(text: string): boolean {
  return NAME.test(text);
}

export function checkName(name: string): void {
  if (isName(name)) return;
  throw valueError(
    `${quoted(name)} is not a valid name: use letters, digits and \`_\`, and start with no digit`,
  );
}

/** No type or enum can have one of these names. */
export const RESERVED_NAMES = new Set<string>([
  ...BUILTIN_NAMES,
  ...'nil list tuple set future module mpdata ano union date time type typed big'.split(' '),
  ...'true false if else for in return break continue try catch final interface'.split(' '),
]);

/** No thing can have a key that is a single character from space to `/`. */
export function isReservedKey(key: string): boolean {
  return key.length === 1 && key >= ' ' && key <= '/';
}
