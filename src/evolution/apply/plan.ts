// From a stored schema and the definitions of some files to the script that joins them.
import {
  describeDefinition,
  named,
  type Field,
  type Schema,
  type TypeSchema,
} from '../../language/schema.ts';
import { writeDiff } from '../migration/diff.ts';
import { pathOf, splitPath } from '../migration/lineage.ts';
import { Script } from '../migration/script.ts';
import { baseOf, containerOf, parsed } from '../model/definition-facts.ts';
import type { Defined } from '../wanted/defined.ts';
import { proposeConversion } from './conversion.ts';
import { merge, type Fate, type Merged } from './merge.ts';

export interface Situation {
  stored: Schema;
  defined: Defined;
  /** The paths that the files have defined before. */
  claims: string[];
}

export interface Choices {
  /** By stored path. */
  fates: Map<string, Fate>;
  /** By new path. Empty text keeps each value that fits. */
  conversions: Map<string, string>;
}

export const NO_CHOICES: Choices = { fates: new Map(), conversions: new Map() };

/** A field whose new definition does not take all that the old one did. */
export interface Retype {
  path: string;
  from: string;
  to: string;
  conversion: string;
}

export interface Plan extends Merged {
  retypes: Retype[];
  /** Empty when there is nothing to do. */
  script: Script;
}

export function planChange(
  { stored, defined, claims }: Situation,
  choices = NO_CHOICES,
  script = new Script(false),
): Plan {
  const merged = merge(stored, defined.schema, claims, choices.fates);
  const { wanted, lineage, removals } = merged;
  const retypes: Retype[] = [];

  function conversion(type: TypeSchema, field: Field): string | undefined {
    const path = pathOf(type.name, field.name);
    const [oldType, oldName] = splitPath(lineage.get(path)!);
    const old = named(named(stored.types, oldType)!.fields, oldName!)!;
    const [oldBase, base] = [old, field]
      .map(({ definition }) => parsed(definition))
      .map((read) => read && baseOf(read));
    const isSameBase =
      !!base &&
      !!oldBase &&
      lineage.get(base) === oldBase &&
      named(stored.enums, oldBase)?.holds === named(wanted.enums, base)?.holds;
    const given = defined.callbacks.get(path);
    const [before, after] = [
      { definition: old.definition, schema: stored },
      { definition: field.definition, schema: wanted },
    ];
    const code =
      choices.conversions.get(path) ??
      (given?.startsWith('|')
        ? given
        : proposeConversion(type.name, field.name, before, after, isSameBase));
    const [from, to] = [old, field].map(({ definition }) => describeDefinition(definition));
    retypes.push({ path, from, to, conversion: code ?? '' });
    return code || undefined;
  }

  /** Without a callback, all instances would share one default thing. */
  function initial(type: TypeSchema, field: Field): string | undefined {
    const given = defined.callbacks.get(pathOf(type.name, field.name));
    const definition = parsed(field.definition);
    if (given || !definition || definition.nillable) return given;
    if (definition.name === 'thing') return '|| {}';
    const isInstance = containerOf(definition) === 'one' && named(wanted.types, definition.name);
    return isInstance ? `|| ${definition.name}{}` : undefined;
  }

  function heir(path: string): string | undefined {
    const fate = removals.find((removal) => removal.path === path)?.fate;
    return fate?.action === 'delete' ? fate.heir : undefined;
  }

  writeDiff(script, stored, wanted, lineage, { conversion, initial, heir });
  return { ...merged, retypes, script };
}
