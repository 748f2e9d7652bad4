import { ExternalTokenizer, type InputStream } from '@lezer/lr';
import { paramsEnd, Regex } from './parser.terms.ts';

const [NEWLINE, STAR, SLASH, BACKSLASH, PIPE, LOWER_A, LOWER_Z] = [...'\n*/\\|az'].map((char) =>
  char.charCodeAt(0),
);

/** Follows the engine's rule: the first slash without a backslash before it, or else the last. */
function regexLength(input: InputStream): number {
  if (input.peek(1) === SLASH || input.peek(1) === STAR) return 0;
  let length = 0;
  for (let at = 1, char; (char = input.peek(at)) >= 0 && char !== NEWLINE; at++) {
    if (char !== SLASH) continue;
    length = at + 1;
    if (input.peek(at - 1) !== BACKSLASH) break;
  }
  while (length && input.peek(length) >= LOWER_A && input.peek(length) <= LOWER_Z) length++;
  return length;
}

/** The tokens that share their first character with an operator, and win only where they fit. */
export const contextualTokens = new ExternalTokenizer(
  (input, stack) => {
    if (input.next === PIPE && stack.canShift(paramsEnd)) input.acceptToken(paramsEnd, 1);
    if (input.next !== SLASH || !stack.canShift(Regex)) return;
    const length = regexLength(input);
    if (length) input.acceptToken(Regex, length);
  },
  { contextual: true },
);
