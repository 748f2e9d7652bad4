// Loops, conditions, functions and declarations, as JavaScript, Go, Rust and Java write them.
import { DELETE_ABOUT, deletion } from '../advice/foreign-calls.ts';
import { type Habit, pattern, splitOutside } from './habit.ts';

const CLOSURE_ABOUT =
  'A function is a closure, with its parameters between bars and no types: `|a, b| a + b`.';
const MAX_TURNS = 10000;

/** Null when a parameter has a default or a pattern, which a closure cannot take. */
export function parameterNames(params: string): string | null {
  const names = splitOutside(params).map((param) => /^(?:mut |&)?(\w+)[^=]*$/.exec(param)?.[1]);
  return names.includes(undefined) ? null : names.join(', ');
}

function closureHead(name: string, params: string): string | null {
  const names = parameterNames(params);
  return names === null ? null : `${name && `${name} = `}|${names}|`;
}

export function loopHead(names: string, walked: string): string {
  const [first, second] = splitOutside(names.replace(/^[([]|[)\]]$|&/g, ''));
  const counted = /^enumerate\((.*)\)$|^(.*?)(?:\.iter\(\))?\.enumerate\(\)$/.exec(walked);
  if (counted && second) return `for (${second}, ${first} in ${counted[1] ?? counted[2]})`;
  const [, from, inclusive, to] = /^([\w.()]+?)\.\.(=?)(\w.*)$/.exec(walked) ?? [];
  const plain = to
    ? `range(${from}, ${to}${inclusive && ' + 1'})`
    : walked
        .replace(/^&|\.(items|iter|entries)\(\)$/g, '')
        .replace(/^Object\.entries\((.*)\)$/, '$1');
  return `for (${second ? `${first}, ${second}` : first} in ${plain})`;
}

export function whileHead(condition: string): string {
  const stop = /^(true|True|1|)$/.test(condition) ? '' : ` if (!(${condition})) break;`;
  return `for (turn in range(${MAX_TURNS})) {${stop}`;
}

export const WHILE_ABOUT =
  'There is no `while`, since every query must end. Use `for (i in range(limit))` and leave it with `break;`.';

function countingLoop([, name, from, sign, inclusive, to, step]: string[]): string {
  const by = /\d+/.exec(step.replace(name, ''))?.[0] ?? '1';
  const end = `${to.trim()}${inclusive && (sign === '<' ? ' + 1' : ' - 1')}`;
  if (sign === '<' && by === '1')
    return `for (${name} in range(${from === '0' ? '' : `${from}, `}${end}))`;
  return `for (${name} in range(${from}, ${end}, ${sign === '>' ? '-' : ''}${by}))`;
}

const COUNT_ABOUT = 'A `for` loop walks a list, a set or a thing. To count, walk a `range`.';
const LOOP_ABOUT =
  'A loop is written `for (item in list)`, or `for (key, value in thing)`. To count, walk a `range`.';

