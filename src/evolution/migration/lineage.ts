// Which part of one schema became which part of the next. Two schemas alone cannot tell a rename
// from a deletion, so this reads the code that ran, and guesses only where that says nothing.
import type { Schema } from '../../language/schema.ts';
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
  /** Its parts before the run. */
  originals: Tracked[];
  /** Its parts, under the names that the calls so far gave them. */
  parts: Map<string, Tracked>;
  /** For a part that the run made, the name that it got then. */
  firstName?: string;
  isDeleted?: boolean;
  /** The run filled this field with an initial value or a callback. */
  isFilled?: boolean;
}

export interface Trace {
  lineage: Lineage;
  /** The paths of the fields that the run filled. */
  filled: string[];
  /** By path, the name under which the run made a part that it may have renamed since. */
  firstNames: Map<string, string>;
}

export function pathOf(owner: string, name: string): string {
  return `${owner}.${name}`;
}

/** The owner, and the name within it if there is one. */
export function splitPath(path: string): [owner: string, name?: string] {
  return path.split('.') as [string, string?];
}

export function traceRun(before: Schema, after: Schema, calls: SchemaCall[]): Trace {
  const whole = track({ name: '', mark: '', parts: ownersOf(before) });
  for (const call of calls) replay(call, whole.parts);

  const trace: Trace = { lineage: new Map(), filled: [], firstNames: new Map() };
  for (const [owner, tracked] of pair(ownersOf(after), whole, true)) {
    const { origin } = tracked;
    if (origin) trace.lineage.set(owner.name, origin.name);
    if (tracked.firstName) trace.firstNames.set(owner.name, tracked.firstName);
    for (const [part, found] of pair(owner.parts, tracked, false)) {
      const path = pathOf(owner.name, part.name);
      if (origin && found.origin) trace.lineage.set(path, pathOf(origin.name, found.origin.name));
      if (found.firstName) trace.firstNames.set(path, found.firstName);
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

function track(origin: Part | null): Tracked {
  const originals = origin?.parts.map(track) ?? [];
  return { origin, originals, parts: new Map(originals.map((item) => [item.origin!.name, item])) };
}

/** A call that cannot apply is skipped: it failed in a `try`, or its `if` was false. */
function replay(call: SchemaCall, owners: Map<string, Tracked>): void {
  const [verb, subject] = call.name.split('_');
  const isInside = verb === 'mod' && subject !== 'procedure';
  const [owner, action, name, newName] = isInside ? call.texts : [PROCEDURES, verb, ...call.texts];
  const isOwner = !isInside && subject !== 'procedure';
  const parts = isOwner ? owners : owner !== undefined && owners.get(owner)?.parts;
  if (!parts || !name) return;

  // The parts that `set_type` and `set_enum` make are first heard of here.
  const isInNewOwner = isInside && !owners.get(owner!)!.origin;
  if (isInNewOwner && action === 'ren' && !parts.has(name)) {
    parts.set(name, { ...track(null), firstName: name });
  }
  const tracked = parts.get(name);
  if (action === 'add' || action === 'new' || action === 'set') {
    if (tracked && !tracked.isDeleted) return;
    parts.set(name, { ...track(null), firstName: name, isFilled: !!dataArgument(call) });
  } else if (tracked && (action === 'ren' || action === 'rename')) {
    const taken = newName && parts.get(newName);
    if (!newName || (taken && !taken.isDeleted)) return;
    parts.delete(name);
    parts.set(newName, tracked);
    // Renaming it shows that an earlier deletion did not happen.
    tracked.isDeleted = false;
  } else if (tracked && action === 'del') tracked.isDeleted = true;
  else if (tracked && action === 'mod' && dataArgument(call)) tracked.isFilled = true;
}

/**
 * Finds each part: where the calls left it, else by its old name, else by its mark. The serial of a
 * type or enum is surer than the calls, of which some may not have run.
 */
function pair(
  parts: Part[],
  { parts: tracked, originals }: Tracked,
  hasSerials: boolean,
): Map<Part, Tracked> {
  const pairs = new Map<Part, Tracked>();
  const unclaimed = new Set(originals);
  const claimBy = (find: (part: Part) => Tracked | undefined): void => {
    for (const part of parts) {
      const found = pairs.has(part) ? undefined : find(part);
      if (!found) continue;
      pairs.set(part, found);
      unclaimed.delete(found);
    }
  };
  const byMark = ({ mark }: Part): Tracked | undefined =>
    [...unclaimed].find(({ origin, isDeleted }) => origin!.mark === mark && !isDeleted);
  const byCalls = ({ name }: Part): Tracked | undefined => {
    const found = tracked.get(name);
    return found && (!found.origin || unclaimed.has(found)) ? found : undefined;
  };
  if (hasSerials) claimBy(byMark);
  claimBy(byCalls);
  claimBy(({ name }) => [...unclaimed].find(({ origin }) => origin!.name === name));
  claimBy(byMark);
  return pairs;
}
