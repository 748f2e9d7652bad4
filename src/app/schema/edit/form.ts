// An edit is a small form and the ThingsQL that its values stand for.
import { ParseError } from '../../../language/syntax/parse-error.ts';
import { parse } from '../../../language/syntax/parser.ts';
import { nameProblem } from '../../ui/name-problem.ts';

export interface Input {
  label: string;
  /** `code` is one ThingsQL value. A flag's value is `on` or empty. */
  kind: 'name' | 'definition' | 'code' | 'flag' | 'choice';
  initial?: string;
  optional?: boolean;
  placeholder?: string;
  hint?: string;
  choices?: string[];
}

export interface EditForm<Key extends string = string> {
  title: string;
  description?: string;
  isDeletion?: boolean;
  inputs: Record<Key, Input>;
  /** Gets values that have been checked. False stands for a statement that is not needed. */
  write(values: Record<Key, string>): (string | false)[];
  /** The type or enum to show afterwards. */
  subject?(values: Record<Key, string>): string;
}

/** Gives `write` the keys of `inputs` as its type. */
export function form<Key extends string>(declared: EditForm<Key>): EditForm {
  return declared;
}

export interface Draft {
  /** Empty while the form is incomplete or changes nothing. */
  code: string;
  problems: Record<string, string>;
}

export function initialValues({ inputs }: EditForm): Record<string, string> {
  return Object.fromEntries(
    Object.entries(inputs).map(([key, { initial }]) => [key, initial ?? '']),
  );
}

export function draftOf(edit: EditForm, typed: Record<string, string>): Draft {
  const values: Record<string, string> = {};
  const problems: Record<string, string> = {};
  let isComplete = true;
  for (const [key, { kind, optional }] of Object.entries(edit.inputs)) {
    const text = (values[key] = typed[key].trim());
    if (!text) isComplete &&= !!optional || kind === 'flag';
    else if (kind === 'name') {
      const problem = nameProblem(text);
      if (problem) problems[key] = problem;
    } else if (kind === 'code') {
      const checked = oneValue(text);
      if ('problem' in checked) problems[key] = checked.problem;
      else values[key] = checked.code;
    }
  }
  const isReady = isComplete && !Object.keys(problems).length;
  return { code: isReady ? edit.write(values).filter(Boolean).join('\n') : '', problems };
}

/** Without the comments and semicolon around it, so that it fits in a list of arguments. */
export function oneValue(text: string): { code: string } | { problem: string } {
  try {
    const { statements } = parse(text);
    if (statements.length !== 1) return { problem: 'Write one value or closure.' };
    return { code: text.slice(statements[0].start, statements[0].end) };
  } catch (error) {
    if (error instanceof ParseError) return { problem: error.message };
    throw error;
  }
}
