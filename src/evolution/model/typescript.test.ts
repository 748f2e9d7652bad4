import ts from 'typescript';
import { expect, test } from 'vitest';
import { loadEnvironment } from '../../analysis/inference/load-environment.ts';
import { Engine, connectLocally } from '../../engine/index.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import { toTypeScript } from './typescript.ts';

const SETUP = `
  set_enum('Size', {S: -1, L: 2}); set_enum('Rate', {LOW: 1.0e-7, TOP: inf});
  set_enum('Word', {A: "it's", B: '"*/'}); set_enum('Plan', {FREE: {cents: 0}});
  set_enum('Magic', {ZIP: bytes('PK')});
  ['string', 'class', 'class_', 'Procedures', 'Uint8Array', 'Record'].each(|name| new_type(name));
  new_type('Shirt');
  set_type('Shirt', {
    size: 'Size{L}', rate: 'Rate', word: 'Word?', plan: 'Plan', tags: '[str?]', like: '{Shirt}',
    stock: 'thing<int>', code: '/^a?$/?', made: 'datetime', seen: 'timeval', all: '[]', any: 'any',
    loose: 'thing', a: 'string', b: 'class', c: 'class_', d: 'Record', new: 'bool', member: 'enum',
    twice: |it| 2,
  });
  set_type('Blob', {id: '#', data: 'bytes', parts: '[raw]', magic: 'Magic', u: 'Uint8Array'});
  set_type('Label', {size: '*Size', word: '?Word?', like: [{tags: '[str?]', n: || 1}], twice: || 2}, WPO | HID);
  new_procedure('sell', |size, default| nil); new_procedure('ping', || nil);
  new_procedure('find', |tag, least| .shirt.tags.push(tag) * least); new_procedure('pass', |n| n);
  new_procedure('caller', || pass(1.5)); new_procedure('nth', |at| .shirt.tags[at]);
  .shirt = Shirt{tags: ['a', nil], stock: {red: 1}}; .shirt.like.add(Shirt{}); nil;`;

function compile(files) {
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['lib.es5.d.ts'],
    skipDefaultLibCheck: true,
  };
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.readFile = (name) => files[name] ?? readFile(name);
  host.fileExists = (name) => name in files || fileExists(name);
  const program = ts.createProgram(Object.keys(files), options, host);
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

test('the declarations compile, take real answers, and refuse wrong ones', async () => {
  const client = connectLocally(new Engine());
  await client.query('//stuff', SETUP);
  const answer = async (code) =>
    JSON.stringify(toPlain(await client.query('//stuff', `return ${code}, 5;`)));
  const usage = `
    import type { Label, Procedures, Shirt, Size } from './schema';
    export const shirt: Shirt = ${await answer('.shirt')};
    export const label: Label = ${await answer(".shirt.wrap('Label')")};
    export const args: Procedures['sell'] = { size: 2 };
    export const find: Procedures['find'] = { tag: null, least: 1 };
    // @ts-expect-error
    export const byBody: Procedures['find'] = { tag: 1 };
    // @ts-expect-error
    export const byCall: Procedures['pass'] = { n: 'a' };
    // @ts-expect-error
    export const byIndex: Procedures['nth'] = { at: 'a' };
    // @ts-expect-error
    export const size: Size = 3;
    // @ts-expect-error
    export const tag: string = shirt.tags[0];
    // @ts-expect-error
    export const id = label['#'];`;
  const declarations = toTypeScript(await loadEnvironment(client, '//stuff'));
  expect(compile({ '/schema.d.ts': declarations, '/usage.ts': usage })).toEqual([]);
});
