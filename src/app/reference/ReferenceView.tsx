import { SearchX } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { REFERENCE, searchReference, type ReferenceEntry } from '../../lessons/reference.ts';
import type { ViewProps } from '../features.ts';
import '../learn/reading.css';
import { navigate, routeHref } from '../router.ts';
import { EmptyState } from '../ui/EmptyState.tsx';
import { EntryPage } from './EntryPage.tsx';
import './reference.css';

const TOPICS = [...new Set(REFERENCE.map((entry) => entry.topic))].map((topic) => ({
  heading: topic,
  entries: REFERENCE.filter((entry) => entry.topic === topic).sort((a, b) =>
    a.title.localeCompare(b.title),
  ),
}));

function Overview(): ReactElement {
  return (
    <article className="prose reference-overview">
      <h2>Reference</h2>
      <p>
        Every function, method, field definition and kind of error, each with an example to run.
      </p>
      {TOPICS.map(({ heading, entries }) => (
        <section key={heading}>
          <h3>{heading}</h3>
          {entries.map(({ id, title }) => (
            <a key={id} className="mono" href={routeHref('reference', id)}>
              {title}
            </a>
          ))}
        </section>
      ))}
    </article>
  );
}

export default function ReferenceView({ path }: ViewProps): ReactElement {
  const [search, setSearch] = useState('');
  const found: ReferenceEntry[] | null = search.trim() ? searchReference(search) : null;
  const groups = found ? [{ heading: `${found.length} found`, entries: found }] : TOPICS;
  const entry = REFERENCE.find(({ id }) => id === path[0]);
  const current = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    current.current?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [entry]);

  return (
    <div className="reading">
      <div className="contents">
        <form
          role="search"
          className="contents-head"
          onSubmit={(event) => {
            event.preventDefault();
            if (found?.length) navigate('reference', found[0].id);
          }}
        >
          <input
            type="search"
            aria-label="Search the reference"
            placeholder="Search the reference"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        </form>
        <nav aria-label="Reference entries">
          {groups.map(({ heading, entries }) => (
            <section key={heading}>
              <h2>{heading}</h2>
              {entries.map(({ id, title }) => (
                <a
                  key={id}
                  ref={id === entry?.id ? current : null}
                  className="mono"
                  href={routeHref('reference', id)}
                  aria-current={id === entry?.id ? 'page' : undefined}
                >
                  {title}
                </a>
              ))}
            </section>
          ))}
          {found?.length === 0 && <EmptyState icon={SearchX} title="Nothing has those words" />}
        </nav>
      </div>
      {entry ? <EntryPage key={entry.id} entry={entry} /> : <Overview />}
    </div>
  );
}
