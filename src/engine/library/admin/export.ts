import { operationError, typeError, valueError, quoted } from '../../../language/query-error.ts';
import { importDump } from '../../formats/dump/import-dump.ts';
import { writeDump } from '../../formats/dump/write-dump.ts';
import { writeScript } from '../../formats/dump/write-script.ts';
import { Bytes } from '../../model/scalars.ts';
import type { Thing } from '../../model/thing.ts';
import { typeName } from '../../model/value.ts';
import { builtinFunction } from '../../runtime/declare.ts';

const scopes = ['collection'] as const;

/** Both functions have one option, which is off unless it is given. */
function readOption(options: Thing | undefined, name: string): boolean {
  options?.orderedKeys().forEach((key, index) => {
    if (key !== name) throw valueError(`there is no option ${quoted(key)}, only \`${name}\``);
    const value = options.values[index];
    if (typeof value !== 'boolean') {
      throw typeError(
        `the option \`${name}\` must be of type \`bool\`, not \`${typeName(value)}\``,
      );
    }
  });
  return options?.get(name) === true;
}

export const exportBuiltins = [
  builtinFunction({
    name: 'export',
    params: ['options?: thing'],
    returns: 'str | bytes',
    scopes,
    doc: 'Gives the types, enums and procedures of this collection as a ThingsQL script. With `{dump: true}` it gives the whole collection, data included, as bytes for `import`. The query must have no change.',
    example: { code: '[type(export()), type(export({dump: true}))]', result: '["str", "bytes"]' },
    run(query, options) {
      const isDump = readOption(options, 'dump');
      if (query.changeId !== 0 || query.futures?.length) {
        throw operationError(
          '`export` needs a query without a change or a future; run it by itself',
        );
      }
      const collection = query.collection!;
      if (isDump) return new Bytes(writeDump(collection));
      return writeScript(collection, (message) => query.warn(message));
    },
  }),
  builtinFunction({
    name: 'import',
    params: ['dump: bytes', 'options?: thing'],
    returns: 'nil',
    effect: 'always',
    scopes,
    doc: 'Fills this collection, which must be empty, from the bytes of `export({dump: true})`. Ids stay as they were. Tasks come along only with `{import_tasks: true}`, and then belong to you.',
    example: {
      code: "import(base64_decode('k80F3KUxLjkuMpJNgaEsk81AAAGBoW4F')); .n",
      result: '5',
    },
    run(query, dump, options) {
      importDump(query, query.collection!, dump.data, readOption(options, 'import_tasks'));
      return null;
    },
  }),
];
