// Problems that show before a run. A false alarm is worse than none, so each check speaks only when
// the code must fail once it is reached, and none relies on a guessed sketch.
import type { CatalogEntry } from '../../engine/builtins.ts';
import { CONSTANTS } from '../../language/constants.ts';
import type { SourceRange } from '../../language/errors.ts';
import { argumentCounts, wrongCount } from '../../language/signature.ts';
import type { Link, LinkOf, Node, NodeOf } from '../../language/syntax/ast.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import { skippedLinks } from '../../language/syntax/walk.ts';
import { FUNCTIONS, methodOf, methodsOf } from '../inference/builtins.ts';
import type { Code } from '../inference/code.ts';
import { isDefinition } from '../inference/definition-places.ts';
import { walkPaths } from '../inference/paths.ts';
import { definitionProblem } from './definition-problem.ts';
import { fileNames, type FileNames } from './file-names.ts';
import {
  functionNote,
  memberNote,
  namespaceNote,
  scopeNote,
  startsStatement,
  variableNote,
} from './name-advice.ts';
import type { Note } from './note.ts';
import { spellingNote } from './spelling.ts';
import { elseNote, semicolonNote, syntaxNote } from './syntax-advice.ts';

export interface Problem {
  range: SourceRange;
  message: string;
  note: Note | null;
}

type Path = (Node | Link)[];

const MAX_PROBLEMS = 100;
const LITERAL_KINDS = new Map([
  ['string', 'str'],
  ['template', 'str'],
  ['list', 'list'],
  ['regex', 'regex'],
]);
const RUNS_CALLBACK_NOW = /^(map|each|filter|find|find_index|reduce|some|every|sort|sum|vmap)$/;

/** Inside a closure that is kept for later, any variable or procedure may exist by then. */
function runsLater(path: Path): boolean {
  return path.some((part, index) => {
    const parent = path[index - 1];
    if (part.kind !== 'closure') return false;
    return parent?.kind !== 'method' || !RUNS_CALLBACK_NOW.test(parent.name.text);
  });
}

function countProblem({ name, params }: CatalogEntry, given: number): string | null {
  const { least, most } = argumentCounts(params);
  return given < least || given > most ? wrongCount(name, least, most, given).message : null;
}

class Checker {
  readonly problems: Problem[] = [];
  private readonly code: Code;
  private readonly names: FileNames;

  constructor(code: Code, statements: Node[]) {
    this.code = code;
    this.names = fileNames(statements, code);
  }

  check(path: Path): void {
    // Code inside `try` is expected to fail.
    const isTried = path
      .slice(0, -1)
      .some((part) => part.kind === 'call' && part.name.text === 'try');
    if (isTried || this.problems.length >= MAX_PROBLEMS) return;
    const part = path[path.length - 1];
    switch (part.kind) {
      case 'call':
        return this.call(part, path);
      case 'variable':
        return this.variable(part, path);
      case 'instance':
      case 'member':
        return this.schemaName(part, path);
      case 'chain': {
        const [skipped] = skippedLinks(part);
        if (!skipped) return this.chain(part, path);
        const advice = semicolonNote(this.code.text, skipped.start);
        return this.report(skipped, 'this never runs, since a `;` is missing before it', advice);
      }
      case 'string': {
        if (!isDefinition(path)) return;
        const problem = definitionProblem(part, runsLater(path) ? null : this.names.defined);
        if (problem) this.report(part, problem.message, problem.note);
      }
    }
  }

  private report({ start, end }: SourceRange, message: string, note: Note | null = null): void {
    this.problems.push({ range: { start, end }, message, note });
  }

  private isUndefined(name: string, path: Path): boolean {
    const { bindings, defined } = this.names;
    return !!defined && !defined.has(name) && !bindings.has(name) && !runsLater(path);
  }

