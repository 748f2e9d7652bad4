// What the source of a module, a file name or a repository, says about it.

/** What a module runs. */
export interface ModuleProgram {
  kind: 'javascript' | 'python' | 'binary';
  /** Its file name, or the repository that it stands in for. */
  source: string;
  /** As a byte string. */
  code: string;
}

export function isRepository(source: string): boolean {
  return source.startsWith('github.com/');
}

/** The only code that a repository can have here is its stand-in. */
export function programKind(source: string): ModuleProgram['kind'] {
  if (/\.m?js$/.test(source) || isRepository(source)) return 'javascript';
  return source.endsWith('.py') ? 'python' : 'binary';
}

/** Whether its stand-in is the engine's own `scope-connector.ts`. */
export function isScopeConnector(source: string): boolean {
  return /^github\.com\/thingsdb\/module-go-thingsdb($|[:@])/.test(source);
}
