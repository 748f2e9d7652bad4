import { CircleDot, RotateCw, X } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { currentEditor, useEditorAddition } from '../code/current-editor.ts';
import { useFiles } from '../state/files.ts';
import { IconButton } from '../ui/Button.tsx';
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
  const isRecorded = useStore(workbenchStepping.store, (state) => state.summary !== null);
  useEffect(() => {
    useEditorAddition.setState({ extension: inEditor });
    return () => useEditorAddition.setState({ extension: [] });
  }, []);
  const tools = (
    <>
      {isRecorded && (
        <IconButton icon={CircleDot} label="Mark the cursor’s line (F9)" onClick={markCursorLine} />
      )}
      <IconButton icon={RotateCw} label="Record again" onClick={stepThroughEditor} />
      <IconButton icon={X} label="Close the steps" onClick={close} />
    </>
  );
  return <Stepper stepping={workbenchStepping} files={files} tools={tools} />;
}
