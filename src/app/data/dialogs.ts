// The dialogs of the Data tab. They are not among the shell's, which shows one at a time: on a real
// node a question opens on top of them.
import { create } from 'zustand';
import { readSchema } from '../../protocol/read-schema.ts';
import type { Collection } from '../../tables/grid/queries.ts';
import type { TableFormat } from '../../tables/import/formats.ts';
import { surveyHolders, type Holder, type Survey } from '../../tables/model/holders.ts';
import type { Column } from '../../tables/model/column.ts';
import type { Session } from '../../worker/session.ts';
import { showPanel } from '../state/layout.ts';
import { currentSession, isCollectionScope, useSession } from '../state/session.ts';

export interface Overview extends Collection {
  survey: Survey;
}

export async function readOverview({ client }: Session, scope: string): Promise<Overview> {
  const schema = await readSchema(client, scope);
  return { client, scope, schema, survey: await surveyHolders(client, scope, schema) };
}

/** `shown` is the list or set that the grid shows, if it shows one. */
export interface DialogRequests {
  row: { type: string | null; columns: Column[]; shown?: Holder };
  samples: { type: string; shown?: Holder };
  table: { fileName: string; text: string; format: TableFormat };
}

export type DialogProps<Kind extends keyof DialogRequests> = DialogRequests[Kind] & {
  overview: Overview;
};

type OpenDialog = {
  [Kind in keyof DialogRequests]: { kind: Kind; props: DialogProps<Kind> };
}[keyof DialogRequests];

export const useDataDialog = create<{ open: OpenDialog | null }>(() => ({ open: null }));

export function closeDataDialog(): void {
  useDataDialog.setState({ open: null });
}

useSession.subscribe(
  (now, before) =>
    (now.scope !== before.scope || now.session !== before.session) && closeDataDialog(),
);

/** Resolves when the dialog has closed. */
export async function openDataDialog<Kind extends keyof DialogRequests>(
  kind: Kind,
  request: DialogRequests[Kind],
): Promise<void> {
  const session = await currentSession();
  const { scope } = useSession.getState();
  if (!isCollectionScope(scope))
    throw new Error('Data goes into a collection, so select one as the scope first.');
  const open = {
    kind,
    props: { ...request, overview: await readOverview(session, scope) },
  } as OpenDialog;
  useDataDialog.setState({ open });
  showPanel('data');
  await new Promise<void>((resolve) => {
    const unsubscribe = useDataDialog.subscribe(() => {
      unsubscribe();
      // A dialog that follows at once must be mounted anew.
      setTimeout(resolve);
    });
  });
}
