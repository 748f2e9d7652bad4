import type { ReactElement } from 'react';
import { CodeEditor } from '../ui/CodeEditor.tsx';

interface SnippetProps {
  label: string;
  code: string;
  /** As `.cases` files write it. */
  result?: string | null;
}

/** Code to read, with its answer under it. */
export function Snippet({ label, code, result }: SnippetProps): ReactElement {
  const raises = result?.startsWith('! ');
  return (
    <figure className="snippet">
      <CodeEditor readOnly label={label} value={code} />
      {result && (
        <figcaption>
          <span className="muted">{raises ? 'raises' : 'gives'}</span>
          <code className={raises ? 'error-text' : undefined}>{result.slice(raises ? 2 : 0)}</code>
        </figcaption>
      )}
    </figure>
  );
}
