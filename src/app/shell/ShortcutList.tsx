import type { ReactElement } from 'react';
import { Dialog } from '../ui/Dialog.tsx';
import { shortcutText } from '../ui/shortcuts.ts';
import { offeredCommands } from './commands.ts';

/** The editor's own keys. */
const EDITOR_KEYS = [
  { title: 'Suggest', shortcut: 'Ctrl+Space' },
  { title: 'Comment or uncomment', shortcut: 'Mod+/' },
  { title: 'Find and replace', shortcut: 'Mod+F' },
  { title: 'Select the next match', shortcut: 'Mod+D' },
  { title: 'Move the line', shortcut: 'Alt+↑ or ↓' },
  { title: 'Go to the next problem', shortcut: 'F8' },
  { title: 'Fix the problem at the cursor', shortcut: 'Mod+.' },
  { title: 'Describe what is at the cursor', shortcut: 'F1' },
  { title: 'Leave the editor', shortcut: 'Tab' },
];

function Section({
  heading,
  keys,
}: {
  heading: string;
  keys: { title: string; shortcut?: string }[];
}): ReactElement {
  return (
    <section className="shortcut-list">
      <h3>{heading}</h3>
      <dl>
        {keys.map(
          ({ title, shortcut }) =>
            shortcut && (
              <div key={title}>
                <dt>{title}</dt>
                <dd>
                  <kbd>{shortcutText(shortcut)}</kbd>
                </dd>
              </div>
            ),
        )}
      </dl>
    </section>
  );
}

export default function ShortcutList(): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts">
      <div className="stack" tabIndex={0} style={{ outline: 'none' }}>
        <Section heading="Anywhere" keys={offeredCommands()} />
        <Section heading="In the editor" keys={EDITOR_KEYS} />
      </div>
    </Dialog>
  );
}
