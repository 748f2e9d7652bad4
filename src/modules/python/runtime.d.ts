/** The file that `scripts/python-runtime.ts` adds to the site. */
declare module 'virtual:python-runtime' {
  /** From the site's root. */
  export const path: string;
  export const size: number;
}
