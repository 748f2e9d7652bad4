// `map_type`. The server moves the values out of a thing that only the list holds, as if the list
// were garbage. That shows when the list is stored, or when the query reads it again.
import { List } from '../../model/containers.ts';
import { Thing } from '../../model/thing.ts';
import type { TypeDef } from '../../model/type.ts';
import { asInstance } from '../../runtime/convert.ts';
import { newInstance } from '../../runtime/instance.ts';
import type { Query } from '../../runtime/query.ts';

/** Whether the text names a variable with this list, or with its owner, after a `map_type`. */
function isReadLater({ machine, source }: Query, list: List): boolean {
  for (const [name, value] of machine.visibleVariables()) {
    if (value === null || (value !== list && value !== list.owner)) continue;
    const later = source.slice(source.indexOf('map_type'));
    if (new RegExp(`(?<![\\w.])${name}\\b`).test(later)) return true;
  }
  return false;
}

/** The server stops at the first value that does not fit. */
function losesValue(thing: Thing, type: TypeDef): boolean {
  for (const { name, rule } of type.fields) {
    const value = thing.get(name);
    if (value === undefined) continue;
    if (!rule.accepts(value)) return false;
    if (value !== null) return true;
  }
  return false;
}

export function mapType(query: Query, list: List, type: TypeDef): List {
  const isStored = !!list.owner?.id || list.tupleDepth > 0;
  let variables =
    isStored || isReadLater(query, list) ? new Set(query.machine.variableValues()) : null;
  const instances = list.items.map((item) => {
    if (!(item instanceof Thing)) return asInstance(query, type, item);
    const isAlone = variables?.has(item) === false && item.refs === (isStored ? 1 : 0);
    if (isAlone && (item.shape.type ?? type) === type && losesValue(item, type)) {
      variables = null;
      query.warn(
        `on ThingsDB 1.9.2 \`map_type\` destroys the things in this list: their values become nil; write \`.map(|item| ${type.name}(item))\``,
      );
    }
    return newInstance(query, type, item);
  });
  return new List(instances);
}
