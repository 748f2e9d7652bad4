import { describe, expect, test } from 'vitest';
import { connectLocally, Engine } from '../../engine/index.ts';
import { fingerprint } from '../../language/schema.ts';
import { readFullSchema } from '../model/full-schema.ts';
import { readDefinitions } from './read-definitions.ts';
import { rewriteDefinitions } from './rewrite.ts';

async function schemaAfter(code) {
  const client = connectLocally(new Engine());
  await client.query('//stuff', code);
  return fingerprint(await readFullSchema(client, '//stuff'));
}

describe('the definitions of a file', () => {
  const PLAIN = `set_enum('E', {X: 1}); new_type('B'); set_type('A', {b: 'B?', e: 'E'}); set_type('B', {a: 'A?'}); mod_type('A', 'rel', 'b', 'a');`;

  test.each([
    [
      'backwards',
      `mod_type('A', 'rel', 'b', 'a'); set_type('B', {a: 'A?'}); set_type('A', {b: 'B?', e: 'E'}); new_type('B'); set_enum('E', {X: 1})`,
    ],
    ['among data that fails', `.n += 1; ${PLAIN} .all.push(A{}); 1 / 0;`],
    [
      'behind guards',
      `if (!has_type('A')) set_type('A', {b: 'B?', e: 'E'}); if (!has_type('B')) set_type('B', {a: 'A?'}); try(set_enum('E', {X: 1})); mod_type('A', 'rel', 'b', 'a');`,
    ],
    [
      'inside try',
      `['A', 'B'].each(|name| new_type(name)); try(set_type('A', {b: 'B?', e: 'E'})); set_type('B', {a: 'A?'}); set_enum('E', {X: 1}); mod_type('A', 'rel', 'b', 'a');`,
    ],
    ['after clearing the way', `del_type('A'); del_enum('E'); ${PLAIN}`],
    ['from variables', `members = {}; members.X = 1; ${PLAIN.replace('{X: 1}', 'members')}`],
    ['in a closure', `define = || {${PLAIN}}; define();`],
    ['as a history', `${PLAIN.replace('X:', 'W:')} mod_enum('E', 'ren', 'W', 'X');`],
    ['with a change to a stranger', `mod_type('Other', 'add', 'x', 'int'); ${PLAIN}`],
  ])('are read %s', async (_, text) => {
    const defined = await readDefinitions([text]);
    expect(defined.error).toBeUndefined();
    expect(fingerprint(defined.schema)).toBe(await schemaAfter(PLAIN));
  });

  test.each([
    ["set_type('A', {b: 'B?'});\nset_type('B', {n: 'itn'});", /no type `itn`/, "set_type('B'"],
    ["set_type('A', {n: 'int'\n", /./, ''],
    [
      "r = range(9999);\ntry(for (a in r) for (b in r) for (c in r) try(new_type('A')));",
      /steps at most/,
      'try(for',
    ],
  ])('have a problem with a place: %s', async (text, message, statement) => {
    const { file, error } = await readDefinitions(["new_type('Z');", text]);
    expect([file, error.error_msg]).toEqual([1, expect.stringMatching(message)]);
    expect(error.range.start).toBeGreaterThanOrEqual(text.indexOf(statement));
    expect(error.range.end).toBeLessThanOrEqual(text.length);
  });
});

describe('an edit that is folded into a file', () => {
  const FILES = {
    lines: `// Who they are
set_type("Person", {
    name: 'str', // as printed
    pal: 'Person?',
    hi: |p| p.name // no comma
});
set_enum('Role', {GUEST: 0, ADMIN: 1});
new_type('Empty');
set_type('Team', {lead: 'Person?', role: 'Role{ADMIN}',}, HID);
mod_type('Person', 'rel', 'pal', 'pal');
.n = 1`,
    history: `new_type('Empty'); new_type('Person'); set_enum('Role', {GUEST: 0}); mod_enum('Role', 'add', 'ADMIN', 1);
mod_type('Person', 'add', 'title', 'str'); mod_type('Person', 'ren', 'title', 'name');
mod_type('Person', 'add', 'pal', 'Person?'); mod_type('Person', 'add', 'hi', |p| p.name);
fields = {lead: 'Person?', role: 'Role{ADMIN}'}; set_type('Team', fields, false, true); fields = nil;
mod_type('Person', 'rel', 'pal', 'pal')`,
  };
  const EDITS = [
    `mod_type('Person', 'add', 'age', 'int', |p| 3);`,
    `mod_type('Person', 'add', 'role', 'Role');`,
    `mod_type('Person', 'add', 'none', '[Empty]');`,
    `mod_type('Empty', 'add', 'team', 'Team?');`,
    `mod_type('Person', 'add', 'team', 'Team?'); mod_type('Team', 'add', 'all', '{Person}'); mod_type('Person', 'rel', 'team', 'all');`,
    `mod_type('Person', 'ren', 'name', 'n'); mod_type('Person', 'mod', 'n', '/it''s/?', |p| nil);`,
    `mod_type('Person', 'ren', 'pal', 'friend');`,
    `mod_type('Person', 'rel', 'pal', nil); mod_type('Person', 'del', 'pal');`,
    `mod_type('Person', 'del', 'hi'); mod_type('Person', 'del', 'name');`,
    `mod_type('Team', 'del', 'role'); mod_type('Team', 'del', 'lead');`,
    `mod_type('Person', 'mod', 'hi', || 2);`,
    `rename_type('Person', 'User'); mod_type('User', 'idx', true);`,
    `mod_type('Team', 'hid', false);`,
    `del_type('Team');`,
    `rename_enum('Role', 'Rank');`,
    `mod_enum('Role', 'ren', 'ADMIN', 'BOSS'); mod_enum('Role', 'mod', 'BOSS', 9); mod_enum('Role', 'def', 'BOSS');`,
    `mod_enum('Role', 'add', 'USER', 2);`,
    `mod_enum('Role', 'del', 'GUEST');`,
    `new_type('Fresh', HID); mod_type('Fresh', 'add', 'x', 'int');`,
    `set_enum('Size', {S: 1});`,
  ];

  test.each(EDITS)('makes the same schema under a plain Run: %s', async (edit) => {
    for (const text of Object.values(FILES)) {
      const rewritten = rewriteDefinitions(text, edit);
      expect(await schemaAfter(rewritten), rewritten).toBe(await schemaAfter(`${text};${edit}`));
    }
    expect(rewriteDefinitions(FILES.lines, edit)).not.toMatch(
      /'(add|mod|ren|del|def)'|rename_|del_/,
    );
  });

  test('keeps its comments and layout', () => {
    const edit = `mod_type('Person', 'add', 'team', 'Team?'); mod_type('Person', 'ren', 'name', 'title');`;
    expect(rewriteDefinitions(FILES.lines, edit)).toContain(`new_type('Team');
// Who they are
set_type("Person", {
    title: 'str', // as printed
    pal: 'Person?',
    hi: |p| p.name, // no comma
    team: 'Team?'
});`);
  });
});
