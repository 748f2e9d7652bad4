import { byteStringToBytes, tryDecodeUtf8 } from '../../../base/byte-string.ts';
import { MAX_NESTING, MsgpackReader } from '../../../base/msgpack-reader.ts';
import { isName } from '../../../language/names.ts';
import type { Closure } from '../../model/closure.ts';
import type { Machine } from '../../runtime/machine.ts';
import { closureFromText } from '../../runtime/program.ts';
import type { DefinitionData, StructureData } from '../schema-data.ts';
import { check, Extension } from './format.ts';

/** Leaves room to count on from the highest id. */
const MAX_ID = 2 ** 52;
const MAX_STRUCTURE_DEPTH = MAX_NESTING / 4;

/** The plain parts of a dump. Each method throws a ProtocolError on anything else. */
export class DumpInput extends MsgpackReader {
  constructor(bytes: string) {
    super(byteStringToBytes(bytes));
  }

  number(min = 0, max = MAX_ID): number {
    const { integer } = this.expect('int');
    check(
      typeof integer === 'number' && integer >= min && integer <= max,
      'a number is out of range',
    );
    return integer;
  }

  boolean(): boolean {
    return this.expect('bool').flag;
  }

  text(): string {
    return this.expect('str').bytes;
  }

  name(): string {
    const name = this.text();
    check(isName(name), 'a name is not valid');
    return name;
  }

  tuple(size: number): void {
    check(this.expect('array').count === size, 'an array has the wrong length');
  }

  /**
   * Opens the body of an operation. Gives a function that goes before each part, to pass its key,
   * and how many of the optional parts it has.
   */
  record(required: number, optional = 0): [part: () => this, optionalCount: number] {
    const extra = this.expect('map').count - required;
    check(extra >= 0 && extra <= optional, 'an operation has the wrong size');
    return [() => this.expect('str'), extra];
  }

  list<T>(read: () => T): T[] {
    return Array.from({ length: this.expect('array').count }, read);
  }

  pairs<T>(read: () => T): [name: string, value: T][] {
    return this.list(() => {
      this.tuple(2);
      return [this.name(), read()];
    });
  }

  entries<T>(read: () => T): [name: string, value: T][] {
    return Array.from({ length: this.expect('map').count }, () => [this.name(), read()]);
  }

  /** The id in the extension that was just read. */
  extensionId(): number {
    check(this.bytes.length === 8, 'an id has the wrong size');
    let id = 0;
    for (let at = 0; at < 8; at++) id = id * 256 + this.bytes.charCodeAt(at);
    check(id <= MAX_ID, 'an id is out of range');
    return id;
  }

  closureText(): string {
    check(this.expect('ext').extType === Extension.closure, 'a closure is missing');
    return this.bytes;
  }

  definition(): DefinitionData {
    const token = this.next();
    if (token === 'str') return this.bytes;
    check(token === 'bin', 'a definition is missing');
    return new DumpInput(this.bytes).nested(0);
  }

  structure(depth = 0): StructureData {
    check(depth <= MAX_STRUCTURE_DEPTH, 'a structure nests too deeply');
    const structure = this.entries((): StructureData[0][1] => {
      const { at } = this;
      if (this.next() === 'str') return this.bytes[0] === '|' ? { method: this.bytes } : this.bytes;
      this.at = at;
      return this.nested(depth + 1);
    });
    checkUnique(structure.map(([name]) => name));
    return structure;
  }

  private nested(depth: number): DefinitionData {
    const { at } = this;
    const isList = this.next() === 'array';
    this.at = at;
    if (isList) this.tuple(1);
    return { isList, structure: this.structure(depth) };
  }
}

export function checkUnique(names: unknown[]): void {
  check(new Set(names).size === names.length, 'a name or id is used twice');
}

export function closureOf(machine: Machine, bytes: string): Closure {
  const source = tryDecodeUtf8(bytes);
  check(source !== undefined, 'a closure is not valid UTF-8');
  return closureFromText(machine, source, 'collection');
}
