import type { ReactElement } from 'react';
import { NAME_PATTERN } from '../../../language/names.ts';

interface FieldProps<T> {
  value: T;
  onChange(value: T): void;
}

export function CollectionNameField({ value, onChange }: FieldProps<string>): ReactElement {
  return (
    <label className="field">
      Into a new or empty collection
      <input
        required
        className="mono"
        pattern={NAME_PATTERN}
        title="Letters, digits and underscores"
        spellCheck={false}
        autoCapitalize="off"
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
    </label>
  );
}

export function TasksField({ value, onChange }: FieldProps<boolean>): ReactElement {
  return (
    <label className="row">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      Include tasks, which then run in the copy too
    </label>
  );
}
