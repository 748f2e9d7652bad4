// The lower half of the parser: values, and the chains of properties, calls and indexes after them.
import type { ArithmeticOperator, Assignment, Entry, Link, Name, Node, NodeOf } from './ast.ts';
import { ParseError } from './parse-error.ts';
import { isDigit, matchAt, Scanner } from './scanner.ts';

// Tildes come first, and a sign directly before a digit belongs to the number.
const TILDE = /[ \t-\r]*~/y;
const SIGN = /[ \t-\r]*(?:!|[-+](?!\d))/y;

export abstract class ExpressionParser {
  protected readonly scanner: Scanner;

  constructor(source: string) {
    this.scanner = new Scanner(source);
  }

  protected abstract statement(): Node;
  /** Raises when one more level would be too deep. */
  protected abstract checkRoom(): void;
  protected abstract closure(): NodeOf<'closure'>;

  protected expression(): Node {
    const { scanner } = this;
    const start = scanner.position;
    const operators = this.prefixOperators();
    const operand = this.chain(this.atRoot() ? null : this.value());
    return operators ? { kind: 'prefix', start, end: operand.end, operators, operand } : operand;
  }

  /** Adds the links that follow to a value, or to the collection's root. */
  protected chain(head: Node | null): Node {
    const { scanner } = this;
    const start = head?.start ?? scanner.position;
    const links: Link[] = [];
    while (scanner.peek() === '.' || scanner.peek() === '[') {
      links.push(scanner.peek() === '.' ? this.dotLink() : this.indexLink());
    }
    if (head && !links.length) return head;
    return { kind: 'chain', start, end: scanner.previousEnd, head, links };
  }

  /** Takes a closing bracket. `open` is the offset of the bracket that it belongs to. */
  protected close(bracket: string, open: number, wanted = `\`${bracket}\``): void {
    const { scanner } = this;
    if (scanner.take(bracket)) return;
    if (!scanner.atEnd) throw scanner.unexpected(wanted);
    const message = `this \`${scanner.text[open]}\` has no closing \`${bracket}\``;
    throw new ParseError('unclosed-bracket', message, { start: open, end: open + 1 });
  }

  /** From the opening bracket: items between commas, with one more comma allowed at the end. */
  protected separated<T>(bracket: string, item: () => T): T[] {
    const { scanner } = this;
    const open = scanner.position;
    scanner.advance(1);
    // The server looks for an item even in an empty list or call, which takes a level.
    if (bracket === ']' || bracket === ')') this.checkRoom();
    const items: T[] = [];
    while (!scanner.atEnd && scanner.peek() !== bracket) {
      items.push(item());
      if (!scanner.take(',')) break;
    }
    this.close(bracket, open, `\`,\` or \`${bracket}\``);
    return items;
  }

  protected args(): Node[] {
    return this.separated(')', () => this.statement());
  }

  /** Tells `{}` and `{a:` from a block or an enum member. */
  protected atEntries(): boolean {
    const { scanner } = this;
    const mark = scanner.mark();
    scanner.advance(1);
    const name = scanner.peekName();
    scanner.advance(name.length);
    const found = scanner.peek() === (name ? ':' : '}');
    scanner.rewind(mark);
    return found;
  }

  private atRoot(): boolean {
    const { scanner } = this;
    return scanner.peek() === '.' && !isDigit(scanner.peek(1).charCodeAt(0));
  }

  private prefixOperators(): string {
    const { scanner } = this;
    if (!'~!-+'.includes(scanner.peek())) return '';
    let operators = '';
    let end = scanner.position;
    for (const pattern of [TILDE, SIGN]) {
      for (let sign; (sign = matchAt(pattern, scanner.text, end)); end += sign.length) {
        operators += sign.slice(-1);
      }
    }
    if (operators) scanner.advanceTo(end);
    return operators;
  }

  private value(): Node {
    const { scanner } = this;
    const start = scanner.position;
    switch (scanner.peek()) {
      case "'":
      case '"':
        return scanner.string();
      case '`':
        return this.template();
      case '/':
        return scanner.regex();
      case '[': {
        const items = this.separated(']', () => this.statement());
        return { kind: 'list', start, end: scanner.previousEnd, items };
      }
      case '{': {
        const entries = this.entries();
        return { kind: 'thing', start, end: scanner.previousEnd, entries };
      }
      case '&': {
        if (scanner.peek(1) !== '{') break;
        scanner.advance(1);
        const entries = this.entries();
        return { kind: 'ano', start, end: scanner.previousEnd, entries };
      }
      case '(': {
        scanner.advance(1);
        const inner = this.statement();
        this.close(')', start);
        return { kind: 'group', start, end: scanner.previousEnd, inner };
      }
    }
    return scanner.atNumber() ? scanner.number() : this.named(scanner.name('a value'));
  }

