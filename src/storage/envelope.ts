// Everything stored is sealed: a CRC-32, a format version, then the content. This layout is the
// same in every format, so that damage can be told from a later release's data.
import { StorageError } from './faults.ts';
import { packPlainData, unpackPlainData } from './plain-data.ts';

const FORMAT = 1;
const CHECKSUM_SIZE = 4;
const CONTENT_START = CHECKSUM_SIZE + 1;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function checksum(sealed: Uint8Array): number {
  let crc = -1;
  for (let at = CHECKSUM_SIZE; at < sealed.length; at++) {
    crc = CRC_TABLE[(crc ^ sealed[at]) & 0xff] ^ (crc >>> 8);
  }
  return ~crc >>> 0;
}

export function seal(content: Uint8Array, format: number = FORMAT): Uint8Array<ArrayBuffer> {
  const sealed = new Uint8Array(CONTENT_START + content.length);
  sealed[CHECKSUM_SIZE] = format;
  sealed.set(content, CONTENT_START);
  new DataView(sealed.buffer).setUint32(0, checksum(sealed));
  return sealed;
}

export function unseal(sealed: Uint8Array): Uint8Array {
  const isIntact =
    sealed instanceof Uint8Array &&
    sealed.length >= CONTENT_START &&
    new DataView(sealed.buffer, sealed.byteOffset).getUint32(0) === checksum(sealed);
  if (!isIntact) throw new StorageError('damaged');
  if (sealed[CHECKSUM_SIZE] > FORMAT) throw new StorageError('newer-version');
  return sealed.subarray(CONTENT_START);
}

export function sealValue(value: unknown): Uint8Array<ArrayBuffer> {
  return seal(packPlainData(value));
}

export function unsealValue<T>(sealed: Uint8Array): T {
  const content = unseal(sealed);
  try {
    return unpackPlainData(content) as T;
  } catch (error) {
    throw new StorageError('damaged', undefined, error);
  }
}

/** A snapshot's chunks as the one value that a session can start from. */
export function joinSnapshot(chunks: Uint8Array[]): Uint8Array {
  return sealValue(chunks);
}

export function splitSnapshot(snapshot: Uint8Array): Uint8Array[] {
  const chunks = unsealValue<unknown>(snapshot);
  if (Array.isArray(chunks) && chunks.every((chunk) => chunk instanceof Uint8Array)) return chunks;
  throw new StorageError('damaged');
}
