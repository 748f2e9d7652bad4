// Copies the words of valid code in their order, and replaces only the space between them. Comments
// are met on the way, so none can be lost or moved past a word.
import type { SourceRange } from '../../language/errors.ts';
import type { Program } from '../../language/syntax/ast.ts';

/** What goes before a word. A `line` keeps one blank line, and a `tight-line` none. */
export type Gap = 'none' | 'space' | 'line' | 'tight-line';

const INDENT = '    ';
const SPACE = /[ \t-\r]*/y;

export class Writer {
  level = 0;
  /** `break` is a keyword only with nothing after it, and a variable only with a space after it. */
  nextGap: 'none' | 'space' | null = null;
  private readonly source: string;
  private readonly comments: Map<number, SourceRange>;
  private readonly output: string[] = [];
  private position = 0;

  constructor({ source, comments }: Program) {
    this.source = source;
    this.comments = new Map(comments.map((comment) => [comment.start, comment]));
  }

  /** The first character of the next word after an offset. */
  peek(from = this.position): string {
    return this.source.charAt(this.skip(from));
  }

  /** Whether the source has a line break between an offset and the next word. */
  breaksLine(from = this.position): boolean {
    return this.source.slice(from, this.skip(from)).includes('\n');
  }

  hasComment(): boolean {
    return this.comments.has(this.skipSpace(this.position));
  }

  /** The offset of the next word. */
  skip(from: number): number {
    let at = this.skipSpace(from);
    for (let comment; (comment = this.comments.get(at));) at = this.skipSpace(comment.end);
    return at;
  }

  /** Copies the next word. Comments before a closing bracket stay at the level inside it. */
  word(length: number, gap: Gap, levelAfterComments = this.level): void {
    const separator = this.copyComments(gap);
    this.level = levelAfterComments;
    this.write(separator, gap, this.source.slice(this.position, this.position + length));
    this.position += length;
  }

  /** Ends a statement with exactly one semicolon. */
  semicolon(): void {
    if (this.peek() === ';') this.word(1, 'none');
    else this.write('', 'none', ';');
    while (this.peek() === ';') {
      if (this.hasComment()) this.word(1, 'none');
      else this.position = this.skipSpace(this.position) + 1;
    }
  }

  finish(): string {
    this.copyComments('line');
    // Only a NUL character ends a query before its text ends.
    const rest = this.source.slice(this.position);
    return this.output.join('') + (this.output.length ? '\n' : '') + rest;
  }

  private skipSpace(from: number): number {
    SPACE.lastIndex = from;
    return from + (SPACE.exec(this.source)?.[0].length ?? 0);
  }

  /** Moves past white space, and gives its line breaks: at most two. */
  private takeLineBreaks(): string {
    const start = this.position;
    this.position = this.skipSpace(start);
    return this.source.slice(start, this.position).replace(/[^\n]/g, '').slice(0, 2);
  }

  /** Copies the comments before the next word, and gives what must separate it from them. */
  private copyComments(gap: Gap): string {
    const wantsLine = gap === 'line' || gap === 'tight-line';
    let breaks = this.takeLineBreaks();
    let afterComment = false;
    let startsLine = false;
    for (let comment; (comment = this.comments.get(this.position)); afterComment = true) {
      startsLine ||= !!breaks || !this.output.length;
      const afterBracket = gap === 'none' && /^[([]$/.test(this.output.at(-1) ?? '');
      if (gap !== 'line' && !afterComment) breaks = breaks.slice(0, 1);
      const text = this.source.slice(comment.start, comment.end).replace(/(?<=\S)[ \t\r]+$/, '');
      this.write(breaks || (afterBracket ? '' : ' '), gap, text);
      this.position = comment.end;
      breaks = this.takeLineBreaks();
    }
    if (afterComment && !breaks && (startsLine || !wantsLine))
      return gap === 'none' && /[,;)\]]/.test(this.peek()) ? '' : ' ';
    if (gap === 'line' || (afterComment && !/[)\]}]/.test(this.peek()))) return breaks || '\n';
    if (wantsLine || afterComment) return '\n';
    return gap === 'space' ? ' ' : '';
  }

  private write(separator: string, gap: Gap, text: string): void {
    let before = separator;
    if (this.nextGap === 'none' || !this.output.length) before = '';
    else if (this.nextGap === 'space') before ||= ' ';
    this.nextGap = null;
    // A line that only a comment forces on us continues the one before it.
    const forced = gap === 'none' || gap === 'space';
    if (before.startsWith('\n')) before += INDENT.repeat(this.level + (forced ? 1 : 0));
    this.output.push(before, text);
  }
}
