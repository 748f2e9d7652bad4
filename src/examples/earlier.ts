// A manual's example often goes on from earlier ones without saying so. Which ones it needs is
// found by trying, so that nobody is offered a cure that does not help.
import type { Directives } from './directives.ts';

/** Whether what an example leaves behind can be meant for a later one. */
export function canPrepare({ mode }: Directives): boolean {
  return mode !== 'syntax_only' && mode !== 'should_err';
}

/** Those whose code has a name that the message of an error quotes. */
export function mentioning<T extends { code: string }>(examples: T[], message: string): T[] {
  const names = Array.from(message.matchAll(/`(\w+)`/g), ([, name]) => name);
  return examples.filter(({ code }) => code.split(/\W+/).some((word) => names.includes(word)));
}

/**
 * The first choice of earlier examples after which a failed one holds: all of them, as a reader
 * would have run them, then those that mention what it missed, then each of those alone.
 */
export async function findNeeded<T extends { code: string }>(
  earlier: T[],
  message: string,
  holdsAfter: (examples: T[]) => Promise<boolean>,
): Promise<T[] | undefined> {
  const likely = mentioning(earlier, message);
  const choices = [earlier];
  if (likely.length < earlier.length) choices.push(likely);
  if (likely.length > 1) choices.push(...likely.map((example) => [example]).reverse());
  for (const choice of choices) if (choice.length && (await holdsAfter(choice))) return choice;
}
