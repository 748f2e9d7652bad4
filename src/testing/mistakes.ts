// Runs a mistake as a user would: make it, read the advice, click the fix, and run again.
import { readFileSync } from 'node:fs';
import type { Note } from '../analysis/advice/note.ts';
import { explainError } from '../analysis/explain/explain-error.ts';
import { explainResult } from '../analysis/explain/explain-result.ts';
import { loadEnvironment } from '../analysis/inference/load-environment.ts';
import { applyEdits } from '../base/text-edits.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { renderWire } from '../protocol/wire-text.ts';
import { withEngine } from './editor.ts';

export interface Mistake {
  setup?: string;
  scope?: string;
  code: string;
  /** A pattern that helpful advice matches. */
  helpful: string;
  /** What the fixed code answers, as `.cases` files write it. */
  gives?: string;
}

export interface Trial {
  /** The value, or `!` with the error. */
  answer: string;
  notes: Note[];
}

export interface Score {
  first: Trial;
  /** All that the advice shows: its text, its preview and its buttons. */
  advice: string;
  isHelpful: boolean;
  /** After the first fix, if that is an edit. */
  fixed?: Trial & { code: string };
}

/** A list of mistakes, and of groups `{setup, mistakes}` that share a set-up. */
export function readMistakes(path: string | URL): Mistake[] {
  const entries: (Mistake | { setup: string; mistakes: Mistake[] })[] = JSON.parse(
    readFileSync(path, 'utf8'),
  );
  return entries.flatMap((entry) =>
    'mistakes' in entry
      ? entry.mistakes.map((mistake) => ({ ...mistake, setup: entry.setup }))
      : entry,
  );
}

export function tryCode(
  text: string,
  { setup = '', scope = '//stuff' }: Partial<Mistake>,
): Promise<Trial> {
  return withEngine(setup, async (client) => {
    const outcome = await client.query(scope, text).catch((error: unknown) => {
      if (error instanceof ThingsDBError) return error;
      throw error;
    });
    const code = { text, environment: await loadEnvironment(client, scope) };
    return outcome instanceof ThingsDBError
      ? { answer: `! ${outcome.kind}: ${outcome.message}`, notes: explainError(outcome.body, code) }
      : { answer: renderWire(outcome), notes: explainResult(outcome, code) };
  });
}

export async function scoreMistake(mistake: Mistake): Promise<Score> {
  const first = await tryCode(mistake.code, mistake);
  const advice = first.notes
    .flatMap(({ text, preview, fixes }) =>
      [text, preview ?? [], fixes.map(({ label }) => `[${label}]`).join(' ') || []].flat(),
    )
    .join('\n');
  const fix = first.notes.at(0)?.fixes.at(0);
  const code = fix?.edits.length && !fix.scope ? applyEdits(mistake.code, fix.edits) : undefined;
  const fixed = code === undefined ? undefined : { code, ...(await tryCode(code, mistake)) };
  return { first, advice, isHelpful: new RegExp(mistake.helpful).test(advice), fixed };
}
