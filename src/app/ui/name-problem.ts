import { isName } from '../../language/names.ts';

/** What a form says of a text that cannot be a name in ThingsQL. */
export function nameProblem(text: string): string | undefined {
  return isName(text) ? undefined : 'Use letters, digits and _, and do not start with a digit.';
}
