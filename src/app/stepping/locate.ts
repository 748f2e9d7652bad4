import type { Source } from '../../protocol/stepping.ts';
import type { Subject } from './stepping.ts';

/** Where a text has the code of the query, or of a stored closure; -1 if it has not. */
export function locate(text: string, source: Source, { request, offset }: Subject): number {
  if (source !== null) return text.indexOf(source.trimEnd());
  return text.startsWith(request.code, offset) ? offset : text.indexOf(request.code);
}
