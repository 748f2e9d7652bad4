// A wrap is a thing seen through a type. The work happens when an answer is packed.
import { NO_IDS } from '../../language/constants.ts';
import { ID_DEFINITION } from '../../language/definition.ts';
import { AnonymousType } from './anonymous.ts';
import type { Cloner } from './clone.ts';
import type { Closure } from './closure.ts';
import { definitionMaps, definitionNests, valueMaps, valueNests } from './compatible.ts';
import { List, ThingSet } from './containers.ts';
import { Member } from './enum.ts';
import { MAX_DEEP, type Packer } from './pack.ts';
import { Special, type OwnMethod } from './special.ts';
import { Thing } from './thing.ts';
import type { Field, TypeDef } from './type.ts';
import { isTruthy, type Value } from './value.ts';

export class Wrap extends Special {
  readonly kind = 'wrap';
  /** It may be deleted by now, or have the id -1 of an anonymous type. */
  readonly type: TypeDef;
  readonly thing: Thing;

  constructor(type: TypeDef, thing: Thing) {
    super();
    this.type = type;
    this.thing = thing;
  }

  override get held(): Value {
    return this.thing;
  }

  pack(packer: Packer, deep: number, flags: number): void {
    if (this.type.deleted || deep === 0) packer.value(this.thing, deep, flags);
    else packWrapped(packer, this.thing, this.type, deep, flags);
  }

  toText(): string {
    return `${this.typeName()}:${this.thing.id || 'nil'}`;
  }

  override typeName(): string {
    return `<${this.type.deleted ? 'thing' : this.type.name}>`;
  }

  override isTruthy(): boolean {
    return isTruthy(this.thing);
  }

  override equals(other: Value): boolean {
    if (!(other instanceof Wrap) || other.thing !== this.thing) return false;
    if (this.type.id >= 0 || other.type.id >= 0) return this.type === other.type;
    return new AnonymousType(this.type).equals(new AnonymousType(other.type));
  }

  override findMethod(name: string): OwnMethod | undefined {
    const closure = this.type.methods.get(name);
    return closure && { closure, self: this.thing, owner: this.type };
  }

  override clone(cloner: Cloner, deep: number): Value {
    return new Wrap(this.type, cloner.thing(this.thing, deep));
  }
}

/** A field of the wrapping type, with its flags read. */
interface Column {
  field: Field;
  /** The position of its value in an instance; -1 in the layout for plain things. */
  position: number;
  /** The type that things in it are wrapped with. */
  inner: TypeDef | null;
  byName: boolean;
  skips: ((value: Value) => boolean) | null;
  /** The depth that the parent pretends to have, or 0. */
  parentDeep: number;
  /** How many levels it uses up. */
  step: number;
  flags: number;
}

interface Layout {
  source: TypeDef | null;
  version: number;
  columns: Column[];
  methods: [string, Closure][];
}

function columnOf(field: Field, position: number): Column {
  const has = (flag: string): boolean => field.spec.prefix.includes(flag);
  return {
    field,
    position,
    inner: field.rule.base === 'thing' ? null : field.innerRule.type,
    byName: has('*'),
    skips: has('!')
      ? (value) => !isTruthy(value)
      : has('?') || field.nested
        ? (value) => value === null
        : null,
    parentDeep: has('+') ? MAX_DEEP : has('-') ? 1 : 0,
    step: has('&') ? 0 : 1,
    flags: has('^') ? NO_IDS : 0,
  };
}

/** By wrapping type, and then by the type of the thing, or `PLAIN`. */
const layouts = new WeakMap<TypeDef, WeakMap<object, Layout>>();
const PLAIN = {};

function layoutFor(type: TypeDef, source: TypeDef | null, version: number): Layout {
  let bySource = layouts.get(type);
  if (bySource === undefined) layouts.set(type, (bySource = new WeakMap()));
  const known = bySource.get(source ?? PLAIN);
  if (known?.version === version) return known;
  const columns = type.fields.flatMap((field) => {
    if (source === null) return columnOf(field, -1);
    const from = source.findField(field.name);
    if (!from) return [];
    const column = columnOf(field, from.index);
    const maps = field.nested ? definitionNests : definitionMaps;
    return maps(from.rule, field.rule, column.byName) ? column : [];
  });
  const layout = { source, version, columns, methods: [...type.methods] };
  bySource.set(source ?? PLAIN, layout);
  return layout;
}

/** Undefined when the wrap leaves it out. */
function shownValue(thing: Thing, { field, position, byName, skips }: Column): Value | undefined {
  const value = position < 0 ? thing.get(field.name) : thing.values[position];
  if (value === undefined || skips?.(value)) return undefined;
  if (position >= 0) return value;
  const maps = field.nested ? valueNests : valueMaps;
  return maps(value, field.rule, byName) ? value : undefined;
}

function packShown(
  packer: Packer,
  value: Value,
  column: Column,
  deep: number,
  flags: number,
): void {
  const { inner, byName } = column;
  if (typeof value !== 'object') packer.value(value, deep, flags);
  else if (value instanceof Thing && inner !== null) packWrapped(packer, value, inner, deep, flags);
  else if (value instanceof Thing && (deep === 0 || value.locks > 0)) {
    // Here the server ignores the name that the thing's own type gives its id.
    packer.idOnly(value, flags, ID_DEFINITION);
  } else if (value instanceof Wrap) {
    // Inside another wrap, only an anonymous type keeps its say.
    if (value.type.id >= 0) packShown(packer, value.thing, column, deep, flags);
    else packWrapped(packer, value.thing, value.type, deep, flags);
  } else if (value instanceof Member) {
    packShown(packer, byName ? value.name : value.value, column, deep, flags);
  } else if (value instanceof List || value instanceof ThingSet) {
    const items = value instanceof List ? value.items : value.things;
    packer.sink.array(items.length);
    packer.enter();
    for (let i = 0; i < items.length; i++) packShown(packer, items[i], column, deep, flags);
    packer.leave();
  } else packer.value(value, deep, flags);
}

function packWrapped(
  packer: Packer,
  thing: Thing,
  type: TypeDef,
  deep: number,
  flags: number,
): void {
  if (deep === 0 || thing.locks > 0) return packer.idOnly(thing, flags, type.idKey);
  const { sink, query } = packer;
  const source = thing.shape.type;
  const version = query.schemaVersion;
  // The things of one list mostly have one type.
  let layout = type.lastLayout as Layout | null;
  if (layout === null || layout.source !== source || layout.version !== version) {
    layout = type.lastLayout = layoutFor(type, source, version);
  }
  const { columns, methods } = layout;
  const showsId = thing.id !== 0 && !type.hideId && !(flags & NO_IDS);
  const values = new Array<Value | undefined>(columns.length);
  let count = methods.length + (showsId ? 1 : 0);
  for (let i = 0; i < columns.length; i++) {
    if ((values[i] = shownValue(thing, columns[i])) !== undefined) count++;
  }
  sink.map(count);
  if (showsId) {
    sink.str(type.idKey);
    sink.int(thing.id);
  }
  packer.enter();
  thing.locks++;
  try {
    for (let i = 0; i < columns.length; i++) {
      const value = values[i];
      if (value === undefined) continue;
      const column = columns[i];
      sink.str(column.field.name);
      packShown(
        packer,
        value,
        column,
        (column.parentDeep || deep) - column.step,
        flags | column.flags,
      );
    }
    for (let i = 0; i < methods.length; i++) {
      sink.str(methods[i][0]);
      query.packComputed(packer, thing, methods[i][1], flags);
    }
  } finally {
    thing.locks--;
  }
  packer.leave();
}
