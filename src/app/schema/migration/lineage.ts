// Which part of one schema became which part of the next. Two schemas alone cannot tell a rename
// from a deletion, so this reads the code that ran, and guesses only where that says nothing.
import { named, type Schema } from '../model/schema.ts';
import { dataArgument, type SchemaCall } from './schema-calls.ts';

/**
 * From the path of each part that stayed to the path that it had before. A path is `Person`,
 * `Person.age` (a field, member or method) or `.greet` (a procedure).
 */
export type Lineage = Map<string, string>;

const PROCEDURES = '';

interface Part {
  name: string;
  /** A part with another name and the same mark is taken to be this one, renamed. */
  mark: string;
  parts: Part[];
}

interface Tracked {
  /** Null for a part that the run made. */
  origin: Part | null;
  parts: Map<string, Tracked>;
  /** The run filled this field with an initial value or a callback. */
  isFilled?: boolean;
}

export interface Trace {
  lineage: Lineage;
  /** The paths of the fields that the run filled. */
  filled: string[];
}

export function pathOf(owner: string, name: string): string {
  return `${owner}.${name}`;
}

export function traceRun(before: Schema, after: Schema, calls: SchemaCall[]): Trace {
  const owners = track(ownersOf(before));
  const originals = [...owners.values()];
  const deleted = new Set<Part | null>();
  for (const call of calls) replay(call, owners, deleted);

  const trace: Trace = { lineage: new Map(), filled: [] };
  for (const [owner, tracked] of pair(ownersOf(after), owners, originals, deleted)) {
    const { origin } = tracked;
    if (origin) trace.lineage.set(owner.name, origin.name);
    const originalParts = [...track(origin?.parts ?? []).values()];
    for (const [part, found] of pair(owner.parts, tracked.parts, originalParts, deleted)) {
      const path = pathOf(owner.name, part.name);
      if (origin && found.origin) trace.lineage.set(path, pathOf(origin.name, found.origin.name));
      if (found.isFilled) trace.filled.push(path);
    }
  }
  return trace;
}

export function compose(earlier: Lineage, later: Lineage): Lineage {
  const composed: Lineage = new Map();
  for (const [path, between] of later) {
    const origin = earlier.get(between);
    if (origin !== undefined) composed.set(path, origin);
  }
  return composed;
}

/** The lineage of a schema that did not change. */
export function selfLineage(schema: Schema): Lineage {
  return traceRun(schema, schema, []).lineage;
}

function ownersOf({ types, enums, procedures }: Schema): Part[] {
  const part = (name: string, mark: string, parts: Part[] = []): Part => ({ name, mark, parts });
  const coded = ({ name, code }: { name: string; code: string }): Part => part(name, code);
  return [
    ...types.map(({ name, serial, fields, methods }) =>
      part(name, `type ${serial}`, [
        // A rename leaves a field in its place, while a deletion moves the last field there.
        ...fields.map((field, at) => part(field.name, JSON.stringify([at, field.definition]))),
        ...methods.map(coded),
      ]),
    ),
    ...enums.map(({ name, serial, members, methods }) =>
      part(name, `enum ${serial}`, [...members, ...methods].map(coded)),
    ),
    part(PROCEDURES, '', procedures.map(coded)),
  ];
}

function track(parts: Part[]): Map<string, Tracked> {
  return new Map(parts.map((origin) => [origin.name, { origin, parts: track(origin.parts) }]));
}

/** A call that cannot apply is skipped: it failed in a `try`, or its `if` was false. */
function replay(call: SchemaCall, owners: Map<string, Tracked>, deleted: Set<Part | null>): void {
  const [verb, subject] = call.name.split('_');
  const isInner = verb === 'mod' && subject !== 'procedure';
  const [owner, action, name, newName] = isInner ? call.texts : [PROCEDURES, verb, ...call.texts];
  const isProcedure = subject === 'procedure';
  const parts = isInner
    ? owners.get(owner || '?')?.parts
    : isProcedure
      ? owners.get(PROCEDURES)?.parts
      : owners;
  if (!parts || !name) return;

  const tracked = parts.get(name);
  if (!tracked) {
    if (action === 'add' || action === 'new' || action === 'set') {
      parts.set(name, { origin: null, parts: new Map(), isFilled: !!dataArgument(call) });
    }
  } else if (action === 'del') {
    parts.delete(name);
    deleted.add(tracked.origin);
  } else if (action === 'ren' || action === 'rename') {
    if (!newName || parts.has(newName)) return;
    parts.delete(name);
    parts.set(newName, tracked);
  } else if (action === 'mod' && dataArgument(call)) tracked.isFilled = true;
}

/** Finds each part: where the calls left it, else by its old name, else by its mark. */
function pair(
  parts: Part[],
  tracked: Map<string, Tracked>,
  originals: Tracked[],
  deleted: Set<Part | null>,
): Map<Part, Tracked> {
  const pairs = new Map<Part, Tracked>();
  const followed = (origin: Part | null): Tracked | undefined =>
    [...tracked.values()].find((item) => item.origin === origin);
  const unclaimed = new Map(originals.map((item) => [item.origin!, item]));
  const claim = (part: Part, found: Tracked | undefined): void => {
    if (!found) return;
    pairs.set(part, found);
    unclaimed.delete(found.origin!);
  };
  const claimBy = (fits: (origin: Part, part: Part) => boolean): void => {
    for (const part of parts.filter((item) => !pairs.has(item))) {
      const origin = [...unclaimed.keys()].find((candidate) => fits(candidate, part));
      if (origin) claim(part, followed(origin) ?? unclaimed.get(origin));
    }
  };
  for (const part of parts) claim(part, tracked.get(part.name));
  claimBy((origin, part) => origin.name === part.name);
  claimBy(
    (origin, part) =>
      origin.mark === part.mark && !deleted.has(origin) && !named(parts, origin.name),
  );
  return pairs;
}
