import { Lightbulb, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Fix, Note } from '../../editor/intelligence.ts';
import { Button } from '../ui/Button.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { classes } from '../ui/classes.ts';
import './advice.css';

export function AdviceNote({
  text,
  preview,
  isWarning,
  fixes,
  onFix,
}: Note & { onFix(fix: Fix): void }): ReactElement {
  return (
    <div className={classes('advice', isWarning && 'advice-warning')} role="note">
      {isWarning ? <TriangleAlert aria-label="Warning" /> : <Lightbulb />}
      <div className="stack">
        <p>
          <Sentence text={text} />{' '}
        </p>
        {preview && <pre className="advice-preview">{preview} </pre>}
        {fixes.length > 0 && (
          <div className="row">
            {fixes.map((fix) => (
              <Button key={fix.label} small onClick={() => onFix(fix)}>
                <span className="truncate">{fix.label}</span>
              </Button>
            ))}
          </div>
        )}
      </div>
    </div>
  );
}