export const STATEMENT_HABITS: Habit[] = [
  {
    pattern: pattern(
      /\bfor\s*\(\s*<DECLARE>(\w+)\s*=\s*([^;\n]+);\s*\1\s*([<>])(=?)\s*([^;\n]+);\s*([^()\n]+)\)/,
    ),
    text: COUNT_ABOUT,
    rewrite: countingLoop,
  },
  {
    pattern: pattern(
      /\bfor\s+(\w+)\s*:?=\s*([^;\n]+);\s*\1\s*([<>])(=?)\s*([^;\n]+);\s*([^{\n]+?)(?=\s*\{)/,
    ),
    text: COUNT_ABOUT,
    rewrite: countingLoop,
  },
  {
    pattern: pattern(
      /\bfor\s+(\w+)(?:,\s*(\w+))?\s*:?=\s*range\s+(\[\]\w+<BRACES>|[^{\n]+?)(?=\s*\{)/,
    ),
    text: 'A loop is written `for (item, index in list)`: the index comes second.',
    rewrite: ([, index, item, walked]: string[]): string | null => {
      if (!item)
        return /^\d+$/.test(walked)
          ? `for (${index} in range(${walked}))`
          : `for (_, ${index} in ${walked})`;
      const isKey = /^(k|key|name)$/.test(index);
      return `for (${index === '_' ? item : isKey ? `${index}, ${item}` : `${item}, ${index}`} in ${walked})`;
    },
  },
  {
    pattern: pattern(
      /\bfor(?:each)?\s*\(\s*<DECLARE>(\w+|\[\w+,\s*\w+\])\s*(?:\bof\b|\bin\b|:)\s*((?:[^()\n]|<PARENS>)+)\)/,
    ),
    text: LOOP_ABOUT,
    rewrite: ([, names, walked]) => loopHead(names, walked),
  },
  {
    pattern: pattern(
      /\bfor(?:each)?\s+(&?\w+(?:,\s*\w+)?|\(\w+,\s*&?\w+\))\s+(?:in|of)\s+([^{;\n]+?)(?=\s*\{)/,
    ),
    text: 'What follows `for` goes in parentheses: `for (item in list)`.',
    rewrite: ([, names, walked]) => loopHead(names, walked),
  },
  {
    pattern: pattern(
      /\b(?:while\s*\(((?:[^()\n]|<PARENS>)*)\)|while\s+([^{;\n]+?)|loop|for)\s*\{|\bfor\s+([^{;\n]*[<>=][^{;\n]*?)\s*\{/,
    ),
    text: WHILE_ABOUT,
    rewrite: ([, a, b, c]) => whileHead(a || b || c),
  },
  { pattern: pattern(/\bwhile\s*\([^\n]*|\bdo\s*\{[^]*/), text: WHILE_ABOUT },
  {
    pattern: pattern(/\b(?:elif|elseif|elsif)\b/),
    text: 'This is written `else if`.',
    rewrite: () => 'else if',
  },
  {
    pattern: pattern(/\bif\s+(?!<PARENS>\s*\{)([^\s{][^{;\n]*?)\s*(?=\{|\breturn\b)/),
    text: 'What follows `if` goes in parentheses: `if (condition) {...}`.',
    rewrite: ([, condition]) => `if (${condition}) `,
    label: 'Add the parentheses',
  },
  {
    pattern: pattern(/\bif\s+([^\n;]+?)\s+then\b/),
    text: 'A condition is written `if (condition) {...} else {...}`, with no `then` or `end`.',
    rewrite: ([, condition]) => `if (${condition.replace(/^\(([^()]*)\)$/, '$1')})`,
  },
  {
    pattern: pattern(/\btry\s*(<BRACES>)\s*catch\s*(?:\(\s*(\w+)[^)]*\))?\s*(<BRACES>)/),
    text: '`try` is a function: `try(code)` gives the error as a value, which `is_err` can test.',
    rewrite: ([, body, caught, handler]: string[]): string => {
      const name = caught || 'result';
      return `${name} = try(${body});\nif (is_err(${name})) ${handler} else ${name}`;
    },
  },
  {
    pattern: pattern(/\btry\s*[{:][^]*/),
    text: '`try` is a function: `result = try(code)` gives the error as a value, which `is_err(result)` can test.',
  },
  {
    pattern: pattern(/\b(?:throw|raise)\s+(?:new\s+)?(<VALUE>)/),
    text: "An error is raised with a function: `raise('message')`.",
    rewrite: ([, error]) => `raise(${error.replace(/^(?:Error|Exception)\((.+)\)$/s, '$1')})`,
  },
  {
    pattern: pattern(/\b(?:switch\s*<PARENS>|(?:switch|match)\s+[^{:;\n]+)\s*[{:][^]*/),
    text: 'There is no `switch` or `match`. Use `if (...) {...} else if (...) {...}`, or look the value up in a thing: `{a: 1, b: 2}.get(key)`.',
  },
  {
    pattern: pattern(/\b(?:create\s+)?(?:procedure|proc)\s+(\w+)\s*\(([^()]*)\)\s*(<BRACES>)/i),
    text: 'A procedure is a closure that `new_procedure` stores under a name.',
    rewrite: ([, name, params, body]) =>
      `new_procedure('${name}', ${closureHead('', params) ?? '||'} ${body})`,
  },
  {
    pattern: pattern(/\b(?:func|fn)\s+main\s*\(\)\s*(<BRACES>)/),
    text: 'A query needs no `main`: its statements run from the top.',
    rewrite: ([, body]) => body.slice(1, -1).trim(),
  },
  {
    pattern: pattern(
      /\b(?:(?:pub|async|export)\s+)?(?:function|func|fn|fun|def)\b\s*(\w*)\s*\(([^()]*)\)[^{;:\n]*?(?::\s*[\w[\]]+)?(?=\s*\{)/,
    ),
    text: CLOSURE_ABOUT,
    rewrite: ([, name, params]) => closureHead(name, params),
  },
  {
    pattern: pattern(/(?<=[{,]\s{0,40})(?!if\b|for\b)(\w+)\s*\(([\w\s,]*)\)(?=\s*\{)/),
    text: 'A method is a closure under a name, and gets its instance as the first parameter: `name: |this| ...`.',
    rewrite: ([, name, params]) =>
      `${name}: |${/^(this|self)\b/.test(params) ? params : params ? `this, ${params}` : 'this'}|`,
  },
  {
    pattern: pattern(/<START>(\w+(?:\s*,\s*\w+)+)\s*:?=(?!=)([^;\n]+)/),
    text: 'One assignment fills one variable.',
    onlyWithRewrite: true,
    rewrite: ([, left, right]: string[]): string | null => {
      const [names, values] = [splitOutside(left), splitOutside(right)];
      // In a swap, a later value would read a variable that has changed by then.
      const readsOne = names.some((name) => new RegExp(`\\b${name}\\b`).test(right));
      if (names.length !== values.length || readsOne) return null;
      return names.map((name, at) => `${name} = ${values[at]}`).join('; ');
    },
  },
  {
    pattern: pattern(/\b(?:let|const|var)\s+[[{(][^=\n]*=|<START>\w+(?:\s*,\s*\w+)+\s*:?=(?!=)/),
    text: 'One assignment fills one variable: `a = pair[0]; b = pair[1];`, or `name = user.name;`.',
  },
  {
    pattern: pattern(
      /\b(?:let|const|var|val|local)\s+(?:mut\s+)?(\w+)(?:\s*:\s*[^=;\n]+?|[ \t]+[\w[\]]+)(?=\s*=)/,
    ),
    text: 'A variable needs no keyword and no type: assigning to a name makes it.',
    rewrite: ([whole, name]) => (name === 'mut' ? whole.replace(/.*\s/, '') : name),
  },
  {
    pattern: pattern(
      /\b(?:let|const|var|val|local)\s+(?:mut\s+)?(?=\.?\w+\s*(?:=|in\b))|<START>(?:set|SET|declare|DECLARE|int|float|double|long|str|string|String|bool|boolean|auto)\s+(?=\w+\s*=)/,
    ),
    text: 'A variable needs no keyword: assigning to a name makes it.',
    rewrite: () => '',
    label: 'Remove the keyword',
  },
  {
    pattern: pattern(/\b(?:let|var)\s+(\w+)[^=;\n]*/),
    text: 'A variable needs no declaration: assigning to a name makes it.',
    rewrite: ([, name]) => `${name} = nil`,
  },
  {
    pattern: pattern(/<START>(\w+)\s*:\s*[\w[\], ]+?(?=\s*=[^=])/),
    text: 'A variable has no declared type. Only the fields of a type do, in `set_type`.',
    rewrite: ([, name]) => name,
  },
  { pattern: pattern(/:=/), text: 'A variable is made with `=`.', rewrite: () => '=' },
  {
    pattern: pattern(/\b(?:delete|del|unset|drop|remove)\s+(<VALUE>)/i),
    text: DELETE_ABOUT,
    rewrite: ([, place]) => deletion(place),
  },
  {
    pattern: pattern(/<START>(?:call|exec|execute|run)[ \t]+(?=\w+\s*\()/i),
    text: 'A procedure is called by its name. One that changes data needs `wse();` before it.',
    rewrite: () => '',
  },
  {
    pattern: pattern(/<START>(print|puts|echo|log|assert)[ \t]+([^;\n=(][^;\n]*)/),
    text: 'The arguments of a function go in parentheses. A message is written with `log`.',
    rewrite: ([, name, args]) => `${name === 'assert' ? name : 'log'}(${args})`,
  },
  {
    pattern: pattern(
      /<START>(?:import\s[^;\n]*|from\s+[\w.]+\s+import\s[^;\n]*|package\s+\w+|use\s+\w+::[^;\n]*);?\n?/,
    ),
    text: 'There is nothing to import: every function is built in, such as `sqrt`, `json_dump` and `datetime`.',
    rewrite: () => '',
  },
  {
    pattern: pattern(/\bawait\s+[^;\n]*|\basync\s+[^;\n]*/),
    text: 'There is no `await`. A future goes on in its closure, or for a request to a module in `.then(|value| ...)`. All else gives its value at once.',
  },
];
