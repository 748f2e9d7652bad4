import { toText } from '../../model/to-text.ts';
import { isTruthy, typeName } from '../../model/value.ts';
import { builtinFunction } from '../../runtime/declare.ts';

export const conversionBuiltins = [
  builtinFunction({
    name: 'str',
    params: ['value?: any'],
    returns: 'str',
    doc: 'A value as text, just as a template shows it. Lists and sets have no text; use `json_dump` for those.',
    example: { code: '[str(12), str(0.5), str(nil), str()]', result: '["12", "0.5", "nil", ""]' },
    run: (_, value = '') => toText(value),
  }),
  builtinFunction({
    name: 'bool',
    params: ['value?: any'],
    returns: 'bool',
    doc: 'Whether a value counts as true. Nil, zero, errors and all that is empty count as false.',
    example: { code: '[bool([]), bool([0])]', result: '[false, true]' },
    run: (_, value = false) => isTruthy(value),
  }),
  builtinFunction({
    name: 'type',
    params: ['value: any'],
    returns: 'str',
    doc: "The name of a value's type. An instance or an enum member gives the name that you chose.",
    example: { code: '[type(1), type(1.0), type([])]', result: '["int", "float", "list"]' },
    run: (_, value) => typeName(value),
  }),
];
