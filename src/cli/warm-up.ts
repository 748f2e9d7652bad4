// A JavaScript engine runs code slowly until it has seen it a few thousand times. So before its
// first answer, `serve` runs the playground's own examples on a throw-away node.
import { catalog } from '../engine/builtins.ts';
import { connectLocally, Engine } from '../engine/index.ts';
import { LESSONS } from '../lessons/course.ts';
import { GALLERY } from '../lessons/gallery.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';

interface Example {
  code: string;
  setup?: string;
  scope?: string;
}

const TURNS = 200;

function examples(): Example[] {
  const lessons = LESSONS.flatMap(({ text, solution, setup, scope }) => [
    ...text.flatMap((part) => (typeof part === 'string' ? [] : { code: part.code })),
    { code: solution, setup, scope },
  ]);
  const reference = catalog().map(({ example }) => example);
  const all: Example[] = [...reference, ...lessons, ...GALLERY];
  return all.filter(({ scope }) => !scope);
}

/** Gives the number of examples that ran in a loop. */
export async function warmUp(): Promise<number> {
  let looped = 0;
  for (const { code, setup = '' } of examples()) {
    const engine = new Engine();
    const client = connectLocally(engine);
    try {
      await client.query('//stuff', `${setup}\nnil`);
      await client.query('//stuff', code);
      await client.query('//stuff', `range(${TURNS}).map(|| try({\n${code}\n}))`);
      looped++;
    } catch (error) {
      if (!(error instanceof ThingsDBError)) throw error;
    } finally {
      engine.close();
    }
  }
  return looped;
}
