import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { readReply } from '../../protocol/client.ts';
import { PackageType } from '../../protocol/package.ts';
import { encodeWire } from '../../protocol/wire-value.ts';
import { outcomeOf, startTestNode, type TestClient } from '../../testing/test-node.ts';

const { auth, query, run, join, leave, emit, emitPeers } = PackageType;
let admin: ReturnType<typeof startTestNode>;

beforeEach(() => {
  vi.useFakeTimers();
  admin = startTestNode();
});
afterEach(() => void vi.useRealTimers());

function send({ client }: TestClient, type: number, body: unknown) {
  return outcomeOf(client.request(type, encodeWire(body)).then(readReply));
}

async function userWith(setup: string) {
  await admin.ask(`new_user('u'); set_password('u', 'secret'); ${setup}`, '@t');
  return admin.connect(['u', 'secret']);
}

describe('logging in', () => {
  test('only ping works before it', async () => {
    const stranger = admin.connect();
    expect((await stranger.client.request(PackageType.ping)).type).toBe(PackageType.pong);
    for (const type of [query, run, join, leave, emit, emitPeers]) {
      expect(await send(stranger, type, ['//stuff', '1'])).toBe('! auth_err');
    }
  });

  test.each([
    [['admin', 'wrong'], '! auth_err'],
    [['nobody', 'pass'], '! auth_err'],
    [['admin,pass'], '! bad_data_err'],
    [['admin', null], '! bad_data_err'],
    ['no such token', '! auth_err'],
    [1, '! bad_data_err'],
  ])('%j is refused', async (body, answer) => {
    const stranger = admin.connect();
    expect(await send(stranger, auth, body)).toBe(answer);
    expect(await stranger.ask('1')).toBe('! auth_err');
  });

  test('a token works until it expires', async () => {
    const key = await admin.ask("new_token('admin', datetime().move('hours', 1))", '@t');
    const visitor = admin.connect();
    expect(await send(visitor, auth, key)).toBe(null);
    expect(await visitor.ask('user_info().load().name')).toBe('admin');
    admin.engine.advanceClock(3600);
    expect(await send(admin.connect(), auth, key)).toBe('! auth_err');
    expect(
      await admin.ask('[has_token(key), del_expired(), has_token(key)]', '@t', { key }),
    ).toEqual([true, null, false]);
  });

  test('a deleted user can do nothing more', async () => {
    const user = await userWith("grant('//stuff', 'u', FULL)");
    await admin.ask("del_user('u'); grant('//stuff', new_user('u'), FULL)", '@t');
    expect(await user.ask('1')).toBe('! forbidden_err');
  });
});

describe('requests', () => {
  test.each([
    [query, [], '! bad_data_err'],
    [query, 'text', '! bad_data_err'],
    [query, [1, '1'], '! bad_data_err'],
    [query, ['stuff', '1'], '! value_err'],
    [query, ['/c:stuff', '1'], '! value_err'],
    [query, ['/collection/stuff', '1'], 1],
    [query, ['/n/0', '1'], 1],
    [query, ['/t'], '! type_err'],
    [query, ['/t', 1], '! type_err'],
    [query, ['/t', '1', null], 1],
    [query, ['/t', '1', { 'a b': 1 }], '! value_err'],
    [query, ['/t', 'a', { a: { '#': 1 } }], '! value_err'],
    [query, ['/t', '[type(a), type(a[0])]', { a: [[1]] }], ['list', 'tuple']],
    [run, ['//stuff', 'pair'], [null, null]],
    [run, ['//stuff', 'pair', [1, 2, 3]], [1, 2]],
    [run, ['//stuff', 'pair', { c: 3, b: 2 }], [null, 2]],
    [run, ['//stuff', 'pair', 1], '! bad_data_err'],
    [run, ['//stuff', 'absent', []], '! lookup_err'],
    [run, ['//stuff', 1], '! type_err'],
    [run, ['/n', 'pair'], '! bad_data_err'],
    [join, ['/t', 2], '! bad_data_err'],
    [join, ['//stuff', null], '! bad_data_err'],
    [leave, ['//stuff'], []],
    [emit, ['//stuff', 2], '! bad_data_err'],
    [emit, ['//stuff', 9, 'e'], '! lookup_err'],
    [emit, ['//stuff', 2, 'e', { '#': 1 }], '! value_err'],
    [99, [], '! bad_data_err'],
  ])('type %i with %j', async (type, body, answer) => {
    await admin.ask(".r = room(); new_procedure('pair', |a, b| [a, b])");
    expect(await send(admin, type, body)).toEqual(answer);
  });

  test('a body that is cut off anywhere gets an error, and changes nothing', async () => {
    const body = encodeWire(['//stuff', '.x = a', { a: [1.5, 'text'] }]);
    for (let size = 0; size < body.length; size++) {
      const reply = admin.client.request(query, body.subarray(0, size));
      expect(await outcomeOf(reply.then(readReply))).toBe('! bad_data_err');
    }
    expect(await admin.ask('.keys()')).toEqual([]);
  });

  test('a query with plain futures is answered before `receive` returns', () => {
    const replies: number[] = [];
    const connection = admin.engine.connect(({ pid }) => replies.push(pid), 1);
    connection.receive({
      pid: 7,
      type: query,
      data: encodeWire(['//stuff', 'future(|| future(|| .x = 1))']),
    });
    expect(replies).toEqual([7]);
  });
});

