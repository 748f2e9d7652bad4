// Reads and runs `.cases` files; CONTRIBUTING.md describes the format.
import { errorKind } from '../language/errors.ts';
import type { Client } from '../protocol/client.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { renderWire } from '../protocol/wire-text.ts';

export interface CaseStep {
  line: number;
  scope: string;
  code: string;
  /** `= value` or `! kind`. */
  answer: string;
}

export interface Case {
  title: string;
  steps: CaseStep[];
}

export function parseCases(text: string): Case[] {
  const cases: Case[] = [];
  text.split('\n').forEach((line, index) => {
    const steps = cases.at(-1)?.steps;
    const step = steps?.at(-1);
    const query = /^>(@\S+)? ?(.*)$/s.exec(line);
    if (line.startsWith('== ')) cases.push({ title: line.slice(3), steps: [] });
    else if (query && steps) {
      steps.push({ line: index + 1, scope: query[1] ?? '//stuff', code: query[2], answer: '' });
    } else if (/^\|( |$)/.test(line) && step) step.code += `\n${line.slice(2)}`;
    else if (/^[=!] /.test(line) && step) step.answer = line;
    else if (line.trim()) throw new Error(`line ${index + 1} is no title, query or answer`);
  });
  return cases;
}

/** A query's answer as `.cases` files write it, and the message when it is an error. */
export async function askForAnswer(
  client: Client,
  { scope, code }: Pick<CaseStep, 'scope' | 'code'>,
): Promise<{ answer: string; message: string }> {
  try {
    return { answer: `= ${renderWire(await client.query(scope, code))}`, message: '' };
  } catch (error) {
    if (!(error instanceof ThingsDBError)) throw error;
    return { answer: `! ${errorKind(error.code) ?? error.code}`, message: error.message };
  }
}

/** Runs a case, and describes its first wrong answer. Undefined says that it passed. */
export async function findWrongAnswer(
  client: Client,
  { steps }: Case,
): Promise<string | undefined> {
  for (const step of steps) {
    const { answer, message } = await askForAnswer(client, step);
    if (answer === step.answer) continue;
    return `line ${step.line}\n  > ${step.code}\n  want ${step.answer}\n  got  ${answer.slice(0, 400)} ${message}`;
  }
  return undefined;
}

/** The text of a `.cases` file, with the client's answer after each query that has none yet. */
export async function withAnswers(text: string, startCase: () => Promise<Client>): Promise<string> {
  const lines = text.split('\n');
  for (const { steps } of parseCases(text)) {
    if (steps.every(({ answer }) => answer)) continue;
    const client = await startCase();
    for (const step of steps) {
      const { answer } = await askForAnswer(client, step);
      const lastLine = step.line - 1 + step.code.split('\n').length - 1;
      if (!step.answer) lines[lastLine] += `\n${answer}`;
    }
  }
  return lines.join('\n');
}