  private named(name: Name): Node {
    const { scanner } = this;
    const { start, end, text } = name;
    if (text === 'nil') return { kind: 'nil', start, end };
    if (text === 'true' || text === 'false')
      return { kind: 'bool', start, end, value: text === 'true' };
    // Like any number, these two cannot have a dot right after them; they are names then.
    if ((text === 'inf' || text === 'nan') && scanner.text[end] !== '.')
      return { kind: 'float', start, end, value: text === 'inf' ? Infinity : NaN };
    if (scanner.peek() === '(') {
      const args = this.args();
      return { kind: 'call', start, end: scanner.previousEnd, name, args };
    }
    if (scanner.peek() === '{') return this.instanceOrMember(name);
    const assignment = this.assignment();
    if (assignment) return { kind: 'assign', start, end: scanner.previousEnd, name, assignment };
    return { kind: 'variable', start, end, name };
  }

  private instanceOrMember(name: Name): Node {
    const { scanner } = this;
    const { start } = name;
    if (this.atEntries()) {
      const entries = this.entries();
      return { kind: 'instance', start, end: scanner.previousEnd, name, entries };
    }
    const open = scanner.position;
    scanner.advance(1);
    const member =
      scanner.peek() === '|' ? this.closure() : scanner.name('the name of a field or member');
    this.close('}', open, 'kind' in member ? '`}`' : '`:` or `}`');
    return { kind: 'member', start, end: scanner.previousEnd, name, member };
  }

  private entries(): Entry[] {
    const { scanner } = this;
    return this.separated('}', () => {
      const name = scanner.name('the name of a property');
      if (!scanner.take(':')) throw scanner.unexpected('`:`');
      return { name, value: this.statementUnless(',}') };
    });
  }

  private statementUnless(stops: string): Node | null {
    // At the end peek() is empty, which counts as a stop: the open bracket is then the error.
    return stops.includes(this.scanner.peek()) ? null : this.statement();
  }

  private assignment(): Assignment | null {
    const { scanner } = this;
    const first = scanner.peek();
    const equalsNext = scanner.peek(1) === '=';
    if (first === '=' && !equalsNext) {
      scanner.advance(1);
      return { operator: null, value: this.statement() };
    }
    if (!equalsNext || !'+-*/%&|^'.includes(first)) return null;
    scanner.advance(2);
    return { operator: first as ArithmeticOperator, value: this.statement() };
  }

  private dotLink(): Link {
    const { scanner } = this;
    const start = scanner.position;
    const optional = scanner.peek(1) === '.';
    scanner.advance(optional ? 2 : 1);
    const name = scanner.name('a name after the dot');
    if (scanner.peek() === '(') {
      const args = this.args();
      return { kind: 'method', start, end: scanner.previousEnd, name, optional, args };
    }
    const assignment = this.assignment();
    return { kind: 'property', start, end: scanner.previousEnd, name, optional, assignment };
  }

  private indexLink(): Link {
    const { scanner } = this;
    const start = scanner.position;
    scanner.advance(1);
    const parts = [this.statementUnless(':]')];
    while (parts.length < 3 && scanner.take(':')) parts.push(this.statementUnless(':]'));
    this.close(']', start);
    const assignment = this.assignment();
    const end = scanner.previousEnd;
    const [from, to = null, step = null] = parts;
    if (from && parts.length === 1) return { kind: 'index', start, end, index: from, assignment };
    return { kind: 'slice', start, end, from, to, step, assignment };
  }

  private template(): Node {
    const { scanner } = this;
    const start = scanner.position;
    const parts: (string | Node)[] = [];
    for (;;) {
      // The scanner stands on the opening backtick, or on the brace that ends a value.
      const { value, end } = scanner.templateText(scanner.position + 1);
      if (value) parts.push(value);
      const stop = scanner.text[end];
      if (!stop) {
        const message = 'this template has no closing backtick';
        throw new ParseError('unclosed-template', message, { start, end: start + 1 });
      }
      if (stop === '}') {
        const message = 'a `}` in the text of a template is written as `}}`';
        throw new ParseError('template-brace', message, { start: end, end: end + 1 });
      }
      scanner.advanceTo(end + 1);
      if (stop === '`') return { kind: 'template', start, end: end + 1, parts };
      parts.push(this.statement());
      if (scanner.peek() !== '}') throw scanner.unexpected('`}`');
    }
  }
}
