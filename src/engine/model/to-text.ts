import { isUtf8 } from '../../base/byte-string.ts';
import { formatG } from '../../base/float-format.ts';
import { typeError, valueError } from '../../language/query-error.ts';
import { Special } from './special.ts';
import { Thing } from './thing.ts';
import { typeName, type Value } from './value.ts';

/** What `str(value)` and a template give, as a byte string. */
export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value !== 'object') return `${value}`;
  if (value === null) return 'nil';
  const text = objectText(value);
  if (text === undefined) throw typeError(`type \`${typeName(value)}\` cannot become a string`);
  return text;
}

function objectText(value: Value & object): string | undefined {
  if (value instanceof Special) return value.toText();
  if (value instanceof Thing) return `${typeName(value)}:${value.id || 'nil'}`;
  switch (value.kind) {
    case 'float':
      return formatG(value.value);
    case 'bytes':
      if (!isUtf8(value.data)) throw valueError('these bytes are not valid UTF-8');
      return value.data;
    case 'error':
      return value.message;
    case 'regex':
      return value.text;
    case 'datetime':
    case 'timeval':
      return value.toString();
    case 'closure':
      return value.formatted;
    default:
      return undefined;
  }
}
