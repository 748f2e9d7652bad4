import { useMemo, useState, type ReactElement } from 'react';
import type { WireMap, WireValue } from '../../protocol/wire-value.ts';
import { showFailure } from '../state/notices.ts';
import { VirtualRows } from '../ui/VirtualRows.tsx';
import { summarizeWire } from '../../protocol/wire-summary.ts';
import { cutOffId, InlineValue, type ThingLoader } from './inline.tsx';

const MAX_COLUMNS = 100;
const WIDEST_CELL = 48;
/** Widths are taken from this many rows at each end. */
const MEASURED_ROWS = 50;

export function isTabular(value: WireValue): value is WireMap[] {
  return Array.isArray(value) && value.length > 0 && value.every((item) => item instanceof Map);
}

function layOut(things: WireMap[]): { keys: string[]; hidden: number; template: string } {
  const allKeys = new Set<string>();
  for (const thing of things) for (const key of thing.keys()) allKeys.add(key);
  const keys = [...allKeys].slice(0, MAX_COLUMNS);
  const sample = [...things.slice(0, MEASURED_ROWS), ...things.slice(-MEASURED_ROWS)];
  const widths = keys.map((key) => {
    const lengths = sample.map(
      (thing) => summarizeWire(thing.get(key) ?? null, WIDEST_CELL).length,
    );
    return Math.min(WIDEST_CELL, Math.max(key.length, ...lengths));
  });
  const template = [String(things.length).length, ...widths]
    .map((width) => `${width + 4}ch`)
    .join(' ');
  return { keys, hidden: allKeys.size - keys.length, template };
}

interface TableViewProps {
  rows: WireMap[];
  loader?: ThingLoader;
}

export function TableView({ rows, loader }: TableViewProps): ReactElement {
  const [things, setThings] = useState(rows);
  const { keys, hidden, template } = useMemo(() => layOut(things), [things]);
  const style = { gridTemplateColumns: template };

  /** Loads the row's own thing, or with a key the one in that cell. */
  async function open(id: number, index: number, key?: string): Promise<void> {
    const thing = await loader?.load(id);
    if (!(thing instanceof Map)) return;
    setThings((before) =>
      before.with(index, key === undefined ? thing : new Map(before[index]).set(key, thing)),
    );
  }

  function renderCell(index: number, key: string): ReactElement | null {
    const value = things[index].get(key);
    if (value === undefined) return null;
    const rowId = loader && cutOffId(things[index], loader.idKeys);
    const id = rowId ?? (loader && cutOffId(value, loader.idKeys));
    if (id === undefined) return <InlineValue value={value} room={200} />;
    return (
      <button
        className="table-link"
        title="Load this thing"
        onClick={() => open(id, index, rowId === undefined ? key : undefined).catch(showFailure)}
      >
        {summarizeWire(value, WIDEST_CELL)}
      </button>
    );
  }

  return (
    <>
      <VirtualRows
        className="value-rows value-table"
        role="table"
        aria-label="Things"
        aria-rowcount={things.length + 1}
        count={things.length}
        header={
          <div role="row" aria-rowindex={1} className="table-row table-head" style={style}>
            <div role="columnheader">
              <span className="visually-hidden">Index</span>
            </div>
            {keys.map((key) => (
              <div key={key} role="columnheader">
                {key}
              </div>
            ))}
          </div>
        }
        renderRow={(index) => (
          <div key={index} role="row" aria-rowindex={index + 2} className="table-row" style={style}>
            <div role="rowheader" className="muted">
              {index}
            </div>
            {keys.map((key) => (
              <div key={key} role="cell">
                {renderCell(index, key)}
              </div>
            ))}
          </div>
        )}
      />
      {hidden > 0 && (
        <p className="banner tone-info">
          The table shows {MAX_COLUMNS} columns. The tree has the rest.
        </p>
      )}
    </>
  );
}
