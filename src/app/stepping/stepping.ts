import { createStore } from 'zustand';
import {
  FOLDED_SLOTS,
  type Box,
  type MarkedLine,
  type OpenedBoxes,
  type RecordingSummary,
  type StartingState,
  type StepView,
  type Stride,
} from '../../protocol/stepping.ts';
import type { RunRequest } from '../../worker/session.ts';
import { SteppingLink } from '../../worker/stepping-link.ts';
import { messageOf } from '../state/notices.ts';
import { Placements, type Layout } from './layout.ts';

export interface Subject {
  request: RunRequest;
  loadState(): Promise<StartingState>;
  /** A run that fails opens at its error, but for `start`. One that does not opens `error` at the start. */
  opensAt: 'start' | 'end' | 'error';
  /** Whether it has failed before, and so should now. */
  hasFailed?: boolean;
  /** Whether its collection starts empty, as for Run fresh. */
  isFresh?: boolean;
  /** Whether the focus stays where it is, instead of going to the slider. */
  leavesFocus?: boolean;
  /** Where the code stood in its editor, which tells two equal selections apart. */
  offset: number;
}

export interface SteppingState {
  subject: Subject | null;
  /** Null while it records. */
  summary: RecordingSummary | null;
  failure: string | null;
  /** The step that is wanted. `shown` follows it as soon as it can. */
  index: number;
  shown: { view: StepView; layout: Layout } | null;
  opened: OpenedBoxes;
  marks: MarkedLine[];
  /** The text in the editor beside the steps. */
  editorText: string;
}

const NOTHING_RECORDED = { summary: null, failure: null, index: 0, shown: null, opened: {} };

/** One place where runs are stepped through: the workbench, or a lesson. */
export class Stepping {
  readonly store = createStore<SteppingState>(() => ({
    ...NOTHING_RECORDED,
    subject: null,
    marks: [],
    editorText: '',
  }));
  private link: SteppingLink | null = null;
  private placements = new Placements();
  private isLoading = false;
  private strides: Promise<unknown> = Promise.resolve();

  /** Marked lines stay marked. */
  async record(subject: Subject): Promise<void> {
    this.close();
    const link = (this.link = new SteppingLink());
    this.store.setState({ subject });
    await this.attempt(link, async () => {
      const summary = await link.record(subject.loadState, subject.request);
      if (link !== this.link) return;
      const last = subject.opensAt === 'end' && !summary.cutShort ? summary.stepCount - 1 : 0;
      this.store.setState({ summary });
      this.goTo(subject.opensAt === 'start' ? 0 : (summary.errorStep ?? last));
    });
  }

  close(): void {
    this.link?.close();
    this.link = null;
    this.placements = new Placements();
    this.isLoading = false;
    this.strides = Promise.resolve();
    this.store.setState({ ...NOTHING_RECORDED, subject: null });
  }

  goTo(index: number): void {
    this.store.setState({ index });
    void this.load();
  }

  /** Each starts where the one before it ended, however fast they are asked for. */
  stride(direction: 1 | -1, kind: Exclude<Stride, object> | 'mark'): void {
    const { link, store } = this;
    if (!link) return;
    this.strides = this.strides.then(() =>
      this.attempt(link, async () => {
        const { index, marks } = store.getState();
        this.goTo(await link.find(index, direction, kind === 'mark' ? { marks } : kind));
      }),
    );
  }

  /** Draws a box that was folded away, or with one that is drawn, shows more of it. */
  unfold(target: number | Box): void {
    const [number, slots] =
      typeof target === 'number'
        ? [target, FOLDED_SLOTS]
        : [target.number, 3 * target.slots.length];
    this.setOpened({ ...this.store.getState().opened, [number]: slots });
  }

  setOpened(opened: OpenedBoxes): void {
    this.store.setState({ opened });
    void this.load();
  }

  /** A line of an editor may be a line of the query and of a stored closure at once. */
  toggleMarks(lines: MarkedLine[]): void {
    const { marks } = this.store.getState();
    const others = marks.filter(
      (mark) => !lines.some(({ source, line }) => source === mark.source && line === mark.line),
    );
    this.store.setState({ marks: others.length < marks.length ? others : [...marks, ...lines] });
  }

  /** One request at a time, so that a dragged slider never builds up a queue. */
  private async load(): Promise<void> {
    const { link, store } = this;
    if (!link || this.isLoading) return;
    const { index, opened } = store.getState();
    this.isLoading = true;
    await this.attempt(link, async () => {
      const view = await link.view(index, opened);
      this.isLoading = false;
      store.setState({ shown: { view, layout: this.placements.arrange(view) } });
      const wanted = store.getState();
      if (wanted.index !== index || wanted.opened !== opened) void this.load();
    });
  }

  private async attempt(link: SteppingLink, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (failure) {
      if (link === this.link) this.store.setState({ failure: messageOf(failure) });
    }
  }
}
