// All that an engine stores as lines of text, for tests to compare. It shares no code with the
// record format, and also shows what no query can see, such as reference counts.
import { type Engine, connectLocally } from '../engine/index.ts';
import { Closure } from '../engine/model/closure.ts';
import { List, ownerKey, ThingSet } from '../engine/model/containers.ts';
import { TimeZone } from '../engine/model/datetime/zones.ts';
import { Special } from '../engine/model/special.ts';
import { Thing } from '../engine/model/thing.ts';
import { Collection } from '../engine/state/scope.ts';
import { Regex } from '../language/regex.ts';
import { askForAnswer } from './cases.ts';

function show(value: unknown): string {
  return JSON.stringify(value, (_, item) => {
    if (typeof item === 'bigint') return `${item}n`;
    if (typeof item === 'number' && !Number.isFinite(item)) return `${item}`;
    if (item instanceof Thing) return item.store ? `#${item.id}` : 'a thing that is not stored';
    if (item instanceof Closure) return { closure: item.text, formatted: item.formatted };
    if (item instanceof Regex) return { regex: item.text };
    if (item instanceof TimeZone) return item.name;
    if (item instanceof Special) return [item.typeName(), item.toText(), item.held];
    if (item instanceof List || item instanceof ThingSet) {
      const place = item.owner && [item.owner, ownerKey(item), item.field?.items?.text];
      return [item.kind, place, item instanceof List ? item.items : item.things];
    }
    return item?.kind ? { ...item, kind: item.kind } : item;
  });
}

function sortedRecords(table: Map<unknown, object>): string[] {
  return Array.from(table, ([key, record]) => show([key, Object.entries(record).sort()])).sort();
}

function describeThing(thing: Thing): string {
  const keys = thing.orderedKeys();
  const { type, restriction, sorted, loaded } = thing.shape;
  return show([
    thing,
    thing.refs,
    type?.name,
    restriction?.text,
    sorted,
    loaded,
    keys,
    thing.values,
  ]);
}

export async function describeState(engine: Engine): Promise<string[]> {
  const client = connectLocally(engine);
  const lines = [show([engine.nextId, engine.clockOffset])];
  lines.push(...sortedRecords(engine.users), ...sortedRecords(engine.modules));
  for (const scope of engine.scopes()) {
    lines.push(show([scope.name, scope.id, scope.settings]));
    for (const table of [scope.procedures, scope.tasks, scope.commits]) {
      lines.push(...sortedRecords(table));
    }
    if (!(scope instanceof Collection)) continue;
    const { store, root, createdAt } = scope;
    lines.push(show([root, createdAt, store.nextId, [...store.roomsByName.keys()].sort()]));
    lines.push(...store.things.all().map(describeThing));
    lines.push(...Array.from(store.rooms.values(), (it) => show([it.id, it.name, it.refs])).sort());
    for (const code of ['types_info()', 'enums_info()', 'procedures_info()', 'export()']) {
      lines.push((await askForAnswer(client, { scope: scope.name, code })).answer);
    }
  }
  return lines;
}
