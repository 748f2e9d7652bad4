import {
  useCallback,
  useEffect,
  useId,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { findThings, type Collection, type Match } from '../../tables/grid/queries.ts';
import { storableTypes } from '../../tables/model/column.ts';
import { thingText } from '../../tables/model/labels.ts';
import { useJob } from './use-job.ts';

interface ThingPickerProps extends Omit<ComponentProps<'input'>, 'type' | 'onChange'> {
  collection: Collection;
  /** `thing` for any. */
  type: string;
  /** What the input shows at first. */
  initialText?: string;
  /** Gets null for an empty input, and undefined for a text that is no choice yet. */
  onChoice(id: number | null | undefined): void;
  /** Called in place of `onChoice` when an option is picked. */
  onPick?(id: number): void;
}

/** A combobox that finds stored things by their label, or by `#id`. */
export function ThingPicker({
  collection,
  type,
  initialText = '',
  onChoice,
  onPick = onChoice,
  ...rest
}: ThingPickerProps): ReactElement {
  const listId = useId();
  const [text, setText] = useState(initialText);
  const [search, setSearch] = useState('');
  const [isOpen, setOpen] = useState(!!rest.autoFocus);
  // Nothing is active before the user types or moves, so that Enter alone changes nothing.
  const [active, setActive] = useState(-1);
  const find = useCallback(async (): Promise<Match[]> => {
    if (!isOpen) return [];
    const types =
      type === 'thing' ? storableTypes(collection.schema).map(({ name }) => name) : [type];
    const found = await findThings(collection, types, search);
    return found.filter((match) => type === 'thing' || match.type === type);
  }, [collection, type, search, isOpen]);
  const { result: matches = [], failure, progress } = useJob(find);

  useEffect(() => {
    document.getElementById(`${listId}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [listId, active]);

  function pick(match: Match | undefined): void {
    if (!match) return;
    setText(thingText(match));
    setOpen(false);
    onPick(match.id);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      setOpen(true);
      setActive(
        Math.max(0, Math.min(matches.length - 1, active + (event.key === 'ArrowDown' ? 1 : -1))),
      );
    } else if (
      event.key === 'Enter' &&
      isOpen &&
      active >= 0 &&
      (matches.length || progress !== undefined)
    ) {
      // The options on screen may still be those of an earlier text.
      if (progress === undefined) pick(matches[active]);
      else
        find().then(
          (found) => pick(found[active]),
          () => {},
        );
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <>
      <input
        role="combobox"
        aria-expanded={isOpen && matches.length > 0}
        aria-controls={listId}
        aria-autocomplete="list"
        aria-activedescendant={isOpen && matches[active] ? `${listId}-${active}` : undefined}
        autoComplete="off"
        spellCheck={false}
        {...rest}
        value={text}
        onFocus={({ target }) => target.select()}
        onClick={() => setOpen(true)}
        // Closing moves what is below, so a button would slip away between the press and the click.
        onBlur={({ relatedTarget }) =>
          relatedTarget?.matches('input, select, textarea') && setOpen(false)
        }
        onKeyDown={onKeyDown}
        onChange={({ target: { value } }) => {
          setText(value);
          setSearch(value.trim());
          setActive(value.trim() ? 0 : -1);
          setOpen(true);
          onChoice(value.trim() ? undefined : null);
        }}
      />
      <div
        id={listId}
        role="listbox"
        aria-label="Matches"
        className="data-options"
        tabIndex={-1}
        hidden={!isOpen || !matches.length}
        onMouseDown={(event) => event.preventDefault()}
      >
        {matches.map((match, at) => (
          <div
            key={match.id}
            id={`${listId}-${at}`}
            role="option"
            aria-selected={at === active}
            onClick={() => pick(match)}
          >
            <span className="truncate">{match.label || match.type}</span>{' '}
            <span className="muted">#{match.id}</span>
          </div>
        ))}
      </div>
      {isOpen && !matches.length && progress === undefined && (
        <p className="muted">{failure ?? `No stored ${type} matches.`}</p>
      )}
    </>
  );
}
