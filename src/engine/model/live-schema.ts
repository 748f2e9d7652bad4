import { ID_DEFINITION } from '../../language/definition.ts';
import { checkName, RESERVED_NAMES } from '../../language/names.ts';
import {
  lookupError,
  maxQuotaError,
  operationError,
  valueError,
  quoted,
} from '../../language/query-error.ts';
import { EnumDef } from './enum.ts';
import type { Base } from './rule.ts';
import type { Store } from './store.ts';
import type { Thing } from './thing.ts';
import { TypeDef, type Field } from './type.ts';
import type { Value } from './value.ts';

const MAX_TYPES = 16_384;
const MAX_ENUMS = 8191;
function nounFor(entry: TypeDef | EnumDef): string {
  return entry instanceof EnumDef ? 'enum' : 'type';
}

/** Runs code during which the type or enum must stay as it is. Raises when other code holds it. */
export function whileChanging<T>(entry: TypeDef | EnumDef, run: () => T): T {
  checkUnlocked(entry);
  return whileUsing(entry, run);
}

export function whileUsing<T>(entry: TypeDef | EnumDef, run: () => T): T {
  entry.locks++;
  try {
    return run();
  } finally {
    entry.locks--;
  }
}

export function checkUnlocked(entry: TypeDef | EnumDef): void {
  if (entry.locks === 0) return;
  const message = `${nounFor(entry)} \`${entry.name}\` is in use by code that is still running`;
  throw operationError(message).because('in-use', entry.name);
}

/** The types and enums of one collection. */
export class LiveSchema {
  readonly store: Store;
  readonly types = new Map<string, TypeDef>();
  readonly enums = new Map<string, EnumDef>();
  /** By their last name. A new type of that name gets the id back, and with it the old wraps. */
  readonly deletedTypes = new Map<string, TypeDef>();
  /** Deleted types included. */
  readonly typesById = new Map<number, TypeDef>();
  readonly enumsById = new Map<number, EnumDef>();
  /** Rises with every change to a type or an enum. */
  version = 0;
  nextTypeId = 0;

  private users = { version: -1, byBase: new Map<Base, Field>() };

  /** Gives what the variables of running code hold. */
  private readonly heldValues: () => Value[];

  constructor(store: Store, heldValues: () => Value[]) {
    this.heldValues = heldValues;
    this.store = store;
  }

  typeNamed(name: string): TypeDef {
    const type = this.types.get(name);
    if (type !== undefined) return type;
    checkName(name);
    const error = lookupError(`there is no type ${quoted(name)}`);
    throw error.because('unknown-type', name, this.types.keys());
  }

  enumNamed(name: string): EnumDef {
    const found = this.enums.get(name);
    if (found !== undefined) return found;
    checkName(name);
    const error = lookupError(`there is no enum ${quoted(name)}`);
    throw error.because('unknown-type', name, this.enums.keys());
  }

  /** Raises unless a new type or enum can have this name. */
  checkFreeName(name: string): void {
    checkName(name);
    if (RESERVED_NAMES.has(name)) throw valueError(`the name \`${name}\` is reserved`);
    const taken = this.types.get(name) ?? this.enums.get(name);
    if (!taken) return;
    const error = lookupError(`${nounFor(taken)} \`${name}\` exists already`);
    throw error.because('already-exists', name);
  }

  /** An empty type. The name must be free. */
  addType(name: string, createdAt: number): TypeDef {
    if (this.nextTypeId >= MAX_TYPES && !this.deletedTypes.has(name))
      throw maxQuotaError(`a collection has ${MAX_TYPES} types at most, deleted ones included`);
    const type = this.deletedTypes.get(name) ?? new TypeDef(this.nextTypeId++, name);
    this.deletedTypes.delete(name);
    type.deleted = false;
    type.index.clear(this.store);
    type.createdAt = createdAt;
    type.modifiedAt = null;
    this.types.set(name, type);
    this.typesById.set(type.id, type);
    this.version++;
    return type;
  }

  /** Its instances become plain things, but the caller must tell the store of that. */
  removeType(type: TypeDef): void {
    this.types.delete(type.name);
    this.deletedTypes.set(type.name, type);
    type.deleted = true;
    type.flags = 0;
    type.isIndexBuilt = type.hasFalseUse = false;
    type.idKey = ID_DEFINITION;
    type.methods = new Map();
    type.setFields([]);
    this.version++;
  }

  /** An empty enum with the lowest free id. The name must be free. */
  addEnum(name: string, createdAt: number): EnumDef {
    if (this.enums.size >= MAX_ENUMS)
      throw maxQuotaError(`a collection has ${MAX_ENUMS} enums at most`);
    let id = 0;
    while (this.enumsById.has(id)) id++;
    const added = new EnumDef(this.store, id, name, createdAt);
    this.enums.set(name, added);
    this.enumsById.set(id, added);
    this.version++;
    return added;
  }

  removeEnum(removed: EnumDef): void {
    for (const member of removed.members) removed.setValue(member, null);
    this.enums.delete(removed.name);
    this.enumsById.delete(removed.id);
    this.version++;
  }

  rename(entry: TypeDef | EnumDef, name: string): void {
    const names: Map<string, unknown> = entry instanceof EnumDef ? this.enums : this.types;
    names.delete(entry.name);
    names.set((entry.name = name), entry);
    this.version++;
  }

  /** Records a change to a type or an enum. `now` is in seconds. */
  touch(entry: TypeDef | EnumDef, now: number): void {
    entry.modifiedAt = now;
    this.version++;
  }

  /** Every field of every type, those of nested structures included. */
  allFields(): Field[] {
    return [...this.types.values()].flatMap((type) => type.allFields());
  }

  /** A field that refers to the type or enum, if there is one. */
  fieldUsing(entry: TypeDef | EnumDef): Field | undefined {
    const { version } = this;
    if (this.users.version !== version) {
      const byBase = new Map(this.allFields().map((field) => [field.innerRule.base, field]));
      this.users = { version, byBase };
    }
    return this.users.byBase.get(entry);
  }

  /** Every thing that is stored or that a variable leads to. */
  liveThings(): Thing[] {
    return this.store.liveThings(this.heldValues());
  }

  instancesOf(type: TypeDef, alsoHeld: Value = null): Thing[] {
    if (type.wrapOnly) return [];
    const { store } = this;
    const things = store.liveThings(
      [alsoHeld, ...this.heldValues()],
      type.index.update(store, type),
    );
    // Only those at the end, which are not stored, can have another type.
    let stored = things.length;
    while (stored > 0 && things[stored - 1].refs <= 0) stored--;
    for (const thing of things.splice(stored)) if (thing.shape.type === type) things.push(thing);
    return things;
  }
}

/** Types or enums in the order of their names, as the `_info` functions and dumps have them. */
export function sortedByName<T extends { name: string }>(entries: Map<string, T>): T[] {
  return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
