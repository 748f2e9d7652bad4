import { useMemo, type ReactElement, type ReactNode } from 'react';
import { wireToJson } from '../../protocol/wire-text.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { VirtualRows } from '../ui/VirtualRows.tsx';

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

export function JsonView({ value }: { value: WireValue }): ReactElement {
  const lines = useMemo(() => wireToJson(value).split('\n'), [value]);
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
