import { Lightbulb } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Fix, Note } from '../../editor/intelligence.ts';
import { Button } from '../ui/Button.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import './result.css';

export function AdviceNote({ text, fixes, onFix }: Note & { onFix(fix: Fix): void }): ReactElement {
  return (
    <div className="advice" role="note">
      <Lightbulb />
      <div className="stack">
        <p>
          <Sentence text={text} />{' '}
        </p>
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
