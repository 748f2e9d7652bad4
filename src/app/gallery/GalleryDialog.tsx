import type { ReactElement } from 'react';
import { GALLERY, type GalleryExample } from '../../lessons/gallery.ts';
import { closeDialog } from '../state/layout.ts';
import { showFailure } from '../state/notices.ts';
import { createWorkspace } from '../state/workspace.ts';
import { Dialog } from '../ui/Dialog.tsx';
import './gallery.css';

function open({ title, summary, code }: GalleryExample): void {
  closeDialog();
  const files = [{ name: 'main.ti', text: `// ${summary}\n${code}` }];
  createWorkspace({ name: title, files }).catch(showFailure);
}

export default function GalleryDialog(): ReactElement {
  return (
    <Dialog wide title="Examples" description="Each opens as a new workspace, ready to run.">
      <div className="gallery">
        {GALLERY.map((example) => (
          <button key={example.title} onClick={() => open(example)}>
            <strong>{example.title}</strong>
            <span className="muted">{example.summary}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
