import { isName } from '../../language/names.ts';
import { accessor } from '../../language/quote.ts';

/** A stored value: a thing (null for the root), then keys and indexes from there. */
export interface Place {
  thing: number | null;
  steps: (string | number)[];
}

/** Such as `.shop.books` or `thing(12).tags`. */
export function placeCode({ thing, steps }: Place): string {
  const [first] = steps;
  const root = typeof first === 'string' && isName(first) ? '' : 'root()';
  return (thing === null ? root : `thing(${thing})`) + steps.map(accessor).join('');
}
