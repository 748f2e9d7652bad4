// Random queries that touch everything a node stores, for tests. Many fail halfway, on purpose.
import fc from 'fast-check';

export const SETUP = `
  set_enum('Size', {S: 1, M: 2}); set_enum('Unit', {A: {n: 1}});
  new_type('P'); new_type('G');
  set_type('P', {name: 'str', pal: 'P?', group: 'G?', tags: '[str]', likes: '{P}', size: 'Size', any: 'any'});
  set_type('G', {members: '{P}', hi: |this| this.members.len()});
  mod_type('P', 'rel', 'pal', 'pal'); mod_type('P', 'rel', 'group', 'members');
  mod_type('P', 'rel', 'likes', 'likes');
  .people = [P{}, P{}, P{}]; .groups = [G{}, G{}];
  .a = {}; .b = {x: [1, 2]}; .list = [1, {}, [2, {}]]; .set = set({}, {}); .room = room();`;

/** `$name` stands for one of the texts under that name. */
const GRAMMAR: Record<string, string[]> = {
  n: ['0', '1', '2', '-1'],
  key: ['a', 'b', 'x', 'y', 'z'],
  text: ["'$key'", "'$key'", "'$key'", "'not a name'", "'é'", "'__proto__'"],
  person: ['.people[$n]', '.people[$n]', '.people[$n].pal', 'P{name: $text}'],
  group: ['.groups[$n]', '.groups[$n]', 'G{}'],
  place: ['root()', '.a', '.b', '.a.x', 'thing($id)', '.list[$n]'],
  id: ['2', '5', '9', '10', '12', '15', '18', '20', '24'],
  thing: ['$place', '{}', '{$key: $value}', '$person', '$group'],
  list: ['.list', '.list', '.b.x', '$person.tags'],
  set: ['.set', '.set', '$person.likes', '$group.members'],
  type: ["'P'", "'G'", "'T'", "'U'"],
  value: [
    ...['$n', '$text', '$thing', '$thing', '[$value, $value]', 'set($thing)', '$list', 'nil'],
    ...['1.0', '9007199254740993', "bytes('b')", 'true', "err(-100, 'é')", '/a+/i', '|x| x + $n'],
    ...["datetime(2020, 1, 1, 'Europe/Kyiv')", "timeval(5).to('+01')", 'room()', '.room'],
    ...['Size{M}', 'Size{L}', 'Unit{A}', '$thing.wrap($type)', '&{name: "str"}', 'tasks()[0]'],
    ...[
      '$thing.wrap(&{name: "any"})',
      'type_info($type)',
      'T{}',
      'task()',
      `json_load('{"y": [1], "x": {}}')`,
    ],
  ],
  statement: [
    ...['$place.$key = $value', '$place.$key = $value', '$place[$text] = $value'],
    ...['$place.del($text)', '$place.ren($text, $text)', '.a.clear()', '.b.assign({x: [$value]})'],
    ...['.a = {}', '.a.x = {y: {z: .a}}', 't = {}; t.t = t; .z = t', '.z = nil'],
    ...['$list.push($value)', '$list.push($value, $value)', '$list.pop()', '$list.shift()'],
    ...['$list.unshift($value)', '$list[$n] = $value', '$list.splice($n, 1, $value)'],
    ...[
      '$list.remove(|x, i| i % 2)',
      '$list.clear()',
      '$list.fill($value)',
      '$list[1:] = [$value]',
    ],
    ...['l = $list; l.push($value); .b.x = l; l.push(1)', 'range(70).each(|i| .list.unshift(i))'],
    ...['range(80).each(|i| .b[`k{i}`] = i)', 'range(1200).each(|| {.a.q = {}; .a.del("q")})'],
    ...['$set.add($thing)', '$set.add($person)', '$set.remove($person)', '$set.clear()'],
    ...['.set |= set($thing)', 't = {}; .set.add(t); .set.remove(t)', '$set.remove(|| true, 1)'],
    ...['$person.pal = $person', '$person.group = $group', '$person.group = nil'],
    ...['$person.any = $value', '$person.$key = $value', '.people.push($person)', '.people.pop()'],
    ...["$place.restrict('int')", '$place.restrict($type)', '$place.restrict(nil)'],
    ...["set_type('T', {x: 'any', y: '[P]', z: 'thing<T>'})", 'new_type($type)', 'del_type($type)'],
    ...["mod_type($type, 'add', $text, 'any', $value)", "mod_type($type, 'add', $text, 'T?')"],
    ...[
      "mod_type($type, 'add', $text, '[]', |t| [1 / (t.id() % 3)])",
      "mod_type($type, 'del', $text)",
    ],
    ...["mod_type($type, 'ren', $text, $text)", "mod_type('P', 'ren', 'tags', 'x')"],
    ...["mod_type($type, 'mod', $text, 'int', || 1)", "mod_type('P', 'del', 'name')"],
    ...["mod_type('P', 'rel', 'pal', nil)", "mod_type('P', 'rel', 'pal', 'pal')"],
    ...[
      "mod_type($type, 'hid', true)",
      "mod_type($type, 'add', 'id', '#')",
      'rename_type($type, $type)',
    ],
    ...["mod_type($type, 'add', $text, |this| 1)", '$place.to_type($type)', '$thing.to_thing()'],
    ...[
      "mod_enum('Size', 'add', 'L', 3)",
      "mod_enum('Size', 'del', 'S')",
      "mod_enum('Size', 'def', 'M')",
    ],
    ...["mod_enum('Size', 'mod', 'M', 7)", "mod_enum('Size', 'ren', 'M', 'L')", "del_enum('Unit')"],
    ...["mod_enum('Unit', 'add', $text, $thing)", "mod_enum('Unit', 'mod', 'A', {})"],
    ...["rename_enum('Size', 'U')", "set_enum('Unit', {A: $thing})", 'Unit{A}.value().n = $value'],
    ...[
      'new_procedure($text, |x| x + $n)',
      'del_procedure($text)',
      'rename_procedure($text, $text)',
    ],
    ...[
      'task(datetime(2999, 1, 1), |t, x| x, [$value])',
      'tasks()[$n].del()',
      'tasks()[$n].cancel()',
    ],
    ...['tasks()[$n].set_args([$value])', '.room.set_name($text)', '.room = room()'],
    ...['future(|| .y = $value)', '1 / 0', 'assert($n)'],
  ],
  name: ["'c'", "'d'", "'e'"],
  administration: [
    ...['new_collection($name)', 'del_collection($name)', 'rename_collection($name, $name)'],
    ...['new_user($name)', 'del_user($name)', 'rename_user($name, $name)', 'new_token($name)'],
    ...["grant('//stuff', $name, QUERY)", "whitelist_add($name, 'rooms', /a.*/)"],
    ...["set_time_zone('//stuff', 'Asia/Tokyo')", "set_default_deep('//stuff', 2)"],
    ...["new_module($name, 'm.py', {a: $n})", 'del_module($name)', 'rename_module($name, $name)'],
    ...['new_procedure($text, || $n)', 'task(datetime(2999, 1, 1), |t, x| x, [[$n]])'],
  ],
};

const MAX_DEPTH = 5;

function expand(name: string, pick: (count: number) => number, depth = 0): string {
  const options = GRAMMAR[name];
  const text = options[depth > MAX_DEPTH ? 0 : pick(options.length)];
  return text.replace(/\$([a-z]+)/g, (_, inner: string) => expand(inner, pick, depth + 1));
}

/** Most statements are in a `try`, so that a query gets further than its first mistake. */
export const randomQuery: fc.Arbitrary<{ scope: string; code: string }> = fc
  .array(fc.noBias(fc.nat(9999)), { minLength: 80, maxLength: 80 })
  .map((numbers) => {
    let at = 0;
    const pick = (count: number): number => (numbers[at++] ?? 0) % count;
    const isAdministration = pick(8) === 0;
    const statements = Array.from({ length: 1 + pick(6) }, () => {
      const statement = expand(isAdministration ? 'administration' : 'statement', pick);
      return pick(6) ? `try({${statement};});` : `${statement};`;
    });
    return { scope: isAdministration ? '@t' : '//stuff', code: `wse(); ${statements.join(' ')}` };
  });
