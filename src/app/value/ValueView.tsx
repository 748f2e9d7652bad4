import type { ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import type { ValueMode } from '../state/preferences.ts';
import { InlineValue, isContainer, sizeOf, type ThingLoader } from './inline.tsx';
import { JsonView } from './JsonView.tsx';
import { isTabular, TableView } from './TableView.tsx';
import { TreeView } from './TreeView.tsx';
import './value.css';

const LONGEST_TEXT = 100_000;

export interface ValueViewProps {
  value: WireValue;
  /** A value that is no list of things shows as a tree in `table` mode. */
  mode?: ValueMode;
  things?: ThingLoader;
}

// The views remember what is open, which must not carry over to another value.
const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function identityOf(value: object): number {
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return identities.get(value)!;
}

/** Any wire value, exactly and at any size. It scrolls when its parent is a flex column of set height. */
export function ValueView({ value, mode = 'tree', things }: ValueViewProps): ReactElement {
  if (mode === 'json') return <JsonView value={value} />;
  if (mode === 'table' && isTabular(value)) {
    return <TableView key={identityOf(value)} rows={value} loader={things} />;
  }
  if (isContainer(value) && sizeOf(value) > 0) {
    return <TreeView key={identityOf(value)} value={value} things={things} />;
  }
  return (
    <div className="value-scalar" tabIndex={0}>
      {typeof value === 'string' ? (
        <span className="token-string">"{value.slice(0, LONGEST_TEXT)}"</span>
      ) : (
        <InlineValue value={value} room={LONGEST_TEXT} />
      )}
      {typeof value === 'string' && value.length > LONGEST_TEXT && (
        <p className="muted">
          … and {formatCount(value.length - LONGEST_TEXT, 'more character')}. Download the result to
          get them all.
        </p>
      )}
    </div>
  );
}
