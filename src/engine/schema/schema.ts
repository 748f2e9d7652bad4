import type { TypeDef } from './type.ts';

/** The types and enums of one collection. */
export class Schema {
  readonly types = new Map<string, TypeDef>();
}
