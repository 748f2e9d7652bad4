import { CircleDot, RotateCw, X } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { currentEditor, useEditorAddition } from '../code/current-editor.ts';
import { useFiles } from '../state/files.ts';
import { isCollectionScope } from '../state/session.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { stepThroughEditor, stopStepping, workbenchStepping } from './step-through.ts';
import { Stepper } from './Stepper.tsx';
import { stepsInEditor, toggleMarkAt } from './steps-in-editor.ts';

const inEditor = stepsInEditor(workbenchStepping, true);

function markCursorLine(): void {
  const view = currentEditor.current;
  if (view) toggleMarkAt(workbenchStepping, view, view.state.selection.main.head);
}

function close(): void {
  stopStepping();
  currentEditor.current?.focus();
}

export default function StepsPanel(): ReactElement {
  const files = useFiles((state) => state.files);
  const summary = useStore(workbenchStepping.store, (state) => state.summary);
  const subject = useStore(workbenchStepping.store, (state) => state.subject);
  const isFresh = !!subject?.isFresh;
  useEffect(() => {
    useEditorAddition.setState({ extension: inEditor });
    return () => useEditorAddition.setState({ extension: [] });
  }, []);
  const tools = (
    <>
      {summary && (
        <IconButton icon={CircleDot} label="Mark the cursor’s line (F9)" onClick={markCursorLine} />
      )}
      <IconButton icon={RotateCw} label="Record again" onClick={() => stepThroughEditor(isFresh)} />
      <IconButton icon={X} label="Close the steps" onClick={close} />
    </>
  );
  const scope = subject?.request.scope ?? '';
  const offersFresh = summary?.definesTwice && !isFresh && isCollectionScope(scope);
  const startFresh = (
    <Button small onClick={() => stepThroughEditor(true)}>
      Step through fresh
    </Button>
  );
  return (
    <Stepper stepping={workbenchStepping} files={files} tools={tools}>
      {offersFresh && (
        <Banner actions={startFresh}>This run fails, since what it defines exists already.</Banner>
      )}
      {isFresh && (
        <Banner>Recorded on an emptied copy of {scope}, as Run fresh would start.</Banner>
      )}
    </Stepper>
  );
}
