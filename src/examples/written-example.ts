import type { Directives } from './directives.ts';

export interface Snippet {
  code: string;
  scope?: string;
  /** The line of the file on which the code starts, from 1. */
  codeLine: number;
}

/** An example as a Markdown file has it. */
export interface WrittenExample extends Directives, Snippet {
  /** The line of the opening fence or tag. */
  line: number;
  setups: Snippet[];
  /** The JSON block that follows. */
  documented?: string;
  /** What is wrong with the way the example is written down. */
  mistake?: string;
}

/** A block with no mode is often a fragment. In a group, later examples count on its effect. */
export function isRun({ mode, group }: WrittenExample): boolean {
  return mode ? mode !== 'syntax_only' : group !== undefined;
}
