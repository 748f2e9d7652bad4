// What the schema tools ask of a field's definition.
import { readDefinition } from '../../analysis/inference/definition-sketch.ts';
import { ID_DEFINITION, type Definition } from '../../language/definition.ts';
import { QueryError } from '../../language/query-error.ts';
import type { WrittenDefinition } from '../../language/schema.ts';

export type Container = 'one' | 'list' | 'set' | 'map';

const WIDER_BASES: Record<string, string[]> = {
  int: ['number'],
  uint: ['int', 'number'],
  pint: ['uint', 'int', 'number'],
  nint: ['int', 'number'],
  float: ['number'],
  str: ['raw'],
  bytes: ['raw'],
  utf8: ['str', 'raw'],
  email: ['str', 'raw'],
  url: ['str', 'raw'],
  tel: ['str', 'raw'],
};

export function isClosureText(definition: string): boolean {
  return definition.startsWith('|');
}

/** Undefined for the id, a closure, a nested structure, and text that a node would refuse. */
export function parsed(written: WrittenDefinition): Definition | undefined {
  if (typeof written !== 'string' || written === ID_DEFINITION || isClosureText(written)) return;
  const definition = readDefinition(written);
  return definition instanceof QueryError ? undefined : definition;
}

export function containerOf({ name, items }: Definition): Container {
  if (name === '[]') return 'list';
  if (name === '{}') return 'set';
  return items ? 'map' : 'one';
}

/** What is held: `int`, `any`, or the name of a type or enum. A pattern holds `str`. */
export function baseOf({ name, items }: Definition): string {
  return items?.name ?? (name === '[]' ? 'any' : name === '{}' ? 'thing' : name);
}

/** The definition itself, or those of a nested structure. */
export function definitionsIn(written: WrittenDefinition): Definition[] {
  if (typeof written !== 'string') {
    return written.fields.flatMap((field) => definitionsIn(field.definition));
  }
  const definition = parsed(written);
  return definition ? [definition] : [];
}

export function mentions(written: WrittenDefinition, name: string): boolean {
  return definitionsIn(written).some((definition) => baseOf(definition) === name);
}

/** The type or other base that the field cannot be without, if any. */
export function requiredBase(written: WrittenDefinition): string | undefined {
  const definition = parsed(written);
  if (!definition || definition.nillable) return undefined;
  return containerOf(definition) === 'one' ? definition.name : undefined;
}

/** The type that a field could have a relation with: only `T?` and `{T}` can. */
export function relatableBase(written: WrittenDefinition): string | undefined {
  const definition = parsed(written);
  if (!definition) return undefined;
  const fits = containerOf(definition) === (definition.nillable ? 'one' : 'set');
  return fits ? baseOf(definition) : undefined;
}

export function sameDefinition(a: WrittenDefinition, b: WrittenDefinition): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The definition as it reads after renames. `rename` gets `Name` and `Enum.MEMBER`. */
export function renamedDefinition(
  written: WrittenDefinition,
  rename: (path: string) => string | undefined,
): WrittenDefinition {
  if (typeof written !== 'string') {
    const fields = written.fields.map((field) => ({
      name: field.name,
      definition: renamedDefinition(field.definition, rename),
    }));
    return { isList: written.isList, fields };
  }
  const definition = parsed(written);
  if (!definition || definition.condition) return written;
  const base = baseOf(definition);
  const { member } = definition;
  const newBase = rename(base);
  const newMember = member ? `{${rename(`${base}.${member}`) ?? member}}` : '';
  return newBase ? written.replace(/\w+(\{\w+\})?(?=\W*$)/, newBase + newMember) : written;
}

/**
 * True only where a node takes the new definition without a callback. It may say no to a change
 * that a node would take, which costs no more than a callback that keeps each value.
 */
export function widens(from: WrittenDefinition, to: WrittenDefinition): boolean {
  const [narrow, wide] = [parsed(from), parsed(to)];
  if (wide?.name === 'any') return true;
  if (!narrow || !wide) return false;
  if (narrow.nillable && !wide.nillable) return false;
  if (wide.condition && bodyOf(to, wide) !== bodyOf(from, narrow)) return false;
  const container = containerOf(wide);
  if (containerOf(narrow) !== container) return false;
  const [narrowBase, wideBase] = [baseOf(narrow), baseOf(wide)];
  if (container === 'list' && wideBase === 'any') return true;
  if (narrow.items?.nillable && !wide.items?.nillable) return false;
  if (narrowBase === wideBase) return true;
  return (
    container === 'one' &&
    Object.hasOwn(WIDER_BASES, narrowBase) &&
    WIDER_BASES[narrowBase].includes(wideBase)
  );
}

/** Without the flags and the final `?`. */
function bodyOf(written: WrittenDefinition, { prefix, nillable }: Definition): string {
  return String(written).slice(prefix.length, nillable ? -1 : undefined);
}
