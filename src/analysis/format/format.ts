// The formatter. Statements get a line each. Inside a statement it keeps the author's line breaks
// in brackets, chains and operators, and spreads out a long thing. No choice depends on the width of
// the output, so formatting twice changes nothing more.
import type { SourceRange } from '../../language/errors.ts';
import type { Assignment, Entry, Link, Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { parse } from '../../language/syntax/parser.ts';
import { type Gap, Writer } from './writer.ts';

/** Characters, not counting white space and semicolons. */
const LONG = 64;
const IS_LONG = new RegExp(`(?:[\\s;]*[^\\s;]){${LONG + 1}}`, 'y');

class Formatter {
  private readonly source: string;
  private readonly out: Writer;

  constructor(source: string, out: Writer) {
    this.source = source;
    this.out = out;
  }

  statements(nodes: Node[]): void {
    nodes.forEach((node, index) => {
      this.node(node, index ? 'line' : 'tight-line');
      this.out.semicolon();
    });
  }

  private node(node: Node, gap: Gap): void {
    const { out } = this;
    const { level } = out;
    this.print(node, gap);
    out.level = level;
  }

  private print(node: Node, gap: Gap): void {
    const { out } = this;
    switch (node.kind) {
      case 'list': {
        const holdsThings = node.items.some((item) => 'entries' in item);
        return this.nodesInBrackets(node.items, gap, holdsThings && this.isLong(node));
      }
      case 'thing':
        return this.entries(node, gap);
      case 'ano':
        out.word(1, gap);
        return this.entries(node, 'none');
      case 'instance':
        this.copy(node.name, gap);
        return this.entries(node, 'none');
      case 'member':
        this.copy(node.name, gap);
        out.word(1, 'none');
        if ('kind' in node.member) this.node(node.member, 'none');
        else this.copy(node.member, 'none');
        return out.word(1, 'none');
      case 'closure':
        out.word(1, gap);
        this.names(node.params);
        out.word(1, 'none');
        return this.body(node.body);
      case 'assign':
        this.copy(node.name, gap);
        return this.assignment(node.assignment);
      case 'call':
        this.copy(node.name, gap);
        return this.nodesInBrackets(node.args, 'none');
      case 'chain':
        return this.chain(node, gap);
      case 'prefix':
        return this.prefix(node, gap);
      case 'binary':
      case 'logical':
        this.node(node.left, gap);
        return this.operations([[node.operator, node.right]]);
      case 'ternary':
        this.node(node.condition, gap);
        return this.operations([
          ['?', node.whenTrue],
          [':', node.whenFalse],
        ]);
      case 'group':
        return this.nodesInBrackets([node.inner], gap);
      case 'block':
        out.word(1, gap);
        out.level++;
        this.statements(node.statements);
        return out.word(1, 'tight-line', out.level - 1);
      case 'if':
        return this.ifStatement(node, gap);
      case 'for':
        out.word('for'.length, gap);
        out.word(1, 'space');
        this.names(node.names);
        out.word('in'.length, 'space');
        this.node(node.iterable, 'space');
        out.word(1, 'none');
        return this.body(node.body);
      case 'return':
        out.word('return'.length, gap);
        if (node.oldSpelling) return this.nodesInBrackets(node.args, 'none');
        return node.args.forEach((arg, index) => {
          if (index) out.word(1, 'none');
          this.node(arg, 'space');
        });
      default:
        this.copy(node, gap);
        if (node.kind === 'break' || node.kind === 'continue') out.nextGap = 'none';
        else if (node.kind === 'variable' && /^(break|continue)$/.test(node.name.text))
          out.nextGap = /^(\s|\/[/*])/.test(this.source.slice(node.end, node.end + 2))
            ? 'space'
            : null;
    }
  }

  private copy({ start, end }: SourceRange, gap: Gap): void {
    this.out.word(end - start, gap);
  }

  private isLong({ start, end }: SourceRange): boolean {
    IS_LONG.lastIndex = start;
    return IS_LONG.test(this.source) && IS_LONG.lastIndex <= end;
  }

  private names(names: Name[]): void {
    names.forEach((name, index) => {
      this.copy(name, index ? 'space' : 'none');
      if (this.out.peek() === ',') this.out.word(1, 'none');
    });
  }

  /** Stays on the same line, unless the author put it on the next. A block always stays. */
  private body(node: Node): void {
    const { out } = this;
    if (node.kind === 'block' || !out.breaksLine()) return this.node(node, 'space');
    out.level++;
    this.node(node, 'tight-line');
    out.level--;
  }

  private assignment(assignment: Assignment | null): void {
    if (!assignment) return;
    this.out.word(assignment.operator ? 2 : 1, 'space');
    this.body(assignment.value);
  }

  private operations(steps: [operator: string, operand: Node][]): void {
    const { out } = this;
    const inner = out.level + 1;
    const gap = (): Gap => {
      if (!out.breaksLine()) return 'space';
      out.level = inner;
      return 'tight-line';
    };
    for (const [operator, operand] of steps) {
      out.word(operator.length, gap());
      this.node(operand, gap());
    }
  }

  private prefix({ operators, operand, start }: NodeOf<'prefix'>, gap: Gap): void {
    for (let index = 0; index < operators.length; index++) this.out.word(1, index ? 'none' : gap);
    // `- 1` is an operation and `-1` a number, which matters before a method.
    const keepsSpace = /[-+]$/.test(operators) && /\d/.test(this.source[operand.start]);
    this.node(operand, keepsSpace && operand.start > start + 1 ? 'space' : 'none');
  }

  private ifStatement(node: NodeOf<'if'>, gap: Gap): void {
    const { out } = this;
    out.word('if'.length, gap);
    this.nodesInBrackets([node.condition], 'space');
    this.body(node.whenTrue);
    if (!node.whenFalse) return;
    const ownLine = node.whenTrue.kind !== 'block' && out.breaksLine();
    out.word('else'.length, ownLine ? 'tight-line' : 'space');
    this.body(node.whenFalse);
  }

  private chain({ head, links }: NodeOf<'chain'>, firstGap: Gap): void {
    const { out } = this;
    const inner = out.level + 1;
    if (head) this.node(head, firstGap);
    links.forEach((link, index) => {
      let gap: Gap = 'none';
      if (!index && !head) gap = firstGap;
      else if ('name' in link && out.breaksLine()) [gap, out.level] = ['tight-line', inner];
      else if ('name' in link && !index && (head?.kind === 'int' || head?.kind === 'float'))
        gap = 'space';
      this.link(link, gap);
    });
  }

  private link(link: Link, gap: Gap): void {
    const { out } = this;
    if ('name' in link) {
      out.word(link.optional ? 2 : 1, gap);
      this.copy(link.name, 'none');
      if (link.kind === 'method') return this.nodesInBrackets(link.args, 'none');
    } else {
      out.word(1, gap);
      const parts = link.kind === 'index' ? [link.index] : [link.from, link.to, link.step];
      for (const part of parts) {
        if (part) this.node(part, 'none');
        if (out.peek() === ':') out.word(1, 'none');
      }
      out.word(1, 'none');
    }
    this.assignment(link.assignment);
  }

  private entries(node: SourceRange & { entries: Entry[] }, gap: Gap): void {
    const { out } = this;
    const items = node.entries.map(({ name, value }) => ({
      end: value?.end ?? out.skip(name.end) + 1,
      print: (itemGap: Gap): void => {
        this.copy(name, itemGap);
        out.word(1, 'none');
        if (value) this.body(value);
      },
    }));
    const hasMethod = node.entries.some(
      ({ value }) => value?.kind === 'closure' && value.body.kind === 'block',
    );
    this.inBrackets(items, gap, hasMethod || this.isLong(node));
  }

  private nodesInBrackets(nodes: Node[], gap: Gap, spread = false): void {
    const items = nodes.map((node) => ({
      end: node.end,
      print: (itemGap: Gap): void => this.node(node, itemGap),
    }));
    this.inBrackets(items, gap, spread);
  }

  private inBrackets(
    items: { end: number; print(gap: Gap): void }[],
    gap: Gap,
    long: boolean,
  ): void {
    const { out } = this;
    out.word(1, gap);
    const breaksAfter = (end: number): boolean =>
      out.breaksLine(end) || (out.peek(end) === ',' && out.breaksLine(out.skip(end) + 1));
    const authorBroke = out.breaksLine() || items.some((item) => breaksAfter(item.end));
    const spread = !authorBroke && long && items.length > 1;
    const broken = authorBroke || spread;
    const { level } = out;
    if (broken) out.level++;
    items.forEach((item, index) => {
      if (!index) item.print(broken ? 'tight-line' : 'none');
      else item.print(spread || breaksAfter(items[index - 1].end) ? 'line' : 'space');
      if (out.peek() === ',') out.word(1, 'none');
    });
    const holdsNothing = !items.length && !out.hasComment();
    out.word(1, broken && !holdsNothing ? 'tight-line' : 'none', level);
  }
}

/** Formats code without changing its meaning or its comments. Throws a `ParseError` on bad code. */
export function formatSource(text: string): string {
  const program = parse(text);
  const out = new Writer(program);
  new Formatter(text, out).statements(program.statements);
  return out.finish();
}
