// Holds one recording. It is not the engine's worker, so a long recording holds up no run, and
// ending the worker gives all of its memory back.
import { expose } from 'comlink';
import { recordOnCopy, type Recording } from '../engine/stepping.ts';
import { portModuleHost } from '../modules/port-host.ts';
import type {
  OpenedBoxes,
  QueryToRecord,
  RecordingSummary,
  StartingState,
  StepView,
  Stride,
} from '../protocol/stepping.ts';

export interface SteppingApi {
  record(
    state: StartingState,
    query: QueryToRecord,
    modulePort: MessagePort,
  ): Promise<RecordingSummary>;
  view(index: number, opened: OpenedBoxes): StepView;
  find(from: number, direction: 1 | -1, stride: Stride): number;
}

let recording: Recording;

expose({
  async record(state, query, modulePort) {
    recording = await recordOnCopy(state, query, portModuleHost(modulePort));
    return recording.summary;
  },
  view: (index, opened) => recording.view(index, opened),
  find: (from, direction, stride) => recording.find(from, direction, stride),
} satisfies SteppingApi);
