// The server finds things without an id by searching the variables of the query. That search
// misses what only a half-built value holds, and in the callback of a future it never ends.
import { typeError } from '../../../language/query-error.ts';
import type { Thing } from '../../model/thing.ts';
import { LITERAL_LOCK, type TypeDef } from '../../model/type.ts';
import type { Value } from '../../model/value.ts';
import type { Query } from '../../runtime/query.ts';
import { schemaOf } from '../../runtime/requirements.ts';

/** Call where the built-in with this name would search the variables. */
export function warnInCallback(query: Query, name: string): void {
  if (!query.isCallback && !query.isPackingFuture) return;
  const place = query.isCallback ? 'callback' : 'result';
  query.warn(`ThingsDB 1.9.2 hangs on \`${name}\` in the ${place} of a future; move it out`);
}

function unstoredIn(query: Query, values: Value[]): Thing[] {
  return schemaOf(query)
    .store.liveThings(values, [])
    .filter((thing) => thing.id === 0);
}

/** Those of the instances that the server's search finds. */
export function findable(query: Query, instances: Thing[]): Thing[] {
  if (instances.every((thing) => thing.id !== 0)) return instances;
  const found = new Set(unstoredIn(query, query.machine.variableValues()));
  return instances.filter((thing) => thing.id !== 0 || found.has(thing));
}

/** For `type_count` and `type_all`. An index knows every instance, and needs no search. */
export function countedInstances(query: Query, name: string, type: TypeDef): Thing[] {
  const instances = schemaOf(query).instancesOf(type);
  if (type.wrapOnly) return instances;
  const { isIndexBuilt } = type;
  if (!isIndexBuilt) warnInCallback(query, name);
  const found = isIndexBuilt ? instances : findable(query, instances);
  // An index has the instance of a literal at once, and never gets one that its search missed.
  const usesIndex = isIndexBuilt || (type.autoIndex && name === 'type_all');
  if (usesIndex && (type.locks >= LITERAL_LOCK || found.length < instances.length)) {
    query.warn(
      `ThingsDB 1.9.2 gets the index of \`${type.name}\` wrong while an instance is half-built; call \`${name}\` before that`,
    );
  }
  return found;
}

export function warnOfMissedInstance(query: Query): void {
  query.warn(
    'ThingsDB 1.9.2 does not migrate an instance that only a half-built value holds, which damages it; put it in a variable first',
  );
}

/** The server refuses a new relation while any unstored thing is around, whatever its type. */
export function checkAllStored(query: Query): void {
  const { machine } = query;
  const holdsUnstored = (values: Value[]): boolean => unstoredIn(query, values).length > 0;
  if (!holdsUnstored(machine.variableValues())) return;
  const [name] = [...machine.visibleVariables()].find(([, value]) => holdsUnstored([value])) ?? [];
  throw typeError(
    `a relation cannot be made while ${name ? `\`${name}\`` : 'a variable or future'} holds a thing that is not stored; make the relation earlier, or first store that thing${name ? ` or write \`${name} = nil\`` : ''}`,
  );
}
