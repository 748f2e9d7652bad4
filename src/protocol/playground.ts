// What only the playground can do, beside the client protocol. All of it is plain data, so it can
// cross from the worker to the page.
import type { SourceRange } from '../language/errors.ts';
import type { Package } from './package.ts';

/** A short text of the value that one top-level statement had. */
export interface StatementValue {
  range: SourceRange;
  text: string;
}

export interface Change {
  action: 'added' | 'changed' | 'removed';
  subject:
    | 'thing'
    | 'property'
    | 'type'
    | 'enum'
    | 'procedure'
    | 'task'
    | 'room'
    | 'collection'
    | 'user'
    | 'module'
    | 'setting';
  scope: string;
  /** Such as `#12`, `#1.users[3]` or `Person`. */
  name: string;
  /** Short texts of the old and the new value. */
  before?: string;
  after?: string;
}

export interface ChangeSummary {
  /** The first changes; a run that made more says how many in `total`. */
  changes: Change[];
  total: number;
}

export interface RunReport extends ChangeSummary {
  /** A data or error package; `readReply` gives its value. */
  reply: Package;
  statements: StatementValue[];
  /** Milliseconds spent running. */
  duration: number;
}

export interface FreshReport extends RunReport {
  /** The index of the set-up query that failed, which the reply is then of. */
  failedSetUp?: number;
}

export interface HistoryEntry {
  id: number;
  /** Milliseconds since 1970. */
  time: number;
  scope: string;
  /** The start of the code, or what else made the change, such as a task. */
  label: string;
  changeCount: number;
  failed: boolean;
  /** Set for all that tasks did between two runs, which is one entry: how often one fired. */
  firings?: number;
}

export interface History {
  /** Oldest first. Entries after `current` are undone and can be redone. */
  entries: HistoryEntry[];
  /** The id of the last run that is in effect, or `earliest`. */
  current: number;
  /** The id that stands for the state before the first entry. */
  earliest: number;
}

/** What passed between the engine and a module, or what the module printed. */
export type ModuleActivity = { module: string; time: number } & (
  | { kind: 'package'; direction: 'to-module' | 'from-module'; package: Package }
  | { kind: 'console'; level: string; text: string }
  | { kind: 'status'; status: string }
);

/** What no query tells of a module. */
export interface ModuleFiles {
  source: string;
  /** A repository with a stand-in is `javascript`. */
  kind: 'javascript' | 'python' | 'binary' | 'repository';
  /** Empty for a binary, and before a deploy. */
  code: string;
  /** The text of the `module.json` that it was given, or empty. */
  manifest: string;
}

/** What no query can set of a module. A part that is left out stays as it is. */
export interface ModuleAmendment {
  manifest?: string;
  /** The JavaScript that stands in for a repository, or null for none. */
  standIn?: string | null;
  /** MessagePack: the configuration that goes with the stand-in. */
  conf?: Uint8Array;
}
