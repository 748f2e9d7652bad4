import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import type { LogLine } from '../../protocol/stepping.ts';
import { Sentence } from '../ui/Sentence.tsx';
import './log-lines.css';

/** The latest `lines` of `count`, scrolled to the last. */
export function LogLines({ lines, count }: { lines: LogLine[]; count: number }): ReactElement {
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    list.current!.scrollTop = list.current!.scrollHeight;
  }, [count]);
  return (
    <section className="log-lines" aria-label="Log">
      <span className="muted">Log </span>
      <ol ref={list} tabIndex={0}>
        {count > lines.length && (
          <li className="muted">… {formatCount(count - lines.length, 'earlier line')}</li>
        )}
        {lines.map(({ text, isWarning }, index) => (
          <li key={count - lines.length + index} className={isWarning ? 'log-warning' : undefined}>
            {isWarning ? <Sentence text={text} /> : text}
          </li>
        ))}
      </ol>
    </section>
  );
}
