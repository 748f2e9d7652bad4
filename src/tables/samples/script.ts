// Writes a script that stores made-up instances of a type, and what they refer to.
//
// The script first fills a list, a "pool", for each type that is referred to: with the stored
// instances if there are any, or else with new ones. Then it makes and stores the instances. Links
// come last where they cannot be given at once: a relation needs a stored thing, and an instance
// cannot refer to one that is made after it.
import { Faker, base, en } from '@faker-js/faker';
import { formatCount, formatNumber } from '../../base/counts.ts';
import { RESERVED_NAMES } from '../../language/names.ts';
import { quote } from '../../language/quote.ts';
import type { Schema } from '../../language/schema.ts';
import { columnsOf, referredType, type Column } from '../model/column.ts';
import { holdAll, obviousHolder, type Holder, type Survey } from '../model/holders.ts';
import { instanceCode } from '../model/value-code.ts';
import { listNameFor, unusedName, wordsOf } from '../model/wording.ts';
import type { Work } from '../model/work.ts';
import { isPart, type Persona } from './hints.ts';
import { scalarMaker, type Maker } from './scalars.ts';

export const MAX_SAMPLES = 1_000_000;
/** This many are written out. A loop makes the rest of their values, since a query is limited to 4 MB. */
export const MAX_WRITTEN = 5000;
const MAX_SCRIPT_LENGTH = 3_000_000;
const MAX_POOL = 500;
/** How often a field that may be nil, and is no reference, is nil. */
const NIL_CHANCE = 0.15;

export interface SampleRequest {
  schema: Schema;
  type: string;
  count: number;
  seed: number;
  holder: Holder;
  /** How many instances each type has now. */
  stored: Map<string, number>;
  /** What comes along goes to its obvious place. Without one, only references hold it. */
  survey: Survey;
}

export interface SampleScript {
  code: string;
  /** The new instances that come along, by type. */
  brought: Map<string, number>;
}

interface Pool {
  variable: string;
  size: number;
}

class ScriptWriter {
  readonly lines: string[] = [];
  readonly brought = new Map<string, number>();
  private readonly request: SampleRequest;
  private readonly written: number;
  private readonly faker = new Faker({ locale: [en, base] });
  private readonly pools = new Map<string, Pool>();
  private readonly variables = new Set(['item', 'round', 'made', 'at', 'more']);

  constructor(request: SampleRequest, written: number) {
    this.request = request;
    this.written = written;
    this.faker.seed(request.seed);
    this.faker.setDefaultRefDate('2025-01-01T00:00:00Z');
  }

  *write(): Work<void> {
    const { type, holder, count } = this.request;
    const variable = this.variableFor(type);
    const columns = this.columnsOf(type);
    const late = columns.filter((column) => column.name !== holder.fills && this.isLate(column));
    const early = columns.filter((column) => !column.partner && !late.includes(column));
    const make = this.instanceMaker(type, early);
    const instances: string[] = [];
    for (let at = 0; at < this.written; at++) {
      if (at % 64 === 0) yield at / this.written;
      instances.push(make());
    }
    this.declare(variable, instances);
    this.lines.push(holdAll(holder, variable));
    const own = { variable, size: this.written };
    // A relation within the type is filled from one of its ends: the single one, if it has one.
    const linked = late.filter(({ partner, name, kind }) => {
      const other = partner?.type === type && late.find((column) => column.name === partner.field);
      if (partner?.type === type && partner.field === holder.fills) return false;
      return (
        !other ||
        other.name === name ||
        (other.kind === kind ? name < other.name : kind === 'reference')
      );
    });
    for (const column of linked) this.link(own, column);
    if (count > this.written) this.multiply(own, early, linked);
    this.lines.push(`${count};`);
  }

  private columnsOf(type: string): Column[] {
    return columnsOf(type, this.request.schema);
  }

  private variableFor(type: string): string {
    const name = unusedName(
      listNameFor(type),
      (some) => this.variables.has(some) || RESERVED_NAMES.has(some),
    );
    this.variables.add(name);
    return name;
  }

  private declare(variable: string, instances: string[]): void {
    this.lines.push(`${variable} = [\n${instances.map((code) => `    ${code},\n`).join('')}];`);
  }

  private isRequired({ kind, nillable, base }: Column): boolean {
    return kind === 'reference' && !nillable && base !== 'thing';
  }

