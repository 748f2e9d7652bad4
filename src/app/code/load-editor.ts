/**
 * CodeMirror is a third of the first screen, and Run does not need it. So it comes after the page and
 * the engine, and whatever else can wait comes after it.
 */
export function loadEditor(): Promise<typeof import('./FileEditor.tsx')> {
  return import('./FileEditor.tsx');
}
