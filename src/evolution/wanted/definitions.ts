// Picks the definitions out of files, and puts them in an order that ThingsDB takes.
import { quote } from '../../language/quote.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { walk } from '../../language/syntax/walk.ts';
import { pathOf } from '../migration/lineage.ts';
import { dataArgument, schemaCallsIn, type SchemaCall } from '../migration/schema-calls.ts';
import { variablesRead, writesAny } from '../migration/variables.ts';

/** A statement at the top of a file. */
export interface Piece {
  /** The index of its file. */
  file: number;
  node: Node;
  code: string;
  calls: SchemaCall[];
}

/** Takes the place of a `new_type` whose name is computed, and is as long. */
const DECLARE = '_declare = |_name| has_type(_name) ? _name : new_type(_name)';
/** The rank of relations and of the root's type. */
const LAST = 4;
const MAKES = /^(new|set)_/;

/** A `try` that lets a definition run twice would also hide a mistake in it. */
function withoutTry(statement: Node): Node {
  const [inner] = statement.kind === 'call' && statement.name.text === 'try' ? statement.args : [];
  return inner?.kind === 'call' && /^set_(type|enum)$/.test(inner.name.text) ? inner : statement;
}

export function piecesOf(text: string, statements: Node[], file: number): Piece[] {
  return statements.map(withoutTry).map((node) => {
    const code = text.slice(node.start, node.end);
    return { file, node, code, calls: schemaCallsIn(node) };
  });
}

/** The call, when the statement is nothing more. */
function soleCall({ node, calls }: Piece): SchemaCall | undefined {
  return calls[0]?.node === node ? calls[0] : undefined;
}

function namesMadeBy(pieces: Piece[]): (string | undefined)[] {
  return pieces
    .flatMap(({ calls }) => calls)
    .flatMap(({ name, texts }) =>
      MAKES.test(name) ? [texts[0]] : name.startsWith('rename_') ? [texts[1]] : [],
    );
}

/** The name of a variable or procedure that defines something when it is called. */
function definerIn(piece: Piece): string | undefined {
  const call = soleCall(piece);
  if (piece.node.kind === 'assign' && piece.calls.length) return piece.node.name.text;
  const isDefiner = call?.name === 'new_procedure' && call.args.slice(1).some(hasSchemaCalls);
  return isDefiner ? call.texts[0] : undefined;
}

function hasSchemaCalls(node: Node): boolean {
  return schemaCallsIn(node).length > 0;
}

/** The statements that define something, and those that set the variables which they read. */
export function selectDefinitions(all: Piece[]): Piece[] {
  const made = all.map((piece) => namesMadeBy([piece]));
  const firstMaker = (name?: string): number =>
    made.findIndex((names) => names.includes(name) || names.includes(undefined));
  const definers = all.flatMap((piece) => definerIn(piece) ?? []);

  /** A change to what the files do not make is a one-off, as is a deletion that clears the way. */
  const isOneOff = (piece: Piece, at: number): boolean => {
    const { name = '', texts: [owner, action] = [] } = soleCall(piece) ?? {};
    if (name === 'mod_type' && action === 'all') return true;
    if (!owner || !/^(mod|del|rename)_/.test(name) || action === 'rel') return false;
    const maker = firstMaker(owner);
    return maker < 0 || (maker > at && name.startsWith('del_'));
  };
  const callsDefiner = ({ node, code }: Piece): boolean =>
    definers.some(
      (name) => variablesRead(node).includes(name) || code.includes(`run(${quote(name)}`),
    );

  const pieces: Piece[] = [];
  const needed = new Set<string>();
  for (const [at, piece] of [...all.entries()].reverse()) {
    const defines = piece.calls.length ? !isOneOff(piece, at) : callsDefiner(piece);
    if (!defines && !writesAny(piece.node, needed)) continue;
    pieces.push(piece);
    for (const name of variablesRead(piece.node)) needed.add(name);
  }
  return pieces.reverse();
}

function assignedNames(pieces: Piece[]): Set<string> {
  const names = new Set<string>();
  for (const { node } of pieces) {
    walk(node, (inner) => inner.kind === 'assign' && names.add(inner.name.text));
  }
  return names;
}

