import { decodeUtf8 } from '../../base/byte-string.ts';
import { shorten } from '../../base/shorten.ts';
import { closureSource } from '../../language/syntax/closure-text.ts';
import { Closure } from '../model/closure.ts';
import { List } from '../model/containers.ts';
import { Member } from '../model/enum.ts';
import { Room } from '../model/room.ts';
import { ErrorValue } from '../model/scalars.ts';
import { summarize } from '../model/summarize.ts';
import { Thing } from '../model/thing.ts';
import { Wrap } from '../model/wrap.ts';
import type { Contents } from './contents.ts';
import type { Indexes } from './indexes.ts';
import { Excerpt, isContainer, type Container, type Kept } from './kept.ts';
import type { Trace, TypeFacts } from './trace.ts';

const MAX_TEXT = 80;
const MAX_ITEMS = 5;

export function oneLine(code: string): string {
  return shorten(code.slice(0, 4 * MAX_TEXT).replace(/\s+/g, ' '), MAX_TEXT);
}

/** The container that an arrow from this value leads to. */
export function targetOf(value: Kept): Container | null {
  if (value instanceof Wrap) return value.thing;
  const held = value instanceof Member ? value.value : value;
  return isContainer(held) ? held : null;
}

/** Reads values as they were at one step. */
export class Moment {
  readonly step: number;
  private readonly trace: Trace;
  private readonly indexes: Indexes;
  private readonly known = new Map<Container, Contents>();

  constructor(trace: Trace, step: number, indexes: Indexes) {
    this.trace = trace;
    this.step = step;
    this.indexes = indexes;
  }

  contentsOf(container: Container): Contents {
    const { known } = this;
    if (!known.has(container)) known.set(container, this.indexes.contentsAt(container, this.step));
    return known.get(container)!;
  }

  /** Null until it is stored. */
  idOf({ id }: Thing | Room, step = this.step): number | null {
    return id !== 0 && id < (this.trace.nextId.at(step) ?? Infinity) ? id : null;
  }

  typeOf(container: Container): TypeFacts | undefined {
    const { type } = this.contentsOf(container);
    if (!type) return undefined;
    return this.trace.types.get(type)?.at(this.step) ?? { name: type.name, relations: {} };
  }

  typeNameOf(container: Container): string {
    return container instanceof Thing ? (this.typeOf(container)?.name ?? 'thing') : container.kind;
  }

  /** A container by its kind alone, such as `Tool #2` or `list of 3`; any other value in full. */
  label(value: Kept): string {
    if (value instanceof Thing) {
      const id = this.idOf(value);
      return this.typeNameOf(value) + (id === null ? '' : ` #${id}`);
    }
    if (isContainer(value)) {
      return `${value.kind} of ${this.contentsOf(value).size.toLocaleString('en')}`;
    }
    if (value instanceof Excerpt) return value.text;
    if (value instanceof Closure) return oneLine(closureSource(value.source, value.node));
    if (value instanceof Wrap) return `${value.typeName()} of ${this.label(value.thing)}`;
    if (value instanceof Member) return `${value.typeName()}{${value.name}}`;
    if (value instanceof Room) return `room:${this.idOf(value) ?? 'nil'}`;
    return value instanceof ErrorValue ? `error: ${summarize(value)}` : summarize(value);
  }

  /** As `label`, but with the start of what a container holds. */
  text(value: Kept): string {
    if (!isContainer(value)) return this.label(value);
    const contents = this.contentsOf(value);
    const parts = contents.firstKeys(MAX_ITEMS).map((key) => {
      const item = this.label(contents.valueAt(key));
      return typeof key === 'string' ? `${decodeUtf8(key)}: ${item}` : item;
    });
    if (contents.size > MAX_ITEMS) {
      parts.push(`… ${(contents.size - MAX_ITEMS).toLocaleString('en')} more`);
    }
    const inside = parts.join(', ');
    if (value instanceof List) return shorten(`[${inside}]`, MAX_TEXT);
    if (!(value instanceof Thing)) return shorten(`set(${inside})`, MAX_TEXT);
    const name = contents.type ? this.label(value) : this.label(value).slice('thing '.length);
    return shorten(`${name} {${inside}}`.trimStart(), MAX_TEXT);
  }
}
