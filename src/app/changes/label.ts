/** Runs of one file all start with the same comment, so a label starts at the code, if it has any. */
export function withoutOpeningComments(label: string): string {
  return label.replace(/^(?:\s*\/\/.*)+/, '').trim() || label;
}
