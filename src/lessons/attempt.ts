// Runs a learner's code and judges it by what it did.
import { encodeQuery, readReply, type Client, type Variables } from '../protocol/client.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import type { LogLine } from '../protocol/stepping.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { warningOf } from '../protocol/warning.ts';
import { toPlain, type WireValue } from '../protocol/wire-value.ts';
import { LESSON_SCOPE, type Check, type Lesson, type OtherInput } from './chapters/lesson.ts';
import { swapLiterals } from './swap-literals.ts';

export interface LoggedRun {
  reply: Package;
  /** The latest lines of `logCount`: what `log()` wrote, and the node's warnings. */
  log: LogLine[];
  logCount: number;
}

export interface Attempt extends LoggedRun {
  /** What stands between this code and the goal; null when the goal is met. */
  missing: string | null;
}

const ROOM = 'desk';
const MAX_LOG_LINES = 200;
const RAISED = 'Your code raised an error. Fix that first.';

/** The same text for values that differ only in ids or in the order of keys. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (typeof value !== 'object' || value === null) return `${typeof value}:${String(value)}`;
  const pairs = Object.entries(value).filter(([key]) => key !== '#');
  return `{${pairs
    .map(([key, item]) => `${key}=${canonical(item)}`)
    .sort()
    .join()}}`;
}

async function plainAnswer(
  client: Client,
  code: string,
  scope = LESSON_SCOPE,
  vars?: Variables,
): Promise<unknown> {
  try {
    return toPlain(await client.query(scope, code, vars));
  } catch (error) {
    if (error instanceof ThingsDBError) return undefined;
    throw error;
  }
}

export async function setUp(
  client: Client,
  { setup, scope = LESSON_SCOPE }: Lesson,
): Promise<void> {
  if (setup) await client.query(scope, `${setup}\nnil;`);
}

async function listen(client: Client): Promise<unknown[][]> {
  const heard: unknown[][] = [];
  client.onEvent(({ type, body }) => {
    if (type !== PackageType.roomEmit) return;
    const { event, args } = toPlain(body) as { event: string; args: unknown[] };
    heard.push([event, ...args]);
  });
  await client.join(LESSON_SCOPE, [ROOM]);
  return heard;
}

async function holdsAfterImport(client: Client, dump: WireValue, query: string): Promise<boolean> {
  await plainAnswer(client, "new_collection('imported')", '@thingsdb');
  await plainAnswer(client, 'import(dump)', '//imported', { dump });
  return (await plainAnswer(client, query, '//imported')) === true;
}

export async function runLogged(client: Client, scope: string, code: string): Promise<LoggedRun> {
  const log: LogLine[] = [];
  let logCount = 0;
  const stopListening = client.onEvent((event) => {
    const warning = warningOf(event);
    if (!warning) return;
    logCount++;
    if (log.push({ text: warning.text, isWarning: !warning.isLog }) > MAX_LOG_LINES) log.shift();
  });
  const reply = await client.request(PackageType.query, encodeQuery(scope, code));
  stopListening();
  return { reply, log, logCount };
}

/** Runs the code on other input, in a new collection of this name. */
async function runAgain(
  client: Client,
  lesson: Lesson,
  code: string,
  { after, swaps }: OtherInput,
  name: string,
): Promise<{ scope: string; answer: unknown }> {
  const scope = `//${name}`;
  await client.query('@thingsdb', 'new_collection(name)', { name });
  await setUp(client, { ...lesson, scope });
  if (after) await client.query(scope, `${after};\nnil;`);
  return {
    scope,
    answer: await plainAnswer(client, swaps ? swapLiterals(code, swaps) : code, scope),
  };
}

/**
 * `client` must be of a fresh node. `inspect` sees the data as the code left it, since the checks
 * change it further.
 */
export async function attempt(
  client: Client,
  lesson: Lesson,
  code: string,
  inspect?: () => Promise<unknown>,
): Promise<Attempt> {
  await setUp(client, lesson);
  const heard = lesson.checks.some((check) => 'heard' in check) ? await listen(client) : [];
  const run = lesson.appliesSchema
    ? {
        reply: await (await import('./apply-code.ts')).applyCode(client, LESSON_SCOPE, code),
        log: [],
        logCount: 0,
      }
    : await runLogged(client, lesson.scope ?? LESSON_SCOPE, code);
  const { reply } = run;
  await inspect?.();
  if (reply.type === PackageType.error) return { ...run, missing: RAISED };

  const passes = async (check: Check, index: number): Promise<boolean> => {
    if ('heard' in check) return heard.map(canonical).includes(canonical(check.heard));
    if ('imports' in check) return holdsAfterImport(client, readReply(reply), check.imports);
    const { scope, answer } =
      check.after || check.swaps
        ? await runAgain(client, lesson, code, check, `other${index}`)
        : { scope: LESSON_SCOPE, answer: toPlain(readReply(reply)) };
    if ('holds' in check) return (await plainAnswer(client, check.holds, scope)) === true;
    return canonical(answer) === canonical(check.answer);
  };
  for (const [index, check] of lesson.checks.entries()) {
    if (!(await passes(check, index))) return { ...run, missing: check.missing };
  }
  return { ...run, missing: null };
}
