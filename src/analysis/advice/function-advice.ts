// Advice for a call of a function that does not exist, or not with these arguments.
import { insertAt, replace } from '../../base/text-edits.ts';
import type { CatalogEntry } from '../../engine/builtins.ts';
import { argumentCounts } from '../../language/signature.ts';
import type { LinkOf, Node, NodeOf } from '../../language/syntax/ast.ts';
import { FUNCTIONS, methodOf, methodsNamed } from '../inference/builtins.ts';
import { definedNames } from '../inference/environment.ts';
import { fieldsOf, ownMethods, propertiesOf } from '../inference/members.ts';
import { DELETE_ABOUT, deletion, foreignFunctionNote, foreignMethodNote } from './foreign-calls.ts';
import { ENUM_VALUES_ABOUT, membersCode } from './definition-advice.ts';
import type { Locus } from './locus.ts';
import { listed, note, type Note, rewrite } from './note.ts';
import { plain, spellingNote } from './spelling.ts';

const NAMESPACES =
  /^(console|Math|math|JSON|json|Object|Array|Number|String|Date|datetime|date|time|random|rand|fmt|log|strings|strconv|slices|errors|System|Console|Integer|Vec|HashMap|HashSet|Promise|re|regexp|base64|copy|uuid|functools|statistics|str|np|_)$/;
const QUALIFIED = new Map(
  Object.entries({
    'JSON.parse': 'json_load($*)',
    'Math.log': 'loge($*)',
    'math.log': 'loge($*)',
    'Math.PI': 'MATH_PI',
    'math.pi': 'MATH_PI',
    'math.Pi': 'MATH_PI',
    'Math.E': 'MATH_E',
    'math.e': 'MATH_E',
    'math.inf': 'inf',
    'Number.MAX_SAFE_INTEGER': 'INT_MAX',
    'Date.now': 'now()',
    'datetime.now': 'datetime($*)',
    'time.Now': 'datetime()',
    'console.error': 'log($*)',
    'errors.New': 'err(-100, $*)',
    'Vec.new': '[]',
    'String.new': "''",
    'HashMap.new': '{}',
    'HashSet.new': 'set()',
    'Promise.resolve': 'future(nil, $*)',
    'Array.isArray': 'is_array($*)',
  }),
);

function texts(nodes: Node[], locus: Locus): string {
  return nodes.map((node) => locus.text(node)).join(', ');
}

/** For `len(list)`: a method that was called as a function. */
function methodCallNote(locus: Locus, name: string, args: Node[]): Note | null {
  const [first, ...rest] = args;
  if (!first) return null;
  const receiver = locus.sketch(first);
  const snake = name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toLowerCase();
  const ours =
    {
      to_upper: 'upper',
      to_lower: 'lower',
      trim_space: 'trim',
      has_prefix: 'starts_with',
      has_suffix: 'ends_with',
      replace_all: 'replace',
      strlen: 'len',
    }[snake] ?? snake;
  const own = ownMethods(receiver, locus.environment).some((method) => method.name === name);
  const isBuiltin =
    receiver.kind === 'unknown' ? methodsNamed(ours).length : methodOf(receiver.kind, ours);
  if (!own && !isBuiltin) return null;
  const method = own ? name : ours;
  const code = `${locus.operand(first)}.${method}(${texts(rest, locus)})`;
  return note(
    `\`${method}\` is a method: it goes after its value.`,
    `Change to .${method}()`,
    replace(locus.rangeSoFar, code),
  );
}

