// Folds a statement that has run, such as `mod_type`, into the definitions of a file, so that the
// file makes the schema as it is now.
import * as edits from './text-edits.ts';
import { quote } from '../../language/quote.ts';
import { FLAGS, type Flag } from '../../language/schema.ts';
import type { Node, NodeOf } from '../../language/syntax/ast.ts';
import { walk } from '../../language/syntax/walk.ts';
import { pathOf } from '../migration/lineage.ts';
import { baseOf, parsed, renamedDefinition } from '../model/definition-facts.ts';
import { flagArguments } from '../model/statements.ts';
import { entriesOf, outlineOf, type FileCall, type Outline, type Spot } from './outline.ts';
import { replace, sourceOf, type TextEdit } from './text-edits.ts';

/** Its definitions as the statements of `code` leave them. Throws a ParseError for broken text. */
export function rewriteDefinitions(text: string, code: string): string {
  return outlineOf(code).calls.reduce((current, change) => {
    const rewriter = new Rewriter(current, change, code);
    return edits.applyEdits(current, rewriter.fold() ?? rewriter.append());
  }, text);
}

/** For a file that only names what another one defines: follows the renames in `code`. */
export function followRenames(text: string, code: string): string {
  return outlineOf(code).calls.reduce(
    (current, change) =>
      edits.applyEdits(current, new Rewriter(current, change, code).renameMentions()),
    text,
  );
}

/** The strings that are definitions, in a thing, a nested structure or an argument. */
function definitionStrings(node: Node | null | undefined): NodeOf<'string'>[] {
  if (node?.kind === 'string') return [node];
  if (node?.kind === 'list') return node.items.flatMap(definitionStrings);
  return node?.kind === 'thing'
    ? node.entries.flatMap(({ value }) => definitionStrings(value))
    : [];
}

function definitionsOf({ name, args, texts }: FileCall): NodeOf<'string'>[] {
  if (name === 'set_type') return definitionStrings(args[1]);
  return name === 'mod_type' && /^(add|mod)$/.test(texts[1] ?? '')
    ? definitionStrings(args[3])
    : [];
}

/** A rename cannot follow a name into those. */
function hasComputedDefinitions(call: FileCall): boolean {
  if (call.name !== 'set_type') return false;
  return (
    entriesOf(call)?.some(
      ({ value }) => !/^(string|closure|thing|list)$/.test(value?.kind ?? ''),
    ) ?? true
  );
}

function basesOf(strings: NodeOf<'string'>[]): string[] {
  return strings.flatMap(({ value }) => parsed(value) ?? []).map(baseOf);
}

class Rewriter {
  private readonly text: string;
  private readonly outline: Outline;
  private readonly change: FileCall;
  private readonly code: string;
  private readonly owner: string;
  /** The file's calls on the same type or enum. */
  private readonly own: FileCall[];

  constructor(text: string, change: FileCall, code: string) {
    this.text = text;
    this.outline = outlineOf(text);
    this.change = change;
    this.code = code;
    this.owner = change.texts[0] ?? '';
    this.own = this.outline.calls.filter(
      ({ name, texts }) => texts[0] === this.owner && !name.endsWith('procedure'),
    );
  }

  /** Undefined when the definition is computed, or is a history of changes itself. */
  fold(): TextEdit[] | undefined {
    const { name, texts } = this.change;
    const isPlain = (call: FileCall): boolean =>
      /^(new|set|to)_/.test(call.name) ||
      (call.name.startsWith('mod_') && /^(add|rel)$/.test(call.texts[1] ?? ''));
    if (/^(new|set)_/.test(name) && !this.own.length) return this.append();
    if (name === 'mod_procedure') return this.changeProcedure();
    const isMadeHere = this.own.some((call) => /^(new|set)_/.test(call.name));
    if (texts[1] === 'rel' && texts[3] === undefined) return this.unrelate();
    if (!isMadeHere || !this.own.every(isPlain)) return undefined;
    const isRename = name.startsWith('rename_') || (name === 'mod_enum' && texts[1] === 'ren');
    if (isRename && this.outline.calls.some(hasComputedDefinitions)) return undefined;
    if (name.startsWith('rename_')) return this.renameMentions();
    if (name.startsWith('del_')) return this.removeCalls(this.own);

    const [, action, part = ''] = texts;
    if (action === 'add') return this.addPart(part);
    if (FLAGS.includes(action as Flag)) return this.setFlag(action as Flag);
    const spot = this.outline.spots.get(pathOf(this.owner, part));
    if (!spot) return undefined;
    if (action === 'ren') return this.renamePart(spot);
    if (action === 'mod') return this.changePart(spot);
    if (action === 'del') return this.removePart(spot);
    return action === 'def' ? this.makeFirst(spot) : undefined;
  }

