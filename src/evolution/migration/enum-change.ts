import { quote } from '../../language/quote.ts';
import type { Coded, EnumSchema } from '../../language/schema.ts';
import { modify, setEnum } from '../model/statements.ts';
import { pathOf, type Lineage } from './lineage.ts';
import { match, orderMoves, orderRenames, type Match, type Moves } from './match.ts';
import type { Script } from './script.ts';

const SPARE_VALUES: Record<string, (attempt: number) => string> = {
  int: (attempt) => `-${attempt}`,
  float: (attempt) => `-${attempt}.0`,
  str: (attempt) => `'spare ${attempt}'`,
  bytes: (attempt) => `base64_decode('${btoa(`spare ${attempt}`)}')`,
};

/** Things may be of types that do not exist yet, so they start empty and are filled in later. */
function firstValue({ holds }: EnumSchema, { code }: Coded): string {
  return holds === 'thing' ? '{}' : code;
}

function fillThing(script: Script, owner: EnumSchema, { name, code }: Coded): void {
  if (code.includes('/* WARN')) {
    script.warn(`${owner.name}{${name}} holds values that a script cannot carry. Fill those in.`);
  }
  script.add(modify('enum', owner.name, 'mod', name, code));
}

export function createEnum(script: Script, item: EnumSchema): void {
  const members = item.members.map((member) => ({ ...member, code: firstValue(item, member) }));
  script.add(setEnum(item.name, members, item.methods));
}

export function fillNewThings(script: Script, owner: EnumSchema, members: Coded[]): void {
  for (const member of members) {
    if (member.code !== firstValue(owner, member)) fillThing(script, owner, member);
  }
}

/** The steps for an enum that stays. They run after it has got its new name. */
export class EnumChange {
  readonly from: EnumSchema;
  readonly to: EnumSchema;
  /** Removed members keep a name until the end, as fields may hold them until then. */
  readonly renames: Moves;
  private readonly members: Match<Coded>;
  private readonly methods: Match<Coded>;
  private readonly script: Script;

  constructor(script: Script, from: EnumSchema, to: EnumSchema, lineage: Lineage) {
    const prefixes: [string, string] = [pathOf(from.name, ''), pathOf(to.name, '')];
    this.script = script;
    this.from = from;
    this.to = to;
    this.members = match(from.members, to.members, lineage, prefixes);
    this.methods = match(from.methods, to.methods, lineage, prefixes);
    this.renames = orderRenames(this.members, { ...this.methods, removed: [] });
  }

  update(): void {
    const { members, methods, to } = this;
    for (const { name } of methods.removed) this.modify('del', name);
    for (const step of this.renames.steps) this.modify('ren', step.from, quote(step.to));
    if (to.holds !== 'thing') this.changeValues();
    for (const member of members.added) this.modify('add', member.name, firstValue(to, member));
    const defaultName = to.members[0].name;
    if (this.nameNow(this.from.members[0]) !== defaultName) this.modify('def', defaultName);
    for (const [old, { name, code }] of methods.kept) {
      if (old.code !== code) this.modify('mod', name, code);
    }
    for (const { name, code } of methods.added) this.modify('add', name, code);
  }

  fillThings(): void {
    if (this.to.holds !== 'thing') return;
    for (const [old, member] of this.members.kept) {
      if (old.code !== member.code) fillThing(this.script, this.to, member);
    }
    fillNewThings(this.script, this.to, this.members.added);
  }

  /** The removed members: each one's path before the script, and its name by now. */
  removedMembers(): [path: string, name: string][] {
    return this.members.removed.map((old) => [pathOf(this.from.name, old.name), this.nameNow(old)]);
  }

  deleteMembers(): void {
    for (const member of this.members.removed) {
      this.script.warn(
        `Deleting ${this.to.name}{${member.name}} fails while stored data holds it.`,
      );
      this.modify('del', this.nameNow(member));
    }
  }

  private changeValues(): void {
    const { steps } = orderMoves(
      new Map(this.from.members.map((member) => [this.nameNow(member), member.code])),
      new Map(this.members.kept.map(([, { name, code }]) => [name, code])),
      this.members.added.map(({ code }) => code),
      (_, attempt) => SPARE_VALUES[this.to.holds](attempt),
    );
    for (const { key, to } of steps) this.modify('mod', key, to);
  }

  private nameNow({ name }: Coded): string {
    return this.renames.places.get(name)!;
  }

  private modify(action: string, name: string, ...code: string[]): void {
    this.script.add(modify('enum', this.to.name, action, name, ...code));
  }
}
