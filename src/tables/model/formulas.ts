// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. Text that
// has such an apostrophe already gets one more, so that reading the file gives it back as it was.
const FORMULA = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r])/;

export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}