  /** After the last definition. Procedures name nothing before they run, so only they wait for those. */
  append(): TextEdit[] {
    const { text, outline } = this;
    const statement = `${sourceOf(this.code, this.change.node)};`;
    const last = outline.calls.findLast(
      ({ name }) => this.change.name.endsWith('procedure') || !/procedure|^to_/.test(name),
    )?.statement;
    if (last) return edits.insertAfter(text, last, statement);
    const [first] = outline.statements;
    if (first) return [edits.insertBefore(text, first, statement)];
    return [
      edits.insertAt(text.length, `${text && !text.endsWith('\n') ? '\n' : ''}${statement}\n`),
    ];
  }

  /** Where the calls of the file name a renamed type, enum, member or related field. */
  renameMentions(): TextEdit[] {
    const { name, texts } = this.change;
    const isOwner = name.startsWith('rename_');
    if (!isOwner && texts[1] !== 'ren') return [];
    const [path, newName] = isOwner
      ? [this.owner, texts[1]!]
      : [pathOf(this.owner, texts[2]!), texts[3]!];
    const rename = (found: string): string | undefined =>
      found === path ? newName : found === this.owner ? found : undefined;
    const inDefinitions = this.outline.calls.flatMap(definitionsOf).flatMap((node) => {
      const renamed = renamedDefinition(node.value, rename) as string;
      return renamed === node.value ? [] : [this.restring(node, renamed)];
    });
    const inCalls = isOwner
      ? this.own.map(({ args }) => args[0])
      : this.relationEnds(texts[2]!).map(({ end }) => end);
    return [...inDefinitions, ...[...new Set(inCalls)].map((node) => this.restring(node, newName))];
  }

  /** With the kind of quotes that it has. */
  private restring(range: { start: number; end: number }, value: string): TextEdit {
    const isDouble = this.text[range.start] === '"' && !value.includes('"');
    return replace(range, isDouble ? `"${value}"` : quote(value));
  }

  /** The strings that name this field of the owner in the file's relations. */
  private relationEnds(field: string): { call: FileCall; end: Node }[] {
    return this.outline.calls.flatMap((call) => {
      const [type = '', action, near = '', far] = call.texts;
      if (call.name !== 'mod_type' || action !== 'rel' || !far) return [];
      const spot = this.outline.spots.get(pathOf(type, near));
      const [other = this.owner] = basesOf(definitionStrings(spot && this.valueOf(spot)));
      const ends = [
        type === this.owner && near === field && call.args[2],
        other === this.owner && far === field && call.args[3],
      ];
      return ends.flatMap((end) => (end ? { call, end } : []));
    });
  }

  private valueOf({ entry, call }: Spot): Node | null {
    return entry ? entry.value : call.args[3];
  }

  private unrelate(): TextEdit[] | undefined {
    const calls = this.relationEnds(this.change.texts[2]!).map(({ call }) => call);
    return calls.length ? this.removeCalls([...new Set(calls)]) : [];
  }

  private removeCalls(calls: FileCall[]): TextEdit[] | undefined {
    if (calls.some(({ node, statement }) => node !== statement)) return undefined;
    return calls.map(({ statement }) => edits.removeStatement(this.text, statement));
  }

  private addPart(part: string): TextEdit[] | undefined {
    const { text, own } = this;
    const existing = this.outline.spots.get(pathOf(this.owner, part));
    if (existing) return this.changePart(existing);
    const entry = `${part}: ${sourceOf(this.code, this.change.args[3])}`;
    const maker = own.find(({ name }) => name.startsWith('set_'));
    if (maker) {
      const [, thing] = maker.args;
      return thing?.kind === 'thing'
        ? this.withDeclarations(maker, edits.addEntry(text, thing, entry))
        : undefined;
    }
    if (own.length > 1 || own[0].node !== own[0].statement) return undefined;
    const [name, ...flags] = own[0].args.map((arg) => sourceOf(text, arg));
    const filled = `set_type(${[name, `{\n    ${entry},\n}`, ...flags].join(', ')})`;
    // An earlier definition may rely on the declaration, and finds it made all the same.
    return this.withDeclarations(own[0], [replace(own[0].node, filled)]);
  }

