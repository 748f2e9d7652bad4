// Operators, literals and closures, as other languages write them.
import { isName } from '../../language/names.ts';
import { named } from '../../language/schema.ts';
import { DEFAULT_FORMS, ENUM_VALUES_ABOUT, ourTypeName } from '../advice/definition-advice.ts';
import type { Environment } from '../inference/environment.ts';
import { fieldsOf } from '../inference/members.ts';
import { type Habit, pattern, splitOutside } from './habit.ts';
import { parameterNames } from './statement-habits.ts';

const ARROW_ABOUT = 'A closure has its parameters between bars, and no arrow: `|x| x * 2`.';

function withoutNames(args: string): string {
  return splitOutside(args)
    .map((arg) => arg.replace(/^\w+\s*:\s*/, ''))
    .join(', ');
}

function comprehension([, value, name, walked, test]: string[]): string {
  const names = name.replace(/[()]/g, '');
  const list = walked.replace(/\.items\(\)$/, '');
  return `${list}${test && `.filter(|${names}| ${test})`}${value === names && test ? '' : `.map(|${names}| ${value})`}`;
}

export const EXPRESSION_HABITS: Habit[] = [
  {
    pattern: pattern(
      /\[\s*((?:[^[\]\n]|<BRACKETS>)+?)\s+for\s+([\w, ()]+?)\s+in\s+(<VALUE>)(?:\s+if\s+((?:[^[\]\n]|<BRACKETS>)+?))?\s*\]/,
    ),
    text: 'A list is made of another with `filter` and `map`.',
    rewrite: comprehension,
  },
  {
    pattern: pattern(
      /(?<=\()((?:[^()\n]|<PARENS>)+?)\s+for\s+([\w, ]+?)\s+in\s+(<VALUE>)(?:\s+if\s+((?:[^()\n]|<PARENS>)+?))?(?=\))/,
    ),
    text: 'A list is made of another with `filter` and `map`.',
    rewrite: comprehension,
  },
  {
    pattern: pattern(/\{[^{}\n]+\sfor\s[^{}\n]+\sin\s[^{}\n]+\}/),
    text: 'There are no comprehensions. Fill a thing in a loop: `result = {}; for (item in list) result[item.key] = item;`.',
  },
  {
    pattern: pattern(
      /(?<=(?:^|[=(,;\n]|\breturn)[ \t]{0,40})([^\s=(,;][^=,;\n]*?)\s+if\s+([^;\n]+?)\s+else\s+/,
    ),
    text: 'A choice between two values is written `condition ? this : that`.',
    rewrite: ([, value, condition]) => `${condition} ? ${value} : `,
  },
  {
    pattern: pattern(/(?<=\.\w+)\s*\{\s*(\|[\w\s,]*\|(?:[^{}]|<BRACES>)*?)\s*\}/),
    text: 'A closure is an argument like any other, so it goes in parentheses.',
    rewrite: ([, closure]) => `(${closure})`,
  },
  {
    pattern: pattern(/(?<=\.move\()(\w+)\s*:/),
    text: '`move` takes the unit as a string, and then the count.',
    rewrite: ([, unit]) => `'${unit}',`,
  },
  {
    pattern: pattern(/(?<=\breturn\b[^;\n]*,\s*)(?:deep|depth)\s*:\s*/),
    text: 'The depth is a bare number after the value.',
    rewrite: () => '',
  },
  {
    pattern: pattern(/\b(\w+)\((\s*\w+\s*:(?!:)(?:[^()]|<PARENS>)*)\)(?!\s*(?:=>|->|[{:]))/),
    text: 'Arguments have no names: they go in the order of the parameters. An instance takes its fields in braces.',
    rewrite: ([, name, args]) =>
      /^[A-Z]/.test(name)
        ? `${name}{${args}}`
        : /^(replace|assign|push|add)$/.test(name)
          ? `${name}({${args}})`
          : `${name}(${withoutNames(args)})`,
  },
  {
    pattern: pattern(/(?<=\b(\w+)\((?:<VALUE>\s*,\s*)+)\w+\s*:(?!:)(?:[^()]|<PARENS>)*(?=\))/),
    text: 'Arguments have no names: they go in the order of the parameters. Values by name go in a thing: `{name: value}`.',
    rewrite: ([args, callee]) =>
      /^(new|set_type|set_enum)$/.test(callee) ? `{${args}}` : withoutNames(args),
  },
  {
    pattern: pattern(/\w\s*:\s*(?:'[^']*'|"[^"]*")\s*=(?!=)/),
    text: DEFAULT_FORMS,
  },
  {
    pattern: pattern(/\blambda\b\s*([\w\s,]*):/),
    text: 'A closure has its parameters between bars: `|x| x * 2`.',
    rewrite: ([, params]) => `|${params.trim()}|`,
  },
  {
    pattern: pattern(/(\|[\w\s,]*\|)\s*(?:=>|->(?:\s*\w+(?=\s*\{))?|:)/),
    text: ARROW_ABOUT,
    rewrite: ([, params]) => params,
  },
  {
    pattern: pattern(/\|(\s*&?\w+\s*:[^|\n]+|&\w+)\|/),
    text: 'A parameter is a bare name. `type_assert(value, type)` checks one.',
    rewrite: ([, params]) => parameterNames(params) && `|${parameterNames(params)}|`,
  },
  {
    pattern: pattern(/\|[\w\s,]*\w\s*=[^|\n]+\|/),
    text: 'A parameter has no default: one that is left out is nil. Give it a value in the body: `name = name || value;`.',
  },
  {
    pattern: pattern(/(?<=\bif\s*\([^()\n]*)=>|=<|<>/),
    text: 'The comparisons are `==`, `!=`, `<`, `<=`, `>` and `>=`.',
    rewrite: ([sign]) => (sign === '<>' ? '!=' : `${sign[1]}=`),
  },
  {
    pattern: pattern(/(?:\(([\w\s,:[\]]*)\)(?:\s*:\s*\w+)?|\b(\w+))\s*[=-]>/),
    text: ARROW_ABOUT,
    rewrite: ([, params, param]) => `|${parameterNames(params || param)}|`,
  },
  {
    pattern: pattern(/([=!]=)=/),
    text: 'There is one kind of comparison, `==` or `!=`. It never turns text into a number.',
    rewrite: ([, operator]) => operator,
  },
  {
    pattern: pattern(/(?<=[\w\]])([-+])\1/),
    text: 'There is no `++` or `--`.',
    rewrite: ([, sign]) => ` ${sign}= 1`,
  },
  {
    pattern: pattern(/(<VALUE>)\s*(?:\?\?|\|\|)=/),
    text: '`||` gives its right side when the left is nil or false. For a key that may be missing, use `get(key, fallback)`.',
    rewrite: ([, target]) => `${target} = ${target} ||`,
  },
  {
    pattern: pattern(/\?\?/),
    text: '`||` gives its right side when the left is nil, or false in any other way.',
    rewrite: () => '||',
  },
  {
    pattern: pattern(/(<VALUE>)\s*\*\*\s*(-?<VALUE>)/),
    text: 'A power is written `pow(base, exponent)`, and is a float.',
    rewrite: ([, base, exponent]) => `pow(${base}, ${exponent})`,
  },
  {
    pattern: pattern(/(?<!\bfor\s*\([\w\s,]*)(<VALUE>)\s+(not\s+)?in\s+(<VALUE>)/i),
    text: '`in` belongs to `for` alone. A list, set or thing is asked with `.has(...)`, and a string with `.contains(...)`.',
    rewrite: ([, item, not, all]) =>
      `${not && '!'}${all.replace(/^\((.*)\)$/, '[$1]')}.has(${item})`,
  },
  {
    pattern: pattern(
      /(<VALUE>)\s+is\s+(not\s+)?(?!None|True|False|NULL)([A-Z]\w*|str|int|float|bool|list)\b(?![{(])/,
    ),
    text: '`type(value)` gives the name of a type, as a string.',
    rewrite: ([, value, not, name]) => `type(${value}) ${not ? '!=' : '=='} '${name}'`,
  },
  {
    pattern: pattern(/(?<=[\w)\]'"]\s+)is(\s+not)?\b/i),
    text: 'Values are compared with `==` and `!=`, nil too.',
    rewrite: ([, not]) => (not ? '!=' : '=='),
  },
  {
    pattern: pattern(/\bnot\s+(<VALUE>(?:\s*(?:[=!<>]=|[<>]|\bin\b)\s*<VALUE>)?)/i),
    text: 'The logical operators are `&&`, `||` and `!`.',
    rewrite: ([, value]) => (/[=<>]|\sin\s/.test(value) ? `!(${value})` : `!${value}`),
  },
  {
    pattern: pattern(/\b(?:and|or)\b/i),
    text: 'The logical operators are `&&`, `||` and `!`.',
    rewrite: ([word]) => (word.toLowerCase() === 'and' ? '&&' : '||'),
  },
  {
    pattern: pattern(/(?<=[\w)\]]\s+)(?:mod|div)\b/i),
    text: '`%` gives the remainder, and `/` between two ints the whole part.',
    rewrite: ([word]) => (word.toLowerCase() === 'mod' ? '%' : '/'),
  },
  {
    pattern: pattern(/(?<![\w)\]]\s*)\((int|float|str|bool|string|double)\)\s*(<VALUE>)/i),
    text: 'A value is converted with a function, such as `int(value)` or `str(value)`.',
    rewrite: ([, name, value]) => `${ourTypeName(name)}(${value})`,
  },
  {
    pattern: pattern(/(?<=['"]\s+)\.\.?(?=\s)|(?<=\s)\.\.?(?=\s+['"])/),
    text: 'Texts are joined with `+`.',
    rewrite: () => '+',
  },
  {
    pattern: pattern(/\b([A-Z]\w*)\{(\w+)\}\s*=(?!=)\s*(<VALUE>)(?=\s*(?:;|$))/),
    text: 'The value of a member is changed with `mod_enum`.',
    rewrite: ([, owner, member, value]) => `mod_enum('${owner}', 'mod', '${member}', ${value})`,
  },
  {
    pattern: pattern(/\btypeof\s+(<VALUE>)/),
    text: '`type(value)` gives the name of a type, as a string.',
    rewrite: ([, value]) => `type(${value})`,
  },
  {
    pattern: pattern(/(<VALUE>)\s+instanceof\s+(\w+)/),
    text: '`type(value)` gives the name of a type, as a string.',
    rewrite: ([, value, name]) =>
      name === 'Array' ? `is_array(${value})` : `type(${value}) == '${name}'`,
  },
  {
    pattern: pattern(/(<VALUE>)\s+as\s+(\w+)/),
    text: 'A value is converted with a function, such as `int(value)` or `str(value)`. A thing is shown as a type with `wrap`.',
    rewrite: ([, value, name]) =>
      /^[A-Z]/.test(name)
        ? null
        : `${/^f/.test(name) ? 'float' : /^s/.test(name) ? 'str' : 'int'}(${value})`,
  },
  {
    pattern: pattern(
      /\bnew\s+(?=(?:Date|Set|Map|Array|Object|\w*Error|RegExp|Promise|ArrayList|HashMap)\b)/,
    ),
    text: 'There is no `new` before a call.',
    rewrite: () => '',
  },
  {
    pattern: pattern(/\bnew\s+(\w+)(\(\s*\)|\(|\s*\{|(?=\s*;|\s*$))/),
    text: "An instance is made with braces, and without `new`: `Person{name: 'Ada'}`.",
    rewrite: ([, name, opening]) =>
      name + (opening === '(' ? opening : opening.endsWith('{') ? '{' : '{}'),
  },
  {
    pattern: pattern(/\b(\w+)::(\w+)(\s*\()?/),
    text: 'There is no `::`. A member of an enum is written in braces: `Color{RED}`.',
    rewrite: ([, owner, name, call]) => (call ? `${owner}.${name}(` : `${owner}{${name}}`),
  },
  {
    pattern: pattern(/\bvec!(?=\[)|\[\d*\]\w+(<BRACES>)|\bmap\[\w+\]\w+(?=\{)/),
    text: 'A list is written `[1, 2]` and a thing `{key: 1}`, with no type before them.',
    rewrite: ([, items]) => items && `[${items.slice(1, -1)}]`,
  },
  {
    pattern: pattern(/\b(\w+)!(?=\()/),
    text: 'There are no macros. A message is written with `log`, and a template puts values in a text.',
    rewrite: ([, name]) => name,
  },
  {
    pattern: pattern(/\b[f$]('[^']*'|"[^"]*")/),
    text: 'Text with values in it is a template, written between backticks.',
    rewrite: ([, text]) =>
      `\`${text.slice(1, -1).replace(/\{([^{}:]+):\.(\d+)f\}/g, '{round($1, $2)}')}\``,
  },
  {
    pattern: pattern(/\b([rb])('[^']*'|"[^"]*")/),
    text: 'A string has no prefix, and a backslash in it is an ordinary character. Bytes are made with `bytes(text)`.',
    rewrite: ([, prefix, text]) => (prefix === 'b' ? `bytes(${text})` : text),
  },
  {
    pattern: pattern(
      /\[((?:[^[\]]|<BRACKETS>)*?(?:\.\.\.|(?<=[[,]\s*)\*)(?:[^[\]]|<BRACKETS>)*)\]/,
    ),
    text: 'There is no spread. `flat` makes one list of several.',
    rewrite: ([, items]) =>
      `[${splitOutside(items)
        .map((item) => (/^(\.\.\.|\*)/.test(item) ? item.replace(/^(\.\.\.|\*)/, '') : `[${item}]`))
        .join(', ')}].flat()`,
  },
  {
    pattern: pattern(/\{\s*((?:\.\.\.|\*\*)(?:[^{}]|<BRACES>)*)\}/),
    text: 'There is no spread. `assign` puts the properties of one thing in another.',
    rewrite: ([, items]) =>
      `{}${splitOutside(items)
        .map(
          (item) =>
            `.assign(${/^(\.\.\.|\*\*)/.test(item) ? item.replace(/^(\.\.\.|\*\*)/, '') : `{${item}}`})`,
        )
        .join('')}`,
  },
  {
    pattern: pattern(/\b(\w+)\s*\(\s*\.\.\.(<VALUE>)\s*\)/),
    text: 'There is no spread. A list has methods for this, such as `max()`, `min()` and `extend(other)`.',
    rewrite: ([, name, list]) => `${name === 'push' ? 'extend' : name}(${list})`,
  },
  {
    pattern: pattern(/(?<=[{,]\s{0,40})(['"])([ ]+)\1(?=\s*:)/),
    text: 'A key in braces is a name, without quotes. For any other key use `.set(key, value)`.',
    rewrite: ([, , key]) => (isName(key) ? key : null),
  },
  {
    pattern: pattern(/(?<=[{,]\s{0,40})(?:\d+|<BRACKETS>|\w+-[\w-]+)\s*:/),
    text: "A key in braces is a name. Any other key is set afterwards, as a string: `thing['my-key'] = value`, or `thing[key] = value`.",
  },
  {
    pattern: pattern(
      /(?<=[{,]\s{0,40})(\w+)(?:\?\s*:\s*(['"]?)([^,}'"\n]*)\2|\s*:\s*(['"]?)([\w ]+)\4\?(?=\s*[,}]))/,
    ),
    text: "A field that may be nil has a `?` at the end of its definition, inside the quotes: `'str?'`.",
    rewrite: ([, name, , before, , after]) => `${name}: '${(before || after).trim()}?'`,
  },
  {
    pattern: pattern(/(?<=set_enum\s*\([^(),]+,\s*)\{([\w\s,]+)\}/),
    text: ENUM_VALUES_ABOUT,
    rewrite: ([, names]) =>
      `{${splitOutside(names)
        .map((name) => `${name}: '${name.toLowerCase()}'`)
        .join(', ')}}`,
  },
  {
    pattern: pattern(/\b(\w+)\{\s*((?:['"]|-?\d)(?:[^{}:]|<BRACES>)*)\}/),
    text: "In the braces of a type each value has the name of its field: `Person{name: 'Ada'}`. In those of an enum stands a bare name: `Color{RED}`.",
    rewrite: ([, name, inside]: string[], environment: Environment): string | null => {
      const values = splitOutside(inside);
      const fields = fieldsOf(name, environment);
      if (fields.length >= values.length)
        return `${name}{${values.map((value, at) => `${fields[at][0]}: ${value}`).join(', ')}}`;
      const word = inside.trim().slice(1, -1);
      const members = named(environment.schema.enums, name)?.members;
      return (members ? named(members, word) : /^[A-Z_]+$/.test(word))
        ? `${name}{${word}}`
        : `${name}(${inside})`;
    },
  },
  {
    pattern: pattern(/\{(\s*[A-Za-z_]\w*\s*(?:=(?!=)|:|,)(?:[^{}]|<BRACES>)*)\}/),
    text: 'In a thing, each key has a colon and the entries have commas between them: `{name: value, other: 2}`. `{name:}` takes the variable of that name.',
    rewrite: ([whole, inside]: string[]): string | null => {
      const isBlock =
        /^\s*\w+\s*=/.test(inside) &&
        splitOutside(inside, ';\n').length > 1 &&
        !/,\s*\n/.test(inside);
      const entries = splitOutside(inside, ',;\n').map((entry) =>
        entry.replace(/^(\w+)\s*(?:=>?\s*|$)/, '$1: ').trim(),
      );
      if (isBlock || entries.some((entry) => !/^\w+\s*:/.test(entry))) return null;
      const code = `{${entries.join(', ')}}`;
      return code.replace(/\s/g, '') === whole.replace(/\s|,(?=\s*\}$)/g, '') ? null : code;
    },
    onlyWithRewrite: true,
  },
  {
    pattern: pattern(/(?<![\w)\]]\s*)[({](\s*(?:<VALUE>\s*,\s*)+(?:<VALUE>\s*)?)[)}]/),
    text: 'Several values go in a list, between brackets. A set is made with `set(...)`, and holds only things.',
    rewrite: ([, items]) => `[${items}]`,
  },
  {
    pattern: pattern(/(?<=[)\]])\(/),
    text: 'Only a name can be called directly. For any other closure use `.call(...)`.',
    rewrite: () => '.call(',
  },
  {
    pattern: pattern(/(?<=[\w)\]]\[)(\d*)\.\.(=?)(\w*)(?=\])/),
    text: 'A part of a list or string is taken with a slice: `[from:to]`.',
    rewrite: ([, from, inclusive, to]) => `${from}:${to}${inclusive && ' + 1'}`,
  },
  {
    pattern: pattern(/(?<=[\w)\]]\[)<VALUE>\s*,[^\]\n]*/),
    text: 'Brackets take one index. A part is `[from:to]`, and an item of an inner list `[row][column]`.',
  },
  {
    pattern: pattern(/(?<![\w.])(\d+)\.\.(=?)(<VALUE>|\w+)/),
    text: 'A range of numbers is made with `range(start, stop)`.',
    rewrite: ([, from, inclusive, to]) => `range(${from}, ${to}${inclusive && ' + 1'})`,
  },
  {
    pattern: pattern(/(?<![\w.])(\d+(?:\.\d+)?)(?=\.[a-z_])/),
    text: 'A dot directly after a number is read as part of that number.',
    rewrite: ([number]) => `(${number})`,
  },
  {
    pattern: pattern(/(?<![\w.])\d+(?:(?:_\d+)+|(?:\.\d+)?[eE][-+]?\d+|\.(?![\w.]))/),
    text: 'A number is plain digits. A float has digits after its point, and a sign in its exponent: `1.0e+6`.',
    rewrite: ([number]: string[]): string | null => {
      if (number.includes('_')) return number.replaceAll('_', '');
      const [, whole, fraction = '0', sign = '+', exponent] =
        /^(\d+)\.?(\d+)?(?:e([-+])?(\d+))?/i.exec(number)!;
      return `${whole}.${fraction}${exponent ? `e${sign}${exponent}` : ''}`;
    },
  },
  {
    pattern: pattern(/(?<=(?:^|[=*+/:-])\s{0,9})(\d+),(\d\d?)\b/),
    text: 'A float is written with a point.',
    rewrite: ([, whole, fraction]) => `${whole}.${fraction}`,
  },
  {
    pattern: pattern(/(?<!\w)\.?\d+[A-Za-z_]\w*/),
    text: 'A name cannot start with a digit, and a number has no unit. To multiply, write `*`.',
  },
  {
    pattern: pattern(/(?<=[A-Za-z_)\]])\.(\d+)\b/),
    text: 'An item of a list is taken with brackets.',
    rewrite: ([, index]) => `[${index}]`,
  },
  {
    pattern: pattern(/\.(?=\[)|\.('[^']*'|"[^"]*")/),
    text: 'A key that is no name goes in brackets, with no dot before them. For the collection, write `root()[key]` or `.get(key)`.',
    rewrite: ([, key]) => (key ? `.get(${key})` : null),
  },
  {
    pattern: pattern(/(?<=[\w)\]])\?\.(?=[A-Za-z_])[^:;]*/),
    text: 'The dot that stops at nil is written `..`.',
    rewrite: ([whole]) => `.${whole.slice(1)}`,
    label: 'Change to ..',
  },
  {
    pattern: pattern(/#(\d+)/),
    text: 'An answer shows an id as `#`. Code gets the thing with `thing(id)`.',
    rewrite: ([, id]) => `thing(${id})`,
  },
  {
    pattern: pattern(/\.#/),
    text: 'An answer shows the id as `#`, but code asks for it with `id()`.',
    rewrite: () => '.id()',
  },
  {
    pattern: pattern(/\$(?=\w+\b(?!\s*:))|(?<=[(,=]\s*)&(?:mut\s+)?(?=\w)/),
    text: 'A variable is a bare name, with no sign before it.',
    rewrite: () => '',
  },
];
