import type { Description } from './describe.ts';

export interface Suggestion {
  label: string;
  kind: 'variable' | 'property' | 'function' | 'method' | 'type' | 'enum' | 'constant' | 'keyword';
  /** A few words beside the label. */
  detail?: string;
  description?: Description | null;
  /** The text to insert, when that is more than the label. */
  insert?: string;
  /** The user's own names go before built-in ones. */
  own?: boolean;
}

export interface Suggestions {
  /** Where the word that they replace starts. It ends at the cursor. */
  from: number;
  options: Suggestion[];
}
