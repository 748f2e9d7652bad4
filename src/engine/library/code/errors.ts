import { decodeUtf8, encodeUtf8, isUtf8 } from '../../../base/byte-string.ts';
import { ErrorCode, type ErrorKind } from '../../../language/errors.ts';
import { isInt, type Int } from '../../../language/limits.ts';
import { QueryError, typeError, valueError } from '../../../language/query-error.ts';
import { List } from '../../model/containers.ts';
import { ErrorValue, rawBytes } from '../../model/scalars.ts';
import { isTruthy, typeName } from '../../model/value.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { catchable } from '../../runtime/compile-flow.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { fail, failureOf } from '../../runtime/failure.ts';
import type { Eval, Query } from '../../runtime/query.ts';

const DEFAULT_CODE = -100;
const MAX_MESSAGE_SIZE = 16383;

const KIND_MEANINGS: Record<ErrorKind, string> = {
  cancelled_err: 'work was called off before it finished',
  operation_err: 'the action is not allowed right now, such as a write in a query without a change',
  num_arguments_err: 'a function got too few or too many arguments',
  type_err: 'a value is of the wrong type',
  value_err: 'a value has the right type, but is not acceptable',
  overflow_err: 'an int does not fit in 64 bits',
  zero_div_err: 'something was divided by zero',
  max_quota_err: 'a limit was reached',
  auth_err: 'logging in failed',
  forbidden_err: 'the user lacks a privilege',
  lookup_err: 'a name, key, index or id was not found, or is taken already',
  bad_data_err: 'data could not be read',
  syntax_err: 'text is not valid ThingsQL',
  node_err: 'the node cannot take the request at the moment',
  assert_err: 'an `assert` did not hold',
};

function checkCode(code: Int): number {
  if (code >= -127 && code <= -50) return Number(code);
  throw valueError(`an error code runs from -127 to -50, not ${code}`);
}

function checkMessage<T extends string | undefined>(message: T): T {
  if (message === undefined) return message;
  if (message.length > MAX_MESSAGE_SIZE) {
    throw valueError(`an error message is limited to ${MAX_MESSAGE_SIZE} bytes`);
  }
  if (!isUtf8(message)) throw valueError('an error message must be valid UTF-8');
  return message;
}

/** Evaluates a message argument, which happens only once something has failed. */
function lateMessage(query: Query, code: Eval, name: string, position: number): string {
  const message = code(query);
  if (typeof message !== 'string') throw wrongArgument(name, position, 'str', message);
  return decodeUtf8(checkMessage(message));
}

function errorAsValue({ code, message }: QueryError): ErrorValue {
  return new ErrorValue(code, encodeUtf8(message));
}

/** Without filters, `try` catches every error. */
function isWanted(query: Query, error: QueryError, filters: Eval[]): boolean {
  for (let i = 0; i < filters.length; i++) {
    const wanted = filters[i](query);
    if (!(wanted instanceof ErrorValue)) throw wrongArgument('try', i + 2, 'error', wanted);
    if (wanted.code === error.code) return true;
  }
  return filters.length === 0;
}

const kindConstructors = Object.entries(KIND_MEANINGS).map(([name, meaning]) => {
  const code = ErrorCode[name as ErrorKind];
  return builtinFunction({
    name,
    params: ['message?: str'],
    returns: 'error',
    doc: `Makes an error with code ${code}, which says that ${meaning}.`,
    example: { code: `${name}().code()`, result: String(code) },
    run: (_, message) => new ErrorValue(code, checkMessage(message)),
  });
});

