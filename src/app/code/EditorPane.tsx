import { EditorView, placeholder } from '@codemirror/view';
import { Braces, Ellipsis, FilePlus, Plus } from 'lucide-react';
import { useMemo, type ReactElement, type ReactNode } from 'react';
import './code.css';
import { editorGutters } from '../../editor/index.ts';
import type { WorkspaceFile } from '../../storage/workspace-files.ts';
import { selectFile, setUpFiles, useFiles, writeFile } from '../state/files.ts';
import { perform } from '../state/perform.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { CodeEditor, type EditorMemory } from '../ui/CodeEditor.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { Menu } from '../ui/Menu.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { toggleArguments, useArgumentsPane } from './arguments.ts';
import { currentEditor, useEditorAddition } from './current-editor.ts';
import { newFile } from './file-actions.ts';
import { FILE_COMMANDS } from './file-commands.ts';
import { useIntelligence } from './intelligence.ts';

const basics = [
  editorGutters(),
  EditorView.lineWrapping,
  placeholder('Write ThingsQL here, such as 6 * 7'),
];
const loadArguments = (): Promise<typeof import('./ArgumentsPane.tsx')> =>
  import('./ArgumentsPane.tsx');

/** The cursor and undo history of each file of the open workspace, by its id. */
const memories = new Map<number, EditorMemory>();
useWorkspace.subscribe((now, before) => now.current?.id !== before.current?.id && memories.clear());

function FileEditor({ file: { id, text } }: { file: WorkspaceFile }): ReactElement {
  const intelligence = useIntelligence((state) => state.extension);
  const addition = useEditorAddition((state) => state.extension);
  const extensions = useMemo(
    () => [basics, intelligence ?? [], addition],
    [intelligence, addition],
  );
  if (!memories.has(id)) memories.set(id, {});
  return (
    <CodeEditor
      label="Code"
      className="editor-area"
      value={text}
      onChange={(typed) => writeFile(id, typed)}
      extensions={extensions}
      viewRef={currentEditor}
      memory={memories.get(id)}
    />
  );
}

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
      <FileEditor key={`${workspaceId} ${active.id}`} file={active} />
      {argumentsOpen && <Lazy load={loadArguments} props={{}} />}
    </Tabs>
  );
}
