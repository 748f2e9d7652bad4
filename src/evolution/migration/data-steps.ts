import { quote } from '../../language/quote.ts';
import { isWrapOnly, type Field, type Schema, type TypeSchema } from '../../language/schema.ts';
import { baseOf, containerOf, parsed } from '../model/definition-facts.ts';
import { call, paramFor } from '../model/statements.ts';

/** What a diff does for stored things beyond the defaults. Types and fields are the new ones. */
export interface DataSteps {
  /** The callback for a field whose values may not fit any more. */
  conversion?(type: TypeSchema, field: Field): string | undefined;
  /** The value or callback for an added field. */
  initial?(type: TypeSchema, field: Field): string | undefined;
  /** The member that takes the place of the deleted one with this path. */
  heir?(path: string): string | undefined;
}

export interface EnumField {
  type: string;
  field: string;
  container: 'one' | 'list' | 'map';
}

/** The fields whose definition names this enum, in the types that can have instances. */
export function fieldsOfEnum({ types }: Schema, owner: string): EnumField[] {
  return types
    .filter((type) => !isWrapOnly(type))
    .flatMap((type) =>
      type.fields.flatMap(({ name, definition }) => {
        const read = parsed(definition);
        if (!read || baseOf(read) !== owner) return [];
        return { type: type.name, field: name, container: containerOf(read) } as EnumField;
      }),
    );
}

/** An expression for the set of instances that hold a member in this field. */
export function holdersCode(
  { type, field, container }: EnumField,
  owner: string,
  member: string,
): string {
  const value = `instance.${field}`;
  const held = { one: `[${value}]`, list: value, map: `${value}.values()` }[container];
  return `type_all(${quote(type)}).filter(|instance| !is_nil(${value}) && ${held}.has(${owner}{${member}}))`;
}

/** The statements that put one member in the place of another. */
export function replaceMember(schema: Schema, owner: string, from: string, to: string): string[] {
  const [old, heir] = [`${owner}{${from}}`, `${owner}{${to}}`];
  return fieldsOfEnum(schema, owner).map(({ type, field, container }) => {
    const param = paramFor(type);
    const value = `${param}.${field}`;
    const body = {
      one: `if (${value} == ${old}) ${value} = ${heir}`,
      list: `if (${value}) ${value} = ${value}.map(|_member| _member == ${old} ? ${heir} : _member)`,
      map: `if (${value}) for (_key in ${value}.keys()) if (${value}[_key] == ${old}) ${value}[_key] = ${heir}`,
    }[container];
    return call('mod_type', quote(type), quote('all'), `|${param}| ${body}`);
  });
}
