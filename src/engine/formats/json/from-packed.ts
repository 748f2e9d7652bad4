import { bytesToByteString, byteStringToBytes } from '../../../base/byte-string.ts';
import type { Machine } from '../../runtime/machine.ts';
import { JsonWriter } from './writer.ts';

/** A packed answer as the JSON that a node sends over HTTP. Raises for bytes, `inf` and `nan`. */
export function packedToJson(machine: Machine, packed: Uint8Array): Uint8Array {
  const writer = new JsonWriter(machine, false);
  writer.raw(bytesToByteString(packed));
  return byteStringToBytes(writer.finish());
}
