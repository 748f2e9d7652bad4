import { EditorView, lineNumbers } from '@codemirror/view';
import { FoldVertical, LoaderCircle, TriangleAlert } from 'lucide-react';
import { useEffect, useMemo, useRef, type ReactElement, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { formatCount } from '../../base/counts.ts';
import type { Source } from '../../protocol/stepping.ts';
import { Banner } from '../ui/Banner.tsx';
import { IconButton } from '../ui/Button.tsx';
import { CodeEditor } from '../ui/CodeEditor.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Drawing } from './Drawing.tsx';
import { locate } from './locate.ts';
import { LogLines } from './LogLines.tsx';
import { StepControls } from './StepControls.tsx';
import type { Stepping, Subject } from './stepping.ts';
import { stepsInEditor } from './steps-in-editor.ts';
import { StepStatus } from './StepStatus.tsx';
import './stepping.css';

interface StepperProps {
  stepping: Stepping;
  /** Files that may have the code, to name them. */
  files?: { name: string; text: string }[];
  /** Shows the code itself even when the editor has it, for where that is out of sight. */
  showsAllCode?: boolean;
  /** Shown under the controls. */
  children?: ReactNode;
  /** Buttons beside the slider. They also show while it records, and when that failed. */
  tools?: ReactNode;
}

const focused = new WeakSet<Subject>();

function captionOf(source: Source, subject: Subject, files: StepperProps['files'] = []): string {
  for (const { name, text } of files) {
    const offset = locate(text, source, subject);
    if (offset >= 0) return `${name}, from line ${text.slice(0, offset).split('\n').length}`;
  }
  return source === null ? 'The recorded code' : 'Stored code';
}

/** The code of the step, when the editor does not have it. */
function OtherCode({ stepping, files, showsAllCode }: StepperProps): ReactNode {
  const { subject, shown, editorText } = useStore(stepping.store);
  const extensions = useMemo(
    () => [
      lineNumbers(),
      EditorView.lineWrapping,
      EditorView.editable.of(false),
      stepsInEditor(stepping, false),
    ],
    [stepping],
  );
  const source = shown?.view.code?.source ?? null;
  if (!subject || (!showsAllCode && locate(editorText, source, subject) >= 0)) return null;
  const caption = captionOf(source, subject, files);
  return (
    <figure className="other-code">
      <figcaption className="muted">{caption}</figcaption>
      <CodeEditor
        readOnly
        label="Source of this step"
        value={source ?? subject.request.code}
        extensions={extensions}
      />
    </figure>
  );
}

export function Stepper(props: StepperProps): ReactNode {
  const { stepping, tools, children } = props;
  const subject = useStore(stepping.store, (state) => state.subject);
  const summary = useStore(stepping.store, (state) => state.summary);
  const shown = useStore(stepping.store, (state) => state.shown);
  const failure = useStore(stepping.store, (state) => state.failure);
  const isOpened = useStore(stepping.store, (state) => Object.keys(state.opened).length > 0);
  const panel = useRef<HTMLDivElement>(null);
  const isReady = shown !== null;
  useEffect(() => {
    // Once for each recording: not again when its tab comes back.
    if (!isReady || !subject || subject.leavesFocus || focused.has(subject)) return;
    focused.add(subject);
    panel.current?.querySelector('input')?.focus();
  }, [isReady, subject]);

  if (failure) {
    return (
      <EmptyState icon={TriangleAlert} title="The run could not be recorded" actions={tools}>
        {failure}
      </EmptyState>
    );
  }
  if (!subject || !summary || !shown) return <Waiting tools={tools} />;
  const { view, layout } = shown;
  return (
    <div ref={panel} className="panel stepper" data-step={view.index + 1}>
      <StepControls stepping={stepping} stepCount={summary.stepCount}>
        {isOpened && (
          <IconButton
            icon={FoldVertical}
            label="Fold the drawing"
            onClick={() => stepping.setOpened({})}
          />
        )}
        {tools}
      </StepControls>
      {summary.cutShort && (
        <Banner tone="warning" icon={TriangleAlert}>
          The run did not end here: these are its first {formatCount(summary.stepCount, 'step')}.{' '}
          {summary.cutShort}
        </Banner>
      )}
      {subject.hasFailed && !summary.cutShort && summary.errorStep === null && (
        <Banner tone="warning" icon={TriangleAlert}>
          This time the run did not fail. It may depend on chance, the clock, a module, or data that
          has changed since.
        </Banner>
      )}
      {children}
      <StepStatus view={view} query={subject.request.code} />
      <Drawing layout={layout} onUnfold={(target) => stepping.unfold(target)} />
      <OtherCode {...props} />
      {view.logCount > 0 && <LogLines lines={view.log} count={view.logCount} />}
    </div>
  );
}

function Waiting({ tools }: { tools: ReactNode }): ReactElement {
  return (
    <div className="panel step-waiting" role="status">
      <EmptyState icon={LoaderCircle} title="Recording the run" actions={tools}>
        It runs on a copy of the data, and nothing is kept.
      </EmptyState>
    </div>
  );
}
