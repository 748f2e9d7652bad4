import { expect, onTestFinished, test } from 'vitest';
import { bytesToByteString, encodeUtf8 } from '../base/byte-string.ts';
import { encodeWire } from '../protocol/wire-value.ts';
import { startTestNode } from '../testing/test-node.ts';
import { nodeModuleHost } from './node-host.ts';
import { standInFor } from './stand-ins.ts';

async function standIn(repository: string) {
  const printed: string[] = [];
  const node = startTestNode({
    modules: nodeModuleHost(),
    onModuleActivity: (it) => it.kind === 'console' && printed.push(it.text),
  });
  onTestFinished(() => node.engine.close());
  const source = `github.com/${repository}`;
  await node.ask("new_module('m', source)", '@t', { source });
  expect(await node.ask('try(m.get()).msg()')).toContain('offers a stand-in');

  const { code, conf, sampleCall } = standInFor(source);
  const { modules } = node.engine;
  const packed = conf ? bytesToByteString(encodeWire(conf)) : null;
  modules.set('m', { ...modules.get('m'), code: encodeUtf8(code), conf: packed });
  node.engine.refresh();
  const configure = (text: string) => node.ask(`set_module_conf('m', ${text})`, '@t');
  return { ...node, printed, sampleCall, configure };
}

test.each([
  ['thingsdb/module-go-requests@v0.1.3', { stand_in: true }],
  ['thingsdb/module-go-smtp', 'sent'],
  ['thingsdb/module-go-thingsdb', 1],
  ['thingsdb/module-go-demo', 'Hi there'],
  ['thingsdb/module-py-demo', 'HI THERE'],
  ['someone/module-go-demo', null],
])('the stand-in for %s answers its sample call, and says what it is', async (source, answer) => {
  const { ask, events, sampleCall } = await standIn(source);
  expect(await ask(`m${sampleCall}`)).toEqual(answer);
  expect(JSON.stringify(events)).toContain('`m` is a stand-in');
  expect(await ask("module_info('m')")).toMatchObject({ status: 'running', stand_in: true });
});

test('requests shows what it would send, and answers from its rules', async () => {
  const { ask, printed, configure } = await standIn('thingsdb/module-go-requests');
  await configure(`[
    {when: {method: 'POST', url: 'https://a.test/*'}, reply: {status_code: 201, body: 'made'}},
    {when: {method: 'PUT'}, error: [-63, 'refused']},
  ]`);
  const post = "m.post_json('https://a.test/x', json_dump({n: 1}), {params: [['q', 'a b']]})";
  expect(
    await ask(
      `${post}.then(|r| { r = r.load(); [r.status_code, r.status, is_bytes(r.body), str(r.body)] })`,
    ),
  ).toEqual([201, '201 Created', true, 'made']);
  expect(printed).toEqual([
    'Would send: POST https://a.test/x?q=a+b\nAccept: application/json\nContent-type: application/json\n\n{"n":1}',
  ]);
  expect(await ask("m.req('https://b.test', {method: 'PUT'}).else(|e| e.msg())")).toBe('refused');
  expect(await ask("m.get('https://b.test').else(|e| e.msg())")).toContain('no rule');
  expect(await ask("m.get('https://a.test', {headers: {a: 'b'}})")).toBe('! bad_data_err');
});

test('smtp shows the mail, and refuses what the real one does', async () => {
  const { ask, printed } = await standIn('thingsdb/module-go-smtp');
  expect(
    await ask("m.send_mail(['a@x.test'], {subject: 'S', cc: ['b@x.test'], plain: 'Text'})"),
  ).toEqual([null]);
  expect(printed[0]).toMatch(/to: a@x.test\ncc: b@x.test\nsubject: S\n\nText$/);
  expect(await ask("m.send_mail(['a@x.test'], {})")).toBe('! bad_data_err');
  expect(await ask("m.send_mail('a@x.test', {subject: 'S'})")).toBe('! bad_data_err');
  expect(await ask("m.send_mail(['nobody@example.org'], {subject: 'S'})")).toBe('! operation_err');
});

test('thingsdb queries other scopes, with the rights of its login', async () => {
  const { ask, configure } = await standIn('thingsdb/module-go-thingsdb');
  await ask(
    "new_collection('other'); new_user('guest'); set_password('guest', 'x'); grant('//other', 'guest', QUERY)",
    '@t',
  );
  await ask("new_procedure('add', |a, b| a + b)", '//other');
  expect(await ask("m.query('//other', '.v = v; type(v)', {v: 1.0}).then(|r| r.load())")).toBe(
    'float',
  );
  expect(await ask('.v', '//other')).toBe(1);
  expect(await ask("m.run('//other', 'add', {a: 4, b: 7})")).toEqual([11]);
  expect(await ask("m.run('//other', 'add', [1, 2])")).toEqual([3]);
  expect(await ask(`m.query('//other', "m.query('//other', '.v + 1').then(|r| r)")`)).toEqual([2]);
  expect(await ask("m.query('//other', '1 / 0')")).toBe('! zero_div_err');
  expect(await ask("m({scope: '//other'})")).toBe('! bad_data_err');

  await configure("{host: 'localhost', username: 'guest', password: 'x'}");
  expect(await ask("m.query('//other', '.v')")).toEqual([1]);
  expect(await ask("m.query('//other', '.v = 2')")).toBe('! forbidden_err');
  await configure("{host: 'localhost', username: 'guest', password: 'wrong'}");
  expect(await ask("m.query('//other', '.v')")).toBe('! operation_err');
});

test('a stand-in stays for another version, and goes with its repository', async () => {
  const { ask } = await standIn('thingsdb/module-go-demo');
  const isStandIn = (source) =>
    ask("deploy_module('m', source); module_info('m').load().has('stand_in')", '@t', { source });
  expect(await isStandIn('github.com/thingsdb/module-go-demo@v2')).toBe(true);
  expect(await isStandIn('github.com/thingsdb/module-go-smtp')).toBe(false);
});
