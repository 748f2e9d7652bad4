// Scripts that define types, enums and relations, with every form of definition among them.
import fc from 'fast-check';

const TYPES = ['Person', 'Book', 'Address', 'Item', 'Category'];
const FIELDS =
  'name title email phone age price year tags born status x code lat owner note id len if'.split(
    ' ',
  );
const FLAGS = ['', '', '', ', HID', ', IDX'];

const ENUMS = [
  "set_enum('Size', {S: 10, M: 20, L: 30});",
  "set_enum('Tone', {LOW: 'it''s low', HIGH: 'é'});",
  "set_enum('Part', {A: {n: 1}, B: {n: 2}});",
];
const PLAIN = [
  ...'str utf8 raw bytes email url tel bool int uint pint nint float number datetime timeval'.split(
    ' ',
  ),
  ...'regex closure error room task thing enum Size Tone Part'.split(' '),
];
const FIXED = [
  ...[
    'any',
    '[]',
    '{}',
    'thing<int>',
    'Size{M}',
    'bool<true>',
    '&int',
    '[any]',
    '[thing]',
    '{thing}',
  ],
  ...[
    'email<a@b.c>',
    'url<https://a.b>',
    'tel<555 0100>',
    'int<5:>',
    'float<0.5:>',
    'str<3:>',
    'str<2500:>',
  ],
  ...['int<9223372036854775800:>', 'int<-9223372036854775807:-9223372036854775000>'],
  ...['float<1.0e+30:2.0e+30>', 'float<0.0001:0.0002>', 'float<-inf:-5>', 'float<-inf:inf>'],
  ...['/^[A-Z]{2}-\\d{4}$/<AB-1234>', '/^(red|green|blue)$/i?', '/^[a-z]*$/', "/^(\\w)\\1'é+$/?"],
  ...[
    '/^(?=.*\\d)(?=.*[A-Z]).{8,}$/?',
    '/(?!x)x/?',
    '/^[[:xdigit:]]++\\K\\s\\S$/?',
    '/^(a(?1)?b)$/<ab>',
  ],
];

const nillable = fc.constantFrom('', '', '?');
const bounded = fc
  .tuple(
    fc.constantFrom('int', 'float', 'str', 'utf8'),
    fc.integer({ min: -300, max: 300 }),
    fc.nat(60),
    nillable,
  )
  .map(([base, start, size, nil]) => {
    const min = base === 'int' || base === 'float' ? start : Math.abs(start) >> 3;
    return `${base}<${min}:${min + size}>${nil}`;
  });
const plain = fc
  .tuple(fc.constantFrom(...PLAIN), fc.constantFrom('$', '$', '$?', '[$]', '[$?]', '[$]?'))
  .map(([name, form]) => form.replace('$', name));

/** A reference that cannot be nil goes only to an earlier type, since a circle of them is refused. */
function reference(owner: number): fc.Arbitrary<string> {
  return fc
    .tuple(fc.nat(TYPES.length - 1), fc.constantFrom('$', '$', '$?', '[$]', '[$?]?', '{$}', '{$}?'))
    .map(([target, form]) =>
      (form === '$' && target >= owner ? '$?' : form).replace('$', TYPES[target]),
    );
}

function typeDefinition(owner: number): fc.Arbitrary<string> {
  const definition = fc.oneof(plain, bounded, fc.constantFrom(...FIXED), reference(owner));
  return fc
    .tuple(
      fc.dictionary(fc.constantFrom(...FIELDS), definition, { maxKeys: 7, size: 'max' }),
      fc.constantFrom(...FLAGS),
    )
    .map(([fields, flags]) => {
      const listed = Object.entries(fields).map(([name, written]) => `${name}: "${written}"`);
      return `set_type('${TYPES[owner]}', {${listed.join(', ')}}${flags});`;
    });
}

const end = fc.tuple(fc.constantFrom(...TYPES), fc.constantFrom('$?', '{$}'));
const relations = fc.array(fc.tuple(end, end, fc.boolean()), { maxLength: 4 }).map((all) =>
  all.flatMap(([[one, oneForm], [other, otherForm], isOneField], at) => {
    const isOwnPartner = isOneField && one === other;
    return [
      `mod_type('${one}', 'add', 'to_${at}', '${oneForm.replace('$', other)}');`,
      isOwnPartner
        ? ''
        : `mod_type('${other}', 'add', 'from_${at}', '${otherForm.replace('$', one)}');`,
      `mod_type('${one}', 'rel', 'to_${at}', '${isOwnPartner ? 'to' : 'from'}_${at}');`,
    ];
  }),
);

const homes = fc
  .array(
    fc.tuple(
      fc.constantFrom('people', 'books', 'items', 'categories'),
      fc.constantFrom('[]', 'set()'),
    ),
    { maxLength: 3 },
  )
  .map((all) => all.map(([key, value]) => `.${key} = ${value};`));

export const RANDOM_TYPES: readonly string[] = TYPES;

export const randomSchemaScript: fc.Arbitrary<string> = fc
  .tuple(fc.tuple(...TYPES.map((_, at) => typeDefinition(at))), relations, homes)
  .map((parts) =>
    [...ENUMS, ...TYPES.map((name) => `new_type('${name}');`), ...parts.flat(), 'nil;'].join('\n'),
  );
