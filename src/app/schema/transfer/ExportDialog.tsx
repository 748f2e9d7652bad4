import { javascript } from '@codemirror/lang-javascript';
import { Copy, Download } from 'lucide-react';
import { useCallback, useState, type ReactElement } from 'react';

import { formatCount } from '../../../base/counts.ts';
import { loadEnvironment } from '../../../analysis/inference/load-environment.ts';
import { writeSchema } from '../../../evolution/migration/migration.ts';
import { readFullSchema } from '../../../evolution/model/full-schema.ts';
import { toTypeScript } from '../../../evolution/model/typescript.ts';
import type { Client } from '../../../protocol/client.ts';
import type { Session } from '../../../worker/session.ts';
import { useFiles } from '../../state/files.ts';
import { useLive, useSession } from '../../state/session.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Tabs } from '../../ui/Tabs.tsx';
import { copyText, download } from '../../ui/transfer.ts';
import { CodeView } from '../parts/CodeView.tsx';
import { collectionName, exportDump } from './collection.ts';

const typescript = javascript({ typescript: true });

const FORMATS = [
  {
    id: '.ti',
    title: 'ThingsQL',
    about: 'The types, enums, relations and procedures, as a script for an empty collection.',
    make: async (client: Client, scope: string) => writeSchema(await readFullSchema(client, scope)),
  },
  {
    id: '.d.ts',
    title: 'TypeScript',
    about: 'Declarations for the results that a client receives.',
    make: async (client: Client, scope: string) =>
      toTypeScript(
        await loadEnvironment(client, scope),
        useFiles.getState().files.map(({ text }) => text),
      ),
  },
  {
    id: '.mp',
    title: 'Dump with data',
    about:
      'The schema and all data, with its ids. ThingsDB’s import() takes it into an empty collection.',
    make: exportDump,
  },
];

export default function ExportDialog(): ReactElement {
  const scope = useSession((state) => state.scope);
  const [format, setFormat] = useState(FORMATS[0]);
  const load = useCallback(
    ({ client }: Session): Promise<string | Uint8Array> => format.make(client, scope),
    [format, scope],
  );
  const { data, failure } = useLive(load);
  const fileName = collectionName(scope) + format.id;
  return (
    <Dialog
      wide
      title={`Export ${scope}`}
      className="export-dialog"
      actions={
        <>
          {data && typeof data === 'string' && (
            <Button icon={Copy} onClick={() => void copyText(data)}>
              Copy
            </Button>
          )}
          <Button
            variant="primary"
            icon={Download}
            disabled={!data}
            onClick={() => download(fileName, data!)}
          >
            Download {fileName}
          </Button>
        </>
      }
    >
      <Tabs
        label="Format"
        tabs={FORMATS}
        selected={format.id}
        onSelect={(id) => setFormat(FORMATS.find((other) => other.id === id)!)}
      >
        <div className="stack">
          <p className="muted">{format.about}</p>
          {failure && (
            <p role="alert" className="schema-note tone-error">
              {failure}
            </p>
          )}
          {data && typeof data === 'string' && (
            <CodeView
              label={`${format.title} export`}
              code={data}
              language={format.id === '.d.ts' ? typescript : undefined}
            />
          )}
          {data === '' && <p>{scope} has no schema yet.</p>}
          {data instanceof Uint8Array && <p>{formatCount(data.length, 'byte')}</p>}
        </div>
      </Tabs>
    </Dialog>
  );
}
