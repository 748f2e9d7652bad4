// A JavaScript engine runs code slowly until it has seen it a few thousand times. So before its
// first answer, `serve` runs the playground's own examples on a throw-away node.
import { catalog } from '../engine/builtins.ts';
import { connectLocally, Engine } from '../engine/index.ts';
import { parse } from '../language/syntax/parser.ts';
import { LESSONS } from '../lessons/course.ts';
import { GALLERY } from '../lessons/gallery.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';

interface Example {
  code: string;
  setup?: string;
  scope?: string;
}

/** An example gets the next number of turns only if the last were quick. */
const TURNS = [10, 100, 600];
const MAX_MS = 2;
const CHANGES_SCHEMA = /^(new|set|mod|del|rename)_/;

function examples(): Example[] {
  const lessons = LESSONS.flatMap(({ text, solution, setup, scope }) => [
    ...text.flatMap((part) => (typeof part === 'string' ? [] : { code: part.code })),
    { code: solution, setup, scope },
  ]);
  const reference = catalog().map(({ example }) => example);
  const all: Example[] = [...reference, ...lessons, ...GALLERY];
  return all.filter(({ scope }) => !scope);
}

/** Without its definitions, which can be made only once. */
function repeatablePart(code: string): string {
  const statements = parse(code).statements.filter(
    (node) => node.kind !== 'call' || !CHANGES_SCHEMA.test(node.name.text),
  );
  return statements.map(({ start, end }) => code.slice(start, end)).join(';') || 'nil';
}

/** Gives the number of examples that ran in a loop. */
export async function warmUp(): Promise<number> {
  const engine = new Engine();
  const client = connectLocally(engine);
  let looped = 0;
  for (const { code, setup = '' } of examples()) {
    await client.query('@thingsdb', "del_collection('stuff'); new_collection('stuff')");
    try {
      await client.query('//stuff', `${setup}\nnil`);
      await client.query('//stuff', code);
      const body = repeatablePart(code);
      for (const turns of TURNS) {
        const start = performance.now();
        await client.query('//stuff', `range(${turns}).map(|| try({${body}}))[-10:]`);
        if (performance.now() - start > MAX_MS) break;
      }
      looped++;
    } catch (error) {
      if (!(error instanceof ThingsDBError)) throw error;
    }
  }
  engine.close();
  return looped;
}
