import type { Kind } from '../../language/kinds.ts';

/** From a sample, or from code that other code may have overruled: enough for a warning. */
export const LIKELY = 1;
/** Enough to suggest, never enough to accuse. */
export const GUESS = 2;

/** What is known about a value without running any code. */
export interface Sketch {
  kind: Kind | 'unknown';
  /** The other kinds that it may have, such as nil for `User?` and int for `number`. */
  or?: Kind[];
  /** `LIKELY` or `GUESS`. Without it, the value has one of these kinds whenever it is reached. */
  doubt?: number;
  /** The type of an instance or wrap, the enum of a member, or a module. */
  name?: string;
  /** What a list, set or restricted thing holds. */
  item?: Sketch;
  /** For the container in a field such as `[User]`: the definition of its items, and that field. */
  restriction?: { definition: string; field: string };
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

export function isThing({ kind }: Sketch): boolean {
  return kind === 'thing' || kind === 'typed';
}

export function isCollection({ kind }: Sketch): boolean {
  return kind === 'list' || kind === 'tuple' || kind === 'set';
}

export function isNumber({ kind }: Sketch): boolean {
  return kind === 'int' || kind === 'float';
}

export function doubtOf({ kind, doubt = 0 }: Sketch): number {
  return kind === 'unknown' ? GUESS : doubt;
}

/** With at least this doubt. It is the same object if it has that already. */
export function doubted(sketch: Sketch, doubt = 0): Sketch {
  if (doubtOf(sketch) >= doubt) return sketch;
  // Written out, since a spread of objects of so many layouts is several times as slow.
  const { kind, or, name, item, restriction, props, callable } = sketch;
  return { kind, or, doubt, name, item, restriction, props, callable };
}

export function orAlso(sketch: Sketch, kind: Kind): Sketch {
  if (sketch.kind === kind || sketch.or?.includes(kind)) return sketch;
  return { ...sketch, or: [...(sketch.or ?? []), kind] };
}

export function possibleKinds({ kind, or }: Sketch): Kind[] {
  return kind === 'unknown' ? [] : or ? [kind, ...or] : [kind];
}

/** A copy of a field's list or set is free of that field's demands. */
export function unrestricted(sketch: Sketch): Sketch {
  return sketch.restriction && sketch.kind !== 'thing'
    ? { ...sketch, restriction: undefined }
    : sketch;
}

/** One sketch for a value that is any of these. Nil gives way, as nobody asks for its methods. */
export function merge(sketches: (Sketch | undefined)[]): Sketch {
  const known = sketches.filter(isKnown);
  const [first] = known;
  if (!first || known.some(({ kind, name }) => kind !== first.kind || name !== first.name))
    return unknown();
  let merged = known.length === 1 ? first : mergeInsides(known);
  for (const sketch of sketches) {
    merged = doubted(merged, sketch ? doubtOf(sketch) : GUESS);
    for (const kind of sketch ? possibleKinds(sketch) : []) merged = orAlso(merged, kind);
  }
  return merged;
}

function mergeInsides(alike: Sketch[]): Sketch {
  const [first] = alike;
  if (first.callable) return doubted(first, GUESS);
  if (!first.props) {
    const items = alike.map(({ item }) => item);
    if (!items.some(isKnown)) return unrestricted(first);
    return { ...first, item: merge(items), restriction: undefined };
  }
  const props = new Map<string, Sketch>();
  for (const sketch of alike)
    for (const [key, value] of sketch.props ?? []) {
      const old = props.get(key);
      const differs = old && (old.kind !== value.kind || old.name !== value.name);
      if (!old || differs) props.set(key, doubted(isKnown(old) ? old : value, old ? GUESS : 0));
    }
  return { ...first, props };
}

/** A short label in the notation of definitions, such as `[User]`. */
export function sketchLabel(sketch: Sketch, depth = 0): string {
  const item = isKnown(sketch.item) && depth < 3 && sketchLabel(sketch.item, depth + 1);
  if (sketch.kind === 'unknown') return 'any';
  if (sketch.kind === 'wrap' && sketch.name) return `<${sketch.name}>`;
  if (sketch.kind === 'float' && sketch.or?.includes('int')) return 'number';
  if (!item) return sketch.name ?? sketch.kind;
  if (sketch.kind === 'thing') return `thing<${item}>`;
  return sketch.kind === 'set' ? `{${item}}` : `[${item}]`;
}

/** As the engine's messages call its type. */
export function typeNameOf(sketch: Sketch): string {
  return sketchLabel({ ...sketch, item: undefined });
}
