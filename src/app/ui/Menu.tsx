import * as Radix from '@radix-ui/react-dropdown-menu';
import type { LucideIcon } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  disabled?: boolean;
  onSelect(): void;
}

interface MenuProps {
  /** A `Button` or an `IconButton`. */
  trigger: ReactElement;
  /** A function is asked each time the menu opens. */
  items: (MenuItem | 'separator')[] | (() => (MenuItem | 'separator')[]);
  align?: 'start' | 'end';
}

export function Menu({ trigger, items, align = 'start' }: MenuProps): ReactElement {
  const [open, setOpen] = useState(false);
  const shown = !open ? [] : typeof items === 'function' ? items() : items;
  // An item acts once the menu has handed the focus back, so a dialog that it opens can take it.
  const chosen = useRef<MenuItem>(null);
  const act = (): void => {
    const item = chosen.current;
    chosen.current = null;
    if (item) queueMicrotask(item.onSelect);
  };
  return (
    <Radix.Root modal={false} open={open} onOpenChange={setOpen}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="menu"
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={act}
        >
          {shown.map((item, index) =>
            item === 'separator' ? (
              <Radix.Separator key={index} className="menu-separator" />
            ) : (
              <Radix.Item
                key={index}
                className="menu-item"
                disabled={item.disabled}
                onSelect={() => (chosen.current = item)}
              >
                {item.icon ? <item.icon /> : <span className="menu-item-gap" />}
                <span className="truncate">{item.label}</span>
              </Radix.Item>
            ),
          )}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
