// Runs a learner's code and judges it by what it did.
import { encodeQuery, readReply, type Client, type Variables } from '../protocol/client.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { toPlain, type WireValue } from '../protocol/wire-value.ts';
import { LESSON_SCOPE, type Check, type Lesson } from './chapters/lesson.ts';

export interface Attempt {
  reply: Package;
  /** What stands between this code and the goal; null when the goal is met. */
  missing: string | null;
}

const ROOM = 'desk';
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

/** `client` must be of a fresh node. */
export async function attempt(client: Client, lesson: Lesson, code: string): Promise<Attempt> {
  await setUp(client, lesson);
  const heard = lesson.checks.some((check) => 'heard' in check) ? await listen(client) : [];
  const reply = await client.request(
    PackageType.query,
    encodeQuery(lesson.scope ?? LESSON_SCOPE, code),
  );
  if (reply.type === PackageType.error) return { reply, missing: RAISED };

  const passes = async (check: Check): Promise<boolean> => {
    if ('holds' in check) return (await plainAnswer(client, check.holds)) === true;
    if ('heard' in check) return heard.map(canonical).includes(canonical(check.heard));
    if ('imports' in check) return holdsAfterImport(client, readReply(reply), check.imports);
    if (check.after) await plainAnswer(client, check.after);
    const answer = check.after ? await plainAnswer(client, code) : toPlain(readReply(reply));
    return canonical(answer) === canonical(check.answer);
  };
  for (const check of lesson.checks) {
    if (!(await passes(check))) return { reply, missing: check.missing };
  }
  return { reply, missing: null };
}
