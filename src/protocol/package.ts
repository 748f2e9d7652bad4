import { ProtocolError } from '../base/protocol-error.ts';
/** ThingsDB's unit of exchange: an 8-byte little-endian header and a MessagePack body. */
export interface Package {
  /** Chosen by the asking side; a reply repeats it. */
  pid: number;
  type: number;
  data: Uint8Array;
}

export const PackageType = {
  nodeStatus: 0,
  warning: 5,
  roomJoin: 6,
  roomLeave: 7,
  roomEmit: 8,
  roomDelete: 9,
  pong: 16,
  ok: 17,
  data: 18,
  error: 19,
  ping: 32,
  auth: 33,
  query: 34,
  run: 37,
  join: 38,
  leave: 39,
  emit: 40,
  emitPeers: 41,
  moduleConf: 64,
  moduleConfOk: 65,
  moduleConfError: 66,
  moduleRequest: 80,
  moduleResponse: 81,
  moduleError: 82,
} as const;

/** Whether a node sent it unasked, and not as a reply. */
export function isEvent({ type }: Package): boolean {
  return type < PackageType.pong;
}

const HEADER_SIZE = 8;
export const NO_DATA: Uint8Array = new Uint8Array(0);
const MAX_BODY_SIZE = 128 * 1024 * 1024;

export function encodePackage({ pid, type, data }: Package): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER_SIZE + data.length);
  const header = new DataView(bytes.buffer);
  header.setUint32(0, data.length, true);
  header.setUint16(4, pid, true);
  bytes[6] = type;
  bytes[7] = type ^ 0xff;
  bytes.set(data, HEADER_SIZE);
  return bytes;
}

/** Cuts a stream of chunks into packages. After a ProtocolError the stream is unusable. */
export class PackageReader {
  private chunks: Uint8Array[] = [];
  private size = 0;
  private needed = HEADER_SIZE;

  read(chunk: Uint8Array): Package[] {
    this.chunks.push(chunk);
    this.size += chunk.length;
    // Joining only once a whole package is there keeps a large body linear.
    if (this.size < this.needed) return [];

    const packages: Package[] = [];
    let rest = concatBytes(this.chunks);
    while (rest.length >= (this.needed = packageSize(rest))) {
      const pid = rest[4] | (rest[5] << 8);
      packages.push({ pid, type: rest[6], data: rest.subarray(HEADER_SIZE, this.needed) });
      rest = rest.subarray(this.needed);
    }
    this.chunks = rest.length ? [rest] : [];
    this.size = rest.length;
    return packages;
  }
}

function packageSize(bytes: Uint8Array): number {
  if (bytes.length < HEADER_SIZE) return HEADER_SIZE;
  if ((bytes[6] ^ bytes[7]) !== 0xff) throw new ProtocolError('the package header is damaged');
  const size = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  if (size > MAX_BODY_SIZE) throw new ProtocolError('a package is limited to 128 MiB');
  return HEADER_SIZE + size;
}

export function concatBytes(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
