// Whether every value of one definition also fits another. `mod_type` asks this to see if it needs
// no callback, and a wrap to see which fields of an instance it shows. The server decides both from
// the definitions alone, and refuses some pairs that would be safe.
import { List, ThingSet } from './containers.ts';
import { EnumDef, Member } from './enum.ts';
import { Rule, SIGN_RANGES } from './rule.ts';
import { Thing } from './thing.ts';
import type { Value } from './value.ts';

const INTS = ['int', 'uint', 'pint', 'nint'];
const STRINGS = ['str', 'utf8', 'email', 'url', 'tel'];
const NARROWER: Record<string, readonly string[] | undefined> = {
  int: INTS,
  uint: ['uint', 'pint'],
  number: [...INTS, 'float', 'number'],
  str: STRINGS,
  raw: [...STRINGS, 'raw', 'bytes'],
};
const ANY_THING = new Rule('thing', false);

function isThingRule(rule: Rule): boolean {
  return rule.base === 'thing' || rule.type !== null;
}

/** For all but things and containers. */
function scalarFits(from: Rule, to: Rule): boolean {
  if (typeof to.base !== 'string') return from.base === to.base;
  if (typeof from.base !== 'string') return to.base === 'enum' && from.base instanceof EnumDef;
  const given = from.condition;
  const wanted = to.condition;
  if (wanted?.kind === 'pattern' || wanted?.kind === 'filled') return false;
  if (given?.kind === 'filled' && from.base === to.base) return false;
  const bounds = wanted && 'min' in wanted ? wanted : undefined;
  const isNarrower = from.base === to.base || !!NARROWER[to.base]?.includes(from.base);
  const limits = bounds ?? (from.base === 'int' ? SIGN_RANGES[to.base] : undefined);
  if (limits === undefined) return isNarrower;
  if (!given || !('min' in given) || (bounds && !isNarrower)) return false;
  return given.min >= limits.min && given.max <= limits.max;
}

/** For `mod_type` without a callback. */
export function isLoosening(from: Rule, to: Rule): boolean {
  if (to.base === 'any') return true;
  if (from.base === 'any' || (from.nillable && !to.nillable)) return false;
  if (to.base === 'thing' && to.items === null) return isThingRule(from);
  if (to.base !== 'thing' && to.base !== '[]' && to.base !== '{}') return scalarFits(from, to);
  if (from.base !== to.base) return false;
  if (to.items === null) return true;
  if (to.items.base === 'thing') return false;
  return from.items !== null && isLoosening(from.items, to.items);
}

/** For wrapping an instance. `byName` is the flag `*`. */
export function definitionMaps(from: Rule, to: Rule, byName: boolean): boolean {
  if (to.base === 'any') return true;
  if (from.base === 'any' || (from.nillable && !to.nillable)) return false;
  if (from.base instanceof EnumDef && to.base !== 'enum' && !(to.base instanceof EnumDef)) {
    const kind = byName ? 'str' : from.base.valueKind;
    return kind !== undefined && definitionMaps(new Rule(kind, false), to, byName);
  }
  if (isThingRule(to)) return isThingRule(from);
  if (to.base === '[]' || to.base === '{}') {
    if (from.base !== to.base && from.base !== '{}') return false;
    const items = from.items ?? (from.base === '{}' ? ANY_THING : null);
    return to.items === null || (items !== null && definitionMaps(items, to.items, byName));
  }
  const [given, wanted] = [from.condition, to.condition];
  if (wanted?.kind === 'filled') return from.base === to.base && given !== null;
  if (wanted?.kind !== 'pattern') return scalarFits(from, to);
  return given?.kind === 'pattern' && given.regex.text === wanted.regex.text;
}

/** For wrapping a plain thing. */
export function valueMaps(value: Value, to: Rule, byName: boolean): boolean {
  const { items } = to;
  if (items === null && to.accepts(value)) return true;
  if (typeof value !== 'object') return false;
  if (value === null) return to.nillable;
  if (value instanceof Member) return valueMaps(byName ? value.name : value.value, to, false);
  let inside: readonly Value[];
  if (value instanceof Thing && isThingRule(to)) {
    if (items !== null && value.shape.type !== null) return false;
    inside = value.values;
  } else if (value instanceof List && to.base === '[]') inside = value.items;
  else if (value instanceof ThingSet && (to.base === '[]' || to.base === '{}')) {
    return items === null || isThingRule(items);
  } else return false;
  return items === null || inside.every((item) => valueMaps(item, items, byName));
}

/** For a nested structure, which also takes a nillable field whenever that is not nil. */
export function definitionNests(from: Rule, to: Rule): boolean {
  if (to.items !== null && from.items?.base instanceof EnumDef) return false;
  return definitionMaps(new Rule(from.base, false, null, from.items), to, false);
}

export function valueNests(value: Value, to: Rule): boolean {
  if (!(value instanceof List)) return valueMaps(value, to, false);
  return to.items !== null && value.items.every((item) => item instanceof Thing);
}
