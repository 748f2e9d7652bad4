// Proposes the callback for a field that gets another definition. It keeps a value that fits.
import type { Definition } from '../../language/definition.ts';
import { named, type Schema, type WrittenDefinition } from '../../language/schema.ts';
import { literal } from '../../protocol/wire-code.ts';
import { WireFloat } from '../../protocol/wire-value.ts';
import { baseOf, containerOf, parsed } from '../model/definition-facts.ts';
import { paramFor } from '../model/statements.ts';

const FAMILIES = new Map(
  Object.entries({
    int: 'int uint pint nint',
    str: 'str utf8 email url tel',
  }).flatMap(([family, bases]) => bases.split(' ').map((base) => [base, family] as const)),
);
const SCALARS = ['int', 'float', 'number', 'bool', 'str', 'bytes', 'raw', 'datetime', 'timeval'];
const EMPTY_VALUES = new Map(
  Object.entries({ int: '0', float: '0.0', number: '0', bool: 'false', str: "''", thing: '{}' }),
);
const IMPLIED_BOUNDS = new Map<string, [string?, string?]>([
  ['uint', ['0']],
  ['pint', ['1']],
  ['nint', [undefined, '-1']],
]);

/** A definition, and the schema that its names are of. */
export interface Side {
  definition: WrittenDefinition;
  schema: Schema;
}

/** `isSameBase`: both name one type or enum, perhaps renamed. Undefined when there is nothing to propose. */
export function proposeConversion(
  type: string,
  field: string,
  before: Side,
  after: Side,
  isSameBase: boolean,
): string | undefined {
  const [from, to] = [parsed(before.definition), parsed(after.definition)];
  if (!from || !to) return undefined;
  const param = paramFor(type);
  const value = `${param}.${field}`;
  const convert = (item: string): string =>
    isSameBase ? item : convertItem(item, baseOf(from), baseOf(to), before.schema, after.schema);
  const [source, target] = [containerOf(from), containerOf(to)];

  let code = value;
  if (target === 'one' && source === 'one') code = withinBounds(convert(value), to);
  else if (target === 'one' && source === 'list' && FAMILIES.get(to.name) === 'str') {
    code = `${value}.map(|item| str(item)).join(', ')`;
  } else if (target === 'one' && source !== 'map' && to.name !== 'thing') {
    code = `${value} ? ${convert(`${value}.find(|| true)`)} : nil`;
  } else if (target === 'map' && source === 'map' && convert('item') !== 'item') {
    code = `{_all = {}; ${value}.each(|_key, _item| _all[_key] = ${convert('_item')}); _all;}`;
  } else if (target === 'list' || target === 'set') {
    const item = param === 'item' ? 'each' : 'item';
    code = listOf(value, from, to, item, convert);
    // ThingsDB 1.9.2 can hang when the argument of `set` raises inside a callback.
    const mayRaise = convert(item) !== item;
    if (target === 'set') code = mayRaise ? `{_items = ${code}; set(_items);}` : `set(${code})`;
  }

  const empty = to.nillable ? 'nil' : emptyValue(to, after.schema);
  if (code === value && (!from.nillable || empty === 'nil')) return undefined;
  return `|${param}| ${from.nillable ? `is_nil(${value}) ? ${empty} : ${grouped(code)}` : code}`;
}

function grouped(code: string): string {
  return code.includes(' ? ') ? `(${code})` : code;
}

function listOf(
  value: string,
  from: Definition,
  to: Definition,
  item: string,
  convert: (code: string) => string,
): string {
  const source = containerOf(from);
  if (from.name === 'any') return `is_array(${value}) ? ${value} : [${convert(value)}]`;
  if (source === 'one') return `[${convert(value)}]`;
  let list = { list: value, set: `list(${value})`, map: `${value}.values()` }[source];
  const [hasNil, keepsNil] = [from.items?.nillable, to.items?.nillable];
  if (hasNil && !keepsNil) list += `.filter(|${item}| !is_nil(${item}))`;
  if (convert(item) === item) return list;
  const guard = hasNil && keepsNil ? `is_nil(${item}) ? nil : ` : '';
  return `${list}.map(|${item}| ${guard}${grouped(convert(item))})`;
}

function convertItem(
  value: string,
  from: string,
  to: string,
  stored: Schema,
  wanted: Schema,
): string {
  const [source, target] = [from, to].map((base) => FAMILIES.get(base) ?? base);
  const [oldEnum, newEnum] = [named(stored.enums, from), named(wanted.enums, to)];
  if (newEnum) {
    if (oldEnum) return `${to}{|| ${value}.name()}`;
    const byValue = `${to}(${convertItem(value, from, newEnum.holds, stored, wanted)})`;
    if (source !== 'str') return byValue;
    const byName = `${to}{|| ${value}.upper()}`;
    return newEnum.holds === 'str' ? `is_err(try(${byValue})) ? ${byName} : ${byValue}` : byName;
  }
  if (oldEnum) {
    if (target === 'str' && oldEnum.holds !== 'str') return `${value}.name()`;
    return convertItem(`${value}.value()`, oldEnum.holds, to, stored, wanted);
  }
  if (named(wanted.types, to) && !SCALARS.includes(source)) {
    // An instance becomes one of another type only by way of a plain thing.
    return `${to}(${value}${named(stored.types, from) ? '.filter(|| true)' : ''})`;
  }
  if (source === target || !SCALARS.includes(target)) return value;
  if (target === 'number')
    return source === 'int' || source === 'float' ? value : `float(${value})`;
  if (target === 'raw') return source === 'str' || source === 'bytes' ? value : `str(${value})`;
  if (target === 'bytes' && source !== 'str') return `bytes(str(${value}))`;
  if (target === 'int' && source === 'float') return `int(round(${value}))`;
  return `${target}(${value})`;
}

function withinBounds(code: string, { name, condition }: Definition): string {
  if (condition?.kind === 'length') {
    return Number.isSafeInteger(condition.max) ? `${grouped(code)}[:${condition.max}]` : code;
  }
  const bound = (limit: number | bigint): string | undefined => {
    if (name === 'int') return Number.isSafeInteger(limit) ? String(limit) : undefined;
    return Number.isFinite(limit) ? literal(new WireFloat(Number(limit))) : undefined;
  };
  const [low, high] =
    condition?.kind === 'range'
      ? [bound(condition.min), bound(condition.max)]
      : (IMPLIED_BOUNDS.get(name) ?? []);
  const number = grouped(code);
  const capped = high ? `${number} > ${high} ? ${high} : ${number}` : number;
  return low ? `${number} < ${low} ? ${low} : ${grouped(capped)}` : capped;
}

/** What stands in for nil. `nil` leaves it to the definition's default. */
function emptyValue(to: Definition, schema: Schema): string {
  const container = containerOf(to);
  if (container !== 'one') return { list: '[]', set: 'set()', map: '{}' }[container];
  if (named(schema.types, to.name)) return `${to.name}{}`;
  const members = named(schema.enums, to.name)?.members;
  if (members) return `${to.name}{${to.member ?? members[0].name}}`;
  return (!to.condition && EMPTY_VALUES.get(to.name)) || 'nil';
}
