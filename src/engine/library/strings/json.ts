import { NO_IDS } from '../../../language/constants.ts';
import { isInt, type Int } from '../../../language/limits.ts';
import { lookupError, typeError, quoted } from '../../../language/query-error.ts';
import { readJson } from '../../formats/json/reader.ts';
import { JsonWriter } from '../../formats/json/writer.ts';
import { checkDeep, Packer } from '../../model/pack.ts';
import type { Thing } from '../../model/thing.ts';
import { isTruthy, typeName, type Value } from '../../model/value.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';

interface DumpOptions {
  deep: number;
  flags: number;
  beautify: boolean;
}

function intOption(key: string, value: Value): Int {
  if (isInt(value)) return value;
  throw typeError(`the option \`${key}\` must be of type \`int\`, not \`${typeName(value)}\``);
}

function dumpOptions(query: Query, given: Thing | undefined): DumpOptions {
  const options = { deep: query.deep, flags: 0, beautify: false };
  given?.orderedKeys().forEach((key, index) => {
    const value = given.values[index];
    if (key === 'deep') options.deep = checkDeep(intOption(key, value));
    else if (key === 'flags')
      options.flags = Number(BigInt(intOption(key, value)) & BigInt(NO_IDS));
    else if (key === 'beautify') options.beautify = isTruthy(value);
    else
      throw lookupError(
        `the options of \`json_dump\` are deep, flags and beautify, not ${quoted(key)}`,
      );
  });
  return options;
}

export const jsonBuiltins = [
  builtinFunction({
    name: 'json_dump',
    params: ['value: any', 'options?: thing'],
    returns: 'str',
    doc: 'A value as JSON text, just as an answer would show it. The options are `deep` (how many levels of things), `flags` (such as `NO_IDS`) and `beautify`. Bytes, `nan` and `inf` are refused.',
    example: { code: 'json_dump({size: {w: 2}}, {deep: 2})', result: '"{\\"size\\":{\\"w\\":2}}"' },
    run(query, value, options) {
      const { deep, flags, beautify } = dumpOptions(query, options);
      const writer = new JsonWriter(query.machine, beautify);
      new Packer(writer, query).value(value, deep, flags);
      return writer.finish();
    },
  }),
  builtinFunction({
    name: 'json_load',
    params: ['text: str'],
    returns: 'any',
    doc: "The value in a JSON text. An object becomes a thing with its keys in byte order. Read those as `thing['key']`, since on ThingsDB 1.9.2 `thing.key` may not find them.",
    example: { code: 'json_load(\'{"w": 2, "h": 1.0}\')', result: '{"h": 1.0, "w": 2}' },
    run: (query, text) => readJson(query.machine, text, (message) => query.warn(message)),
  }),
];
