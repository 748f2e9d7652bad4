// Writes text and numbers as ThingsQL. `protocol/wire-code.ts` writes whole values with these.
import { isName } from './names.ts';

/** A string literal. The language has no escapes: a quote is doubled, and all else stands as it is. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The text that a string literal stands for, with either kind of quotes. */
export function unquote(code: string): string {
  const [mark] = code;
  return code.slice(1, -1).replaceAll(mark + mark, mark);
}

/** What follows a value to reach into it: `.name`, `['any key']` or `[3]`. */
export function accessor(key: string | number): string {
  if (typeof key === 'number') return `[${key}]`;
  return isName(key) ? `.${key}` : `[${quote(key)}]`;
}
