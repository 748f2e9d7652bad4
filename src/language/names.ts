import { BUILTIN_NAMES } from './definition.ts';
import { quoted, valueError } from './query-error.ts';

const NAME = /^[A-Za-z_][A-Za-z0-9_]{0,254}$/;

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
