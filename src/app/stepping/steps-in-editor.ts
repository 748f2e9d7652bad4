// Shows the current step and the marked lines in any editor whose text has their code.
import { RangeSet, StateEffect, StateField, type Extension, type Text } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  gutter,
  GutterMarker,
  keymap,
  ViewPlugin,
  type DecorationSet,
} from '@codemirror/view';
import type { MarkedLine, Source } from '../../protocol/stepping.ts';
import { locate } from './locate.ts';
import type { Stepping, SteppingState } from './stepping.ts';

class Dot extends GutterMarker {
  override elementClass = 'cm-markedLine';
}

const DOT = new Dot();
const refresh = StateEffect.define<null>();
const texts = new WeakMap<Text, string>();

function offsetIn(doc: Text, source: Source, { subject }: SteppingState): number {
  if (!texts.has(doc)) texts.set(doc, doc.toString());
  return subject ? locate(texts.get(doc)!, source, subject) : -1;
}

function currentRange(doc: Text, state: SteppingState): { from: number; to: number } | null {
  const code = state.shown?.view.code;
  const offset = code ? offsetIn(doc, code.source, state) : -1;
  if (!code || offset < 0) return null;
  const clip = (position: number): number => Math.min(offset + position, doc.length);
  return { from: clip(code.start), to: clip(code.end) };
}

function highlight(doc: Text, state: SteppingState): DecorationSet {
  const range = currentRange(doc, state);
  if (!range) return Decoration.none;
  const { error, kind } = state.shown!.view;
  const look = error ? 'raise' : kind;
  const line = Decoration.line({ class: 'cm-stepLine' }).range(doc.lineAt(range.from).from);
  if (range.from === range.to) return Decoration.set(line);
  const mark = Decoration.mark({ class: `cm-step cm-step-${look}` });
  return Decoration.set([line, mark.range(range.from, range.to)], true);
}

function dots(doc: Text, state: SteppingState): RangeSet<GutterMarker> {
  const starts = state.marks.flatMap(({ source, line }) => {
    const offset = offsetIn(doc, source, state);
    const number = offset < 0 ? Infinity : doc.lineAt(offset).number + line;
    return number > doc.lines ? [] : doc.line(number).from;
  });
  return RangeSet.of(
    [...new Set(starts)].map((start) => DOT.range(start)),
    true,
  );
}

/** Marks the line at a position, or takes its mark away. */
export function toggleMarkAt(
  stepping: Stepping,
  { state: { doc } }: EditorView,
  position: number,
): true {
  const state = stepping.store.getState();
  const lines = [null, ...(state.summary?.sources ?? [])].flatMap((source): MarkedLine[] => {
    const offset = offsetIn(doc, source, state);
    if (offset < 0) return [];
    const line = doc.lineAt(position).number - doc.lineAt(offset).number;
    const lineCount = (source ?? state.subject!.request.code).trimEnd().split('\n').length;
    return line >= 0 && line < lineCount ? [{ source, line }] : [];
  });
  stepping.toggleMarks(lines);
  return true;
}

/** Unlike CodeMirror's own way, this scrolls nothing around the editor, such as a lesson's page. */
function reveal(view: EditorView, position: number): void {
  view.requestMeasure({
    read: () => view.lineBlockAt(Math.min(position, view.state.doc.length)),
    write({ top, bottom }) {
      const { scrollTop, clientHeight } = view.scrollDOM;
      if (top >= scrollTop && bottom + view.documentPadding.top <= scrollTop + clientHeight) return;
      view.scrollDOM.scrollTop = top - clientHeight / 3;
    },
  });
}

/** `isMain` is for the editor that the user writes in. Code that it has is shown nowhere else. */
export function stepsInEditor(stepping: Stepping, isMain: boolean): Extension {
  const { store } = stepping;
  const derived = <T>(derive: (doc: Text, state: SteppingState) => T): StateField<T> =>
    StateField.define({
      create: ({ doc }) => derive(doc, store.getState()),
      update: (value, { docChanged, effects, newDoc }) =>
        docChanged || effects.some((effect) => effect.is(refresh))
          ? derive(newDoc, store.getState())
          : value,
    });
  const highlights = derived(highlight);
  const markers = derived(dots);

  const follower = ViewPlugin.define((view) => {
    let isAlive = true;
    const follow = (): void => {
      view.dispatch({ effects: refresh.of(null) });
      const range = currentRange(view.state.doc, store.getState());
      if (range) reveal(view, range.from);
    };
    // Not at once, since the editor takes no update in the middle of one.
    const later = (action: () => void): void => queueMicrotask(() => isAlive && action());
    const tell = (): void => {
      if (isMain) store.setState({ editorText: view.state.doc.toString() });
    };
    const unsubscribe = store.subscribe((now, before) => {
      if (now.shown !== before.shown) later(follow);
      else if (now.marks !== before.marks)
        later(() => view.dispatch({ effects: refresh.of(null) }));
    });
    later(tell);
    later(follow);
    return {
      update: ({ docChanged }) => docChanged && later(tell),
      destroy() {
        isAlive = false;
        unsubscribe();
      },
    };
  });

  return [
    highlights,
    markers,
    follower,
    EditorView.decorations.from(highlights),
    gutter({
      class: 'cm-markGutter',
      markers: (view) => view.state.field(markers),
      renderEmptyElements: true,
      domEventHandlers: { mousedown: (view, line) => toggleMarkAt(stepping, view, line.from) },
    }),
    keymap.of([
      { key: 'F9', run: (view) => toggleMarkAt(stepping, view, view.state.selection.main.head) },
    ]),
  ];
}
