// The body of a request to the HTTP API, turned into the package that a connector would send.
import { MsgpackReader } from '../base/msgpack-reader.ts';
import { MsgpackWriter } from '../base/msgpack-writer.ts';
import { MAX_JSON_NESTING } from '../engine/index.ts';
import { badDataError } from '../language/query-error.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import { readJson } from '../protocol/read-json.ts';
import { encodeWire, type WireValue } from '../protocol/wire-value.ts';

export type BodyFormat = 'json' | 'msgpack';

/** For each `type`: the field that says what to run, and the one with its values. */
const REQUESTS = new Map([
  ['query', { type: PackageType.query, subject: 'code', values: 'vars' }],
  ['run', { type: PackageType.run, subject: 'name', values: 'args' }],
]);

// A node takes a byte-order mark for a wrong first character.
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Raises a `bad_data_err` for a body that a node would refuse. */
export function readBody(
  body: Uint8Array,
  format: BodyFormat,
  scope: string,
): Omit<Package, 'pid'> {
  const fields = readFields(format === 'json' ? packJson(body) : body);
  const read = (name: string): MsgpackReader =>
    new MsgpackReader(fields.get(name) ?? encodeWire(null));
  const text = (name: string): string | undefined => {
    const reader = read(name);
    return reader.next() === 'str' ? reader.bytes : undefined;
  };

  const request = REQUESTS.get(text('type') ?? '');
  if (!request) throw badDataError('the body needs a `type` of "query" or "run"');
  const subject = text(request.subject);
  if (subject === undefined)
    throw badDataError(`the body needs \`${request.subject}\`, as a string`);
  if (fields.has('vars') && read('vars').next() !== 'map')
    throw badDataError('`vars` must be a map');
  if (fields.has('args') && !['array', 'map'].includes(read('args').next()))
    throw badDataError('`args` must be a list or a map');

  const values = fields.get(request.values);
  const writer = new MsgpackWriter();
  writer.array(values ? 3 : 2);
  writer.text(scope);
  writer.str(subject);
  if (values) writer.raw(values);
  return { type: request.type, data: writer.finish() };
}

function packJson(body: Uint8Array): Uint8Array {
  let value: WireValue;
  try {
    value = readJson(utf8.decode(body));
  } catch (error) {
    throw badDataError(`the body is not JSON: ${(error as Error).message}`);
  }
  if (nestsDeeper(value, MAX_JSON_NESTING))
    throw badDataError(`JSON may nest ${MAX_JSON_NESTING} levels at most`);
  return encodeWire(value);
}

function nestsDeeper(value: WireValue, levels: number): boolean {
  if (!Array.isArray(value) && !(value instanceof Map)) return false;
  return levels === 0 || [...value.values()].some((item) => nestsDeeper(item, levels - 1));
}

/** The values stay packed, so that they reach the engine as they were sent. */
function readFields(packed: Uint8Array): Map<string, Uint8Array> {
  const fields = new Map<string, Uint8Array>();
  try {
    const reader = new MsgpackReader(packed);
    for (let left = reader.expect('map').count; left > 0; left--)
      fields.set(reader.expect('str').bytes, reader.skip());
  } catch (error) {
    throw badDataError(`the body must be a map with string keys: ${(error as Error).message}`);
  }
  return fields;
}
