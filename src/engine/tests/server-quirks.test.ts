// Each bug of ThingsDB 1.9.2 gets its warning, and code next to it that a real node gets right
// gets none. A list of texts is one query after the other.
import { expect, test } from 'vitest';
import { startTestNode } from '../../testing/test-node.ts';

async function warningsOf(queries) {
  const { ask, events, engine } = startTestNode();
  for (const text of [queries].flat()) {
    const [, scope, code] = /^(@\w+ )?([^]*)$/.exec(text);
    expect(await ask(code, scope?.trim()), code).not.toBe('! syntax_err');
  }
  engine.close();
  return events.map(([, body]) => body.warn_msg);
}

const CUP = "set_type('Cup', {ml: 'int', tags: '[str]', spares: '[Cup?]'});";
const RELATED =
  "set_type('P', {mate: 'P?'}); mod_type('P', 'rel', 'mate', 'mate'); .a = P{}; .b = P{}; .c = P{}; .a.mate = .b;";
const DOCK = `new_type('Dock'); set_type('Ship', {dock: 'Dock?'}); set_type('Dock', {ships: '{Ship}'});
  mod_type('Ship', 'rel', 'dock', 'ships'); .dock = Dock{}; .dock.ships.add(Ship{}, Ship{});`;
const view = (structure) =>
  `new_type('P'); set_enum('E', {A: 1}); set_type('View', {n: ${structure}}, WPO);`;
const COMMITS = [
  "@thingsdb set_history('//stuff', true)",
  ...Array(4).fill("commit('One more'); .x = 1"),
];