/** For `console.log(x)`, `Math.floor(x)` and the like. The locus is the variable that starts them. */
export function namespaceNote(locus: Locus): Note | null {
  const { parent: chain, part } = locus;
  if (chain?.kind !== 'chain' || part.kind !== 'variable' || !NAMESPACES.test(part.name.text))
    return null;
  const link = chain.links.find((one) => one.kind === 'method') ?? chain.links[0];
  if (!('name' in link)) return null;
  const at = locus.up().down(link);
  const name = link.name.text;
  const args = link.kind === 'method' ? link.args : [];
  const qualified = QUALIFIED.get(`${part.name.text}.${name}`);
  const about = (ours: string): string =>
    `ThingsQL calls this \`${ours}\`, with nothing before it.`;
  if (qualified)
    return at.rewrite(
      about(qualified.replace(/(?<=\w)\(.*/, '')),
      qualified.replace('$*', () => texts(args, locus)),
    );
  const builtin = [...FUNCTIONS.values()].find((one) => plain(one.name) === plain(name));
  if (builtin && link.kind === 'method' && args.length <= argumentCounts(builtin.params).most)
    return rewrite(about(builtin.name), { start: part.start, end: link.name.end }, builtin.name);
  return foreignFunctionNote(at, name, args) ?? methodCallNote(at, name, args);
}

function keywordArgument(node: Node): { key: string; value: Node } | null {
  return node.kind === 'assign' && !node.assignment.operator
    ? { key: node.name.text, value: node.assignment.value }
    : null;
}

/** Python's `sorted(list, key=..., reverse=True)`, and the same on `sort`. */
function sortNote(locus: Locus, list: string, args: Node[]): Note | null {
  const options = new Map(
    args
      .flatMap((arg) => keywordArgument(arg) ?? [])
      .map(({ key, value }) => [key, locus.text(value)]),
  );
  if (!options.size) return null;
  const given = [options.get('key'), options.get('reverse')?.toLowerCase()].filter(Boolean);
  return locus.rewrite(
    '`sort` takes a closure that gives the key, and `true` to reverse. Arguments have no names.',
    `${list}.sort(${given.join(', ')})`,
  );
}

/** For `delete(.config.key)` and `is_user(value)`. */
function inventedNote(locus: Locus, name: string, args: Node[]): Note | null {
  const [arg] = args;
  if (args.length !== 1) return null;
  const tested = definedNames(locus.environment).find((one) => `is${plain(one)}` === plain(name));
  if (tested && (locus.type(tested) ?? locus.enum(tested)))
    return locus.rewrite(
      '`type(value)` gives the name of a type, as a string.',
      `type(${locus.text(arg)}) == '${tested}'`,
    );
  if (!/^(del|delete|unset|remove|drop)$/.test(name)) return null;
  const code =
    arg.kind === 'string'
      ? `.del(${locus.text(arg)})`
      : arg.kind === 'chain' && deletion(locus.text(arg));
  return code ? locus.rewrite(DELETE_ABOUT, code) : note(DELETE_ABOUT);
}

export function functionNote(locus: Locus, variables: Iterable<string>): Note | null {
  const { name, args } = locus.part as NodeOf<'call'>;
  const { environment } = locus;
  const { scope, root } = environment;
  if (scope === 'collection' && propertiesOf(root, environment).has(name.text)) {
    const about = `\`.${name.text}\` is stored in the collection, so it is called with its dot.`;
    return note(about, `Change to .${name.text}`, insertAt(name.start, '.'));
  }
  const builtIn = [...FUNCTIONS.values()]
    .filter(({ scopes }) => scopes.includes(scope))
    .map((builtin) => builtin.name);
  const own = [...definedNames(environment), ...variables];
  const owners = methodsNamed(name.text).map(({ on }) => on[0]);
  const sameButForCase = [...own, ...builtIn].filter((other) => plain(other) === plain(name.text));
  return (
    (name.text === 'sorted' && args[0] ? sortNote(locus, locus.operand(args[0]), args) : null) ??
    spellingNote(name, sameButForCase) ??
    inventedNote(locus, name.text, args) ??
    foreignFunctionNote(locus, name.text, args) ??
    methodCallNote(locus, name.text, args) ??
    spellingNote(name, [...own, ...builtIn]) ??
    (owners.length
      ? note(
          `\`${name.text}\` is a method of ${listed(owners, 'or')}: it goes after such a value, with a dot.`,
        )
      : null)
  );
}

export function signatureText({ name, params }: CatalogEntry): string {
  const shown = params.map(
    (param) => `${param.rest ? '...' : ''}${param.name}${param.optional && !param.rest ? '?' : ''}`,
  );
  return `${name}(${shown.join(', ')})`;
}

/** How other languages use a built-in of this name. The locus is the call. */
export function foreignUseNote(locus: Locus): Note | null {
  const call = locus.part as NodeOf<'call'> | LinkOf<'method'>;
  if (call.kind === 'call') return foreignFunctionNote(locus, call.name.text, call.args);
  const sorted = call.name.text === 'sort' ? sortNote(locus, locus.receiverText, call.args) : null;
  return sorted ?? foreignMethodNote(locus, locus.receiver);
}

/** For a built-in that gets too few or too many arguments. */
export function countNote(locus: Locus, builtin: CatalogEntry): Note {
  const { args } = locus.part as NodeOf<'call'> | LinkOf<'method'>;
  const [first, second] = args;
  const isRenaming = builtin.name === 'new' && args.length > 2 && first.kind === 'string';
  const instance = isRenaming ? instanceNote(locus, first.value, args.slice(1)) : null;
  if (builtin.name === 'new_procedure' && first?.kind === 'closure')
    return note("A procedure's name comes first: `new_procedure('name', |param| ...)`.");
  if (builtin.name === 'set_type' && first?.kind === 'thing')
    return note("A type's name comes first: `set_type('Name', {field: 'str'})`.");
  if (builtin.name === 'set_enum' && second && args.every((arg) => arg.kind === 'string'))
    return rewrite(
      ENUM_VALUES_ABOUT,
      { start: second.start, end: args[args.length - 1].end },
      membersCode(args.slice(1).map(({ value }) => value)),
    );
  if (builtin.name === 'mod_type' && second?.kind === 'thing') {
    const changes = second.entries.map(
      ({ name, value }) =>
        `mod_type(${locus.text(first)}, 'add', '${name.text}', ${locus.text(value ?? name)})`,
    );
    return rewrite('`mod_type` makes one change at a time.', locus.part, changes.join(';\n'));
  }
  return (
    instance ??
    foreignUseNote(locus) ??
    note(`It is written \`${signatureText(builtin)}\`. ${builtin.doc}`)
  );
}

/** For `Person('Ada', 36)` and `Person(name='Ada')`. */
export function instanceNote(locus: Locus, typeName: string, args: Node[]): Note {
  const fields = fieldsOf(typeName, locus.environment).map(([name]) => name);
  const about = `An instance is made with braces, and with the name of each field: \`${typeName}{${fields[0] ?? 'field'}: ...}\`.`;
  if (args[0]?.kind === 'thing' && args.length === 1)
    return locus.rewrite(about, typeName + locus.text(args[0]));
  if (args.length > fields.length) return note(about);
  const entries = args.map((arg, index) => {
    const { key, value } = keywordArgument(arg) ?? { key: fields[index], value: arg };
    return `${key}: ${locus.text(value)}`;
  });
  return locus.rewrite(about, `${typeName}{${entries.join(', ')}}`);
}
