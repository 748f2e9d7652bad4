// Shared by the editor's unit tests.
import { tryParse } from '../analysis/inference/paths.ts';
import { Engine, connectLocally } from '../engine/index.ts';
import type { Client } from '../protocol/client.ts';
import { readCaseFiles } from './case-files.ts';

export const SHOP = `
  set_enum('Color', {RED: 1, GREEN: 2, loud: |this| this.name().upper()});
  set_type('User', {
    id: '#', name: 'str', age: 'int', color: 'Color', friend: 'User?', tags: '[str]',
    greet: |this, greeting| { "Says hello."; \`{greeting} {this.name}\`; },
  });
  new_procedure('find_user', |name| { "Looks a user up."; .users.find(|u| u.name == name); });
  new_procedure('count_visit', || .visits += 1);
  .users = [User{name: 'Ada'}];
  .team = set(User{});
  .config = {title: 'Shop', opened: datetime(), limits: {daily: 3}, twice: |n| n * 2};
  .visits = 0;`;

/** Gives a client of a fresh engine, which has run `setup` in `//stuff`. */
export async function withEngine<T>(
  setup: string,
  use: (client: Client) => Promise<T>,
): Promise<T> {
  const engine = new Engine();
  try {
    const client = connectLocally(engine);
    await client.query('//stuff', setup);
    return await use(client);
  } finally {
    engine.close();
  }
}

/** Every query of the conformance cases that parses. */
export function validQueries(): string[] {
  const steps = readCaseFiles().flatMap(({ cases }) => cases.flatMap((one) => one.steps));
  return [...new Set(steps.map((step) => step.code))].filter(tryParse);
}