test.each([
  ['2 * -3', 'overflow_err'],
  ['n = 2; n *= -1; n * -1', 'overflow_err'],
  ['INT_MAX / -1', 'overflow_err'],
  ['INT_MIN / -1', 'INT_MIN'],
  ['INT_MIN % -1', 'INT_MIN'],
  ["set_type('Bin', {n: 'uint'}); Bin{}.n -= 1", 'compound or slice'],
  ["set_type('Bin', {l: '[int]'}); Bin{}.l[:] = ['x']", 'compound or slice'],
  ['l = [[1]]; .a = l.pop()', 'stays a tuple'],
  ...['[[1]][0]', "json_load('[[1]]').first()", '[1].map(|n| [n]).last()', 'l.splice(0, 1)[0]'].map(
    (item) => [`l = [[1]]; .a = ${item}`, 'stays a tuple'],
  ),
  ['l = [[1]]; {a: l.shift()}', 'stays a tuple'],
  ["set_type('T', {l: '[]'}); T{l: [[1]][0]}", 'stays a tuple'],
  ['.f = || { 1; } .g = 2', '`;` is missing'],
  ['return({}, 2)', '0.x'],
  ['(|| 1).def()', '0.x'],
  ["{}.restrict('int?')", 'drops the `?`'],
  ["set_type('T', {t: 'thing<str?>'})", 'only nil'],
  ["new_type('T'); mod_type('T', 'add', 't', 'thing<int?>')", 'only nil'],
  ["['int', 'str'].map(|d| &{a: d})", 'first value'],
  ["set_type('T', {f: || 1}); set_type('T', {f: || 2})", 'does not replace'],

  ['.a = [{}][:]', 'no id'],
  ['l = [{}]; .a = l.splice(0, 1)', 'no id'],
  ['.a = {b: {}}.values()', 'no id'],
  ['.a = {b: set()}.values()', 'no tuples'],
  ['.a = {b: room()}.values()', 'no id'],
  [`${CUP} .a = Cup{}; .a.spares.push(Cup{}); .a.search(.a.spares[0])`, '`search` misses'],
  [`${CUP} set_enum('E', {A: 1}); .a = Cup{}; .a.spares.push(E{A})`, 'member unchecked'],
  ...['1:', '1:1', '2:1'].map((part) => [`l = [1, 2, 3]; l[${part}] = l`, 'same list']),
  [[".l = ['a', 'b']", '.l[:] = .l'], 'same list'],
  [['.l = []', 'timeit(.l)'], '`timeit`'],
  ['timeit(.s = set())', '`timeit`'],
  ['v = {b: {}}.values().reverse(); .a = {deep: [v]}', 'no id'],
  [`${CUP} cup = Cup{}; cup.spares.push(Cup{}); .cup = cup`, 'no id'],
  [[`${CUP} .cup = Cup{}; .cup.spares.push(Cup{})`, '.other = .cup.dup(2)'], 'no id'],

  [`${RELATED} .a.dup()`, 'one-sided'],
  [`${RELATED} [.a].dup(1)`, 'one-sided'],
  [`${RELATED} .a.dup().dup()`, 'one-sided'],
  [`${RELATED} new('P', .a).mate`, 'one-sided'],
  [`${RELATED} .d = .a.dup(); nil`, 'one-sided'],
  [`${DOCK} Dock{ships: .dock.ships}`, 'unstored thing'],
  [`${DOCK} dock = Dock{}; dock.ships = .dock.ships`, 'unstored thing'],
  [`${DOCK} .dock.ships.add(Ship{}, {})`, '`add` fails'],
  [`${DOCK} .dock.ships.add(Ship{}, .nope)`, '`add` fails'],
  [`${DOCK} .dock.ships.every(|ship| !(ship.dock = nil))`, 'unlinks'],
  [`${DOCK} .dock.ships.find(|ship| ship.dock = nil)`, 'unlinks'],
  [`${DOCK} .dock.ships.reduce(|n, ship| ship.dock = nil, 0)`, 'unlinks'],

  [[`${CUP} .rows = [{ml: 1}]`, ".rows.map_type('Cup')"], 'destroys'],
  [[`${CUP} .rows = [[Cup{}]]`, ".rows[0].map_type('Cup')"], 'destroys'],
  [`${CUP} rows = [{ml: 1}]; rows.map_type('Cup'); rows`, 'destroys'],
  [["new_type('A')", "set_type('A', {id: '#', x: 'Nope'})"], 'failed `set_type`'],
  [["new_type('A')", "set_type('A', {f: || 1, x: 'Nope'})"], 'failed `set_type`'],
  [`${CUP} a = Cup{}; b = Cup{}; mod_type('Cup', 'add', 'l', '[]')`, 'several instances'],
  [`${CUP} l = [Cup{}, Cup{}]; mod_type('Cup', 'add', 's', 'any', set())`, 'several instances'],
  [`${CUP} .a = Cup{}; mod_type('Cup', 'mod', 'tags', 'any', |c| c.tags)`, 'false restriction'],
  [`${CUP} .a = Cup{}; mod_type('Cup', 'mod', 'ml', '[Cup?]', || [Cup{}])`, 'no new instances'],
  [`${CUP} .a = Cup{}; mod_type('Cup', 'mod', 'ml', '{Cup}', || set(Cup{}))`, 'no new instances'],
  [`${CUP} [Cup{}, mod_type('Cup', 'del', 'ml')]`, 'half-built'],
  [`${CUP} {a: Cup{}, b: del_type('Cup')}`, 'half-built'],
  [`${CUP} Cup{}.assign(json_load('{"ml": 1}'))`, 'from `json_load`'],
  [`${CUP} json_load('{"ml": 1}').to_type('Cup')`, 'from `json_load`'],
  [`${CUP} Cup{}.assign({}.assign(json_load('{"ml": 1}')))`, 'from `json_load`'],
  ["t = {}; t['a b'] = 1; t.assign(t)", 'replaces a key'],
  [".t = {}; .t['a b'] = 1; u = {}; u['a b'] = 2; .t.assign(u)", 'replaces a key'],
  ...['', '.copy()', '.filter(|| true)', '.vmap(|v| v)'].map((then) => [
    `.t = {a: 1}; .t.assign(json_load('{"a": 2}')${then})`,
    'replaces a key',
  ]),
  [`.t = json_load('{"a": 2}'); .t.assign({a: 1})`, 'replaces a key'],
  ["set_enum('E', {A: 1}); &{a: {e: 'E'}, b: 1}", 'follows a nested'],
  ['&{a: {}, b: []}', 'follows a nested'],
  ["new_type('A'); del_type('A'); set_type('B', {a: {}, b: 1}, WPO)", 'follows a nested'],
  ...[
    '&{a: {}, b: 1}',
    "set_type('B', {a: {}, b: 1}, WPO)",
    "mod_type('A', 'add', 'n', {a: {}, b: 1})",
  ].map((fault) => [["new_type('A', WPO)", fault, "del_type('A')"], 'refuses to delete']),
  ...[
    "Cup{ml: type_all('Cup').len()}",
    "[Cup{}, type_all('Cup')]",
    "type_all('Cup'); Cup{ml: type_count('Cup')}",
  ].map((code) => [`set_type('Cup', {ml: 'int'}, IDX); ${code}`, 'index of `Cup`']),

  [`${view("{o: {a: 'P'}, e: 'int'}")} rename_type('P', 'Q')`, 'damages `View.n`'],
  [`${view("[{f: || 1, o: {a: 'E'}}]")} rename_enum('E', 'F')`, 'damages'],
  [`${view("{o: {}, e: 'E{A}'}")} mod_enum('E', 'ren', 'A', 'B')`, 'damages'],
  [`${view("{up: 'View'}")} rename_type('P', 'Q')`, 'wrong name'],
  [`${view("{up: '[View]'}")} rename_type('View', 'Card')`, 'wrong name'],
  ["set_enum('E', {half: || 1})", 'only methods'],
  ["set_enum('E', {A: 1}); E{|| {del_enum('E'); 'A';}}", 'deletes its enum'],
  [["set_enum('E', {A: {a: &{n: 'int'}}})", 'export()'], '`export()`'],
  [[...COMMITS, '@thingsdb history({first: 3, last: 2})'], '`first`'],

  ...[
    "type_count('Cup')",
    "type_all('Cup')",
    "mod_type('Cup', 'hid', true)",
    "del_type('Cup')",
    "del_enum('E')",
    "set_type('Empty', {n: 'int'})",
  ].map((call) => [
    `${CUP} set_enum('E', {A: 1}); new_type('Empty'); future(nil).then(|| ${call})`,
    'callback of a future',
  ]),
  ["set_type('T', {t: 'thing<int>'}); future(|| {}.restrict('int').restrict(nil))", '`restrict`'],
  ...["future(|| {}.wrap('V'))", "future(nil, {}.wrap('V'))"].map((code) => [
    `${CUP} set_type('V', {n: || type_count('Cup')}, WPO); ${code}`,
    'result of a future',
  ]),
  ['f = |n| n; future(|f| f(1))', 'future calls a closure'],
  ['future(nil, |n| n).then(|_, f| [1].map(f))', 'future calls a closure'],
  ['for (_ in range(65536)) future(nil); nil', '65,535'],

  ['total = 1; [1].reduce(|total, n| total + n, total)', "closure's `total`"],
  ['x = 3; [1].find(|x| x > 5, {x:})', "closure's `x`"],
  ['try(list(1))', '`list` or `set`'],
  ['[1].map(|n| set(n))', '`list` or `set`'],
  ...[
    'nope',
    'nope()',
    '[Nope{}]',
    'Nope{A}',
    'new_user(1)',
    '[][0]',
    'int(1, 2)',
    'Cup(1, 2)',
    "[Cup({ml: 'x'})]",
    "new('Cup', {ml: 'x'})",
  ].map((item) => [
    `${CUP} .a = Cup{}; mod_type('Cup', 'add', 's', '{}', || set(${item}))`,
    '`list` or `set`',
  ]),
  ['future(|| set(.nope))', '`list` or `set`'],
  ['range(5, 3, 4)', 'empty range'],
  ['range(3)[3::-1]', 'backward slice'],
  ["'abc'[:-4:-1]", 'backward slice'],
  ["f = |n| n ? `{n}{f(n - 1)}` : ''; f(2)", 'recursion'],
  ["`{regex('a')}`", '`regex(...)`'],
  ["str(regex('a'))", '`regex(...)`'],
  ['`{1} //a`', '`//`'],
  ['{n: 2}.wrap(&{twice: |t| t.n * 2}).twice()', 'inline'],
  ['{n: 2}.wrap(ano({twice: |t| t.n * 2})).twice()', 'inline'],
])('%s warns once', async (queries, words) => {
  expect(await warningsOf(queries)).toEqual([expect.stringContaining(words)]);
});

