import type { ReactElement } from 'react';
import { useSyncExternalStore } from 'react';
import { pythonProgress, watchPythonProgress } from '../../modules/python/progress.ts';

/** It floats like a notice, since a banner would move the page at every start. */
export function PythonProgress(): ReactElement | null {
  const text = useSyncExternalStore(watchPythonProgress, pythonProgress);
  if (!text) return null;
  return (
    <div className="notices">
      <div className="notice" role="progressbar" aria-label="Python" aria-valuetext={text}>
        {text}&nbsp;
      </div>
    </div>
  );
}
