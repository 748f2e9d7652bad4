// A view is a wrap-only type. Its fields and methods are about the things that it wraps.
import { isWrapOnly, named } from '../../language/schema.ts';
import type { Environment } from './environment.ts';
import { itemSketch } from './members.ts';
import { isCollection, type Sketch } from './sketch.ts';

export function isView(name: string | undefined, { schema }: Environment): boolean {
  const type = named(schema.types, name ?? '');
  return !!type && isWrapOnly(type);
}

/** What a view wraps, where all its uses agree. */
export function viewedBy(view: string | undefined, environment: Environment): Sketch | undefined {
  return environment.parameters?.get(`<${view}>`)?.[0];
}

/** What a view shows of a value: the thing itself, or each thing of a list or set. */
export function shownThing(value: Sketch): Sketch {
  return isCollection(value) ? itemSketch(value) : value;
}
