import type { LucideIcon } from 'lucide-react';
import {
  cloneElement,
  useState,
  type ComponentProps,
  type ComponentType,
  type ReactElement,
} from 'react';
import { showFailure } from '../state/notices.ts';

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  disabled?: boolean;
  onSelect(): void;
}

export interface MenuProps {
  /** A `Button` or an `IconButton`. */
  trigger: ReactElement<ComponentProps<'button'>>;
  /** A function is asked each time the menu opens. */
  items: (MenuItem | 'separator')[] | (() => (MenuItem | 'separator')[]);
  align?: 'start' | 'end';
}

/** Only a button until its first click, which keeps the menu library out of the first screen. */
export function Menu(props: MenuProps): ReactElement {
  const [Loaded, setLoaded] = useState<ComponentType<MenuProps>>();
  if (Loaded) return <Loaded {...props} />;
  return cloneElement(props.trigger, {
    'aria-haspopup': 'menu',
    'aria-expanded': false,
    onClick: () =>
      import('./LoadedMenu.tsx').then(({ LoadedMenu }) => setLoaded(() => LoadedMenu), showFailure),
  });
}
