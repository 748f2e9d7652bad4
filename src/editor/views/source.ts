import { ensureSyntaxTree, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { Code } from '../../analysis/inference/code.ts';
import type { Environment } from '../../analysis/inference/environment.ts';

/** What the editor asks of its page. All of it is read anew each time. */
export interface IntelligenceSource {
  /** Of the current scope: `emptyEnvironment(scope)` until `loadEnvironment` has answered. */
  environment(): Environment;
  /** The query's arguments, as plain values. */
  variables?(): Record<string, unknown>;
  /** The texts of the other files. */
  others?(): string[];
  /** Calls the listener when either has changed, and gives a way to stop that. */
  subscribe?(listener: () => void): () => void;
  /** For the fix of code that belongs to another scope. */
  setScope?(scope: string): void;
}

const PARSE_BUDGET_MS = 200;

export function codeOf(state: EditorState, source: IntelligenceSource, upTo = 0): Code {
  const tree = ensureSyntaxTree(state, upTo, PARSE_BUDGET_MS) ?? syntaxTree(state);
  const variables = source.variables?.();
  return {
    text: state.doc.toString(),
    environment: source.environment(),
    variables,
    others: source.others?.(),
    tree,
  };
}
