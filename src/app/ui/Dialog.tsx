import * as Radix from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { closeDialog } from '../state/layout.ts';
import { IconButton } from './Button.tsx';
import { classes } from './classes.ts';

interface DialogProps {
  title: string;
  description?: ReactNode;
  wide?: boolean;
  className?: string;
  /** The buttons at the bottom, the main one last. */
  actions?: ReactNode;
  /** Makes the dialog a form, which Enter or a `type="submit"` button sends. */
  onSubmit?(): void;
  /** For a dialog that was not opened with `openDialog`. */
  onClose?(): void;
  children?: ReactNode;
}

/** A modal dialog that is open for as long as it is mounted. */
export function Dialog({
  title,
  description,
  wide,
  className,
  actions,
  onSubmit,
  onClose = closeDialog,
  children,
}: DialogProps): ReactElement {
  // Radix returns the focus to its own trigger, and these dialogs have none.
  const [opener] = useState(document.activeElement);
  const content = (
    <>
      <div className="dialog-body stack">{children}</div>
      {actions && <div className="dialog-actions">{actions}</div>}
    </>
  );
  return (
    <Radix.Root open onOpenChange={() => onClose()}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-backdrop" />
        <Radix.Content
          className={classes('dialog', wide && 'dialog-wide', className)}
          {...(description ? {} : { 'aria-describedby': undefined })}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (opener instanceof HTMLElement && document.activeElement === document.body)
              opener.focus();
          }}
        >
          <div className="dialog-header">
            <Radix.Title>{title}</Radix.Title>
            {description && <Radix.Description>{description}</Radix.Description>}
          </div>
          {onSubmit ? (
            <form
              style={{ display: 'contents' }}
              onSubmit={(event) => {
                event.preventDefault();
                onSubmit();
              }}
            >
              {content}
            </form>
          ) : (
            content
          )}
          <Radix.Close asChild>
            <IconButton icon={X} label="Close" className="dialog-close" />
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