/** By path, the initial values and callbacks that the files give to `mod_type` themselves. */
export function givenCallbacks(pieces: Piece[]): Map<string, string> {
  const variables = assignedNames(pieces.filter((piece) => !soleCall(piece)));
  const given = new Map<string, string>();
  for (const piece of pieces) {
    const call = soleCall(piece);
    const argument = call && dataArgument(call);
    const [type, , field] = call?.texts ?? [];
    if (!argument || !type || !field) continue;
    if (variablesRead(argument).some((name) => variables.has(name))) continue;
    const { start } = piece.node;
    given.set(pathOf(type, field), piece.code.slice(argument.start - start, argument.end - start));
  }
  return given;
}

/**
 * For files that name a type before they define it: all types are declared first, then come the
 * enums, and last what changes or joins them.
 */
export function reorder(pieces: Piece[]): Piece[] {
  const variables = assignedNames(pieces.filter((piece) => !soleCall(piece)));
  const declarations = new Map<string, Piece>();
  for (const piece of pieces) {
    for (const { name, node, texts } of piece.calls) {
      const [type] = texts;
      if (!type || !/^(new|set)_type$/.test(name)) continue;
      const { start } = piece.node;
      const own = piece.code.slice(node.start - start, node.end - start);
      if (name === 'new_type') declarations.set(type, { ...piece, node, code: own });
      else if (!declarations.has(type)) {
        declarations.set(type, { ...piece, node, code: `new_type(${quote(type)})` });
      }
    }
  }

  const rank = (piece: Piece, at: number): number => {
    const { name = '', texts: [owner, action] = [] } = soleCall(piece) ?? {};
    const later = pieces.slice(at + 1).flatMap(({ calls }) => calls);
    const makesEnums = piece.calls.length && piece.calls.every((call) => call.name === 'set_enum');
    if (makesEnums) return standsAlone(piece.node, variables) ? 0 : 1;
    if (name === 'to_type' || (name === 'mod_type' && action === 'rel')) {
      return later.some(mayUndo) ? 1 : LAST;
    }
    const isEarly = later.some((call) => MAKES.test(call.name) && call.texts[0] === owner);
    return name.startsWith('mod_') && isEarly ? 2 : 1;
  };
  // ThingsDB makes no relation while a variable holds a thing that is not stored.
  const release = {
    ...pieces[0],
    code: [...variables].map((name) => `${name} = nil;`).join('') + 'nil',
  };
  const ranked = pieces
    .map((piece, at) => ({
      piece: withoutDeclarations(piece, declarations),
      rank: rank(piece, at),
    }))
    .concat({ piece: release, rank: LAST - 1 })
    .sort((a, b) => a.rank - b.rank)
    .map(({ piece }) => piece);
  return [{ ...pieces[0], code: DECLARE }, ...declarations.values(), ...ranked];
}

/** After such a call, an earlier statement may no longer hold. */
function mayUndo({ name, texts: [, action = '', , partner] }: SchemaCall): boolean {
  if (!name.startsWith('mod_')) return /^(rename_|del_|to_thing)/.test(name);
  return /^(ren|del|mod)$/.test(action) || (action === 'rel' && !partner);
}

function standsAlone(statement: Node, variables: Set<string>): boolean {
  let hasInstance = false;
  walk(statement, ({ kind }) => (hasInstance ||= kind === 'instance'));
  return !hasInstance && !variablesRead(statement).some((name) => variables.has(name));
}

/** As if the types had not been declared yet. The length stays, so that errors keep their place. */
function withoutDeclarations(piece: Piece, declared: Map<string, Piece>): Piece {
  let { code } = piece;
  walk(piece.node, (node) => {
    if (node.kind !== 'call' || !/^(new|has)_type$/.test(node.name.text)) return;
    const [from, to] = [node.start - piece.node.start, node.end - piece.node.start];
    if (node.args[0]?.kind !== 'string') {
      const isPlain = node.name.text === 'new_type' && node.args.length === 1;
      if (isPlain) code = code.slice(0, from) + code.slice(from).replace('new_type', '_declare');
      return;
    }
    if (!declared.has(node.args[0].value)) return;
    const answer = node.name.text === 'has_type' ? 'false' : quote(node.args[0].value);
    code = code.slice(0, from) + answer.padEnd(to - from) + code.slice(to);
  });
  return { ...piece, code };
}
