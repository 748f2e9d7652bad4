import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { useState, type ReactElement, type ReactNode } from 'react';
import { editorGutters } from '../../editor/index.ts';
import { wireToJson } from '../../protocol/wire-text.ts';
import { messageOf } from '../state/notices.ts';
import { Button } from '../ui/Button.tsx';
import { CodeEditor } from '../ui/CodeEditor.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { readJson } from '../../protocol/read-json.ts';
import { configureModule, deployModule, STARTER, type ModuleInfo } from './actions.ts';

export type Part = 'code' | 'conf';

interface PartSpec {
  label: string;
  description: ReactNode;
  language: Extension;
  confirm: string;
  read(module: ModuleInfo): string;
  save(name: string, text: string): Promise<void>;
}

const PARTS: Record<Part, PartSpec> = {
  code: {
    label: 'Handler',
    description:
      'JavaScript, in a sandbox without network or storage. Deploying restarts the module.',
    language: javascript(),
    confirm: 'Deploy',
    read: ({ code }) => code || STARTER.code,
    save: deployModule,
  },
  conf: {
    label: 'Configuration',
    description: (
      <>
        JSON, with objects three levels deep at most. The module gets it in <code>onConfig</code>.
        Leave it empty for none.
      </>
    ),
    language: json(),
    confirm: 'Save',
    read: ({ conf }) => (conf === null ? '' : wireToJson(conf, '    ')),
    save: async (name, text) => configureModule(name, text.trim() ? readJson(text) : null),
  },
};

const extensions = [editorGutters(), EditorView.lineWrapping];
/** Edits that were closed without saving, by module, part and the text that they started from. */
const drafts = new Map<string, string>();

interface EditDialogProps {
  module: ModuleInfo;
  part: Part;
  onClose(): void;
}

export default function EditDialog({ module, part, onClose }: EditDialogProps): ReactElement {
  const { label, description, language, confirm, read, save } = PARTS[part];
  const stored = read(module);
  const draftKey = `${module.name} ${part} ${stored}`;
  const [text, setText] = useState(drafts.get(draftKey) ?? stored);
  const [problem, setProblem] = useState<string>();

  const edit = (edited: string): void => {
    drafts.set(draftKey, edited);
    setText(edited);
    setProblem(undefined);
  };
  const submit = (): void => {
    save(module.name, text).then(
      () => {
        drafts.delete(draftKey);
        onClose();
      },
      (failure) => setProblem(messageOf(failure)),
    );
  };

  return (
    <Dialog
      wide={part === 'code'}
      title={`${label} of ${module.name}`}
      description={description}
      onClose={onClose}
      onSubmit={submit}
      actions={
        <>
          <Button disabled={text === stored} onClick={() => edit(stored)}>
            Discard edits
          </Button>
          <Button variant="primary" type="submit">
            {confirm}
          </Button>
        </>
      }
    >
      <CodeEditor
        className={`module-editor module-editor-${part}`}
        label={label}
        language={language}
        extensions={extensions}
        value={text}
        onChange={edit}
        onRun={submit}
      />
      {problem && (
        <p role="alert" className="error-text">
          {problem}
        </p>
      )}
    </Dialog>
  );
}
