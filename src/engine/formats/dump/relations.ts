import type { Field, TypeDef } from '../../model/type.ts';

/** Each relation once, from the side whose type, or else whose field, came first. */
export function relationsOf(types: TypeDef[]): [Field, Field][] {
  return types
    .flatMap((type) => type.fields)
    .flatMap((field): [Field, Field][] => {
      const other = field.relation?.other;
      const isFirst = other && (field.owner.id - other.owner.id || field.index - other.index) <= 0;
      return isFirst ? [[field, other]] : [];
    });
}
