import { Braces, Ellipsis, FilePlus, Plus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import './code.css';
import type { WorkspaceFile } from '../../storage/workspace-files.ts';
import { selectFile, setUpFiles, useFiles } from '../state/files.ts';
import { perform } from '../state/perform.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { Menu } from '../ui/Menu.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { toggleArguments, useArgumentsPane } from './arguments.ts';
import { newFile } from './file-actions.ts';
import { FILE_COMMANDS } from './file-commands.ts';
import { loadEditor } from './load-editor.ts';

/** More than a screen, and quick to lay out. */
const MAX_SHOWN_EARLY = 5000;
const loadArguments = (): Promise<typeof import('./ArgumentsPane.tsx')> =>
  import('./ArgumentsPane.tsx');

function FileTools(): ReactElement {
  const open = useArgumentsPane((state) => state.open);
  const inUse = useFiles((state) => state.args.trim() !== '');
  const items = FILE_COMMANDS.map((command) => ({
    label: command.title,
    icon: command.icon,
    onSelect: () => perform(command),
  }));
  return (
    <>
      <IconButton small icon={Plus} label="New file" onClick={newFile} />
      <span className="spacer" />
      <Button
        small
        variant="ghost"
        icon={Braces}
        aria-label="Arguments"
        aria-pressed={open}
        onClick={toggleArguments}
      >
        <span className="arguments-title">Arguments</span>
        {inUse && <span className="badge tone-info">on</span>}
      </Button>
      <Menu
        align="end"
        items={items}
        trigger={<IconButton small icon={Ellipsis} label="File actions" />}
      />
    </>
  );
}

function titleOf(file: WorkspaceFile, files: WorkspaceFile[]): ReactNode {
  if (!file.setUp) return file.name;
  return (
    <>
      {file.name}
      <span aria-hidden className="badge set-up-badge" title="Run fresh runs this file first">
        set-up {setUpFiles(files).indexOf(file) + 1}
      </span>
    </>
  );
}

export function EditorPane(): ReactNode {
  const { files, active } = useFiles();
  const workspaceId = useWorkspace((state) => state.current?.id);
  const argumentsOpen = useArgumentsPane((state) => state.open);
  if (!workspaceId) return null;
  if (!active) {
    return (
      <EmptyState
        icon={FilePlus}
        title="This workspace has no files"
        actions={<Button onClick={newFile}>New file</Button>}
      >
        Start one, or drop a .ti file here.
      </EmptyState>
    );
  }
  return (
    <Tabs
      label="Files"
      tabs={files.map((file) => ({ id: String(file.id), title: titleOf(file, files) }))}
      selected={String(active.id)}
      onSelect={(id) => selectFile(Number(id))}
      tools={<FileTools />}
    >
      <Lazy
        key={`${workspaceId} ${active.id}`}
        load={loadEditor}
        props={{ file: active }}
        meanwhile={
          <pre className="editor-area editor-stand-in">{active.text.slice(0, MAX_SHOWN_EARLY)}</pre>
        }
      />
      {argumentsOpen && <Lazy load={loadArguments} props={{}} />}
    </Tabs>
  );
}