  private call(node: NodeOf<'call'>, path: Path): void {
    const { text, environment } = this.code;
    const { name } = node;
    const builtin = FUNCTIONS.get(name.text);
    if (builtin && !builtin.scopes.includes(environment.scope)) {
      const advice = scopeNote(`\`${name.text}\``, builtin.scopes, environment);
      this.report(name, `\`${name.text}\` does not exist in this scope`, advice);
    } else if (builtin) {
      const message = countProblem(builtin, node.args.length);
      if (message) this.report(name, message);
    } else if (this.isUndefined(name.text, path)) {
      const known = [...this.names.bindings.keys(), ...(this.names.defined ?? [])];
      const advice = functionNote(node, text, environment, known);
      this.report(name, `there is no function \`${name.text}\``, advice);
    }
  }

  private variable({ name }: NodeOf<'variable'>, path: Path): void {
    const { bindings } = this.names;
    // These are worth a word in a stored closure too: no caller will supply them.
    const isSlip = /^(null|undefined|break|continue)$/.test(name.text) && !bindings.has(name.text);
    if (CONSTANTS.has(name.text) || (!isSlip && !this.isUndefined(name.text, path))) return;
    const parent = path.at(-2);
    const advice =
      variableNote(name, this.code.environment) ??
      (parent?.kind === 'chain' ? namespaceNote(parent) : null) ??
      spellingNote(name, bindings.keys());
    // Without advice it may be an argument that is yet to be filled in.
    if (advice) this.report(name, `there is no variable \`${name.text}\``, advice);
  }

  private schemaName({ name }: NodeOf<'instance' | 'member'>, path: Path): void {
    const { defined } = this.names;
    const stray = name.text === 'else' && elseNote(this.code.text, name.start);
    if (stray) return this.report(name, 'this `else` has no `if`', stray);
    if (!defined || defined.has(name.text) || runsLater(path)) return;
    this.report(name, `there is no type or enum \`${name.text}\``, spellingNote(name, defined));
  }

  private chain(node: NodeOf<'chain'>, path: Path): void {
    const { text, environment } = this.code;
    const [first] = node.links;
    const last = node.links[node.links.length - 1];
    if (last.kind === 'property' && last.assignment && startsStatement(node, last, text)) {
      const message = 'this line goes on with the value on the line before it';
      this.report(
        { start: last.start, end: last.name.end },
        message,
        semicolonNote(text, last.start),
      );
    } else if (!node.head && environment.scope !== 'collection' && 'name' in first) {
      const advice = scopeNote('code that reads or stores data', ['collection'], environment);
      const range = { start: first.start, end: first.name.end };
      this.report(range, 'only a collection has stored properties', advice);
    } else if (node.head && 'name' in first) {
      const kind = this.certainKind(node.head, path);
      if (kind) this.member(first, kind);
    }
  }

  /** The kind of a literal, or of a variable that only ever gets that one literal. */
  private certainKind(node: Node, path: Path): string | undefined {
    if (node.kind !== 'variable') return LITERAL_KINDS.get(node.kind);
    const { text } = node.name;
    const [only, ...others] = this.names.bindings.get(text) ?? [];
    const isArgument = Object.hasOwn(this.code.variables ?? {}, text);
    if (only?.kind !== 'assign' || others.length || isArgument || runsLater(path)) return undefined;
    const { operator, value } = only.assignment;
    return operator || only.end > node.start ? undefined : LITERAL_KINDS.get(value.kind);
  }

  private member(link: LinkOf<'property' | 'method'>, kind: string): void {
    const { name } = link;
    const builtin = link.kind === 'method' && methodOf(kind, name.text);
    if (builtin) {
      const message = countProblem(builtin, link.args.length);
      if (message) this.report(name, message);
      return;
    }
    const methods = methodsOf(kind).map((method) => method.name);
    this.report(
      name,
      `a ${kind} has no ${link.kind} \`${name.text}\``,
      memberNote(link, methods, []),
    );
  }
}

export function diagnose(code: Code): Problem[] {
  let statements: Node[];
  try {
    ({ statements } = parse(code.text));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return [{ range: error.range, message: error.message, note: syntaxNote(code.text, error) }];
  }
  const checker = new Checker(code, statements);
  walkPaths(statements, (path) => checker.check(path));
  return checker.problems;
}
