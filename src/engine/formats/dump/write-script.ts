// The schema as ThingsQL, to the letter as ThingsDB writes it. All text here is byte strings.
import { encodeUtf8 } from '../../../base/byte-string.ts';
import { ID_DEFINITION } from '../../../language/definition.ts';
import type { Kind } from '../../../language/kinds.ts';
import { checkStringSize } from '../../../language/limits.ts';
import { isName } from '../../../language/names.ts';
import { quote } from '../../../language/quote.ts';
import { Regex } from '../../../language/regex.ts';
import { formatClosure } from '../../../language/syntax/closure-text.ts';
import { Closure, reformat } from '../../model/closure.ts';
import { List, ThingSet } from '../../model/containers.ts';
import { DateTime } from '../../model/datetime/datetime.ts';
import { Member, type EnumDef } from '../../model/enum.ts';
import { sortedByName } from '../../model/live-schema.ts';
import { Bytes, Float } from '../../model/scalars.ts';
import { Thing } from '../../model/thing.ts';
import type { Field, TypeDef } from '../../model/type.ts';
import { kindOf, type Value } from '../../model/value.ts';
import { Wrap } from '../../model/wrap.ts';
import type { Collection } from '../../state/scope.ts';
import { relationsOf } from './relations.ts';

/** A thing with properties is written only up to this indentation, which also ends cycles. */
const MAX_THING_LEVEL = 3;
const STAND_INS: Partial<Record<Kind, string>> = {
  error: 'error()',
  room: 'room()',
  task: 'task()',
  bytes: 'bytes()',
  mpdata: 'bytes()',
  ano: '&{}',
};

/** `warn` hears of each value that the script would not bring back as it is. */
export function writeScript(collection: Collection, warn: (message: string) => void): string {
  const writer = new ScriptWriter(warn);
  writer.script(collection);
  return writer.text;
}

/** `export()` takes double quotes where that spares the doubling. */
function exportedString(text: string): string {
  return text.includes("'") && !text.includes('"') ? `"${text}"` : quote(text);
}

/** As `%f` in C, which rounds a tie to the even digit. */
function formatFixed(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  if (Number.isInteger(value)) return `${BigInt(value)}.000000`;
  const isTie = Math.abs((value * 128) % 2) === 1;
  const cut = value.toFixed(7).slice(0, -1);
  return isTie && Number(cut.at(-1)) % 2 === 0 ? cut : value.toFixed(6);
}

class ScriptWriter {
  text = '';
  private level = 0;
  private readonly warn: (message: string) => void;

  constructor(warn: (message: string) => void) {
    this.warn = warn;
  }

  script({ collectionName, schema, procedures, root }: Collection): void {
    const [types, enums] = [sortedByName(schema.types), sortedByName(schema.enums)];
    this.add(`try(commit('Source: collection \`${collectionName}\`'));\n\n`);
    for (const type of types) this.declareType(type);
    this.add('\n');
    for (const entry of enums) this.defineEnum(entry);
    this.add('\n');
    for (const type of types) this.defineType(type);
    this.add('\n');
    for (const [field, other] of relationsOf(types)) {
      this.add(`mod_type('${field.owner.name}', 'rel', '${field.name}', '${other.name}');\n`);
    }
    for (const entry of enums) if (entry.valueKind === 'thing') this.fillEnum(entry);
    this.add('\n\n');
    for (const name of [...procedures.keys()].sort()) {
      this.statement(`new_procedure('${name}'`, () => this.value(procedures.get(name)!.closure));
    }
    this.add('\n\n');
    if (root.shape.type) this.add(`.to_type('${root.shape.type.name}');\n\n`);
    this.add("'DONE';\n");
  }

  private add(text: string): void {
    checkStringSize(this.text.length + text.length);
    this.text += text;
  }

  private statement(start: string, writeLastArgument: () => void): void {
    this.add(`${start}, `);
    writeLastArgument();
    this.add(');\n');
  }

  private block(open: string, close: string, writeLines: () => void): void {
    this.add(`${open}\n`);
    this.level++;
    writeLines();
    this.add('\t'.repeat(--this.level) + close);
  }

  private line(key: string | null, writeValue: () => void): void {
    this.add('\t'.repeat(this.level) + (key === null ? '' : `${key}: `));
    writeValue();
    this.add(',\n');
  }

  private declareType({ name, wrapOnly, hideId, autoIndex }: TypeDef): void {
    const flags = [wrapOnly && 'WPO', hideId && 'HID', autoIndex && 'IDX'].filter(Boolean);
    this.add(`new_type('${name}'${flags.length ? `, ${flags.join('|')}` : ''});\n`);
  }

