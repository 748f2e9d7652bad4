// ThingsDB has no declarative schema. So the definitions of a file run in an empty collection of a
// throw-away engine, and the schema that they leave behind is the one that the file asks for.
import { connectLocally, Engine } from '../../engine/index.ts';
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
const MAX_STEPS = 500_000;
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
      return { file, offset: error.range.start, problem: error.message };
    }
  }
  const { pieces, skipped } = selectDefinitions(all);
  let schema = pieces.length ? await run(pieces, vars) : EMPTY_SCHEMA;
  if ('problem' in schema) {
    const borrowed = borrow(others, pieces);
    schema = await run(reorder([...borrowed.pieces, ...pieces]), vars);
    if ('problem' in schema) return schema;
    const isOwn = ({ name }: { name: string }): boolean => !borrowed.names.has(name);
    schema = { ...schema, types: schema.types.filter(isOwn), enums: schema.enums.filter(isOwn) };
  }
  return { schema, skipped, callbacks: givenCallbacks(pieces) };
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
    return { ...placeOf(pieces, error.body.range?.start ?? 0), problem: error.message };
  } finally {
    engine.close();
  }
}

function placeOf(pieces: Piece[], offset: number): { file: number; offset: number } {
  for (const { file, node, code } of pieces) {
    if (offset <= code.length && file !== NO_FILE) return { file, offset: node.start + offset };
    offset = Math.max(0, offset - code.length - 1);
  }
  const { file, node } = pieces.findLast((piece) => piece.file !== NO_FILE)!;
  return { file, offset: node.start };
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
