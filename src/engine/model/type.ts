// A type and its fields. An instance is a thing whose shape is the type's, with a value per field.
import { TypeFlag } from '../../language/constants.ts';
import { ID_DEFINITION } from '../../language/definition.ts';
import {
  lookupError,
  typeError,
  valueError,
  type QueryError,
  quoted,
} from '../../language/query-error.ts';
import { reformat, type Closure } from './closure.ts';
import { asProperty } from './construct.ts';
import { List, ThingSet } from './containers.ts';
import type { Member } from './enum.ts';
import { InstanceIndex } from './instance-index.ts';
import type { Relation } from './relation.ts';
import { Restriction, setRestriction } from './restriction.ts';
import type { Rule } from './rule.ts';
import { Shape, Thing } from './thing.ts';
import type { Value } from './value.ts';

/** A definition with its names looked up. */
export interface FieldSpec {
  rule: Rule;
  /** The flags for wrapping. */
  prefix: string;
  /** The default that `Enum{M}` names. */
  member: Member | null;
  /** As it was written, so with the names of that time. Empty for a nested structure. */
  source: string;
}

/** What `Type{...}` adds to the `locks` of its type: more than all other locks together. */
export const LITERAL_LOCK = 1 << 16;

export class Field {
  readonly owner: TypeDef;
  name: string;
  /** Its position among an instance's values. */
  index = 0;
  spec!: FieldSpec;
  rule!: Rule;
  /** For a list or set field. */
  items: Restriction | null = null;
  /** For a `thing<T>` field: what the thing in it gets. */
  values: Restriction | null = null;
  relation: Relation | null = null;

  constructor(owner: TypeDef, name: string, spec: FieldSpec) {
    this.owner = owner;
    this.name = name;
    this.define(spec);
  }

  /** The lists and sets in this field follow at once, since they refer to the field itself. */
  define(spec: FieldSpec): void {
    const { base, items } = spec.rule;
    this.spec = spec;
    this.rule = spec.rule;
    this.values = items && base === 'thing' ? new Restriction(items, 'thing') : null;
    this.items =
      items && base !== 'thing' ? new Restriction(items, base === '[]' ? 'list' : 'set') : null;
  }

  /** The rule that may name a type or an enum: that of the items, if there is one. */
  get innerRule(): Rule {
    return this.rule.items ?? this.rule;
  }

  /** For a nested structure in a wrap-only type. */
  get nested(): TypeDef | null {
    return this.spec.source === '' ? this.innerRule.type : null;
  }

  /** The definition as a byte string, with the names as they are now. Not for a nested structure. */
  get definition(): string {
    const { rule, prefix, member, source } = this.spec;
    if (typeof this.innerRule.base === 'string') return source;
    const { name, items, nillable } = rule;
    let body = member ? `${name}{${member.name}}` : name;
    if (items) body = name === 'thing' ? `thing<${items.text}>` : name[0] + items.text + name[1];
    return prefix + body + (nillable ? '?' : '');
  }

  get label(): string {
    return `\`${this.owner.name}.${this.name}\``;
  }

  /** Checks a value, and gives what the instance would hold. `owner` is null for a new instance. */
  admit(value: Value, owner: Thing | null): Value {
    if (!this.rule.accepts(value)) throw this.rule.refuse(value, this.label);
    return this.admitAccepted(value, owner);
  }

  /** The rest of `admit`, for a value that the rule accepts. */
  admitAccepted(value: Value, owner: Thing | null): Value {
    if (typeof value === 'number' || typeof value === 'boolean') return value;
    const held = asProperty(value);
    if (typeof held === 'object' && held !== null && this.rule.items !== null)
      this.checkItems(held);
    if (this.relation !== null) this.relation.checkValue(owner, held, value);
    if (this.values !== null && held instanceof Thing && held.shape.restriction === null) {
      setRestriction(held, this.values);
    }
    return held;
  }

  private checkItems(value: Value): void {
    const error = this.findFault(value);
    if (error !== null) throw error;
  }

