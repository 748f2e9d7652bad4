// ThingsDB has no declarative schema. So the definitions of a file run in an empty collection of a
// throw-away engine, and the schema that they leave behind is the one that the file asks for.
import { connectLocally, Engine } from '../../engine/index.ts';
import { ErrorCode, type ErrorBody } from '../../language/errors.ts';
import { maxQuotaError } from '../../language/query-error.ts';
import { EMPTY_SCHEMA, named, type Coded, type Schema } from '../../language/schema.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import type { Variables } from '../../protocol/client.ts';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { relatableBase } from '../model/definition-facts.ts';
import { readFullSchema } from '../model/full-schema.ts';
import { setEnum, setType } from '../model/statements.ts';
import type { Defined, DefinitionProblem } from './defined.ts';
import { givenCallbacks, piecesOf, reorder, selectDefinitions, type Piece } from './definitions.ts';

const SCOPE = '//stuff';
const MAX_STEPS = 200_000;
const NO_FILE = -1;

export interface ReadOptions {
  /** The stored types and enums that the files may name without defining them. */
  others?: Schema;
  vars?: Variables;
}

export async function readDefinitions(
  texts: string[],
  { others = EMPTY_SCHEMA, vars }: ReadOptions = {},
): Promise<Defined | DefinitionProblem> {
  const all: Piece[] = [];
  for (const [file, text] of texts.entries()) {
    try {
      for (const piece of piecesOf(text, parse(text).statements, file)) all.push(piece);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return {
        file,
        error: { error_code: ErrorCode.syntax_err, error_msg: error.message, range: error.range },
      };
    }
  }
  const pieces = selectDefinitions(all);
  let schema = pieces.length ? await run(pieces, vars) : EMPTY_SCHEMA;
  if ('error' in schema) {
    if (schema.error.error_code === ErrorCode.max_quota_err) return schema;
    const borrowed = borrow(others, pieces);
    schema = await run(reorder([...borrowed.pieces, ...pieces]), vars);
    if ('error' in schema) return schema;
    const isOwn = ({ name }: { name: string }): boolean => !borrowed.names.has(name);
    schema = { ...schema, types: schema.types.filter(isOwn), enums: schema.enums.filter(isOwn) };
  }
  return { schema, hasData: pieces.length < all.length, callbacks: givenCallbacks(pieces) };
}

async function run(pieces: Piece[], vars?: Variables): Promise<Schema | DefinitionProblem> {
  let steps = 0;
  const engine = new Engine(
    { setTimer: () => () => {} },
    {
      before() {
        if (++steps <= MAX_STEPS) return;
        throw maxQuotaError(`definitions may take ${MAX_STEPS} steps at most`);
      },
    },
  );
  try {
    const client = connectLocally(engine);
    // The last statement raises too when a `try` has hidden that the steps ran out.
    await client.query(SCOPE, `${pieces.map(({ code }) => `${code};`).join('')}wse(nil);`, vars);
    steps = 0;
    return await readFullSchema(client, SCOPE);
  } catch (error) {
    if (!(error instanceof ThingsDBError)) throw error;
    return problemOf(pieces, error.body);
  } finally {
    engine.close();
  }
}

function problemOf(pieces: Piece[], body: ErrorBody): DefinitionProblem {
  const error = { ...body };
  delete error.calls;
  let { start, end } = body.range ?? { start: Infinity, end: Infinity };
  for (const { file, node, code } of pieces) {
    if (start <= code.length && file !== NO_FILE) {
      const [from, to] = [start, end].map((offset) =>
        Math.min(node.end, node.start + Math.max(0, offset)),
      );
      return { file, error: { ...error, range: { start: from, end: to } } };
    }
    [start, end] = [start - code.length - 1, end - code.length - 1];
  }
  const { file, node } = pieces.findLast((piece) => piece.file !== NO_FILE)!;
  return { file, error: { ...error, range: { start: node.start, end: node.end } } };
}

/** Stand-ins for the stored types and enums that the pieces name and do not make. */
function borrow(others: Schema, pieces: Piece[]): { pieces: Piece[]; names: Set<string> } {
  const words = new Set(pieces.flatMap(({ code }) => code.match(/\w+/g) ?? []));
  const made = new Set(
    pieces
      .flatMap(({ calls }) => calls)
      .filter(({ name }) => /^(new|set|rename)_(type|enum)$/.test(name))
      .map(({ name, texts }) => texts[name.startsWith('rename') ? 1 : 0]),
  );
  const isBorrowed = ({ name }: { name: string }): boolean => words.has(name) && !made.has(name);
  const [types, enums] = [others.types.filter(isBorrowed), others.enums.filter(isBorrowed)];
  // Only a field that the files could make a relation with matters to them.
  const isRelatable = (base = ''): boolean =>
    !!named(types, base) || (made.has(base) && !named(others.enums, base));
  const standIn = (member: Coded, at: number): Coded => ({ ...member, code: String(at) });
  const text = [
    ...enums.map(({ name, members }) => setEnum(name, members.map(standIn), [])),
    ...types.map(({ name, fields, flags }) => {
      const kept = fields.filter(({ definition }) => isRelatable(relatableBase(definition)));
      return setType(name, kept, [], flags);
    }),
  ].join('');
  return {
    pieces: piecesOf(text, parse(text).statements, NO_FILE),
    names: new Set([...types, ...enums].map(({ name }) => name)),
  };
}
