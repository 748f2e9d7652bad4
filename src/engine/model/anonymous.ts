import { ID_DEFINITION } from '../../language/definition.ts';
import { typeError } from '../../language/query-error.ts';
import { defineUnnamed } from './define.ts';
import type { LiveSchema } from './live-schema.ts';
import type { Packer, Sink } from './pack.ts';
import { Special, type OwnMethod } from './special.ts';
import type { Thing } from './thing.ts';
import type { Field, TypeDef } from './type.ts';
import type { Value } from './value.ts';

export const ANONYMOUS = '<anonymous>';

/** Writes a field's definition as a user would give it: a string, a thing, or a list of one thing. */
export function packDefinition(sink: Sink, field: Field): void {
  const { nested } = field;
  if (nested === null) return sink.str(field.definition);
  if (field.rule.base === '[]') sink.array(1);
  packStructure(sink, nested);
}

export function packStructure(sink: Sink, type: TypeDef): void {
  sink.map(type.writtenOrder.length);
  for (const name of type.writtenOrder) {
    const field = type.findField(name);
    sink.str(name);
    if (field) packDefinition(sink, field);
    else sink.str(type.writtenMethod(name) ?? ID_DEFINITION);
  }
}

function sameStructure(a: TypeDef, b: TypeDef): boolean {
  if (a.writtenOrder.join() !== b.writtenOrder.join()) return false;
  return a.writtenOrder.every((name) => {
    const [x, y] = [a.findField(name), b.findField(name)];
    if (!x || !y) return x === y && a.methods.get(name)?.text === b.methods.get(name)?.text;
    if (!x.nested || !y.nested) return x.spec.source === y.spec.source;
    return !x.rule.items === !y.rule.items && sameStructure(x.nested, y.nested);
  });
}

/** The value of `&{...}`: a wrap-only type that has no name, never changes and refers to no other. */
export class AnonymousType extends Special {
  readonly kind = 'ano';
  readonly type: TypeDef;

  constructor(type: TypeDef) {
    super();
    this.type = type;
  }

  pack(packer: Packer): void {
    packStructure(packer.sink, this.type);
  }

  toText(): string {
    return ANONYMOUS;
  }

  override typeName(): string {
    return ANONYMOUS;
  }

  /** Unlike a wrap's method, it gets no thing as its first argument. */
  override findMethod(name: string): OwnMethod | undefined {
    const closure = this.type.methods.get(name);
    return closure && { closure, owner: this.type };
  }

  override equals(other: Value): boolean {
    return other instanceof AnonymousType && sameStructure(this.type, other.type);
  }
}

export function anonymousType(schema: LiveSchema | null, structure: Thing): AnonymousType {
  const named: string[] = [];
  const type = defineUnnamed({ schema, named }, ANONYMOUS, structure);
  // On the server every other fault of the structure goes first.
  if (named.length === 0) return new AnonymousType(type);
  throw typeError(`an anonymous type cannot refer to \`${named[0]}\`; use a named wrap-only type`);
}