  private defineType(type: TypeDef): void {
    const idKeys = type.idKey === ID_DEFINITION ? [] : [type.idKey];
    const keys = [...idKeys, ...type.shape.keys, ...type.methods.keys()];
    if (keys.length) this.statement(`set_type('${type.name}'`, () => this.structure(type, keys));
  }

  private structure(type: TypeDef, keys: string[]): void {
    this.block('{', '}', () => {
      for (const key of keys) {
        const field = type.findField(key);
        this.line(key, () => (field ? this.definition(field) : this.method(type, key)));
      }
    });
  }

  /** The server lays out a method of a nested structure from the text that `type_info` shows. */
  private method(type: TypeDef, key: string): void {
    const written = type.id < 0 && type.writtenMethod(key);
    const text = written && reformat(written, this.level);
    if (text) this.add(text);
    else this.value(type.methods.get(key) ?? ID_DEFINITION);
  }

  private definition(field: Field): void {
    const { nested } = field;
    if (nested === null) return this.value(field.definition);
    const isList = field.rule.base === '[]';
    if (isList) this.add('[');
    this.structure(nested, nested.writtenOrder);
    if (isList) this.add(']');
  }

  private defineEnum({ name, members, methods }: EnumDef): void {
    const writeLines = (): void => {
      for (const member of members) this.line(member.name, () => this.memberValue(member.value));
      for (const [key, closure] of methods) this.line(key, () => this.value(closure));
    };
    this.statement(`set_enum('${name}'`, () => this.block('{', '}', writeLines));
  }

  /** A thing may be of a type that comes later, so `fillEnum` gives it its content. */
  private memberValue(value: Value): void {
    if (value instanceof Thing) this.add('{}');
    else if (value instanceof Bytes) this.add(`base64_decode('${btoa(value.data)}')`);
    else this.value(value);
  }

  private fillEnum({ name, members }: EnumDef): void {
    this.add('\n');
    for (const member of members) {
      this.statement(`mod_enum('${name}', 'mod', '${member.name}'`, () => this.value(member.value));
    }
  }

  private value(value: Value): void {
    if (typeof value === 'string') this.add(exportedString(value));
    else if (typeof value !== 'object') this.add(String(value));
    else if (value === null) this.add('nil');
    else if (value instanceof Float) this.float(value.value);
    else if (value instanceof Thing) this.thing(value);
    else if (value instanceof List) this.items('[', ']', value.items);
    else if (value instanceof ThingSet) this.items('set(', ')', value.things);
    else if (value instanceof Member) this.add(`${value.owner.name}{${value.name}}`);
    else if (value instanceof DateTime) this.add(`datetime(${value.seconds})`);
    else if (value instanceof Regex) this.add(value.text);
    else if (value instanceof Closure) {
      this.add(encodeUtf8(formatClosure(value.source, value.node, this.level)));
    } else if (value instanceof Wrap) this.leaveOut(value.type.id < 0 ? '&{}.wrap()' : '{}.wrap()');
    else {
      const kind = kindOf(value);
      if (kind === 'ano')
        this.warn('ThingsDB 1.9.2 crashes on `export()` of a member with `&{...}` in it');
      this.leaveOut(STAND_INS[kind] ?? 'nil');
    }
  }

  private float(value: number): void {
    const text = formatFixed(value);
    if (Number.isFinite(value) && Number(text) !== value) {
      this.warn(
        '`export()` rounds floats to six decimals, as ThingsDB does; a dump keeps them whole',
      );
    }
    this.add(text);
  }

  private leaveOut(standIn: string): void {
    this.add(`${standIn} /* WARN: not exported */`);
  }

  private items(open: string, close: string, items: readonly Value[]): void {
    if (items.length === 0) return this.add(open + close);
    this.block(open, close, () => items.forEach((item) => this.line(null, () => this.value(item))));
  }

  private thing(thing: Thing): void {
    const keys = thing.orderedKeys();
    this.add(thing.shape.type?.name ?? '');
    if (keys.length === 0) return this.add('{}');
    if (this.level > MAX_THING_LEVEL) return this.add('{} /* WARN: max deep reached */');
    this.block('{', '}', () =>
      keys.forEach((key, index) => {
        if (isName(key)) this.line(key, () => this.value(thing.values[index]));
        else this.add(`${'\t'.repeat(this.level)}/* WARN: key \`${key}\` not exported */`);
      }),
    );
  }
}
