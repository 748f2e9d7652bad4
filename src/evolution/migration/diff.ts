// The statements that take one schema to another. A node checks the whole schema after each one,
// so the order matters: first free the names, then release what holds other steps back, then
// build, and last delete what data may have held until then.
import { quote } from '../../language/quote.ts';
import {
  isWrapOnly,
  named,
  partnerOf,
  type WrittenDefinition,
  type EnumSchema,
  type RelationEnd,
  type Schema,
  type TypeSchema,
} from '../../language/schema.ts';
import {
  mentions,
  renamedDefinition,
  requiredBase,
  sameDefinition,
  definitionsIn,
  baseOf,
} from '../model/definition-facts.ts';
import { call, modify, newType, setType } from '../model/statements.ts';
import { replaceMember, type DataSteps } from './data-steps.ts';
import { createEnum, EnumChange, fillNewThings } from './enum-change.ts';
import { pathOf, type Lineage } from './lineage.ts';
import { match, orderRenames, type Match, type Moves } from './match.ts';
import type { Script } from './script.ts';
import { TypeChange } from './type-change.ts';

export function writeDiff(
  script: Script,
  from: Schema,
  to: Schema,
  lineage: Lineage,
  data: DataSteps = {},
): void {
  new Diff(script, from, to, lineage, data).write();
}

class Diff {
  private readonly script: Script;
  private readonly from: Schema;
  private readonly to: Schema;
  private readonly lineage: Lineage;
  private readonly data: DataSteps;
  private readonly types: Match<TypeSchema>;
  private readonly enums: Match<EnumSchema>;
  private readonly renames: Moves;
  private readonly enumChanges: EnumChange[];
  private readonly typeChanges: TypeChange[];
  /** The removed types, as they read after the renames. */
  private readonly doomed: TypeSchema[];
  /** The fields, by their new path, whose relation needs no statement. */
  private readonly stillRelated = new Set<string>();

  constructor(script: Script, from: Schema, to: Schema, lineage: Lineage, data: DataSteps) {
    this.data = data;
    this.script = script;
    this.from = from;
    this.to = to;
    this.lineage = lineage;
    // A type that was written anew as wrap-only cannot take over the instances of the old one.
    const canBecome = (old: TypeSchema, type: TypeSchema): boolean =>
      lineage.get(type.name) === old.name || isWrapOnly(old) || !isWrapOnly(type);
    this.types = match(from.types, to.types, lineage, undefined, canBecome);
    this.enums = match(from.enums, to.enums, lineage, undefined, (a, b) => a.holds === b.holds);
    this.renames = orderRenames(this.types, this.enums);
    this.enumChanges = this.enums.kept.map((pair) => new EnumChange(script, ...pair, lineage));
    this.typeChanges = this.types.kept.map(
      ([old, type]) => new TypeChange(script, this.afterRenames(old), type, lineage, data),
    );
    this.doomed = this.types.removed.map((type) => ({
      ...this.afterRenames(type),
      name: this.nameNow(type.name),
    }));
  }

  write(): void {
    const phases = [
      this.renameOwners,
      this.updateEnums,
      this.replaceMembers,
      this.releaseTypes,
      this.deleteTypes,
      this.changeFlags,
      this.createTypes,
      this.finishTypes,
      this.finishEnums,
      this.convertRoot,
      this.createRelations,
      this.changeProcedures,
    ];
    for (const phase of phases) {
      phase.call(this);
      this.script.endBlock();
    }
  }

  private nameNow(oldName: string): string {
    return this.renames.places.get(oldName)!;
  }

  private renamed(definition: WrittenDefinition): WrittenDefinition {
    return renamedDefinition(definition, (path) => {
      const [owner, member] = path.split('.');
      if (!member) return this.renames.places.get(owner);
      return this.enumChanges.find(({ from }) => from.name === owner)?.renames.places.get(member);
    });
  }

  /** ThingsDB 1.9.2 can damage a nested structure when it renames a type or enum inside it. */
  private needsDetaching(definition: WrittenDefinition): boolean {
    return typeof definition !== 'string' && !sameDefinition(definition, this.renamed(definition));
  }

