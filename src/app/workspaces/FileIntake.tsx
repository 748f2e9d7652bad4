import { FileUp } from 'lucide-react';
import { createRef, useEffect, useState, type ReactElement } from 'react';
import { WORKSPACE_EXTENSION } from '../../storage/workspace-file.ts';
import { navigate } from '../router.ts';
import { useLayout } from '../state/layout.ts';
import { showFailure } from '../state/notices.ts';
import { EmptyState } from '../ui/EmptyState.tsx';
import './workspaces.css';

const picker = createRef<HTMLInputElement>();

export function chooseFiles(): void {
  picker.current?.click();
}

function take(list: FileList | null): void {
  const files = [...(list ?? [])];
  navigate();
  import('./open-files.ts').then(({ openFiles }) => openFiles(files)).catch(showFailure);
}

/** The file picker, and the whole window as a place to drop files. */
export function FileIntake(): ReactElement {
  const [dragging, setDragging] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Left alone, the browser would leave the page for the file, and the editor would paste it.
      event.preventDefault();
      event.stopPropagation();
      const welcome = useLayout.getState().dialog === null;
      const left = event.type === 'dragleave' && event.relatedTarget === null;
      setDragging(welcome && !left && event.type !== 'drop');
      if (welcome && event.type === 'drop') take(event.dataTransfer.files);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, onDrag, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);

  return (
    <>
      <input
        ref={picker}
        type="file"
        hidden
        multiple
        accept={`.ti,.csv,.tsv,.json,.jsonl,.ndjson,.txt,.mp,${WORKSPACE_EXTENSION}`}
        onChange={({ target }) => {
          take(target.files);
          target.value = '';
        }}
      />
      {dragging && (
        <div className="drop-target">
          <EmptyState icon={FileUp} title="Drop to open">
            A .ti script opens in a tab, CSV or JSON becomes data, a dump a collection, and a{' '}
            {WORKSPACE_EXTENSION} file a new workspace.
          </EmptyState>
        </div>
      )}
    </>
  );
}
