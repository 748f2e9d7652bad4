// A recursive descent parser. Everything in ThingsQL is a value, so a "statement" is what fits
// between two semicolons, in an argument, or on either side of an operator.
//
// Keywords are not reserved. The server tries each reading in turn and goes back when one fails,
// so `if (a) [1]` is an if, while `if (a) [1:]` slices what a function named `if` gives. We look
// ahead where that settles it, and go back only after `if (...)` and `return`.
import type { Name, Node, NodeOf, Program } from './ast.ts';
import { ExpressionParser } from './expression-parser.ts';
import { applyPrecedence, infixOperator, type InfixOperator } from './operators.ts';
import { ParseError } from './parse-error.ts';

/** As on the server, where each operator of a sequence such as `a + b + c` is a level too. */
const MAX_DEPTH = 500;
/** Going back may cost this many passes over the text, which keeps nested failures linear. */
const MAX_REREADS = 16;
const STATEMENT_START = /[\w'"`([{|/&.~!+-]/;
/** These can start a statement, but can also go on with the value before them. */
const CONTINUATION_START = /[[|/&.!+-]/;

class Parser extends ExpressionParser {
  private depth = -1;
  private inLoop = false;
  private strayJump: Name | null = null;
  private rereadBudget = MAX_REREADS * (this.scanner.text.length + 1000);
  /** The failed reading that came furthest, which is most likely the one that was meant. */
  private furthest: { error: ParseError; position: number } | null = null;

  program(source: string): Program {
    const { scanner } = this;
    let statements: Node[];
    try {
      statements = this.statements('');
    } catch (error) {
      const { furthest } = this;
      const tooDeep = error instanceof ParseError && error.reason === 'too-deep';
      throw furthest && furthest.position >= scanner.position && !tooDeep ? furthest.error : error;
    }
    if (this.strayJump) {
      const message = `\`${this.strayJump.text}\` only works inside a for loop of the same closure`;
      const { start, end } = this.strayJump;
      throw new ParseError('outside-loop', message, { start, end });
    }
    return { source, statements, comments: scanner.comments };
  }

  protected statement(): Node {
    const { scanner, depth } = this;
    let node = this.operand();
    let operator = infixOperator(scanner.peek(), scanner.peek(1));
    if (operator) {
      const operands = [node];
      const operators: InfixOperator[] = [];
      for (; operator; operator = infixOperator(scanner.peek(), scanner.peek(1))) {
        if (scanner.peek() === '/' && scanner.peek(1) === '*') throw scanner.unexpected('a value');
        operators.push(operator);
        scanner.advance(operator.length);
        operands.push(this.operand());
      }
      node = applyPrecedence(operands, operators);
    }
    if (scanner.take('?')) {
      const whenTrue = this.statement();
      if (!scanner.take(':')) throw scanner.unexpected('the `:` that goes with `?`');
      const whenFalse = this.statement();
      const { start } = node;
      node = { kind: 'ternary', start, end: whenFalse.end, condition: node, whenTrue, whenFalse };
    }
    this.depth = depth;
    return node;
  }

  protected closure(): NodeOf<'closure'> {
    const { scanner } = this;
    const start = scanner.position;
    const params = this.separated('|', () => scanner.name('the name of a parameter, or `|`'));
    const body = this.body(false);
    return { kind: 'closure', start, end: body.end, params, body };
  }

  /** Up to the closing brace, or up to the end of the text when `stop` is empty. */
  private statements(stop: '}' | ''): Node[] {
    const { scanner } = this;
    const statements: Node[] = [];
    while (!scanner.atEnd && scanner.peek() !== stop) {
      statements.push(this.statement());
      if (scanner.atEnd || scanner.peek() === stop) break;
      if (!scanner.take(';')) throw this.missingSemicolon(stop);
      while (scanner.take(';'));
    }
    return statements;
  }

  private missingSemicolon(stop: string): ParseError {
    const { scanner } = this;
    if (!STATEMENT_START.test(scanner.peek()))
      return scanner.unexpected(stop ? '`;` or `}`' : '`;` or the end of the code');
    const afterBrace = scanner.text[scanner.previousEnd - 1] === '}';
    const message = `expected a \`;\` before this${afterBrace ? ', even after a `}`' : ''}`;
    return new ParseError('missing-semicolon', message, scanner.nextRange());
  }

  protected checkRoom(): void {
    if (this.depth >= MAX_DEPTH) {
      const message = `the code is nested more than ${MAX_DEPTH} levels deep; each operator in a row counts as a level`;
      throw new ParseError('too-deep', message, this.scanner.nextRange());
    }
  }

  private operand(): Node {
    const { scanner } = this;
    this.checkRoom();
    this.depth++;
    if (scanner.peek() === '|') return this.closure();
    if (scanner.peek() === '{' && !this.atEntries()) return this.block();
    switch (scanner.peekName()) {
      case 'if':
        return this.ifStatement();
      case 'for':
        return this.forStatement();
      case 'return':
        return this.returnStatement();
      case 'break':
      case 'continue':
        return this.jump();
      default:
        return this.expression();
    }
  }

  private block(): Node {
    const { scanner } = this;
    const start = scanner.position;
    scanner.advance(1);
    const statements = this.statements('}');
    this.close('}', start);
    return { kind: 'block', start, end: scanner.previousEnd, statements };
  }

  private body(inLoop: boolean): Node {
    const outer = this.inLoop;
    this.inLoop = inLoop;
    const body = this.statement();
    this.inLoop = outer;
    return body;
  }

  private ifStatement(): Node {
    const { scanner } = this;
    const mark = scanner.mark();
    const name = scanner.name('if');
    if (scanner.peek() !== '(') {
      scanner.rewind(mark);
      return this.expression();
    }
    const { start } = name;
    let comma = false;
    const args = this.separated(')', () => {
      const arg = this.statement();
      comma ||= scanner.peek() === ',';
      return arg;
    });
    const whenTrue = args.length && !comma ? this.optionalStatement() : null;
    if (!whenTrue) return this.chain({ kind: 'call', start, end: scanner.previousEnd, name, args });
    const whenFalse = scanner.takeKeyword('else') ? this.statement() : null;
    return { kind: 'if', start, end: scanner.previousEnd, condition: args[0], whenTrue, whenFalse };
  }

  private forStatement(): Node {
    const { scanner } = this;
    const mark = scanner.mark();
    scanner.take('for');
    const open = scanner.position;
    const names: Name[] = [];
    let more = scanner.take('(');
    while (more && scanner.peekName()) {
      names.push(scanner.name('a name'));
      more = scanner.take(',');
    }
    if (more || !names.length || !scanner.takeKeyword('in')) {
      scanner.rewind(mark);
      return this.expression();
    }
    const iterable = this.statement();
    this.close(')', open);
    const body = this.body(true);
    return { kind: 'for', start: mark.position, end: body.end, names, iterable, body };
  }

  private returnStatement(): Node {
    const { scanner } = this;
    const start = scanner.position;
    scanner.take('return');
    const parenthesis = scanner.peek() === '(';
    const first = parenthesis ? this.attempt(() => this.statement()) : this.optionalStatement();
    const oldSpelling = parenthesis && !first;
    const args = first ? [first] : [];
    if (oldSpelling) args.push(...this.oldReturnArgs());
    else while (first && args.length < 3 && scanner.take(',')) args.push(this.statement());
    return { kind: 'return', start, end: scanner.previousEnd, args, oldSpelling };
  }

  private oldReturnArgs(): Node[] {
    const { scanner } = this;
    const start = scanner.position;
    const args = this.args();
    if (args.length === 2 || args.length === 3) return args;
    if (args.length === 1 && this.furthest) throw this.furthest.error;
    const message = '`return` takes a value, and after it at most a depth and flags';
    throw new ParseError('unexpected-token', message, { start, end: scanner.previousEnd });
  }

  /**
   * The server reads `break` as a variable and then looks whether the text that it took, trailing
   * space and comments included, is the keyword. So `{break}` leaves a loop and `{ break }` does not.
   */
  private jump(): Node {
    const node = this.expression();
    if (node.kind !== 'variable' || this.scanner.position > node.end) return node;
    if (!this.inLoop) this.strayJump ??= node.name;
    const kind = node.name.text === 'break' ? 'break' : 'continue';
    return { kind, start: node.start, end: node.end };
  }

  private optionalStatement(): Node | null {
    const next = this.scanner.peek();
    if (CONTINUATION_START.test(next)) return this.attempt(() => this.statement());
    return STATEMENT_START.test(next) ? this.statement() : null;
  }

  /** Goes back and gives null when this reading fails. */
  private attempt(read: () => Node): Node | null {
    const { scanner, depth, inLoop, strayJump } = this;
    const mark = scanner.mark();
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ParseError) || error.reason === 'too-deep') throw error;
      const { position } = scanner;
      if (!this.furthest || position > this.furthest.position) this.furthest = { error, position };
      this.rereadBudget -= position - mark.position + 10;
      if (this.rereadBudget < 0) throw error;
      scanner.rewind(mark);
      Object.assign(this, { depth, inLoop, strayJump });
      return null;
    }
  }
}

/** Parses a query, or throws a `ParseError`. */
export function parse(source: string): Program {
  return new Parser(source).program(source);
}
