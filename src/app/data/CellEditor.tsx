import { X } from 'lucide-react';
import {
  useEffect,
  useId,
  useRef,
  useState,
  type FocusEvent,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { draftCode, type Draft } from '../../tables/grid/draft.ts';
import { setCellCode } from '../../tables/grid/edits.ts';
import type { Column } from '../../tables/model/column.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { DraftInput, KindSelect } from './DraftInput.tsx';
import { readCells, type Sheet } from './use-sheet.ts';
import { useWrite } from './use-write.ts';

export interface Edit {
  id: number;
  column: Column;
  /** The value that is stored. */
  stored: Draft;
  /** What the editor starts with, if the user began by typing. */
  typed?: string;
  thingText?: string;
}

interface CellEditorProps {
  sheet: Sheet;
  edit: Edit;
  onClose(edit: Edit): void;
}

/** Enter, or leaving it, stores the value. One that is refused keeps it open, with the reason. */
export function CellEditor({ sheet, edit, onClose }: CellEditorProps): ReactElement {
  const { id, column, stored, typed } = edit;
  // The collection stays the same, so that a refresh of the grid does not restart a search.
  const [collection] = useState(sheet.collection);
  const [draft, setDraft] = useState(typed === undefined ? stored : { ...stored, text: typed });
  const { isWriting, failure, fail, run } = useWrite(collection.scope);
  const problemId = useId();
  const form = useRef<HTMLFormElement>(null);

  useEffect(() => {
    const input = form.current!.querySelector('textarea');
    if (typed !== undefined) input?.setSelectionRange(input.value.length, input.value.length);
  }, [typed]);
  useEffect(() => {
    form.current!.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [failure]);

  function store(wanted: Draft): void {
    const isSame =
      wanted.text === stored.text &&
      (wanted.text === null || wanted.column.base === stored.column.base);
    if (isSame) return onClose(edit);
    const result = draftCode(wanted);
    if ('problem' in result) return fail(result.problem);
    void run(setCellCode(id, column.name, result.code), () =>
      readCells(sheet, [id]).finally(() => onClose(edit)),
    );
  }

  function change(changed: Draft): void {
    setDraft(changed);
    fail(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && !event.nativeEvent.isComposing) onClose(edit);
    // A select sends no form.
    if (event.key === 'Enter' && event.target instanceof HTMLSelectElement) {
      event.preventDefault();
      store(draft);
    }
  }

  function onBlur({ relatedTarget, currentTarget }: FocusEvent): void {
    const hasLeft = relatedTarget && !currentTarget.parentElement?.contains(relatedTarget);
    if (hasLeft && !isWriting && !failure) store(draft);
  }

  return (
    <form
      ref={form}
      className="data-editor"
      tabIndex={-1}
      noValidate
      onKeyDown={onKeyDown}
      onBlur={onBlur}
      onSubmit={(event) => {
        event.preventDefault();
        store(draft);
      }}
    >
      <DraftInput
        key={draft.column.base}
        autoFocus
        collection={collection}
        draft={draft}
        blank={column.nillable ? 'nil' : undefined}
        thingText={edit.thingText}
        problemId={failure && problemId}
        onChange={change}
        onPick={store}
      />
      {failure && (
        <p id={problemId} role="alert" className="error-text">
          <Sentence text={failure} />
        </p>
      )}
      <div className="row">
        {column.kind === 'any' ? (
          <KindSelect collection={collection} draft={draft} onChange={change} />
        ) : (
          <code className="muted truncate">
            {column.written}
            {draft.column.kind === 'date' &&
              ` in ${draft.zone?.name ?? (draft.zone?.offset ?? 'Z').replace('Z', 'UTC')}`}
          </code>
        )}
        <span className="spacer" />
        {column.nillable && (
          <Button small onClick={() => store({ ...draft, text: null })}>
            Set to nil
          </Button>
        )}
        {/* A phone has no Escape key. */}
        <IconButton small icon={X} label="Drop the edit" onClick={() => onClose(edit)} />
        <Button small type="submit" variant="primary">
          Store
        </Button>
      </div>
    </form>
  );
}
