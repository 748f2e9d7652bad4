import { renderWire } from './wire-text.ts';
import { RawString, type WireValue } from './wire-value.ts';

function scalarText(value: WireValue, room: number): string {
  if (value === null) return 'nil';
  if (typeof value === 'string' && value.length > room)
    return `${renderWire(value.slice(0, room))}…`;
  if (value instanceof Uint8Array && value.length > room)
    return `${renderWire(value.subarray(0, room))}…`;
  if (value instanceof RawString && value.bytes.length > room) {
    return `${renderWire(new RawString(value.bytes.subarray(0, room)))}…`;
  }
  return renderWire(value);
}

/** About `room` characters of a value, at a cost that does not grow with its size. */
export function summarizeWire(value: WireValue, room: number): string {
  if (!Array.isArray(value) && !(value instanceof Map))
    return scalarText(value, Math.max(room, 12));
  const parts: string[] = [];
  for (const [key, item] of value.entries()) {
    if (room <= 0) {
      parts.push('…');
      break;
    }
    const label = typeof key === 'string' ? `${key.slice(0, 40)}: ` : '';
    const part = label + summarizeWire(item, room - label.length - 2);
    parts.push(part);
    room -= part.length + 2;
  }
  return Array.isArray(value) ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`;
}
