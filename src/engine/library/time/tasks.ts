import { Privilege } from '../../../language/constants.ts';
import { ErrorCode } from '../../../language/errors.ts';
import type { Kind } from '../../../language/kinds.ts';
import { isInt } from '../../../language/limits.ts';
import {
  forbiddenError,
  lookupError,
  numArgumentsError,
  operationError,
  typeError,
  valueError,
} from '../../../language/query-error.ts';
import type { Closure } from '../../model/closure.ts';
import { freeze } from '../../model/construct.ts';
import { List } from '../../model/containers.ts';
import { DateTime } from '../../model/datetime/datetime.ts';
import { ErrorValue } from '../../model/scalars.ts';
import { kindOf, typeName, type Value } from '../../model/value.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { evaluateAs } from '../../runtime/lazy-arguments.ts';
import type { Eval, Query } from '../../runtime/query.ts';
import { deleteTask, setTaskArguments, Task } from '../../runtime/task.ts';
import { requirePrivileges, privilegeNames, userNamed } from '../../state/access.ts';
import type { TaskRecord } from '../../state/records.ts';
import { move } from './datetime-change.ts';

const scopes = ['collection', 'thingsdb'] as const;
const on = ['task'] as const;
const changes = { on, effect: 'always', returns: 'nil' } as const;
const LAST_START = 2 ** 32 - 1;
const PLAIN_KINDS: Kind[] = [
  'nil',
  'bool',
  'int',
  'float',
  'str',
  'bytes',
  'regex',
  'datetime',
  'timeval',
];
const LATER = 't = task(datetime(2099, 1, 1), |t, n| n + 1, [4]); ';

function recordOf(task: Task): TaskRecord {
  const { record } = task;
  if (!record) throw valueError('this task is empty: it has finished, or was deleted');
  return record;
}

const notEmpty = (_: Query, task: Task): unknown => recordOf(task);

function checkStart(seconds: number, earliest: number): number {
  if (seconds >= earliest && seconds <= LAST_START) return seconds;
  throw valueError(
    seconds > LAST_START ? 'a task must start before February 2106' : 'this start is in the past',
  );
}

/** One for each parameter after the first, with nil for those that are missing. */
function padArguments({ params }: Closure, given: readonly Value[]): Value[] {
  return params.slice(1).map((_, index) => given[index] ?? null);
}

function checkArguments(
  { collection, engine }: Query,
  closure: Closure,
  given: readonly Value[],
): Value[] {
  const args = padArguments(closure, given);
  if (given.length > args.length) {
    throw numArgumentsError(
      `after the task itself its closure takes ${args.length} arguments, and got ${given.length}`,
    );
  }
  engine.quota.due?.admit(args);
  const refused = collection ? undefined : args.find((arg) => !PLAIN_KINDS.includes(kindOf(arg)));
  if (refused === undefined) return args;
  throw typeError(
    `a task in \`@thingsdb\` cannot take an argument of type \`${typeName(refused)}\``,
  );
}

function createTask(query: Query, start: Value, code: Eval, list: Eval | undefined): Task {
  const { engine, scope, collection, caller } = query;
  if (!(start instanceof DateTime)) throw wrongArgument('task', 1, 'datetime', start);
  const runAt = checkStart(start.seconds, 0);
  const closure = evaluateAs(query, ['task', 2], 'closure', code).detach();
  const given = list ? list(query) : new List([]);
  if (!(given instanceof List)) throw wrongArgument('task', 3, 'list', given);
  const args = checkArguments(query, closure, given.items);
  const id = (collection?.store ?? engine).nextId++;
  scope.tasks.add({ id, runAt, ownerId: caller.userId, closure, args: [], error: null });
  setTaskArguments(scope, id, args);
  engine.scheduler.expect(runAt);
  return new Task(scope, id);
}

function checkRunning(query: Query, task: Task): void {
  const { runAt } = recordOf(task);
  if (query.task?.id !== task.id)
    throw operationError('only the task itself can plan its next run');
  if (runAt === 0 && !query.task.isWaiting) throw operationError('this task was cancelled');
}

