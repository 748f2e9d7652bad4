// The entry for recording a run. It is apart from `index.ts`, so that only stepping downloads it.
export { recordOnCopy } from './recorder/on-copy.ts';
export type { Recording } from './recorder/recording.ts';
