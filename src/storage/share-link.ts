// A share link's fragment is `#share=VERSION.LENGTH.PAYLOAD`. The payload is MessagePack, deflated,
// in base64url. Its length is given so that a cut-off link can be told from a damaged one.
import { bytesToByteString, byteStringToBytes } from '../base/byte-string.ts';
import { concatBytes } from '../protocol/package.ts';
import { decodeWire, encodeWire, type WireValue } from '../protocol/wire-value.ts';

export interface SharedFile {
  name: string;
  text: string;
  setUp?: number;
}

export interface SharedWork {
  /** At least one. */
  files: SharedFile[];
  /** The index of the file to show. */
  active: number;
  scope: string;
  /** A snapshot of the engine. */
  data?: Uint8Array;
}

const PREFIX = '#share=';
const VERSION = 1;
const MAX_UNPACKED_SIZE = 4 * 1024 * 1024;
const MAX_FILES = 1000;

const PROBLEMS = {
  'cut-off': 'This link is cut off. Ask for the whole link, or for the workspace file.',
  damaged:
    'This link is damaged and cannot be read. Ask for a new link, or for the workspace file.',
  newer: 'This link was made by a newer version of the playground. Update, then open it again.',
  'too-large': 'This is too large for a link, which holds 4 MB at most. Use a workspace file.',
};

class ShareLinkError extends Error {
  override name = 'ShareLinkError';
  readonly problem: keyof typeof PROBLEMS;

  constructor(problem: keyof typeof PROBLEMS) {
    super(PROBLEMS[problem]);
    this.problem = problem;
  }
}

export function isShareFragment(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** The fragment, with its `#`. Throws a ShareLinkError for work that no link can hold. */
export async function encodeShareFragment(work: SharedWork): Promise<string> {
  const files = work.files.map(({ name, text, setUp }) =>
    setUp ? [name, text, setUp] : [name, text],
  );
  const packed = encodeWire([files, work.active, work.scope, work.data]);
  if (packed.length > MAX_UNPACKED_SIZE || files.length > MAX_FILES) {
    throw new ShareLinkError('too-large');
  }
  const deflated = await transform(packed, new CompressionStream('deflate'), Infinity);
  const payload = btoa(bytesToByteString(deflated))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  return `${PREFIX}${VERSION}.${payload.length}.${payload}`;
}

/** Throws a ShareLinkError, whatever is wrong with the fragment. */
export async function decodeShareFragment(fragment: string): Promise<SharedWork> {
  const body = fragment.slice(PREFIX.length);
  if (Number.parseInt(body) > VERSION) throw new ShareLinkError('newer');
  const [, length, payload] = /^1\.(\d+)\.([\w-]*)/.exec(body) ?? [];
  if (!length) throw new ShareLinkError(/^[\d.]*$/.test(body) ? 'cut-off' : 'damaged');
  if (payload.length < Number(length)) throw new ShareLinkError('cut-off');

  try {
    // Chats and mail glue punctuation to a link, so what follows the payload is ignored.
    const base64 = payload.slice(0, Number(length)).replaceAll('-', '+').replaceAll('_', '/');
    const deflated = byteStringToBytes(atob(base64));
    const packed = await transform(deflated, new DecompressionStream('deflate'), MAX_UNPACKED_SIZE);
    return readWork(decodeWire(packed));
  } catch (error) {
    throw error instanceof ShareLinkError ? error : new ShareLinkError('damaged');
  }
}

function readWork(value: WireValue): SharedWork {
  const [entries, active, scope, data] = Array.isArray(value) ? value : [];
  const files = (Array.isArray(entries) ? entries : []).map((entry) => {
    const [name, text, setUp] = Array.isArray(entry) ? entry : [];
    if (typeof name !== 'string' || typeof text !== 'string') throw new ShareLinkError('damaged');
    return { name, text, ...(typeof setUp === 'number' && { setUp }) };
  });
  if (files.length > MAX_FILES) throw new ShareLinkError('too-large');
  if (typeof active !== 'number' || !files[active] || typeof scope !== 'string') {
    throw new ShareLinkError('damaged');
  }
  return { files, active, scope, ...(data instanceof Uint8Array && { data }) };
}

/** Stops at the limit, since a few kilobytes can inflate to gigabytes. */
async function transform(
  bytes: Uint8Array,
  stream: CompressionStream | DecompressionStream,
  limit: number,
): Promise<Uint8Array> {
  const reader = new Blob([bytes.slice()]).stream().pipeThrough(stream).getReader();
  const parts: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > limit) {
      await reader.cancel();
      throw new ShareLinkError('too-large');
    }
    parts.push(part.value);
  }
  return concatBytes(parts);
}