export const errorBuiltins = [
  builtinFunction({
    name: 'try',
    params: ['code: tried any', '...only: lazy error'],
    returns: 'any',
    doc: 'Runs the code, and gives an error that it raises as a value. With more arguments it catches only errors with their codes. Changes made before the error stay.',
    example: { code: "try(1 / 0, zero_div_err()) || 'fallback'", result: '"fallback"' },
    run(query, code, filters) {
      try {
        const value = code(query);
        if (value !== undefined) return value;
      } catch (thrown) {
        const error = catchable(query, thrown);
        if (!error || !isWanted(query, error, filters)) throw thrown;
        return errorAsValue(error);
      }
      const error = failureOf(query);
      return isWanted(query, error, filters) ? errorAsValue(error) : fail(query, error);
    },
  }),
  builtinFunction({
    name: 'raise',
    params: ['error?: error | raw'],
    returns: 'nil',
    doc: 'Stops the query with an error, unless a `try` catches it. A string becomes the message of an error with code -100.',
    example: { code: "raise(value_err('out of stock'))", result: '! value_err' },
    run(query, given) {
      const error =
        given instanceof ErrorValue
          ? given
          : new ErrorValue(DEFAULT_CODE, checkMessage(rawBytes(given)));
      return fail(query, new QueryError(error.code, decodeUtf8(error.message)));
    },
  }),
  builtinFunction({
    name: 'alt_raise',
    params: ['code: tried any', 'error_code: lazy int', 'message?: lazy str'],
    returns: 'any',
    doc: 'Runs the code. When that raises an error, it raises one with another code instead, and optionally another message.',
    example: { code: "try(alt_raise(.absent, -110, 'not set up')).code()", result: '-110' },
    run(query, code, codeOf, messageOf) {
      let error: QueryError | undefined;
      try {
        const value = code(query);
        if (value !== undefined) return value;
      } catch (thrown) {
        if (!(error = catchable(query, thrown))) throw thrown;
      }
      error ??= failureOf(query);
      const given = codeOf(query);
      if (!isInt(given)) throw wrongArgument('alt_raise', 2, 'int', given);
      const newCode = checkCode(given);
      const message = messageOf ? lateMessage(query, messageOf, 'alt_raise', 3) : error.message;
      return fail(query, new QueryError(newCode, message));
    },
  }),
  builtinFunction({
    name: 'assert',
    params: ['condition: any', 'message?: lazy str'],
    returns: 'nil',
    doc: 'Raises an `assert_err` when the condition counts as false. The message is evaluated only then.',
    example: { code: "assert(1 > 2, 'one is not more than two')", result: '! assert_err' },
    run(query, condition, messageOf) {
      if (isTruthy(condition)) return null;
      const message = messageOf
        ? lateMessage(query, messageOf, 'assert', 2)
        : 'this assertion does not hold';
      return fail(query, new QueryError(ErrorCode.assert_err, message));
    },
  }),
  builtinFunction({
    name: 'type_assert',
    params: ['value: any', 'type: str | list', 'message?: lazy str'],
    returns: 'nil',
    doc: 'Raises a `type_err` unless `type(value)` is the given name, or one in a list of names.',
    example: { code: "type_assert('7', ['int', 'float'])", result: '! type_err' },
    run(query, value, wanted, messageOf) {
      const actual = typeName(value);
      for (const name of wanted instanceof List ? wanted.items : [wanted]) {
        if (name === actual) return null;
        if (typeof name !== 'string') throw typeError('`type_assert` takes type names as strings');
      }
      const message = messageOf
        ? lateMessage(query, messageOf, 'type_assert', 3)
        : `a value of type \`${actual}\` is not expected here`;
      return fail(query, typeError(message));
    },
  }),
  builtinFunction({
    name: 'err',
    params: ['code?: int', 'message?: lazy str'],
    returns: 'error',
    doc: 'Makes an error, without raising it. Codes from -127 to -100 are free for your own use; the default is -100.',
    example: { code: "err(-110, 'sold out').msg()", result: '"sold out"' },
    run: (query, code = DEFAULT_CODE, messageOf) =>
      new ErrorValue(
        checkCode(code),
        messageOf && encodeUtf8(lateMessage(query, messageOf, 'err', 2)),
      ),
  }),
  builtinMethod({
    on: ['error'],
    name: 'code',
    params: [],
    returns: 'int',
    doc: "The error's code.",
    example: { code: 'try(.absent).code()', result: '-54' },
    run: (_, error) => error.code,
  }),
  builtinMethod({
    on: ['error'],
    name: 'msg',
    params: [],
    returns: 'str',
    doc: "The error's message.",
    example: { code: "value_err('too young').msg()", result: '"too young"' },
    run: (_, error) => error.message,
  }),
  ...kindConstructors,
];
