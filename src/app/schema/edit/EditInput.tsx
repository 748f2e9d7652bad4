import { useId, type ChangeEvent, type ReactElement } from 'react';
import type { Schema } from '../../../language/schema.ts';
import type { Input } from './form.ts';

const COMMON_DEFINITIONS =
  'str str? str<1:80> utf8 email url tel int int<0:100> uint pint float number bool datetime bytes [str] thing thing<str> room task any #'.split(
    ' ',
  );

function suggestions({ types, enums }: Schema): string[] {
  return [
    ...COMMON_DEFINITIONS,
    ...types.flatMap(({ name }) => [name, `${name}?`, `[${name}]`, `{${name}}`]),
    ...enums.flatMap(({ name }) => [name, `${name}?`]),
  ];
}

interface EditInputProps {
  input: Input;
  value: string;
  problem: string | undefined;
  schema: Schema;
  onChange(value: string): void;
}

export function EditInput({
  input,
  value,
  problem,
  schema,
  onChange,
}: EditInputProps): ReactElement {
  const id = useId();
  const { label, kind, optional, placeholder, hint, choices = [] } = input;
  if (kind === 'flag') {
    return (
      <label className="row schema-wide">
        <input
          type="checkbox"
          checked={!!value}
          onChange={(event) => onChange(event.target.checked ? 'on' : '')}
        />
        {label}
      </label>
    );
  }
  const remark = problem ?? hint;
  const control = {
    id,
    value,
    onChange: (event: ChangeEvent<{ value: string }>) => onChange(event.target.value),
    'aria-invalid': !!problem,
    'aria-describedby': remark && `${id}-remark`,
  };
  const text = {
    ...control,
    placeholder,
    className: 'mono',
    spellCheck: false,
    autoCapitalize: 'off',
    autoComplete: 'off',
  };
  return (
    <div className={kind === 'code' ? 'field schema-wide' : 'field'}>
      <label htmlFor={id}>
        {label}
        {optional && <span className="muted"> (optional)</span>}
      </label>
      {kind === 'choice' && (
        <select {...control}>
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      )}
      {kind === 'code' && <textarea {...text} rows={Math.min(8, value.split('\n').length)} />}
      {kind === 'name' && <input {...text} />}
      {kind === 'definition' && (
        <>
          <input {...text} list={`${id}-list`} />
          <datalist id={`${id}-list`}>
            {suggestions(schema).map((definition) => (
              <option key={definition} value={definition} />
            ))}
          </datalist>
        </>
      )}
      {remark && (
        <small id={`${id}-remark`} className={problem ? 'error-text' : 'muted'}>
          {remark}
        </small>
      )}
    </div>
  );
}
