import type { Engine } from '../node/engine.ts';
import { Collection, type Scope } from '../node/scope.ts';
import { isSameDatum, type Definition, type Key, type Place } from './definition.ts';
import { found, Op, type Datum } from './format.ts';
import { clock, collections, modules, users } from './node-definitions.ts';
import type { RecordWriter } from './record-writer.ts';
import { schema } from './schema-definition.ts';
import { access, commits, procedures, root, settings, tasks } from './scope-definitions.ts';

/** In the order of writing: each may refer to those before it. */
const DEFINITIONS: Definition[] = [
  clock,
  users,
  collections,
  modules,
  settings,
  access,
  root,
  schema,
  procedures,
  tasks,
  commits,
];

export type Listing = Map<Definition, { version: unknown; items: Map<Key, Datum[]> }>;

export interface DefinitionChange {
  definition: Definition;
  key: Key;
  before?: Datum[];
  after?: Datum[];
}

export function definitionOfKind(kind: number): Definition {
  return found(
    DEFINITIONS.find((definition) => definition.kind === kind),
    'kind of definition',
  );
}

/** In the order of writing: `@thingsdb` is first, since it defines the collections. */
export function scopesOf(engine: Engine): Scope[] {
  return [engine.thingsdbScope, engine.nodeScope, ...engine.listCollections()];
}

export function placeOf(engine: Engine, scope: Scope): Place {
  return { engine, scope, collection: scope as Collection };
}

/** What has the same version as in `old` is taken from there. */
export function listDefinitions(place: Place, old?: Listing): Listing {
  const { engine, scope } = place;
  const isHere = {
    node: scope === engine.thingsdbScope,
    scope: true,
    collection: scope instanceof Collection,
  };
  const listing: Listing = new Map();
  for (const definition of DEFINITIONS) {
    if (!isHere[definition.owner]) continue;
    const version = definition.version?.(place);
    const known = old?.get(definition);
    const isSame = known && version !== undefined && known.version === version;
    listing.set(definition, isSame ? known : { version, items: new Map(definition.list(place)) });
  }
  return listing;
}

/** Removals come first and from the back, since a name that went may be in use again. */
export function compareDefinitions(old: Listing | undefined, now: Listing): DefinitionChange[] {
  const removals: DefinitionChange[] = [];
  const others: DefinitionChange[] = [];
  for (const [definition, { items }] of now) {
    const oldItems = old?.get(definition)?.items;
    if (oldItems === items) continue;
    for (const [key, before] of oldItems ?? []) {
      if (!items.has(key)) removals.push({ definition, key, before });
    }
    for (const [key, after] of items) {
      const before = oldItems?.get(key);
      if (!before || !isSameDatum(before, after)) others.push({ definition, key, before, after });
    }
  }
  return [...removals.reverse(), ...others];
}

export function writeDefinitions(writer: RecordWriter, changes: DefinitionChange[]): void {
  for (const { definition, key, after } of changes) {
    // Better to fail this run than to store what would be refused at the next visit.
    if (after && !definition.form([key, after])) throw new Error(`${key} cannot be saved`);
    writer.op(after ? Op.define : Op.undefine).int(definition.kind);
    writer.datum(key);
    if (after) writer.datum(after);
  }
}