describe('privileges', () => {
  test.each([
    ['QUERY', [1, '!', '!', '!', '!', '!']],
    ['QUERY | CHANGE', [1, 1, 1, '!', '!', '!']],
    ['RUN', ['!', '!', '!', 1, '!', '!']],
    ['RUN | CHANGE', ['!', '!', '!', 1, 1, '!']],
    ['JOIN', ['!', '!', '!', '!', '!', []]],
  ])('%s on a collection', async (mask, expected) => {
    await admin.ask("new_procedure('read', || 1); new_procedure('write', || .x = 1)");
    const user = await userWith(`grant('//stuff', 'u', ${mask})`);
    const answers = await Promise.all([
      user.ask('1'),
      user.ask('.x = 1'),
      user.ask('future(|| .x = 1)'),
      send(user, run, ['//stuff', 'read']),
      send(user, run, ['//stuff', 'write']),
      send(user, join, ['//stuff']),
    ]);
    expect(answers).toEqual(
      expected.map((answer) => (answer === '!' ? '! forbidden_err' : answer)),
    );
    expect(await user.ask('1', '@t')).toBe('! forbidden_err');
  });

  test('without GRANT a user manages only their own account', async () => {
    const user = await userWith("grant('/t', 'u', USER); grant('/n', 'u', QUERY)");
    const key = await admin.ask("new_token('admin')", '@t');
    const refused = `new_user(); del_user('admin'); rename_user('u', 'v'); has_user('u'); users_info();
      user_info('u'); set_password('admin', 'x'); new_token('admin'); has_token(key); del_token(key);
      del_expired(); whitelist_del('u', 'rooms'); grant('//stuff', 'u', 1); revoke('/t', 'admin', 1);
      set_time_zone('//stuff', 'UTC'); set_history('//stuff', true); restore('x')`;
    for (const code of refused.split(';'))
      expect(await user.ask(code, '@t', { key }), code).toBe('! forbidden_err');
    expect(await user.ask('reset_counters()', '@n')).toBe('! forbidden_err');
    expect(await user.ask("del_token(new_token('u')); set_password('u', 'other')", '@t')).toBe(
      null,
    );
  });

  test('without CHANGE a user sees no definition, configuration or foreign collection', async () => {
    await admin.ask("new_procedure('p', || 1); set_type('T', {m: || 1})");
    const user = await userWith(
      "new_collection('other'); new_module('m', 'm.js', 'secret'); ['/t', '//stuff'].each(|s| grant(s, 'u', QUERY))",
    );
    expect(await user.ask("procedure_info('p')")).not.toHaveProperty('definition');
    for (const code of ["type_info('T')", 'types_info()[0]']) {
      expect(await admin.ask(code)).toHaveProperty('methods.m.definition');
      expect(await user.ask(code)).not.toHaveProperty('methods.m.definition');
    }
    expect(await user.ask("module_info('m')")).not.toHaveProperty('conf');
    expect(await user.ask('collections_info()', '@t')).toMatchObject([{ name: 'stuff' }]);
    expect(await user.ask("collection_info('other')", '@t')).toBe('! forbidden_err');
  });

  test('a task cannot be handed to a user with more privileges', async () => {
    const user = await userWith("grant('//stuff', 'u', USER)");
    expect(await user.ask("task(datetime(2099, 1, 1), || 1).set_owner('admin')")).toBe(
      '! forbidden_err',
    );
  });

  test('whitelists limit run and join requests, and not queries', async () => {
    await admin.ask(`['api_a', 'named', 'other'].each(|name| {
      new_procedure(name, || 1); .set(name, room()).set_name(name); }); .plain = room()`);
    const user = await userWith(`grant('//stuff', 'u', USER); ['rooms', 'procedures'].each(|list| {
      whitelist_add('u', list, /^api_/); whitelist_add('u', list, 'named'); })`);
    const runs = ['api_a', 'named', 'other'].map((name) => send(user, run, ['//stuff', name]));
    expect(await Promise.all(runs)).toEqual([1, 1, '! forbidden_err']);
    expect(await send(user, join, ['//stuff', 'api_a', 3, 'other', 5])).toEqual([2, 3, null, null]);
    expect(await send(user, join, ['//stuff', 5])).toBe('! forbidden_err');
    await admin.ask(".other.emit('hidden')");
    expect(user.events.filter(([type]) => type === PackageType.roomEmit)).toEqual([]);
    expect(await user.ask('other()')).toBe(1);
  });
});

