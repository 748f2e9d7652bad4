// Every form of a field's definition, as plain data for the reference and for completion.

export interface DefinitionDoc {
  /** How it is written; `T`, `min` and the like stand for what the user fills in. */
  form: string;
  /** A valid definition of this form. For a form without blanks it is the form itself. */
  sample: string;
  /** In Markdown with only `code` as markup. */
  doc: string;
  /** Runs in a test, in an empty collection. `result` is as in a built-in's example. */
  example: { code: string; result: string };
}

/** The example shows the default, unless code is given that uses the type `Box`. */
function form(
  [written, sample = written]: [string, string?],
  doc: string,
  result: string,
  { before = '', use = 'Box{}.v' } = {},
): DefinitionDoc {
  const code = `${before}set_type('Box', {v: '${sample}'}); ${use}`;
  return { form: written, sample, doc, example: { code, result } };
}

const CUP = "set_type('Cup', {ml: 'int'}); ";
const SIZE = "set_enum('Size', {S: 10, M: 20}); ";
const kindOfDefault = { use: 'type(Box{}.v)' };

export const DEFINITION_FORMS: readonly DefinitionDoc[] = [
  form(['str'], 'A string. It starts empty.', '""'),
  form(['utf8'], 'A string that is valid UTF-8.', '! value_err', { use: "Box{v: 'é'[0]}" }),
  form(['raw'], 'A string or bytes.', '""'),
  form(['bytes'], 'Bytes.', 'b""'),
  form(['email'], 'An email address, or an empty string.', '! value_err', {
    use: "Box{v: 'desk'}",
  }),
  form(['url'], 'A URL, or an empty string.', '! value_err', { use: "Box{v: 'home'}" }),
  form(['tel'], 'A phone number, or an empty string.', '! value_err', { use: "Box{v: 'call me'}" }),
  form(['bool'], '`true` or `false`. It starts as `false`.', 'false'),
  form(['int'], 'An int. It starts as 0.', '0'),
  form(['uint'], 'An int of 0 or more.', '! value_err', { use: 'Box{v: -1}' }),
  form(['pint'], 'An int of 1 or more. It starts as 1.', '1'),
  form(['nint'], 'An int below 0. It starts as -1.', '-1'),
  form(['float'], 'A float. An int is refused, so write `1.0`.', '! type_err', {
    use: 'Box{v: 1}',
  }),
  form(['number'], 'An int or a float.', '0'),
  form(['datetime'], 'A datetime. It starts as the current time.', '"datetime"', kindOfDefault),
  form(['timeval'], 'A timeval. It starts as the current time.', '"timeval"', kindOfDefault),
  form(['regex'], 'A regular expression.', '"/.*/"'),
  form(['closure'], 'A closure. Unlike a method, it does not get the instance.', '"||nil"'),
  form(['error'], 'An error, as a value.', '"error"', kindOfDefault),
  form(['room'], 'A room. Each instance starts with its own.', '"room"', kindOfDefault),
  form(['task'], 'A task. It starts as an empty one.', '"task"', kindOfDefault),
  form(['thing'], 'A thing, with or without a type.', '{}'),
  form(['enum'], 'A member of any enum, or nil.', 'null'),
  form(['any'], 'Any value. It starts as nil.', 'null'),
  form(['[]'], 'A list of any values.', '[]'),
  form(['{}'], 'A set of any things.', '"set"', kindOfDefault),
  form(['#'], 'No field, but the key under which an answer shows the id.', '{"v": 2}', {
    use: '.box = Box{}',
  }),
  form(
    ['T?', 'int?'],
    'Any definition, or nil. It starts as nil, unless it names a default.',
    'null',
  ),
  form(['Type', 'Cup'], 'An instance of a type. It starts as a new one.', '{"ml": 0}', {
    before: CUP,
  }),
  form(['Enum', 'Size'], 'A member of an enum. It starts as the default member.', '10', {
    before: SIZE,
  }),
  form(['Enum{M}', 'Size{M}'], 'A member of an enum, which starts as this one.', '20', {
    before: SIZE,
  }),
  form(
    ['[T]', '[int]'],
    'A list whose items fit `T`, which can have a `?` but no condition.',
    '! type_err',
    { use: "Box{}.v.push('a')" },
  ),
  form(['{T}', '{Cup}'], 'A set of instances of one type.', '! type_err', {
    before: CUP,
    use: 'Box{}.v.add({})',
  }),
  form(
    ['thing<T>', 'thing<int>'],
    'A plain thing with any keys, whose values fit `T`.',
    '! type_err',
    { use: "Box{}.v.set('a', 'b')" },
  ),
  form(
    ['int<min:max:default>', 'int<1:10:5>'],
    'An int within bounds, which are inclusive. Each part may be left out, but an absent minimum is 0.',
    '5',
  ),
  form(
    ['float<min:max:default>', 'float<0:1:0.5>'],
    'A float within bounds, which are inclusive. Each part may be left out, but an absent minimum is 0.',
    '0.5',
  ),
  form(
    ['str<min:max:default>', 'str<3:20>'],
    'A string with a length in bytes. Without a default it starts as the fewest dashes that fit.',
    '"---"',
  ),
  form(['utf8<min:max:default>', 'utf8<1:20:new>'], 'Valid UTF-8 with a length in bytes.', '"new"'),
  form(['bool<default>', 'bool<true>'], 'A bool that starts as this value.', 'true'),
  form(
    ['email<default>', 'email<desk@example.com>'],
    'An email address that cannot be empty.',
    '"desk@example.com"',
  ),
  form(
    ['url<default>', 'url<https://example.com>'],
    'A URL that cannot be empty.',
    '"https://example.com"',
  ),
  form(['tel<default>', 'tel<555 0100>'], 'A phone number that cannot be empty.', '"555 0100"'),
  form(
    ['/pattern/i<default>', '/^[a-z]+$/i<Ada>'],
    'A string that matches; `i` ignores case. Without a default, the pattern must match an empty string or be followed by `?`.',
    '"Ada"',
  ),
];

function flag(
  sign: string,
  definition: string,
  doc: string,
  thing: string,
  result: string,
): DefinitionDoc {
  const sample = sign + definition;
  const code = `.t = {v: ${thing}}; .t.wrap(&{v: '${sample}'})`;
  const before = sign === '*' ? SIZE : '';
  return { form: sign, sample, doc, example: { code: before + code, result } };
}

/** The signs that may come before a definition. They matter only when the type wraps a thing. */
export const PREFIX_FLAGS: readonly DefinitionDoc[] = [
  flag(
    '&',
    'thing',
    'Shows the value as deep as its parent, instead of one level less.',
    '{n: 1}',
    '{"v": {"#": 3, "n": 1}}',
  ),
  flag(
    '+',
    'thing',
    'Shows the value as deep as possible.',
    '{a: {n: 1}}',
    '{"v": {"#": 3, "a": {"#": 4, "n": 1}}}',
  ),
  flag(
    '-',
    'thing',
    'Shows only the ids of things in the value; together with `&`, exactly one level.',
    '{n: 1}',
    '{"v": {"#": 3}}',
  ),
  flag('^', '&thing', 'Leaves out all ids in the value.', '{n: 1}', '{"v": {"n": 1}}'),
  flag('*', 'enum', 'Shows the name of a member instead of its value.', 'Size{M}', '{"v": "M"}'),
  flag('?', 'int?', 'Leaves the field out when it is nil.', 'nil', '{}'),
  flag('!', 'int', 'Leaves the field out when it counts as false.', '0', '{}'),
];