  private afterRenames(type: TypeSchema): TypeSchema {
    const fields = type.fields.map(({ name, definition }) => ({
      name,
      definition: this.needsDetaching(definition) ? 'any' : this.renamed(definition),
    }));
    return { ...type, fields };
  }

  private get rootChanges(): boolean {
    const { rootType } = this.from;
    return (rootType && this.nameNow(rootType)) !== this.to.rootType;
  }

  private renameOwners(): void {
    for (const type of this.from.types) {
      for (const { name, definition } of type.fields) {
        if (!this.needsDetaching(definition)) continue;
        this.script.add(modify('type', type.name, 'mod', name, quote('any')));
      }
    }
    for (const { key, from, to } of this.renames.steps) {
      const kind = named(this.from.types, key) ? 'type' : 'enum';
      this.script.add(call(`rename_${kind}`, quote(from), quote(to)));
    }
  }

  private updateEnums(): void {
    for (const change of this.enumChanges) change.update();
    for (const item of this.enums.added) createEnum(this.script, item);
  }

  /** While the definitions still say which fields hold them. */
  private replaceMembers(): void {
    const kept = this.typeChanges.map(({ from, to }) => ({ ...from, name: to.name }));
    const schema = { ...this.from, types: [...kept, ...this.doomed] };
    for (const change of this.enumChanges) {
      for (const [path, name] of change.removedMembers()) {
        const heir = this.data.heir?.(path);
        if (heir) this.script.add(...replaceMember(schema, change.to.name, name, heir));
      }
    }
  }

  private releaseTypes(): void {
    for (const ends of this.from.relations) {
      const [one, other] = ends.map((end) => this.unchangedEnd(end));
      const partner = one && partnerOf(this.to, one.type, one.field);
      if (one && other && partner?.type === other.type && partner.field === other.field) {
        this.stillRelated.add(pathOf(one.type, one.field)).add(pathOf(other.type, other.field));
      } else {
        this.script.add(modify('type', this.nameNow(ends[0].type), 'rel', ends[0].field, 'nil'));
      }
    }
    const typeNames = new Set(this.from.types.map(({ name }) => this.nameNow(name)));
    for (const change of this.typeChanges) {
      change.deleteAndRename();
      change.loosen(
        (definition) =>
          (typeof definition !== 'string' && !isWrapOnly(change.to)) ||
          typeNames.has(requiredBase(definition) ?? '') ||
          this.doomed.some(({ name }) => mentions(definition, name)),
      );
    }
  }

  private unchangedEnd({ type, field }: RelationEnd): RelationEnd | undefined {
    const change = this.typeChanges.find(({ from }) => from.name === type);
    const name = change?.unchangedName(field);
    // A thing cannot be converted to a type that has relations.
    if (!change || !name || (this.rootChanges && change.to.name === this.to.rootType)) return;
    return { type: change.to.name, field: name };
  }

  private deleteTypes(): void {
    let left = this.doomed;
    const usersOf = ({ name }: TypeSchema): RelationEnd[] =>
      left.flatMap((type) =>
        type.fields
          .filter(({ definition }) => type.name !== name && mentions(definition, name))
          .map((field) => ({ type: type.name, field: field.name })),
      );
    while (left.length) {
      const type = left.find((candidate) => !usersOf(candidate).length) ?? left[0];
      // Breaks a cycle. Deleting the field would do so too, but would lose its values.
      for (const user of usersOf(type)) {
        this.script.add(modify('type', user.type, 'mod', user.field, quote('any')));
      }
      if (!isWrapOnly(type)) this.prepareInstances(type);
      this.script.add(call('del_type', quote(type.name)));
      left = left.filter((other) => other !== type);
    }
    const { rootType } = this.from;
    if (rootType && this.rootChanges && !named(this.types.removed, rootType)) {
      this.script.add('.to_thing();');
    }
  }

