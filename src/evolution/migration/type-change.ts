import { ID_DEFINITION } from '../../language/definition.ts';
import { quote } from '../../language/quote.ts';
import {
  isWrapOnly,
  type Coded,
  type WrittenDefinition,
  type Field,
  type Flag,
  type TypeSchema,
} from '../../language/schema.ts';
import { sameDefinition, widens } from '../model/definition-facts.ts';
import { definitionCode, modify, setFlag } from '../model/statements.ts';
import type { DataSteps } from './data-steps.ts';
import { pathOf, type Lineage } from './lineage.ts';
import { match, orderRenames, type Match } from './match.ts';
import type { Script } from './script.ts';

/** The steps for a type that stays. They run after it has got its new name. */
export class TypeChange {
  readonly from: TypeSchema;
  readonly to: TypeSchema;
  private readonly fields: Match<Field>;
  private readonly methods: Match<Coded>;
  /** The definition that each kept field has at this point of the script, by its new name. */
  private readonly current = new Map<string, WrittenDefinition>();
  private readonly script: Script;
  private readonly data: DataSteps;

  /** The definitions in `from` already read as they do after the renames of types and enums. */
  constructor(script: Script, from: TypeSchema, to: TypeSchema, lineage: Lineage, data: DataSteps) {
    const prefixes: [string, string] = [pathOf(from.name, ''), pathOf(to.name, '')];
    const isId = ({ definition }: Field): boolean => definition === ID_DEFINITION;
    this.script = script;
    this.data = data;
    this.from = from;
    this.to = to;
    this.fields = match(from.fields, to.fields, lineage, prefixes, (a, b) => isId(a) === isId(b));
    this.methods = match(from.methods, to.methods, lineage, prefixes);
    for (const [old, { name }] of this.fields.kept) this.current.set(name, old.definition);
  }

  /** The new name of a field that keeps its definition. */
  unchangedName(oldName: string): string | undefined {
    const [old, field] = this.fields.kept.find(([{ name }]) => name === oldName) ?? [];
    return old && field && sameDefinition(old.definition, field.definition)
      ? field.name
      : undefined;
  }

  deleteAndRename(): void {
    for (const { name, definition } of this.fields.removed) {
      if (definition !== ID_DEFINITION && !isWrapOnly(this.from)) {
        this.script.warn(`Every ${this.to.name} loses its value for ${name}.`);
      }
      this.modify('del', name);
    }
    for (const { name } of this.methods.removed) this.modify('del', name);
    const renames = orderRenames({ ...this.fields, removed: [] }, { ...this.methods, removed: [] });
    for (const { from, to } of renames.steps) this.modify('ren', from, quote(to));
  }

  /** Widens what only widens, and opens up the changed fields that would hold other steps back. */
  loosen(isInTheWay: (definition: WrittenDefinition) => boolean): void {
    for (const { name, definition } of this.changedFields()) {
      const old = this.current.get(name)!;
      if (widens(old, definition)) this.redefine(name, definition);
      else if (isInTheWay(old)) this.redefine(name, 'any');
    }
  }

  changeFlag(flag: Flag): void {
    const isOn = this.to.flags.includes(flag);
    if (isOn === this.from.flags.includes(flag)) return;
    if (isOn && flag === 'wpo') {
      this.script.warn(`Making ${this.to.name} wrap-only fails while it has instances.`);
    }
    this.script.add(setFlag(this.to.name, flag, isOn));
  }

  finish(): void {
    for (const field of this.changedFields()) this.narrow(field);
    for (const field of this.fields.added) {
      const initial = isWrapOnly(this.to) ? undefined : this.data.initial?.(this.to, field);
      this.modify(
        'add',
        field.name,
        definitionCode(field.definition),
        ...(initial ? [initial] : []),
      );
    }
    for (const [old, { name, code }] of this.methods.kept) {
      if (old.code !== code) this.modify('mod', name, code);
    }
    for (const { name, code } of this.methods.added) this.modify('add', name, code);
  }

  private changedFields(): Field[] {
    return this.fields.kept
      .map(([, field]) => field)
      .filter(({ name, definition }) => !sameDefinition(this.current.get(name)!, definition));
  }

  private narrow(field: Field): void {
    const { name, definition } = field;
    if (isWrapOnly(this.to)) return this.redefine(name, definition);
    const conversion = this.data.conversion?.(this.to, field);
    this.script.warn(
      `Each ${this.to.name} whose ${conversion ? 'converted ' : ''}${name} does not fit the new definition gets the default.`,
    );
    // The node raises only after it has finished, which must not stop the steps that follow.
    const statement = modify(
      'type',
      this.to.name,
      'mod',
      name,
      definitionCode(definition),
      conversion ?? '|| nil',
    );
    this.script.add(`try(${statement.slice(0, -1)}, operation_err());`);
  }

  private redefine(name: string, definition: WrittenDefinition): void {
    this.modify('mod', name, definitionCode(definition));
    this.current.set(name, definition);
  }

  private modify(action: string, name: string, ...code: string[]): void {
    this.script.add(modify('type', this.to.name, action, name, ...code));
  }
}
