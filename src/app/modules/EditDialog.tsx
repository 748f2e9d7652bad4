import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import { python } from '@codemirror/lang-python';
import { indentUnit } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, placeholder } from '@codemirror/view';
import { useState, type ReactElement, type ReactNode } from 'react';
import { editorGutters } from '../../editor/index.ts';
import { wireToJson } from '../../protocol/wire-text.ts';
import { decodeText } from '../../storage/decode-text.ts';
import { messageOf } from '../state/notices.ts';
import { Button } from '../ui/Button.tsx';
import { CodeEditor } from '../ui/CodeEditor.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { readJson } from '../../protocol/read-json.ts';
import { Sentence } from '../ui/Sentence.tsx';
import { pickFiles } from '../ui/transfer.ts';
import {
  checkManifestSize,
  configureModule,
  deployModule,
  setManifest,
  STARTERS,
  type ModuleInfo,
} from './actions.ts';

export type Part = 'javascript' | 'python' | 'conf' | 'manifest';

interface PartSpec {
  label: string;
  description: ReactNode;
  language: Extension;
  confirm: string;
  read(module: ModuleInfo): string;
  save(module: ModuleInfo, text: string): Promise<void>;
}

const PARTS: Record<Part, PartSpec> = {
  javascript: {
    label: 'Handler',
    description:
      'JavaScript, in a sandbox without network or storage. Deploying restarts the module.',
    language: javascript(),
    confirm: 'Deploy',
    read: ({ files }) => files?.code || STARTERS.javascript.code,
    save: deployModule,
  },
  python: {
    label: 'Handler',
    description:
      'Python with timod and the standard library, in a sandbox without network or storage. Deploying restarts the module.',
    language: [python(), indentUnit.of('    ')],
    confirm: 'Deploy',
    read: ({ files }) => files?.code || STARTERS.python.code,
    save: deployModule,
  },
  manifest: {
    label: 'module.json',
    description: (
      <>
        The <code>defaults</code> of its requests, and the functions that it <code>exposes</code>.
        It takes the place of a manifest in the handler. Leave it empty for none.
      </>
    ),
    language: [
      json(),
      placeholder('{"version": "1.0", "exposes": {"greet": {"argmap": ["name"]}}}'),
    ],
    confirm: 'Save',
    read: ({ files }) => files?.manifest ?? '',
    save: ({ name }, text) => setManifest(name, text),
  },
  conf: {
    label: 'Configuration',
    description:
      'JSON, with objects three levels deep at most. The module gets it now, and at each start. Leave it empty for none.',
    language: json(),
    confirm: 'Save',
    read: ({ conf }) => (conf === null ? '' : wireToJson(conf, '    ')),
    save: async ({ name }, text) => configureModule(name, text.trim() ? readJson(text) : null),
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
    save(module, text).then(
      () => {
        drafts.delete(draftKey);
        onClose();
      },
      (failure) => setProblem(messageOf(failure)),
    );
  };

  const openFile = async (): Promise<void> => {
    const [file] = await pickFiles('.json');
    if (!file) return;
    checkManifestSize(file.size);
    edit(decodeText(new Uint8Array(await file.arrayBuffer())));
  };
  const isSmall = part === 'conf';

  return (
    <Dialog
      wide={!isSmall}
      title={`${label} of ${module.name}`}
      description={description}
      onClose={onClose}
      onSubmit={submit}
      actions={
        <>
          {part === 'manifest' && (
            <Button onClick={() => openFile().catch((failure) => setProblem(messageOf(failure)))}>
              Open file
            </Button>
          )}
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
        className={`module-editor module-editor-${isSmall ? 'conf' : 'code'}`}
        label={label}
        language={language}
        extensions={extensions}
        value={text}
        onChange={edit}
        onRun={submit}
      />
      {problem && (
        <p role="alert" className="error-text">
          <Sentence text={problem} />
        </p>
      )}
    </Dialog>
  );
}