  private changePart(spot: Spot): TextEdit[] | undefined {
    const value = this.valueOf(spot);
    // The callback that comes with it was written for the old definition.
    if (!value || (!spot.entry && spot.call.args.length > 4)) return undefined;
    return this.withDeclarations(spot.call, [
      replace(value, sourceOf(this.code, this.change.args[3])),
    ]);
  }

  /** Run takes a file from the top, so what the new definition names has to come before it. */
  private withDeclarations(user: FileCall, found: TextEdit[]): TextEdit[] | undefined {
    const { text, outline } = this;
    for (const base of new Set(basesOf(definitionsOf(this.change)))) {
      const maker = outline.calls.find(
        ({ name, texts }) => /^(new|set)_(type|enum)$/.test(name) && texts[0] === base,
      );
      if (!maker || maker.node.start <= user.node.start) continue;
      const isMoved = maker.name !== 'set_type';
      if (isMoved && (maker.node !== maker.statement || !isLiteral(maker.node))) return undefined;
      const declaration = isMoved ? sourceOf(text, maker.node) : `new_type(${quote(base)})`;
      found.unshift(edits.insertBefore(text, user.statement, `${declaration};`));
      if (isMoved) found.push(edits.removeStatement(text, maker.statement));
    }
    return found;
  }

  private changeProcedure(): TextEdit[] | undefined {
    const last = this.outline.calls.findLast(
      ({ name, texts }) => /^(new|mod)_procedure$/.test(name) && texts[0] === this.owner,
    );
    const closure = last?.args[1];
    return closure && [replace(closure, sourceOf(this.code, this.change.args[1]))];
  }

  private renamePart({ name, entry }: Spot): TextEdit[] | undefined {
    const newName = this.change.texts[3]!;
    if (entry && !entry.value) return undefined;
    return [
      entry ? replace(name, newName) : this.restring(name, newName),
      ...this.renameMentions(),
    ];
  }

  private removePart({ call, entry }: Spot): TextEdit[] | undefined {
    if (!entry) return this.removeCalls([call]);
    const entries = entriesOf(call)!;
    if (call.name === 'set_enum' && this.own.length > 1) return undefined;
    return [edits.removeEntry(this.text, entries, entry)];
  }

  private makeFirst({ call, entry }: Spot): TextEdit[] | undefined {
    if (!entry) return undefined;
    const [first, second] = [entriesOf(call)![0], entry].map((one) =>
      edits.entryRange(this.text, one),
    );
    if (first.start === second.start) return [];
    return [
      replace(first, sourceOf(this.text, second)),
      replace(second, sourceOf(this.text, first)),
    ];
  }

  /** The flags of `new_type` and `set_type` add up, so all of them go to the first call. */
  private setFlag(flag: Flag): TextEdit[] | undefined {
    const makers = this.own.filter(({ name }) => /^(new|set)_type$/.test(name));
    const flagsAt = ({ name }: FileCall): number => (name === 'new_type' ? 1 : 2);
    const written = makers
      .flatMap((call) => call.args.slice(flagsAt(call)))
      .map((arg) => sourceOf(this.text, arg))
      .join(' ');
    if (!/^(WPO|HID|IDX|[0|\s])*$/.test(written)) return undefined;
    const isOn = sourceOf(this.code, this.change.args[2]) === 'true';
    const flags = FLAGS.filter((one) =>
      one === flag ? isOn : written.includes(one.toUpperCase()),
    );
    return makers.map((call, at) => {
      const range = { start: call.args[flagsAt(call) - 1].end, end: call.args.at(-1)!.end };
      return replace(
        range,
        at
          ? ''
          : flagArguments(flags)
              .map((code) => `, ${code}`)
              .join(''),
      );
    });
  }
}

/** Whether a call can run anywhere in its file. */
function isLiteral(call: Node): boolean {
  let isFree = true;
  walk(call, (node) => {
    const isFlag = node.kind === 'variable' && /^(WPO|HID|IDX)$/.test(node.name.text);
    if (/^(variable|instance|member|chain)$/.test(node.kind) && !isFlag) isFree = false;
  });
  return isFree;
}
