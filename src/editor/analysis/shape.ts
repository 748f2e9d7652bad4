import type { Kind } from '../../language/kinds.ts';

/** What is known about a value without running any code. */
export interface Shape {
  kind: Kind | 'unknown';
  /** The type of an instance or wrap, or the enum of a member. */
  name?: string;
  /** What a list, set or restricted thing holds. */
  item?: Shape;
  /** The known properties of a plain thing. */
  props?: Map<string, Shape>;
  callable?: Callable;
}

/** A user's closure, procedure or method. */
export interface Callable {
  params: string[];
  doc: string;
  /** Its text, from which a result that is not known yet is inferred on first use. */
  definition?: string;
  returns?: Shape;
}

// Inference adds to shapes as it reads on, so each use needs its own object.
export function unknown(): Shape {
  return { kind: 'unknown' };
}

export function isKnown(shape: Shape | undefined): shape is Shape {
  return !!shape && shape.kind !== 'unknown' && shape.kind !== 'nil';
}

/** One shape for a value that is any of these. Nil does not count, as nobody asks for its methods. */
export function merge(shapes: (Shape | undefined)[]): Shape {
  const known = shapes.filter(isKnown);
  const [first] = known;
  if (!first || known.some(({ kind, name }) => kind !== first.kind || name !== first.name))
    return unknown();
  if (known.length === 1) return first;
  if (!first.props) return known.find((shape) => isKnown(shape.item)) ?? first;
  const props = new Map<string, Shape>();
  for (const shape of known)
    for (const [key, value] of shape.props ?? [])
      if (!isKnown(props.get(key))) props.set(key, value);
  return { ...first, props };
}

/** A short label in the notation of definitions, such as `[User]`. */
export function shapeLabel(shape: Shape, depth = 0): string {
  const item = isKnown(shape.item) && depth < 3 && shapeLabel(shape.item, depth + 1);
  if (shape.kind === 'unknown') return 'any';
  if (shape.kind === 'wrap' && shape.name) return `<${shape.name}>`;
  if (!item) return shape.name ?? shape.kind;
  if (shape.kind === 'thing') return `thing<${item}>`;
  return shape.kind === 'set' ? `{${item}}` : `[${item}]`;
}
