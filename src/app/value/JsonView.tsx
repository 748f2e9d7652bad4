import { useMemo, type ReactElement, type ReactNode } from 'react';
import { wireToJson } from '../../protocol/wire-text.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { MAX_ROWS, VirtualRows } from '../ui/VirtualRows.tsx';
import { isContainer } from './inline.tsx';

const LONGEST_LINE = 5000;
// A line of indented JSON holds at most a key and one scalar.
const LINE = /^( *)("(?:[^"\\]|\\.)*": )?(?:(".*?)|([-\w][^,]*)|(.*?))(,?)$/s;

function colour(line: string): ReactNode {
  const shown = line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
  const [, indent, key, text, literal, bracket, comma] = LINE.exec(shown)!;
  return (
    <>
      {indent}
      {key && <span className="token-property">{key}</span>}
      {text && <span className="token-string">{text}</span>}
      {literal && <span className="token-number">{literal}</span>}
      {bracket}
      {comma}
    </>
  );
}

/** Leaves out what lies past the last row that can be shown. Every value takes at least a row. */
function visiblePart(value: WireValue, rows = { left: MAX_ROWS }): WireValue {
  if (!isContainer(value)) return value;
  const kept: [string, WireValue][] = [];
  for (const [key, item] of value.entries()) {
    if (rows.left-- <= 0) break;
    kept.push([key as string, visiblePart(item, rows)]);
  }
  return Array.isArray(value) ? kept.map(([, item]) => item) : new Map(kept);
}

export function JsonView({ value }: { value: WireValue }): ReactElement {
  const lines = useMemo(() => wireToJson(visiblePart(value)).split('\n'), [value]);
  return (
    <VirtualRows
      className="value-rows"
      role="group"
      aria-label="JSON text"
      count={lines.length}
      renderRow={(index) => (
        <div key={index} className="value-row json-line">
          {colour(lines[index])}
        </div>
      )}
    />
  );
}
