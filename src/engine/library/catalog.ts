// Every built-in, by topic.
import { BuiltinTable } from '../runtime/builtin-table.ts';
import type { Builtin } from '../runtime/declare.ts';
import { accessBuiltins } from './admin/access.ts';
import { collectionBuiltins } from './admin/collections.ts';
import { exportBuiltins } from './admin/export.ts';
import { historyBuiltins } from './admin/history.ts';
import { nodeClusterBuiltins } from './admin/node-cluster.ts';
import { nodeStatusBuiltins } from './admin/node-status.ts';
import { userBuiltins } from './admin/users.ts';
import { controlBuiltins } from './code/control.ts';
import { errorBuiltins } from './code/errors.ts';
import { futureBuiltins } from './code/futures.ts';
import { moduleBuiltins } from './code/modules.ts';
import { procedureBuiltins } from './code/procedures.ts';
import { iterationBuiltins } from './lists/iteration.ts';
import { listChangeBuiltins } from './lists/list-changes.ts';
import { listOrderBuiltins } from './lists/list-order.ts';
import { listBuiltins } from './lists/lists.ts';
import { setBuiltins } from './lists/sets.ts';
import { mathBuiltins } from './numbers/math.ts';
import { numberBuiltins } from './numbers/numbers.ts';
import { randomBuiltins } from './numbers/random.ts';
import { jsonBuiltins } from './strings/json.ts';
import { regexBuiltins } from './strings/regex.ts';
import { bytesBuiltins } from './strings/strings-bytes.ts';
import { stringBuiltins } from './strings/strings.ts';
import { textCheckBuiltins } from './strings/text-checks.ts';
import { roomBuiltins } from './things/rooms.ts';
import { thingChangeBuiltins } from './things/thing-changes.ts';
import { thingSearchBuiltins } from './things/thing-search.ts';
import { thingBuiltins } from './things/things.ts';
import { datetimeBuiltins } from './time/datetime.ts';
import { taskBuiltins } from './time/tasks.ts';
import { enumChangeBuiltins } from './types/enums-changes.ts';
import { enumBuiltins } from './types/enums.ts';
import { modTypeBuiltins } from './types/mod-type.ts';
import { thingTypeBuiltins } from './types/types-of-things.ts';
import { typeBuiltins } from './types/types.ts';
import { wrapBuiltins } from './types/wraps.ts';
import { conversionBuiltins } from './values/conversions.ts';
import { kindCheckBuiltins } from './values/kind-checks.ts';

export const TOPICS: Record<string, Builtin[]> = {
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

export const BUILTINS = new BuiltinTable(Object.values(TOPICS).flat());