  /** Whether an instance of this type cannot be made without one of the requested type. */
  private needsRequested(type: string, seen = new Set<string>()): boolean {
    if (type === this.request.type) return true;
    if (seen.has(type)) return false;
    seen.add(type);
    return this.columnsOf(type).some(
      (column) => this.isRequired(column) && this.needsRequested(column.base, seen),
    );
  }

  private isLate(column: Column): boolean {
    const type = referredType(column);
    return !!column.partner || (!!type && this.needsRequested(type));
  }

  /** Whether linking a thing here takes it away from whatever had it. */
  private isExclusive({ partner }: Column): boolean {
    return (
      !!partner &&
      this.columnsOf(partner.type).find(({ name }) => name === partner.field)?.kind === 'reference'
    );
  }

  private isOwnPart(type: string): boolean {
    return (
      isPart(wordsOf(type).join('_')) &&
      !obviousHolder(type, this.request.survey) &&
      !this.columnsOf(type).some(({ partner }) => partner)
    );
  }

  /** What comes along gets only the references that it must have, or there would be no end to it. */
  private broughtMaker(type: string): () => string {
    const columns = this.columnsOf(type).filter(
      (column) => !referredType(column) || this.isRequired(column),
    );
    return this.instanceMaker(type, columns);
  }

  private newPool(type: string, size: number): Pool {
    const make = this.broughtMaker(type);
    const variable = this.variableFor(type);
    this.declare(variable, Array.from({ length: size }, make));
    const home = obviousHolder(type, this.request.survey);
    // A holder that is itself part of a relation would claim them.
    if (home && !home.fills) this.lines.push(holdAll(home, variable));
    this.brought.set(type, (this.brought.get(type) ?? 0) + size);
    return { variable, size };
  }

  private sharedPool(type: string): Pool {
    let pool = this.pools.get(type);
    if (pool) return pool;
    const size = this.request.stored.get(type);
    if (size) {
      pool = { variable: this.variableFor(type), size };
      this.lines.push(
        `${pool.variable} = list(type_all(${quote(type)}).filter(|item| item.id())).sort(|item| item.id());`,
      );
    } else pool = this.newPool(type, Math.min(MAX_POOL, Math.ceil(this.written / 3)));
    this.pools.set(type, pool);
    return pool;
  }

  /** Up to `most` different ones among the first `size` of a pool. */
  private pick({ variable }: Pool, size: number, least: number, most: number): string[] {
    const count = size ? this.faker.number.int({ min: least, max: most }) : 0;
    const indexes = new Set(Array.from({ length: count }, () => this.faker.number.int(size - 1)));
    return Array.from(indexes, (at) => `${variable}[${at}]`);
  }

  private valuesMaker(
    owner: string,
    column: Column,
  ): (persona: Persona, least: number, most: number) => string[] {
    const type = referredType(column);
    if (type && !this.isOwnPart(type)) {
      const pool = this.sharedPool(type);
      return (_, least, most) => this.pick(pool, pool.size, least, most);
    }
    const make: Maker = type ? this.broughtMaker(type) : scalarMaker(owner, column, this.faker);
    return (persona, min, max) => {
      const length = min === max ? min : this.faker.number.int({ min, max });
      // Each item of a list, such as `authors`, is somebody else.
      return Array.from({ length }, () => make(max > 1 ? this.persona() : persona)).filter(
        (code) => code !== undefined,
      );
    };
  }

  private fieldMaker(type: string, column: Column): Maker {
    const { kind, items, nillable } = column;
    const isMany = kind === 'list' || kind === 'set';
    const make = this.valuesMaker(type, isMany ? items! : column);
    const mayBeNil = nillable && kind !== 'any' && !referredType(column);
    return (persona) => {
      if (mayBeNil && this.faker.datatype.boolean(NIL_CHANCE)) return 'nil';
      if (!isMany) return make(persona, 1, 1)[0];
      const listed = make(persona, 1, 3).join(', ');
      return kind === 'set' ? `set(${listed})` : `[${listed}]`;
    };
  }

  private persona(): Persona {
    return { firstName: this.faker.person.firstName(), lastName: this.faker.person.lastName() };
  }

  private instanceMaker(type: string, columns: Column[]): () => string {
    const makers = columns.map((column) => ({
      name: column.name,
      make: this.fieldMaker(type, column),
    }));
    return () => {
      const persona = this.persona();
      const fields = makers.map(({ name, make }) => [name, make(persona)]);
      return instanceCode(
        type,
        fields.filter((field): field is [string, string] => field[1] !== undefined),
      );
    };
  }

