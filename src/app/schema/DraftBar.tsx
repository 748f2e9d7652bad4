import { GitCompareArrows, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { revealInFile } from '../code/current-editor.ts';
import { knownCommands, perform } from '../state/perform.ts';
import { Button } from '../ui/Button.tsx';
import { formatPlace } from '../ui/format.ts';
import { fileNames } from './draft/sources.ts';
import type { DraftState } from './draft/use-draft.ts';

/** Says how the drawing stands to the stored schema, when it is not simply that. */
export function DraftBar({
  draft,
  trouble,
  differs,
}: DraftState & { differs: boolean }): ReactNode {
  if (typeof trouble === 'string') return <p className="draft-bar muted">{trouble}</p>;
  if (trouble) {
    const { file, error } = trouble;
    const offset = error.range?.start ?? 0;
    return (
      <div className="draft-bar">
        <TriangleAlert className="draft-warning" />
        <span className="truncate spacer muted" title={error.error_msg}>
          {error.error_msg}
        </span>
        <Button small variant="ghost" onClick={() => revealInFile(file.id, offset)}>
          {formatPlace(file, offset)}
        </Button>
      </div>
    );
  }
  if (!draft || !differs) return null;
  return (
    <div className="draft-bar">
      <span className="truncate spacer">Not applied yet: changes in {fileNames(draft.files)}</span>
      <span className="draft-legend" aria-hidden>
        <span className="mark-added">+ new</span>
        <span className="mark-changed">~ changed</span>
        <span className="mark-removed">− removed</span>
      </span>
      <Button
        small
        variant="primary"
        icon={GitCompareArrows}
        onClick={() => perform(knownCommands.get('apply-schema')!)}
      >
        Apply schema
      </Button>
    </div>
  );
}
