import { quote } from '../../language/quote.ts';

/** Collects the statements of a migration, and what a reader must know before running them. */
export class Script {
  private readonly blocks: string[][] = [[]];
  private readonly hasComments: boolean;
  readonly warnings: string[] = [];

  /** Warnings are guesses about data that is elsewhere, so a script for known data goes without. */
  constructor(hasComments = true) {
    this.hasComments = hasComments;
  }

  add(...statements: string[]): void {
    this.blocks.at(-1)!.push(...statements);
  }

  /** Goes into the script as a comment, above the next statement. */
  warn(warning: string): void {
    this.warnings.push(warning);
    if (this.hasComments) this.add(`// ${warning}`);
  }

  /** Leaves a blank line before the next statement. */
  endBlock(): void {
    this.blocks.push([]);
  }

  /** A scope with a commit history refuses schema changes without a commit, and any other with one. */
  withCommit(message: string): string {
    const text = this.text();
    return text && `try(commit(${quote(message)}));\n\n${text}`;
  }

  text(): string {
    return this.blocks
      .filter((block) => block.length)
      .map((block) => `${block.join('\n')}\n`)
      .join('\n');
  }
}