  /** The plain things that stay behind may not hold members of an enum that is deleted too. */
  private prepareInstances({ name, fields }: TypeSchema): void {
    for (const field of fields) {
      if (!this.enums.removed.some((item) => mentions(field.definition, this.nameNow(item.name))))
        continue;
      this.script.warn(`Every ${name} loses its value for ${field.name}.`);
      this.script.add(modify('type', name, 'del', field.name));
    }
    this.script.warn(`Every ${name} becomes a plain thing.`);
  }

  /** Only a wrap-only type may require a wrap-only type. */
  private changeFlags(): void {
    const ordered = inDependencyOrder(
      this.typeChanges,
      ({ to }, other) =>
        to.fields.some(({ definition }) => requiredBase(definition) === other.to.name) &&
        !isWrapOnly(to),
    );
    const oldOrder = inDependencyOrder(
      this.typeChanges,
      ({ from }, other) =>
        from.fields.some(({ definition }) => requiredBase(definition) === other.to.name) &&
        !isWrapOnly(from),
    );
    for (const change of ordered) if (!isWrapOnly(change.to)) change.changeFlag('wpo');
    for (const change of oldOrder.reverse()) if (isWrapOnly(change.to)) change.changeFlag('wpo');
    for (const change of this.typeChanges) {
      change.changeFlag('hid');
      change.changeFlag('idx');
    }
  }

  private createTypes(): void {
    const bases = new Map(
      this.types.added.map((type) => [
        type,
        new Set(type.fields.flatMap((field) => definitionsIn(field.definition)).map(baseOf)),
      ]),
    );
    const uses = (type: TypeSchema, other: TypeSchema): boolean => bases.get(type)!.has(other.name);
    const ordered = inDependencyOrder(this.types.added, uses);
    const early = ordered.filter((type, at) =>
      ordered.slice(0, at).some((user) => uses(user, type)),
    );
    for (const { name, flags } of early) this.script.add(newType(name, flags));
    for (const type of ordered) {
      const flags = early.includes(type) ? [] : type.flags;
      this.script.add(setType(type.name, type.fields, type.methods, flags));
    }
  }

  private finishTypes(): void {
    for (const change of this.typeChanges) change.finish();
  }

  private finishEnums(): void {
    for (const change of this.enumChanges) change.fillThings();
    for (const item of this.enums.added) fillNewThings(this.script, item, item.members);
    for (const change of this.enumChanges) change.deleteMembers();
    for (const { name } of this.enums.removed) {
      this.script.warn(`Deleting ${name} fails while stored data holds one of its members.`);
      this.script.add(call('del_enum', quote(this.nameNow(name))));
    }
  }

  private convertRoot(): void {
    const { rootType } = this.to;
    if (rootType && this.rootChanges) this.script.add(call('.to_type', quote(rootType)));
  }

  private createRelations(): void {
    for (const [one, other] of this.to.relations) {
      if (this.stillRelated.has(pathOf(one.type, one.field))) continue;
      this.script.add(modify('type', one.type, 'rel', one.field, quote(other.field)));
    }
  }

  private changeProcedures(): void {
    const prefix = pathOf('', '');
    const found = match(this.from.procedures, this.to.procedures, this.lineage, [prefix, prefix]);
    const write = (verb: string, name: string, ...code: string[]): void =>
      this.script.add(call(`${verb}_procedure`, quote(name), ...code));
    for (const { name } of found.removed) write('del', name);
    for (const { from, to } of orderRenames({ ...found, removed: [] }).steps) {
      write('rename', from, quote(to));
    }
    for (const [old, { name, code }] of found.kept) if (old.code !== code) write('mod', name, code);
    for (const { name, code } of found.added) write('new', name, code);
  }
}

/** Each item comes after those that it needs, as far as cycles allow. */
function inDependencyOrder<T>(items: T[], needs: (item: T, other: T) => boolean): T[] {
  const seen = new Set<T>();
  const ordered: T[] = [];
  const visit = (item: T): void => {
    if (seen.has(item)) return;
    seen.add(item);
    for (const other of items) if (needs(item, other)) visit(other);
    ordered.push(item);
  };
  items.forEach(visit);
  return ordered;
}
