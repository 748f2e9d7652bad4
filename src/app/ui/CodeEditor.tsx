import {
  Annotation,
  Compartment,
  EditorState,
  Prec,
  Transaction,
  type Extension,
  type StateEffect,
} from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import {
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  type ReactElement,
  type Ref,
} from 'react';
import { editorBasics, thingsql } from '../../editor/index.ts';
import { classes } from './classes.ts';

export interface EditorMemory {
  state?: EditorState;
  scroll?: StateEffect<unknown>;
}

interface CodeEditorProps {
  /** The accessible name. Only one editor on a screen may be called `Code`. */
  label: string;
  value: string;
  onChange?(text: string): void;
  /** Ctrl/Cmd+Enter. */
  onRun?(): void;
  /** ThingsQL, unless given. Keep this and `extensions` the same between renders. */
  language?: Extension;
  extensions?: Extension;
  readOnly?: boolean;
  className?: string;
  viewRef?: Ref<EditorView>;
  /** An object, empty at first, that carries the cursor and undo history to a later mount. */
  memory?: EditorMemory;
}

const thingsqlSupport = thingsql();
const fromProps = Annotation.define<boolean>();
const configurable = new Compartment();

/** Changes only the part that differs, so the cursor and the marks elsewhere stay in place. */
function differingSpan(
  before: string,
  after: string,
): { from: number; to: number; insert: string } {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** Fills its parent's height if that is set, and otherwise grows with the text. */
export function CodeEditor({
  label,
  value,
  onChange,
  onRun,
  language,
  extensions,
  readOnly = false,
  className,
  viewRef,
  memory,
}: CodeEditorProps): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const changed = useEffectEvent((text: string) => onChange?.(text));
  const run = useEffectEvent(() => {
    onRun?.();
    return onRun !== undefined;
  });

  useLayoutEffect(() => {
    const created = new EditorView({
      parent: parent.current!,
      state:
        memory?.state ?? EditorState.create({ extensions: [editorBasics(), configurable.of([])] }),
      scrollTo: memory?.scroll,
    });
    view.current = created;
    return () => {
      if (memory) Object.assign(memory, { state: created.state, scroll: created.scrollSnapshot() });
      created.destroy();
    };
  }, [memory]);

  useLayoutEffect(() => {
    view.current!.dispatch({
      effects: configurable.reconfigure([
        Prec.highest(keymap.of([{ key: 'Mod-Enter', run: () => run() }])),
        language ?? thingsqlSupport,
        extensions ?? [],
        EditorState.readOnly.of(readOnly),
        Prec.highest(EditorView.contentAttributes.of({ 'aria-label': label })),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((step) => step.annotation(fromProps))) {
            changed(state.doc.toString());
          }
        }),
      ]),
    });
  }, [label, language, extensions, readOnly, memory]);

  useLayoutEffect(() => {
    const shown = view.current!.state.doc.toString();
    if (shown === value) return;
    view.current!.dispatch({
      changes: differingSpan(shown, value),
      annotations: [fromProps.of(true), Transaction.addToHistory.of(false)],
    });
  }, [value, memory]);

  useImperativeHandle(viewRef, () => view.current!);

  return <div ref={parent} className={classes('code-editor', className)} />;
}
