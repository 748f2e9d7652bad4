import { expect, test } from 'vitest';
import { DEFINITION_FORMS, PREFIX_FLAGS } from '../../language/definition-docs.ts';
import { BUILTIN_NAMES } from '../../language/definition.ts';
import { askForAnswer } from '../../testing/cases.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';

test('every built-in name is documented', () => {
  expect(DEFINITION_FORMS.map(({ form }) => form)).toEqual(expect.arrayContaining(BUILTIN_NAMES));
});

test.each([...DEFINITION_FORMS, ...PREFIX_FLAGS])(
  'the example of $form gives its result',
  async ({ example }) => {
    const { code, result } = example;
    const engine = new Engine();
    const { answer, message } = await askForAnswer(connectLocally(engine), {
      scope: '//stuff',
      code,
    });
    engine.close();
    expect(answer, message).toBe(result.startsWith('! ') ? result : `= ${result}`);
  },
);