  /** What each instance gets in a field whose other end has room for only one. */
  private exclusiveLinks(own: Pool, column: Column, type: string): string[][] {
    const isSingle = column.kind === 'reference';
    const links = Array.from({ length: own.size }, (): string[] => []);
    if (type === this.request.type) {
      for (let at = 1; at < own.size; at += 2) links[at - 1].push(`${own.variable}[${at}]`);
      return links;
    }
    const { variable, size } = this.newPool(
      type,
      Math.min(MAX_WRITTEN, own.size * (isSingle ? 1 : 2)),
    );
    for (let at = 0; at < size; at++)
      links[isSingle ? at : this.faker.number.int(own.size - 1)].push(`${variable}[${at}]`);
    return links;
  }

  private link(own: Pool, column: Column): void {
    const type = referredType(column)!;
    const isOwnType = type === this.request.type;
    // What is made from here on may need an instance of the requested type.
    this.pools.set(this.request.type, own);
    const exclusive = this.isExclusive(column) && this.exclusiveLinks(own, column, type);
    const pool = exclusive ? own : this.sharedPool(type);
    for (let at = 0; at < own.size; at++) {
      // Within its own type an instance refers only to earlier ones, so that `parent` makes a tree.
      const things = exclusive
        ? exclusive[at]
        : this.pick(pool, isOwnType ? at : pool.size, 1, column.kind === 'reference' ? 1 : 3);
      if (!things.length) continue;
      const listed = things.join(', ');
      const value =
        column.kind === 'set' ? `set(${listed})` : column.kind === 'list' ? `[${listed}]` : listed;
      const isAdded = column.kind === 'set' && !column.nillable;
      this.lines.push(
        `${own.variable}[${at}].${column.name}${isAdded ? `.add(${listed})` : ` = ${value}`};`,
      );
    }
  }

  /** Each round takes a field from another of the written instances. Texts stay together, as they belong to one person. */
  private multiply({ variable, size }: Pool, early: Column[], linked: Column[]): void {
    const { type, holder, count } = this.request;
    const borrowed = (column: Column, step: number): string =>
      `${variable}[${column.kind === 'text' ? 'at' : `(at + round * ${2 * step + 1}) % ${size}`}].${column.name}`;
    // These start as one of their own, which instances must not share.
    const copied = early.filter(({ base }) => !['room', 'task', 'thing'].includes(base));
    const shared = linked.filter(
      (column) => !this.isExclusive(column) && column.partner?.type !== type,
    );
    const fields = copied.map((column, step) => {
      const isPart = column.kind === 'reference' && this.isOwnPart(column.base);
      return `        ${column.name}: ${borrowed(column, step)}${isPart ? '.dup()' : ''},`;
    });
    this.lines.push(
      `// The other ${formatNumber(count - size)} have the same values, in new combinations.`,
      `for (round in range(1, ${Math.ceil(count / size)})) {`,
      `    more = range([${size}, ${count} - round * ${size}].min()).map(|at| ${type}{`,
      ...fields,
      '    });',
      `    ${holdAll(holder.kind === 'new' ? { ...holder, kind: 'list' } : holder, 'more')}`,
      ...shared.map(
        (column, step) =>
          `    more.each(|made, at| made.${column.name} = ${borrowed(column, step)});`,
      ),
      '};',
    );
  }
}

export function* sampleScript(request: SampleRequest): Work<SampleScript> {
  const { type, count, seed } = request;
  if (!Number.isInteger(count) || count < 1 || count > MAX_SAMPLES) {
    throw new Error(`Choose a whole number from 1 to ${formatNumber(MAX_SAMPLES)}.`);
  }
  for (let written = Math.min(count, MAX_WRITTEN); ; written = Math.ceil(written / 4)) {
    const writer = new ScriptWriter(request, written);
    yield* writer.write();
    const code = [
      `// Sample data: ${formatCount(count, 'instance')} of ${type}, from the seed ${seed}.`,
      ...writer.lines,
      '',
    ].join('\n');
    if (code.length <= MAX_SCRIPT_LENGTH) return { code, brought: writer.brought };
    if (written < 20) throw new Error(`An instance of ${type} is too large for a script of 4 MB.`);
  }
}
