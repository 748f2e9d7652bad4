import {
  Ellipsis,
  FileDown,
  FileUp,
  FlaskConical,
  ImageDown,
  LayoutGrid,
  Milestone,
  Network,
  Plus,
} from 'lucide-react';
import { useId, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { create } from 'zustand';
import { named } from '../../language/schema.ts';
import { FullViewTools } from '../history/FullViewTools.tsx';
import { useRoute } from '../router.ts';
import { openDialog } from '../state/layout.ts';
import { isCollectionScope, useSession } from '../state/session.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Menu } from '../ui/Menu.tsx';
import { download } from '../ui/transfer.ts';
import { DraftBar } from './DraftBar.tsx';
import { Inspector } from './Inspector.tsx';
import { Diagram, type DiagramHandle } from './diagram/Diagram.tsx';
import { neighboursOf } from './diagram/graph.ts';
import { pinsOf } from './diagram/layout.ts';
import { setPins, usePins } from './draft/memory.ts';
import { goToDefinition } from './draft/sources.ts';
import { EditDialog } from './edit/EditDialog.tsx';
import { addEnum } from './edit/enum-forms.ts';
import type { EditForm } from './edit/form.ts';
import { addType } from './edit/type-forms.ts';
import { collectionName } from './transfer/collection.ts';
import { useDrawing } from './use-drawing.ts';
import './parts/schema.css';

/** Outside the component, so that it lasts through a switch to the full view. */
const useSelection = create<{ name: string | null }>(() => ({ name: null }));

function selectOwner(name: string | null): void {
  useSelection.setState({ name });
}

/** An exact name wins over the start of one, and that over any part. */
function findOwner(names: string[], query: string): string | undefined {
  const text = query.trim().toLowerCase();
  return (
    names.find((name) => name === query) ??
    names.find((name) => name.toLowerCase() === text) ??
    names.find((name) => name.toLowerCase().startsWith(text)) ??
    names.find((name) => name.toLowerCase().includes(text))
  );
}

function Finder({ names }: { names: string[] }): ReactElement {
  const listId = useId();
  const [query, setQuery] = useState('');
  function find(text: string): void {
    setQuery(text);
    selectOwner((text.trim() && findOwner(names, text)) || null);
  }
  return (
    <>
      <input
        className="schema-finder"
        type="search"
        aria-label="Find a type"
        aria-invalid={!!query && !findOwner(names, query)}
        placeholder="Find a type"
        list={listId}
        value={query}
        onChange={(event) => find(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && find(query)}
      />
      <datalist id={listId}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}

export default function SchemaPanel(): ReactElement {
  const scope = useSession((state) => state.scope);
  if (isCollectionScope(scope)) return <CollectionSchema key={scope} scope={scope} />;
  return (
    <EmptyState icon={Network} title={`${scope} has no schema`}>
      Types and enums belong to a collection. Choose one as the scope.
    </EmptyState>
  );
}

function CollectionSchema({ scope }: { scope: string }): ReactElement {
  const panel = useRef<HTMLDivElement>(null);
  const { schema, counts, failure, layout, ...draftState } = useDrawing(scope, panel);
  const selected = useSelection((state) => state.name);
  const isFullView = useRoute((state) => state.path[0] === 'schema');
  const [edit, setEdit] = useState<EditForm | null>(null);
  const diagram = useRef<DiagramHandle>(null);

  const owners = layout.boxes;
  const box = named(owners, selected ?? '');
  // Edits are made to what is stored, so a box that only a file has gets no details.
  const owner =
    box && box.mark !== 'added'
      ? named([...schema.types, ...schema.enums], box.formerName ?? box.name)
      : undefined;
  const isPinned = !!usePins(scope)?.length;
  const saveSvg = (): void =>
    download(`${collectionName(scope)}.svg`, diagram.current!.toSvg(), 'image/svg+xml');

  function body(): ReactNode {
    if (failure)
      return (
        <EmptyState icon={Network} title="The schema could not be read">
          {failure}
        </EmptyState>
      );
    if (!counts) return null;
    if (!owners.length) {
      const action = (
        <Button icon={Plus} onClick={() => setEdit(addType())}>
          Add a type
        </Button>
      );
      return (
        <EmptyState icon={Network} title="No types yet" actions={action}>
          Types and enums appear here as you type <code>set_type(…)</code>. Or add one, and see the
          ThingsQL for it.
        </EmptyState>
      );
    }
    return (
      <>
        <Diagram
          ref={diagram}
          layout={layout}
          counts={counts}
          selected={selected}
          onSelect={selectOwner}
          onOpenPart={isFullView ? undefined : goToDefinition}
          onMove={(moved) => setPins(scope, pinsOf(moved))}
        />
        {owner && (
          <Inspector
            schema={schema}
            owner={owner}
            count={counts.get(owner.name)}
            onEdit={setEdit}
            neighbours={neighboursOf(layout, selected)}
            onSelect={selectOwner}
          />
        )}
      </>
    );
  }

  return (
    <div ref={panel} className="panel schema-panel">
      <div className="panel-bar">
        {isFullView && <h1 className="schema-heading truncate">Schema of {scope}</h1>}
        <Finder names={owners.map(({ name }) => name)} />
        <span className="spacer" />
        <Menu
          trigger={
            <Button small icon={Plus}>
              Add
            </Button>
          }
          items={[
            { label: 'Type', onSelect: () => setEdit(addType()) },
            { label: 'Enum', onSelect: () => setEdit(addEnum()) },
          ]}
        />
        <Button small icon={Milestone} onClick={() => openDialog('migration')}>
          Migration
        </Button>
        <Menu
          align="end"
          trigger={<IconButton small icon={Ellipsis} label="More schema actions" />}
          items={[
            {
              label: 'Rehearse the editor’s code',
              icon: FlaskConical,
              disabled: isFullView,
              onSelect: () => openDialog('rehearse'),
            },
            {
              label: 'Arrange the boxes',
              icon: LayoutGrid,
              disabled: !isPinned,
              onSelect: () => setPins(scope, []),
            },
            'separator',
            { label: 'Export…', icon: FileDown, onSelect: () => openDialog('export-collection') },
            { label: 'Import…', icon: FileUp, onSelect: () => openDialog('import-collection') },
            { label: 'Save as SVG', icon: ImageDown, disabled: !owners.length, onSelect: saveSvg },
          ]}
        />
        <FullViewTools view="schema" />
      </div>
      <div className="schema-body">{body()}</div>
      <DraftBar {...draftState} />
      {edit && (
        <EditDialog
          edit={edit}
          schema={schema}
          scope={scope}
          onClose={(subject) => {
            setEdit(null);
            if (subject) selectOwner(subject);
          }}
        />
      )}
    </div>
  );
}
