import type { ReactElement } from 'react';

interface NameFieldProps {
  label: string;
  value: string;
  /** Why it cannot be used. */
  problem: string | undefined;
  /** What is lost by using it. */
  warning?: string;
  onChange(name: string): void;
}

export function NameField({
  label,
  value,
  problem,
  warning,
  onChange,
}: NameFieldProps): ReactElement {
  return (
    <div className="field">
      <label className="field">
        {label}
        <input
          value={value}
          spellCheck={false}
          autoCapitalize="off"
          aria-invalid={!!problem}
          onChange={({ target }) => onChange(target.value.trim())}
        />
      </label>
      {(problem ?? warning) && (
        <p role="alert" className="error-text">
          {problem ?? warning}
        </p>
      )}
    </div>
  );
}