describe('rooms', () => {
  const room = { scope: '@collection:stuff', id: 2 };
  let peer: TestClient;

  beforeEach(async () => {
    await admin.ask(".r = room(); .r.set_name('hall'); .t = {a: {b: 1}}");
    peer = admin.connect(['admin', 'pass']);
    await peer.client.join('//stuff', ['hall']);
  });

  test('the join event comes after the reply, and once', async () => {
    expect(await send(peer, join, ['//stuff', 2, 'absent'])).toEqual([2, null]);
    expect(peer.events).toEqual([]);
    vi.advanceTimersByTime(100);
    expect(peer.events).toEqual([[PackageType.roomJoin, room]]);
  });

  test('an event is packed at its depth, and never overtakes the join event', async () => {
    await admin.ask(".r.emit('one', .t); .r.emit(2, NO_IDS, 'two', .t)");
    expect(peer.events).toEqual([
      [PackageType.roomJoin, room],
      [PackageType.roomEmit, { ...room, event: 'one', args: [{ '#': 3, a: { '#': 4 } }] }],
      [PackageType.roomEmit, { ...room, event: 'two', args: [{ a: { b: 1 } }] }],
    ]);
    expect(admin.events).toEqual([]);
  });

  test('an emit to peers skips its sender', async () => {
    await admin.client.join('//stuff', [2]);
    await send(admin, emitPeers, ['//stuff', 2, 'others']);
    await send(admin, emit, ['//stuff', 'hall', 'all', 1]);
    expect(admin.events.slice(1)).toEqual([
      [PackageType.roomEmit, { ...room, event: 'all', args: [1] }],
    ]);
    expect(peer.events.slice(1)).toMatchObject([
      [8, { event: 'others' }],
      [8, { event: 'all' }],
    ]);
  });

  test('nothing arrives after leaving or closing', async () => {
    await admin.client.join('//stuff', [2]);
    admin.close();
    await peer.client.leave('//stuff', [2]);
    await peer.ask(".r.emit('late')");
    expect(peer.events.at(-1)).toEqual([PackageType.roomLeave, room]);
    expect(admin.events).toEqual([]);
  });

  test.each([
    ['//stuff', ".del('r')"],
    ['//stuff', 'future(|| .r = nil)'],
    ['//stuff', '.r = future(nil); 1 / 0'],
    ['@t', "del_collection('stuff')"],
  ])('listeners hear of its end: %s %s', async (scope, code) => {
    await admin.ask(code, scope);
    expect(peer.events.at(-1)).toEqual([PackageType.roomDelete, room]);
  });
});
