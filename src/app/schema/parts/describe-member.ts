import type { Coded, EnumSchema } from '../../../language/schema.ts';

/** A member's value, for a person to read. A schema does not have what is in a thing. */
export function describeMember(holds: EnumSchema['holds'], { code }: Coded): string {
  return holds === 'thing' ? '{…}' : code;
}