test.each([
  ['-3 * 2'],
  ['2 * -3.0'],
  ["set_type('Bin', {n: 'uint'}); Bin{}.n += 1"],
  ['l = [1]; .a = l.pop()'],
  ['l = [[1]]; .a = l[0]; .b = {a: l.first(), b: l.map(|item| item)[0], c: l[:][0]}'],
  [`.t = {a: 1}; .t.assign(json_load('{"b": 2}')).assign({a: 2})`],
  ["set_enum('E', {A: 1}); try(&{a: {e: 'E'}}); try(&{b: 1, a: {}})"],
  ["set_enum('E', {A: 1}); new_type('T'); &{a: {e: 'E'}, b: 1}"],
  ['&{a: [{}], b: 1}'],
  ["new_type('A', WPO); try(set_type('A', {a: {}, b: 1})); del_type('A')"],
  ["new_type('A'); new_type('B'); try(&{a: {}, b: 1}); del_type('B')"],
  ["set_type('T', {n: 'int'}, IDX); T{n: type_count('T')}; T({n: type_all('T').len()})"],
  [`${CUP} Cup{ml: type_all('Cup').len()}`],
  [`${CUP} set_type('V', {n: || type_count('Cup')}, WPO); [future(|| 1), {}.wrap('V')]`],
  [`${DOCK} try(Dock({ships: .dock.ships})); Dock{ships: .dock.ships.copy(0)}`],
  ["new_type('T'); {}.restrict('T?')"],
  ["set_type('T', {t: 'thing<T?>', u: 'thing<str>?'})"],
  ["['int', 'int'].map(|d| &{a: d})"],

  ['.l = [{}]; .a = .l[:]'],
  ['{a: {}}.values()'],
  ["set_enum('E', {A: 1}); set_type('T', {l: '[E?]'}); .t = T{}; .t.l.push(E{A}, nil)"],
  ['l = [1, 2]; l[2:2] = l; l[:] = l; l[:0] = l; l[:1] = l; l[1:2] = l.copy()'],
  [`${DOCK} try(set().add({}, 1)); .dock.ships.add(list(.dock.ships)[0], 1)`],
  ['.l = [1]; timeit(.l.sort()); timeit({l: []}.l)'],
  ['v = {a: {}}.values(); v.push({}); .a = v'],
  ['.a = {b: {}}.values().map(|item| item)'],
  [`${CUP} .cup = Cup{spares: [Cup{}]}; .cup.spares.push(Cup{}); .other = .cup.dup(2)`],
  [`${RELATED} [.c.dup(), .a.copy()]`],
  [`${RELATED} new_type('Blank'); .a.wrap('Blank').dup().dup()`],
  [`${DOCK} .dock.ships.each(|ship| ship.dock = nil)`],

  [`${CUP} .a = {ml: 1}; .rows = [.a]; .rows.map_type('Cup')`],
  [`${CUP} .rows = [{ml: 1}]; .rows[:].map_type('Cup')`],
  [`${CUP} .rows = [{other: 1}, {ml: 'x'}]; .rows.map_type('Cup')`],
  [`${CUP} rows = [{ml: 1}]; rows.map_type('Cup')`],
  [["new_type('A')", "set_type('A', {x: 'Nope', id: '#'})"]],
  ["set_type('A', {id: '#', x: 'Nope'})"],
  [`${CUP} a = Cup{}; .b = Cup{}; mod_type('Cup', 'add', 'l', '[]')`],
  [`${CUP} a = Cup{}; b = Cup{}; mod_type('Cup', 'add', 'l', '[]?')`],
  [`${CUP} .a = Cup{}; mod_type('Cup', 'mod', 'tags', 'any')`],
  [`${CUP} mod_type('Cup', 'add', 'l', '[Cup]', [Cup{}, Cup{}])`],
  [`${CUP} [Cup{}, mod_type('Cup', 'hid', true)]`],
  [`${CUP} Cup(json_load('{"ml": 1}'))`],

  [`${view("{e: 'int', o: {a: 'P'}}")} rename_type('P', 'Q')`],
  [`${view("{o: {a: 'E'}, e: 'int'}")} rename_type('P', 'Q'); mod_enum('E', 'ren', 'A', 'B')`],
  [[...COMMITS, '@thingsdb history({first: 2, last: 3}); history({first: 4, last: 2})']],
  ["future(|| {set_type('T', {n: 'int'}); rename_type('T', 'U');})"],
  ["new_type('T', IDX); type_all('T'); future(|| type_count('T'))"],
  ["set_type('T', {t: 'thing<str>'}); future(|| {}.restrict('int').restrict(nil))"],
  ['f = |n| n; future(|f| f(1), [f])'],
  ['f = |n| n; future(|f| str(f))'],

  ['[1].reduce(|total, x| total + x, (|x| x).call(3))'],
  ['try(list([])); set(1)'],
  ['try(type(set(1)))'],
  [["new_procedure('later', || {f = || 1; future(|f| f());})", 'later()']],
  ...['cup.ml', 'cup.len(1)', "new('Nope')", "Cup{ml: 'x'}", "[1]['a']"].map((item) => [
    `${CUP} .a = Cup{}; mod_type('Cup', 'add', 's', '{}', |cup| set(${item}))`,
  ]),
  [`${CUP} Cup{}.assign(json_load('{"other": 1}'))`],
  ['[range(3)[2::-1], range(6)[:-9:-2], [][0::-1], range(5, 3, 2)]'],
  ["f = |n| n ? `{f(n - 1)}{n}` : ''; f(3)"],
  ["r = regex('a'); `{r} {/b/} http://{1}`"],
  ['w = {n: 2}.wrap(&{twice: |t| t.n * 2}); [w.twice(), {}.wrap(&{}).id()]'],
])('%s gives no warning', async (queries) => {
  expect(await warningsOf(queries)).toEqual([]);
});
