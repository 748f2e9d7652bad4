import { create } from 'zustand';
import { awaitDialog } from './layout.ts';

export interface Question {
  title: string;
  description?: string;
  /** Without a field, the question asks only for consent. */
  field?: {
    label: string;
    value: string;
    /** What is wrong with a text, if anything. */
    problem?(text: string): string | undefined;
    /** What is worth knowing about a text that is allowed. */
    remark?(text: string): string | undefined;
  };
  confirm: string;
  danger?: boolean;
}

export const useQuestion = create<{ question?: Question; answer?: string }>(() => ({}));

/** Resolves with the field's trimmed text (empty without a field), or undefined when the user cancels. */
export async function ask(question: Question): Promise<string | undefined> {
  useQuestion.setState({ question, answer: undefined });
  await awaitDialog('question');
  return useQuestion.getState().answer;
}

export async function confirm(question: Omit<Question, 'field'>): Promise<boolean> {
  return (await ask(question)) !== undefined;
}
