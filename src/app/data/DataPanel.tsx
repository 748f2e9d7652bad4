import { ArrowLeft, Table2, Upload } from 'lucide-react';
import { useCallback, useEffect, useRef, type KeyboardEvent, type ReactElement } from 'react';
import type { Session } from '../../worker/session.ts';
import type { Loader } from '../features.ts';
import { showFailure } from '../state/notices.ts';
import { isCollectionScope, useLive, useSession } from '../state/session.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { pickTable } from './actions.ts';
import './data.css';
import {
  closeDataDialog,
  readOverview,
  useDataDialog,
  type DialogProps,
  type DialogRequests,
} from './dialogs.ts';
import { goBack, showSource, useData } from './open.ts';
import { SheetView } from './SheetView.tsx';
import { firstSource, sourceName, SourceSelect } from './SourceSelect.tsx';

const DIALOGS: { [Kind in keyof DialogRequests]: Loader<DialogProps<Kind>> } = {
  row: () => import('./AddRowDialog.tsx'),
  samples: () => import('./SampleDialog.tsx'),
  table: () => import('./ImportDialog.tsx'),
};

function dialogFailed(failure: unknown): void {
  closeDataDialog();
  showFailure(failure);
}

function CollectionData({ scope }: { scope: string }): ReactElement | null {
  const trail = useData((state) => state.trail);
  const stop = trail.at(-1);
  const isLost = !stop;
  const wantsFocus = useRef(false);
  // When what showed is gone, the overview from before that change must not choose what comes next.
  const load = useCallback(
    async (session: Session) => ({
      ...(await readOverview(session, scope)),
      choosesFirst: !useData.getState().trail.length,
    }),
    [scope],
  );
  const { data: overview, failure } = useLive(load, isLost);
  const chosen = useRef<unknown>(null);

  useEffect(() => {
    if (!isLost || !overview?.choosesFirst || chosen.current === overview) return;
    chosen.current = overview;
    const source = firstSource(overview);
    if (source) showSource(source);
  }, [isLost, overview]);

  function onKeyDown(event: KeyboardEvent): void {
    if (
      event.key !== 'Backspace' ||
      trail.length < 2 ||
      !(event.target as Element).matches('[data-column]')
    )
      return;
    event.preventDefault();
    goBack();
  }

  if (failure)
    return (
      <EmptyState icon={Table2} title="The data could not be read">
        {failure}
      </EmptyState>
    );
  if (!overview) return null;
  if (!stop && !firstSource(overview)) {
    return (
      <EmptyState
        icon={Table2}
        title="No data to show yet"
        actions={
          <Button icon={Upload} onClick={pickTable}>
            Import a table
          </Button>
        }
      >
        Define a type or store a list of things, and it shows here as a grid. You can also drop a
        CSV or JSON file.
      </EmptyState>
    );
  }
  return (
    <div className="data-panel" onKeyDown={onKeyDown}>
      <div className="data-source">
        {trail.length > 1 && (
          <IconButton
            small
            icon={ArrowLeft}
            label={`Back to ${sourceName(trail.at(-2)!.view.source)}`}
            onClick={() => {
              wantsFocus.current = true;
              goBack();
            }}
          />
        )}
        <SourceSelect overview={overview} source={stop?.view.source} />
      </div>
      {stop && (
        <SheetView
          key={`${trail.length} ${sourceName(stop.view.source)}`}
          scope={scope}
          stop={stop}
          wantsFocus={wantsFocus}
        />
      )}
    </div>
  );
}

export default function DataPanel(): ReactElement {
  const scope = useSession((state) => state.scope);
  const dialog = useDataDialog((state) => state.open);
  if (!isCollectionScope(scope)) {
    return (
      <EmptyState icon={Table2} title="No data in this scope">
        Choose a collection as the scope to see its things as a grid.
      </EmptyState>
    );
  }
  return (
    <>
      <CollectionData key={scope} scope={scope} />
      {dialog && (
        <Lazy load={DIALOGS[dialog.kind] as Loader} props={dialog.props} onFailure={dialogFailed} />
      )}
    </>
  );
}