function runAgain(query: Query, task: Task, seconds: number): null {
  query.scope.tasks.update(task.id, { runAt: checkStart(seconds, query.engine.nowInSeconds()) });
  if (query.task) query.task.runsAgain = true;
  return null;
}

/** A task that waits for a module is stored without its time, which its own callbacks still see. */
function startOf({ task: run, scope }: Query, { id, record }: Task): DateTime | null {
  const runAt = record?.runAt || (record && run?.id === id && run.isWaiting ? run.runAt : 0);
  return runAt ? new DateTime('datetime', runAt, scope.timeZone) : null;
}

export const taskBuiltins = [
  builtinFunction({
    name: 'task',
    params: ['start_or_id?: any', 'code?: lazy closure', 'args?: lazy list'],
    returns: 'task',
    effect: 'always',
    scopes,
    doc: 'With a datetime and a closure, stores a task that runs at that time. The closure gets the task, and then `args`. A task that succeeds is removed, unless it plans another run. With an id it finds a task, and without arguments it gives an empty one.',
    example: {
      code: 'task(datetime(2099, 1, 1), || .opened = true).at()',
      result: '"2099-01-01T00:00:00Z"',
    },
    run(query, first, code, args) {
      if (first === undefined) return new Task();
      if (code) return createTask(query, first, code, args);
      if (!isInt(first)) throw wrongArgument('task', 1, 'int', first);
      const task = new Task(query.scope, Number(first));
      if (!task.record) throw lookupError(`there is no task with id ${first}`);
      return task;
    },
  }),
  builtinFunction({
    name: 'tasks',
    params: [],
    returns: '[task]',
    scopes,
    doc: 'Every task of this scope: those that wait, and those that failed or were cancelled.',
    example: { code: `${LATER}tasks().map(|t| t.id())`, result: '[2]' },
    run: ({ scope }) => new List(scope.tasks.list().map(({ id }) => new Task(scope, id))),
  }),
  builtinMethod({
    on,
    name: 'id',
    params: [],
    returns: 'int | nil',
    doc: "The task's id, or nil once it has finished or was deleted.",
    example: { code: `${LATER}t.id()`, result: '2' },
    run: (_, task) => task.record?.id ?? null,
  }),
  builtinMethod({
    on,
    name: 'at',
    params: [],
    returns: 'datetime | nil',
    doc: 'When the task will run, or nil when it is not scheduled.',
    example: { code: `${LATER}t.at()`, result: '"2099-01-01T00:00:00Z"' },
    run: startOf,
  }),
  builtinMethod({
    on,
    name: 'err',
    params: [],
    returns: 'error | nil',
    doc: "The error of the task's last run, or nil.",
    example: { code: `${LATER}t.cancel(); t.err().code()`, result: '-64' },
    run: (_, task) => task.record?.error ?? null,
  }),
  builtinMethod({
    on,
    name: 'args',
    params: [],
    returns: 'tuple',
    doc: 'The arguments that the closure gets after the task itself.',
    example: { code: `${LATER}t.args()`, result: '[4]' },
    guard: notEmpty,
    run: (_, task) => freeze(new List(recordOf(task).args.slice())),
  }),
  builtinMethod({
    on,
    name: 'closure',
    params: [],
    returns: 'closure',
    doc: 'The code that the task runs.',
    example: { code: `${LATER}t.closure()`, result: '"|t,n|n+1"' },
    guard: notEmpty,
    run: (_, task) => recordOf(task).closure,
  }),
  builtinMethod({
    on,
    name: 'owner',
    params: [],
    returns: 'str',
    doc: 'The name of the user as whom the task runs. Deleting a user deletes their tasks.',
    example: { code: `${LATER}t.owner()`, result: '"admin"' },
    guard: notEmpty,
    run: ({ engine }, task) => engine.users.get(recordOf(task).ownerId)?.name ?? null,
  }),
  builtinMethod({
    ...changes,
    name: 'set_args',
    params: ['args: list'],
    doc: 'Replaces the arguments. Those that are missing become nil.',
    example: { code: `${LATER}t.set_args([9]); t.args()`, result: '[9]' },
    guard: notEmpty,
    run(query, task, { items }) {
      setTaskArguments(query.scope, task.id, checkArguments(query, recordOf(task).closure, items));
      return null;
    },
  }),
  builtinMethod({
    ...changes,
    name: 'set_closure',
    params: ['code: closure'],
    doc: 'Replaces the code. The arguments are cut off, or filled up with nil, to fit it.',
    example: { code: `${LATER}t.set_closure(|t, a, b| a); t.args()`, result: '[4, null]' },
    guard: notEmpty,
    run({ scope }, task, closure) {
      setTaskArguments(scope, task.id, padArguments(closure.detach(), recordOf(task).args));
      scope.tasks.update(task.id, { closure });
      return null;
    },
  }),
  builtinMethod({
    ...changes,
    name: 'set_owner',
    params: ['user: str'],
    doc: 'Lets the task run as another user, who needs `CHANGE` here and no privilege that the caller lacks.',
    example: { code: `${LATER}t.set_owner('admin')`, result: 'null' },
    guard: notEmpty,
    run({ engine, scope, caller }, task, name) {
      const ownerId = userNamed(engine, name).id;
      requirePrivileges(scope, ownerId, Privilege.CHANGE);
      const surplus =
        scope.privilegesOf(ownerId) & ~scope.privilegesOf(caller.userId) & Privilege.FULL;
      if (surplus) {
        throw forbiddenError(
          `user \`${name}\` has \`${privilegeNames(surplus)}\` here, and the caller has not`,
        );
      }
      scope.tasks.update(task.id, { ownerId });
      return null;
    },
  }),
  builtinMethod({
    ...changes,
    name: 'cancel',
    params: [],
    doc: 'Keeps the task from running. It stays, with a `cancelled_err` as its error.',
    example: { code: `${LATER}t.cancel(); t.at()`, result: 'null' },
    run({ scope }, task) {
      const error = new ErrorValue(ErrorCode.cancelled_err);
      if (task.record?.runAt) scope.tasks.update(task.id, { runAt: 0, error });
      return null;
    },
  }),
  builtinMethod({
    ...changes,
    name: 'del',
    effect: 'data',
    params: [],
    doc: 'Removes the task. What still refers to it then holds an empty task.',
    example: { code: `${LATER}t.del(); tasks()`, result: '[]' },
    run(query, task) {
      if (query.changeId === 0) {
        throw operationError('deleting a task needs a change; add `wse()`').because('needs-change');
      }
      deleteTask(query.scope, task.id);
      return null;
    },
  }),
  builtinMethod({
    ...changes,
    name: 'again_at',
    params: ['start: datetime'],
    doc: 'Inside the running task: plans its next run, which holds even if this run fails.',
    example: {
      code: "task(datetime(2099, 1, 1), |t| t.again_at(datetime().move('hours', 1))).id()",
      result: '2',
    },
    guard: checkRunning,
    run: (query, task, start) => runAgain(query, task, start.seconds),
  }),
  builtinMethod({
    ...changes,
    name: 'again_in',
    params: ['unit: str', 'count: lazy int'],
    doc: 'Inside the running task: plans its next run, counted from the time that this run was planned for. Runs that would lie in the past are skipped. The units are those of `move`.',
    example: { code: "task(datetime(2099, 1, 1), |t| t.again_in('days', 1)).id()", result: '2' },
    guard: checkRunning,
    run(query, task, unit, countCode) {
      const start = startOf(query, task) as DateTime;
      let count: Value = null;
      let next = move(query, start, unit, () => (count = countCode(query)), 'again_in');
      const step = next.seconds - start.seconds;
      const now = query.engine.nowInSeconds();
      if (step <= 0 && next.seconds <= now) {
        throw valueError('the next run must be later than this one');
      }
      // Steps by the clock are all alike, and a task from long ago would need millions of them.
      if (['seconds', 'minutes', 'hours'].includes(unit) && next.seconds < now) {
        next = next.at(next.seconds + step * Math.ceil((now - next.seconds) / step));
      }
      while (next.seconds < now) next = move(query, next, unit, () => count);
      return runAgain(query, task, next.seconds);
    },
  }),
];
