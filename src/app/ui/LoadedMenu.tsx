import * as Radix from '@radix-ui/react-dropdown-menu';
import { useRef, useState, type ReactElement } from 'react';
import type { MenuItem, MenuProps } from './Menu.tsx';

/** Mounted by the first click on its trigger, so it starts open. */
export function LoadedMenu({ trigger, items, align = 'start' }: MenuProps): ReactElement {
  const [open, setOpen] = useState(true);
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
