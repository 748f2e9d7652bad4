import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import { classes } from './classes.ts';

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'default' | 'primary' | 'ghost' | 'danger';
  small?: boolean;
  icon?: LucideIcon;
}

export function Button({
  variant = 'default',
  small,
  icon: Icon,
  className,
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={classes('button', `button-${variant}`, small && 'button-small', className)}
      {...rest}
    >
      {Icon && <Icon />}
      {children}
    </button>
  );
}

/** A button that shows only its icon. The label is its accessible name and its tooltip. */
export function IconButton({
  label,
  className,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): ReactElement {
  return (
    <Button
      variant="ghost"
      aria-label={label}
      title={label}
      className={classes('button-icon', className)}
      {...rest}
    />
  );
}
