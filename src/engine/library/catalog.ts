// Every built-in. Importing this file makes them known to the runtime.
import { accessBuiltins } from './access.ts';
import { collectionBuiltins } from './collections.ts';
import { controlBuiltins } from './control.ts';
import { conversionBuiltins } from './conversions.ts';
import { datetimeBuiltins } from './datetime.ts';
import type { Builtin, BuiltinInfo } from './declare.ts';
import { enumChangeBuiltins } from './enums-changes.ts';
import { enumBuiltins } from './enums.ts';
import { errorBuiltins } from './errors.ts';
import { exportBuiltins } from './export.ts';
import { futureBuiltins } from './futures.ts';
import { historyBuiltins } from './history.ts';
import { iterationBuiltins } from './iteration.ts';
import { jsonBuiltins } from './json.ts';
import { kindCheckBuiltins } from './kind-checks.ts';
import { listChangeBuiltins } from './list-changes.ts';
import { listOrderBuiltins } from './list-order.ts';
import { listBuiltins } from './lists.ts';
import { mathBuiltins } from './math.ts';
import { modTypeBuiltins } from './mod-type.ts';
import { moduleBuiltins } from './modules.ts';
import { nodeClusterBuiltins } from './node-cluster.ts';
import { nodeStatusBuiltins } from './node-status.ts';
import { numberBuiltins } from './numbers.ts';
import { procedureBuiltins } from './procedures.ts';
import { randomBuiltins } from './random.ts';
import { regexBuiltins } from './regex.ts';
import { register } from './registry.ts';
import { roomBuiltins } from './rooms.ts';
import { setBuiltins } from './sets.ts';
import { bytesBuiltins } from './strings-bytes.ts';
import { stringBuiltins } from './strings.ts';
import { taskBuiltins } from './tasks.ts';
import { textCheckBuiltins } from './text-checks.ts';
import { thingChangeBuiltins } from './thing-changes.ts';
import { thingSearchBuiltins } from './thing-search.ts';
import { thingBuiltins } from './things.ts';
import { thingTypeBuiltins } from './types-of-things.ts';
import { typeBuiltins } from './types.ts';
import { userBuiltins } from './users.ts';
import { wrapBuiltins } from './wraps.ts';

const TOPICS: Record<string, Builtin[]> = {
  'Running code': controlBuiltins,
  Values: [...conversionBuiltins, ...kindCheckBuiltins],
  Errors: errorBuiltins,
  'Numbers and math': [...numberBuiltins, ...mathBuiltins, ...randomBuiltins],
  'Strings and regexes': [...stringBuiltins, ...textCheckBuiltins, ...regexBuiltins],
  'Bytes and JSON': [...bytesBuiltins, ...jsonBuiltins],
  'Dates and times': datetimeBuiltins,
  'Lists and sets': [
    ...listBuiltins,
    ...listChangeBuiltins,
    ...listOrderBuiltins,
    ...iterationBuiltins,
    ...setBuiltins,
  ],
  Things: [...thingBuiltins, ...thingChangeBuiltins, ...thingSearchBuiltins],
  Types: [...typeBuiltins, ...modTypeBuiltins, ...thingTypeBuiltins],
  Enums: [...enumBuiltins, ...enumChangeBuiltins],
  Wraps: wrapBuiltins,
  Procedures: procedureBuiltins,
  'Export and import': exportBuiltins,
  Administration: [
    ...collectionBuiltins,
    ...userBuiltins,
    ...accessBuiltins,
    ...historyBuiltins,
    ...nodeStatusBuiltins,
    ...nodeClusterBuiltins,
  ],
  'Futures and modules': [...futureBuiltins, ...moduleBuiltins],
  'Tasks and rooms': [...taskBuiltins, ...roomBuiltins],
};

export interface CatalogEntry extends BuiltinInfo {
  /** Unique, and its address in the reference: `range`, or `list.push` for a method. */
  id: string;
  topic: string;
}

Object.values(TOPICS).flat().forEach(register);

/** The declarations as plain data. */
export function catalog(): CatalogEntry[] {
  return Object.entries(TOPICS).flatMap(([topic, builtins]) =>
    builtins.map(({ name, params, returns, effect, doc, example, on, scopes }) => {
      const id = on.length ? `${on[0]}.${name}` : name;
      return { id, topic, name, params, returns, effect, doc, example, on, scopes };
    }),
  );
}
