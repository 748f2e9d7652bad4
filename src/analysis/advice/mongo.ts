// MongoDB's queries, as ThingsQL. Its `$gt` reaches here as `_gt`, since `$` does not parse.
import type { LinkOf, Node, NodeOf } from '../../language/syntax/ast.ts';
import { singular } from './locus.ts';

const COMPARISONS = new Map(
  Object.entries({ _gt: '>', _gte: '>=', _lt: '<', _lte: '<=', _eq: '==', _ne: '!=' }),
);

function entriesOf(node: Node | null | undefined): [string, Node][] {
  if (node?.kind !== 'thing') return [];
  return node.entries.map(({ name, value }) => [
    name.text,
    value ?? { kind: 'variable', ...name, name },
  ]);
}

/** A filter such as `{age: {_gt: 18}}`, as a test on the variable `item`. */
export function filterTest(filter: Node | undefined, item: string, source: string): string {
  const text = ({ start, end }: Node): string => source.slice(start, end);
  const tests = entriesOf(filter).flatMap(([key, value]) => {
    if ((key === '_or' || key === '_and') && value.kind === 'list')
      return `(${value.items.map((one) => filterTest(one, item, source)).join(key === '_or' ? ' || ' : ' && ')})`;
    const field = `${item}.${key === '_id' ? 'id()' : key}`;
    const operators = entriesOf(value).filter(([name]) => name.startsWith('_'));
    if (!operators.length)
      return value.kind === 'regex'
        ? `${text(value)}.test(${field})`
        : `${field} == ${text(value)}`;
    return operators.map(([name, operand]) => {
      if (name === '_exists') return `${text(operand) === 'false' ? '!' : ''}${item}.has('${key}')`;
      if (name === '_regex')
        return `${operand.kind === 'regex' ? text(operand) : `regex(${text(operand)})`}.test(${field})`;
      if (name === '_in' || name === '_nin')
        return `${name === '_in' ? '' : '!'}${text(operand)}.has(${field})`;
      return `${field} ${COMPARISONS.get(name) ?? name} ${text(operand)}`;
    });
  });
  return tests.join(' && ') || 'true';
}

function updateCode(update: Node | undefined, item: string, source: string): string {
  const steps = entriesOf(update).flatMap(([operator, fields]) => {
    if (!operator.startsWith('_'))
      return `${item}.${operator} = ${source.slice(fields.start, fields.end)}`;
    return entriesOf(fields).map(([key, { start, end }]) => {
      const value = source.slice(start, end);
      if (operator === '_unset') return `${item}.del('${key}')`;
      if (operator === '_push' || operator === '_addToSet') return `${item}.${key}.push(${value})`;
      return `${item}.${key} ${operator === '_inc' ? '+=' : operator === '_mul' ? '*=' : '='} ${value}`;
    });
  });
  return steps.length === 1 ? steps[0] : `{${steps.join('; ')};}`;
}

export function mongoStep(link: LinkOf<'method'>, item: string, source: string): string | null {
  const [first, second] = link.args;
  const given = first ? source.slice(first.start, first.end) : '';
  const test = `|${item}| ${filterTest(first, item, source)}`;
  const filter = entriesOf(first).length ? `.filter(${test})` : '';
  const [[sortKey, order] = []] = entriesOf(first);
  switch (link.name.text.toLowerCase().replaceAll('_', '')) {
    case 'filter':
    case 'where':
    case 'find': {
      const shown = entriesOf(second)
        .filter(([key]) => key !== '_id')
        .map(([key]) => `${key}: ${item}.${key}`);
      return filter + (shown.length ? `.map(|${item}| {${shown.join(', ')}})` : '');
    }
    case 'findone':
      return `.find(${test})`;
    case 'count':
    case 'countdocuments':
      return `${filter}.len()`;
    case 'insert':
    case 'insertone':
    case 'save':
      return `.push(${given})`;
    case 'insertmany':
      return `.extend(${given})`;
    case 'deleteone':
      return `.remove(${test}, 1)`;
    case 'remove':
    case 'deletemany':
      return `.remove(${test})`;
    case 'updateone':
      return `${filter}[:1].each(|${item}| ${updateCode(second, item, source)})`;
    case 'update':
    case 'updatemany':
      return `${filter}.each(|${item}| ${updateCode(second, item, source)})`;
    case 'sort':
      return `.sort(|${item}| ${item}.${sortKey}${order && source[order.start] === '-' ? ', true' : ''})`;
    case 'limit':
      return `[:${given}]`;
    case 'skip':
      return `[${given}:]`;
    case 'distinct':
      return `.map(|${item}| ${item}.${given.slice(1, -1)}).unique()`;
    case 'drop':
      return '.clear()';
    case 'toarray':
    case 'pretty':
      return '';
    default:
      return null;
  }
}

/** For a method that only MongoDB has, such as `deleteMany`, on a list of our own. */
export function mongoMethodCode(
  link: LinkOf<'method'>,
  item: string,
  source: string,
): string | null {
  const isTheirs = /^(delete|update)_?(one|many)$|^count_?documents$/i.test(link.name.text);
  return isTheirs && link.args[0]?.kind !== 'closure' ? mongoStep(link, item, source) : null;
}

export const TEST_ABOUT = 'The methods of a list take a closure, such as `|item| item.age > 18`.';
export const MONGO_ABOUT =
  'The collection is a leading dot, and needs no `db`. A list in it has methods that take a closure, such as `.filter(|item| item.age > 18)`.';

/** For `db.users.find({...})`, or the same without `db`. Null when it is not such a call. */
export function mongoCode({ head, links }: NodeOf<'chain'>, source: string): string | null {
  const [first, ...rest] = links;
  if (
    first.kind === 'method' &&
    first.name.text === 'createCollection' &&
    first.args[0]?.kind === 'string'
  )
    return `.${first.args[0].value} = []`;
  const isBare = first.kind === 'method' && head?.kind === 'variable';
  const name = isBare ? head.name.text : first.kind === 'property' && first.name.text;
  if (!name) return null;
  const steps = (isBare ? links : rest).map(
    (link, index) =>
      (link.kind === 'method' ? mongoStep(link, singular(name), source) : null) ??
      (index ? source.slice(link.start, link.end) : null),
  );
  return steps.length && !steps.includes(null) ? `.${name}${steps.join('')}` : null;
}
