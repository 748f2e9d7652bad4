// Builds a short byte string in one piece, which is quicker than joining it from parts, and
// leaves no garbage. Fill `scratch` and take the text at once: everyone shares it.

export const SCRATCH_SIZE = 128;
export const scratch = new Uint8Array(SCRATCH_SIZE);

const argumentLists = Array.from({ length: SCRATCH_SIZE + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

/** An array of this length to fill, for `String.fromCharCode.apply`. */
export function scratchCodes(length: number): number[] {
  return argumentLists[length];
}

/** The first bytes of `scratch`, or of another buffer, up to `SCRATCH_SIZE`. */
export function shortText(length: number, bytes: Uint8Array = scratch): string {
  const codes = argumentLists[length];
  for (let i = 0; i < length; i++) codes[i] = bytes[i];
  return String.fromCharCode.apply(null, codes);
}

/** Writes the last `count` decimal digits of a whole number below 2³¹. */
export function writeDigits(bytes: Uint8Array, at: number, count: number, value: number): void {
  for (let i = at + count - 1, rest = value | 0; i >= at; i--) {
    const tens = (rest / 10) | 0;
    bytes[i] = 48 + rest - tens * 10;
    rest = tens;
  }
}
