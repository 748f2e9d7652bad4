/** Collects the statements of a migration, and what a reader must know before running them. */
export class Script {
  private readonly blocks: string[][] = [[]];
  readonly warnings: string[] = [];

  add(...statements: string[]): void {
    this.blocks.at(-1)!.push(...statements);
  }

  /** Goes into the script as a comment, above the next statement. */
  warn(warning: string): void {
    this.warnings.push(warning);
    this.add(`// ${warning}`);
  }

  /** Leaves a blank line before the next statement. */
  endBlock(): void {
    this.blocks.push([]);
  }

  text(): string {
    return this.blocks
      .filter((block) => block.length)
      .map((block) => `${block.join('\n')}\n`)
      .join('\n');
  }
}
