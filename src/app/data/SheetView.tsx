import {
  Download,
  FileSpreadsheet,
  ListFilter,
  Plus,
  Sparkles,
  Trash2,
  Upload,
} from 'lucide-react';
import { useEffect, useState, type ReactElement, type RefObject } from 'react';
import { formatCount, formatNumber } from '../../base/counts.ts';
import type { ExportFormat } from '../../tables/grid/export.ts';
import { MAX_COLUMNS } from '../../tables/grid/queries.ts';
import { readHolder, type Holder } from '../../tables/model/holders.ts';
import { listNameFor, nameFrom } from '../../tables/model/wording.ts';
import { FullViewTools } from '../history/FullViewTools.tsx';
import { showFailure } from '../state/notices.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { deleteRow, exportView, pickTable } from './actions.ts';
import { CodeBlock } from './CodeBlock.tsx';
import { openDataDialog } from './dialogs.ts';
import { Grid } from './Grid.tsx';
import { changeView, goBack, useData, type Stop } from './open.ts';
import { sourceName } from './SourceSelect.tsx';
import { useCursor } from './use-cursor.ts';
import { useSheet, type Sheet } from './use-sheet.ts';

/** Stands where a sentence is needed under the rows: there are none, or more than can show. */
function remarksOn({ count, ids, view, problems, hiddenColumns }: Sheet): string[] {
  return [
    ...Array.from(problems, ([key, problem]) => `The filter on ${key} is not used. ${problem}.`),
    count > ids.length &&
      `This shows the first ${formatNumber(ids.length)} rows. Filter or sort to reach the others.`,
    hiddenColumns > 0 && `This shows the first ${MAX_COLUMNS} columns.`,
    !count &&
      (view.filters.length
        ? 'No row passes the filters.'
        : 'There are no rows yet. Add one, or add sample data, or drop a CSV file here.'),
  ].filter((remark) => typeof remark === 'string');
}

async function shownHolder({
  view: { source },
  container,
  collection,
}: Sheet): Promise<Holder | undefined> {
  const { client, scope, schema } = collection;
  return source.kind === 'held'
    ? readHolder(client, scope, schema, source.place, container)
    : undefined;
}

interface SheetViewProps {
  scope: string;
  stop: Stop;
  wantsFocus: RefObject<boolean>;
}

/** The tools, the rows and the code of one source. The panel lays them out. */
export function SheetView({ scope, stop, wantsFocus }: SheetViewProps): ReactElement {
  const { data: sheet, failure } = useSheet(scope, stop.view);
  const cursor = useCursor(sheet, stop.wanted);
  const lastCode = useData((state) => state.lastCode);
  const [asksFilters, setAsksFilters] = useState(false);
  const [exported, setExported] = useState<number>();
  const { source, filters } = stop.view;
  const showsFilters = asksFilters || filters.length > 0;
  if (showsFilters && !asksFilters) setAsksFilters(true);

  useEffect(() => {
    if (sheet === null) goBack();
  }, [sheet]);

  /** Runs an action on the sheet, and on the list or set that it shows. */
  const withSheet =
    (act: (sheet: Sheet, shown: Holder | undefined) => Promise<void>) => (): void => {
      if (sheet)
        shownHolder(sheet)
          .then((shown) => act(sheet, shown))
          .catch(showFailure);
    };
  const addRow = withSheet(({ type, columns }, shown) =>
    openDataDialog('row', { type, columns, shown }),
  );
  const addSamples = withSheet(({ type }, shown) =>
    openDataDialog('samples', { type: type!, shown }),
  );
  const removeRow = withSheet(({ collection }, shown) => deleteRow(collection, cursor.id!, shown));
  const exportAs = (format: ExportFormat): (() => void) =>
    withSheet(({ collection, view }) => {
      const name =
        source.kind === 'type' ? listNameFor(source.name) : nameFrom(sourceName(source), 'rows');
      return exportView(collection, view, name, format, setExported).finally(() =>
        setExported(undefined),
      );
    });

  function toggleFilters(): void {
    if (filters.length) changeView({ filters: [] });
    setAsksFilters(!showsFilters);
  }

  return (
    <>
      <div className="data-tools">
        <span role="status" className="muted data-count">
          {sheet && formatCount(sheet.count, 'row')}
        </span>
        {exported !== undefined && <progress aria-label="Exporting" value={exported} />}
        <span className="spacer" />
        <IconButton
          small
          icon={ListFilter}
          label="Filter"
          aria-pressed={showsFilters}
          onClick={toggleFilters}
        />
        <IconButton
          small
          icon={Plus}
          label="Add row"
          disabled={!sheet || source.kind === 'thing'}
          onClick={addRow}
        />
        <IconButton
          small
          icon={Trash2}
          label="Delete row"
          disabled={cursor.id === undefined}
          onClick={removeRow}
        />
        <Menu
          align="end"
          trigger={
            <IconButton small icon={FileSpreadsheet} label="Import and export" disabled={!sheet} />
          }
          items={[
            { label: 'Import a table…', icon: Upload, onSelect: pickTable },
            'separator',
            { label: 'Export as CSV', icon: Download, onSelect: exportAs('csv') },
            { label: 'Export as JSON', icon: Download, onSelect: exportAs('json') },
          ]}
        />
        <Button
          small
          icon={Sparkles}
          className="data-samples"
          disabled={!sheet?.type}
          title={sheet && !sheet.type ? 'Sample data is made for a type.' : undefined}
          onClick={addSamples}
        >
          <span>Add sample data</span>
        </Button>
        <FullViewTools view="data" />
      </div>
      <div className="data-sheet">
        {failure && <Banner tone="error">{failure}</Banner>}
        {sheet && (
          <>
            <Grid
              label={sourceName(source)}
              sheet={sheet}
              stop={stop}
              cursor={cursor}
              showsFilters={showsFilters}
              wantsFocus={wantsFocus}
              onDelete={removeRow}
            />
            <div
              role="status"
              className={sheet.count ? 'data-remarks' : 'data-remarks data-no-rows'}
            >
              {remarksOn(sheet).map((remark) => (
                <p key={remark}>{remark}</p>
              ))}
            </div>
            <CodeBlock
              label={lastCode ? 'The last change as code' : 'This view as code'}
              code={lastCode ?? `${sheet.code}\nrows;`}
            />
          </>
        )}
      </div>
    </>
  );
}
