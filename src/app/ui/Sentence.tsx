import type { ReactNode } from 'react';

/** Text whose `quoted` parts are set as code. The backticks stay in it, for whoever copies it. */
export function Sentence({ text }: { text: string }): ReactNode {
  return text.split(/`([^`\n]+)`/).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <code key={index} className="quoted">
        <span>`</span>
        {part}
        <span>`</span>
      </code>
    ),
  );
}
