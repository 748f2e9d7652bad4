// What @lezer/generator's Vite plugin makes of a grammar file.
declare module '*.grammar' {
  export const parser: import('@lezer/lr').LRParser;
}

declare module '*.grammar.terms' {
  export const Regex: number;
  export const paramsEnd: number;
}
