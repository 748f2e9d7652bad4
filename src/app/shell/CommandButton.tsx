import type { ReactElement } from 'react';
import type { Command } from '../features.ts';
import { perform } from '../state/perform.ts';
import { Button, type ButtonProps } from '../ui/Button.tsx';
import { shortcutText } from '../ui/shortcuts.ts';
import { useUnavailable } from './commands.ts';

/** An unavailable command's button stays reachable, so that it can say why. */
export function CommandButton({
  command,
  children,
  ...rest
}: ButtonProps & { command: Command }): ReactElement {
  const reason = useUnavailable(command);
  const { title, icon, shortcut } = command;
  return (
    <Button
      variant="ghost"
      icon={icon}
      aria-label={title}
      aria-disabled={reason ? true : undefined}
      title={reason ?? (shortcut ? `${title} (${shortcutText(shortcut)})` : title)}
      onClick={() => perform(command)}
      {...rest}
    >
      {children === undefined ? <span className="command-title">{title}</span> : children}
    </Button>
  );
}
