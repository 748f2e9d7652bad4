/** A pattern that cannot be compiled, or a match that outgrows its limit. */
export class RegexError extends Error {
  override name = 'RegexError';
}