  private findFault(value: Value): QueryError | null {
    const rule = this.rule.items;
    if (rule === null) return null;
    let items: readonly Value[] = [];
    if (value instanceof List) items = value.items;
    else if (value instanceof ThingSet) items = value.things;
    else if (value instanceof Thing) {
      const { type, restriction } = value.shape;
      if (type) return typeError(`${this.label} takes a plain thing, not a \`${type.name}\``);
      if (restriction?.text === rule.text) return null;
      if (restriction) {
        return valueError(
          `${this.label} needs values of type \`${rule.text}\`, and this thing is restricted to \`${restriction.text}\``,
        );
      }
      items = value.values;
    }
    const { accepts } = rule;
    for (const item of items)
      if (!accepts(item)) return rule.refuse(item, `each item of ${this.label}`);
    return null;
  }
}

export class TypeDef {
  /** -1 for an anonymous type and for a nested structure. */
  readonly id: number;
  name: string;
  /** Seconds since 1970. */
  createdAt = 0;
  modifiedAt: number | null = null;
  wrapOnly = false;
  hideId = false;
  autoIndex = false;
  /** The key under which an answer shows the id. */
  idKey = ID_DEFINITION;
  /** In the order of an instance's values. Change the list through `setFields`. */
  fields: Field[] = [];
  methods = new Map<string, Closure>();
  /** The shape that all instances have. */
  shape = new Shape([]);
  readonly index = new InstanceIndex();
  /** Above 0 while code runs that counts on it staying as it is. */
  locks = 0;
  /** While a callback converts a field: that field as it will be. */
  upcomingField: Field | null = null;
  /** A deleted type lives on in wraps, and comes back when its name is used again. */
  deleted = false;
  /** For a type without an id: its fields, methods and id key in the order they were written. */
  writtenOrder: string[] = [];
  /** For `wrap.ts`: how it showed the last thing. */
  lastLayout: object | null = null;
  /** For a nested structure: a rename has rewritten it, which leaves its methods formatted. */
  isRewritten = false;
  /** Whether the server would have its index by now: the first `type_all` builds it. */
  isIndexBuilt = false;
  /** Whether the server would take it for used, after a faulty nested structure. */
  hasFalseUse = false;

  constructor(id: number, name: string) {
    this.id = id;
    this.name = name;
    this.shape.type = this;
  }

  get flags(): number {
    return (
      (this.wrapOnly ? TypeFlag.WPO : 0) |
      (this.hideId ? TypeFlag.HID : 0) |
      (this.autoIndex ? TypeFlag.IDX : 0)
    );
  }

  set flags(flags: number) {
    this.wrapOnly = !!(flags & TypeFlag.WPO);
    this.hideId = !!(flags & TypeFlag.HID);
    this.autoIndex = !!(flags & TypeFlag.IDX);
  }

  findField(name: string): Field | undefined {
    const index = this.shape.indexOf(name);
    return index < 0 ? undefined : this.fields[index];
  }

  fieldNamed(name: string): Field {
    const field = this.findField(name);
    if (field) return field;
    const error = lookupError(`type \`${this.name}\` has no field ${quoted(name)}`);
    throw error.because('unknown-property', name, [...this.shape.keys, ...this.methods.keys()]);
  }

  /** How a structure shows this method, if it has it. */
  writtenMethod(name: string): string | undefined {
    const method = this.methods.get(name);
    return method && this.isRewritten ? (reformat(method.text) ?? method.formatted) : method?.text;
  }

  /** Whether a field, a method or the id has this name. */
  hasName(name: string): boolean {
    return name === this.idKey || this.methods.has(name) || this.shape.indexOf(name) >= 0;
  }

  /**
   * Starts a new shape, to which the caller must move every instance. One that it cannot find,
   * since only a half-evaluated expression holds it, becomes a plain thing with its old keys.
   */
  setFields(fields: Field[]): void {
    this.shape.type = null;
    this.shape = new Shape(fields.map((field) => field.name));
    this.shape.type = this;
    this.fields = fields;
    fields.forEach((field, index) => (field.index = index));
  }

  /** Its fields, and those of the structures nested in them. */
  allFields(): Field[] {
    const fields = this.upcomingField ? [...this.fields, this.upcomingField] : this.fields;
    return fields.flatMap((field) => [field, ...(field.nested?.allFields() ?? [])]);
  }
}
