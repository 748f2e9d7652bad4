import type { Kind } from '../../language/kinds.ts';

/** What is known about a value without running any code. */
export interface Sketch {
  kind: Kind | 'unknown';
  /** The type of an instance or wrap, or the enum of a member. */
  name?: string;
  /** What a list, set or restricted thing holds. */
  item?: Sketch;
  /** The known properties of a plain thing. */
  props?: Map<string, Sketch>;
  callable?: Callable;
}

/** A user's closure, procedure or method. */
export interface Callable {
  params?: string[];
  doc?: string;
  /** Its text, from which a result that is not known yet is inferred on first use. */
  code?: string;
  returns?: Sketch;
}

// Inference adds to sketches as it reads on, so each use needs its own object.
export function unknown(): Sketch {
  return { kind: 'unknown' };
}

export function isKnown(sketch: Sketch | undefined): sketch is Sketch {
  return !!sketch && sketch.kind !== 'unknown' && sketch.kind !== 'nil';
}

/** One sketch for a value that is any of these. Nil does not count, as nobody asks for its methods. */
export function merge(sketches: (Sketch | undefined)[]): Sketch {
  const known = sketches.filter(isKnown);
  const [first] = known;
  if (!first || known.some(({ kind, name }) => kind !== first.kind || name !== first.name))
    return unknown();
  if (known.length === 1) return first;
  if (!first.props) return known.find((sketch) => isKnown(sketch.item)) ?? first;
  const props = new Map<string, Sketch>();
  for (const sketch of known)
    for (const [key, value] of sketch.props ?? [])
      if (!isKnown(props.get(key))) props.set(key, value);
  return { ...first, props };
}

/** A short label in the notation of definitions, such as `[User]`. */
export function sketchLabel(sketch: Sketch, depth = 0): string {
  const item = isKnown(sketch.item) && depth < 3 && sketchLabel(sketch.item, depth + 1);
  if (sketch.kind === 'unknown') return 'any';
  if (sketch.kind === 'wrap' && sketch.name) return `<${sketch.name}>`;
  if (!item) return sketch.name ?? sketch.kind;
  if (sketch.kind === 'thing') return `thing<${item}>`;
  return sketch.kind === 'set' ? `{${item}}` : `[${item}]`;
}
