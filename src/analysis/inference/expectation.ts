// What the place of a value asks of it: a field's definition, or a parameter's type.
import { encodeUtf8 } from '../../base/byte-string.ts';
import { TEXT_FORMATS } from '../../language/condition.ts';
import type { Definition } from '../../language/definition.ts';
import type { Kind } from '../../language/kinds.ts';
import { QueryError } from '../../language/query-error.ts';
import { kindsOfType } from '../../language/signature.ts';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { stringValue } from './builtin-sketches.ts';
import { definitionSketch, readDefinition } from './definition-sketch.ts';
import type { Environment } from './environment.ts';
import type { Inference } from './infer.ts';
import { fieldDefinition } from './members.ts';
import { type Call, isLink, type Path } from './paths.ts';
import { doubtOf, isCollection, LIKELY, possibleKinds, type Sketch } from './sketch.ts';

export interface Expectation {
  /** A field's definition, or with `kinds` a built-in's type such as `str | int`. */
  definition: string;
  kinds?: Kind[];
  /** The subject of a sentence, such as "`User.age`". */
  place: string;
  /** `Type.field`, when the value goes into that field or into its container. */
  field?: string;
  isItem?: boolean;
  doubt: number;
}

const ADDS_ITEMS = /^(push|unshift|add|fill)$/;

export function fieldExpectation(
  owner: Sketch | undefined,
  name: string | undefined,
  environment: Environment,
): Expectation | null {
  if (owner?.kind === 'thing') return itemExpectation(owner);
  if (owner?.kind !== 'typed' || name === undefined) return null;
  const definition = fieldDefinition(owner.name, name, environment);
  if (!definition || definition === '#') return null;
  const field = `${owner.name}.${name}`;
  return { definition, place: `\`${field}\``, field, doubt: doubtOf(owner) };
}

function itemExpectation(container: Sketch | undefined): Expectation | null {
  if (!container) return null;
  const doubt = doubtOf(container);
  if (container.restriction) {
    const { definition, field } = container.restriction;
    return { definition, place: `each item of \`${field}\``, field, isItem: true, doubt };
  }
  return container.kind === 'set'
    ? { definition: 'thing', place: 'each item of a set', isItem: true, doubt }
    : null;
}

/** The type that gets the entries of the thing at the end of a path, as in `new('User', {...})`. */
export function typeForEntries(path: Path, inference: Inference): Sketch | undefined {
  const [call, thing] = [path.at(-2), path[path.length - 1]];
  if (thing.kind === 'instance') return inference.sketches.get(thing);
  if (thing.kind !== 'thing') return undefined;
  if (call?.kind === 'method' && call.name.text === 'assign') return inference.receivers.get(call);
  if (call?.kind !== 'call') return undefined;
  const made = inference.sketches.get(call);
  return call.name.text === 'new' || call.name.text === made?.name ? made : undefined;
}

const KINDS_OF_PARAM = new Map<string, Kind[]>();

function kindsOfParam(type: string): Kind[] {
  const kinds = KINDS_OF_PARAM.get(type) ?? kindsOfType(type);
  KINDS_OF_PARAM.set(type, kinds);
  return kinds;
}

function argumentExpectation(call: Call, index: number, inference: Inference): Expectation | null {
  const callee = inference.callees.get(call);
  if (!callee || !('builtin' in callee)) return null;
  const { name, params } = callee.builtin;
  const receiver = inference.receivers.get(call);
  if (receiver && ADDS_ITEMS.test(name)) return itemExpectation(receiver);
  if (receiver && name === 'set' && index === 1)
    return fieldExpectation(receiver, stringValue(call.args[0]), inference.environment);
  if (name === 'mod_type' && index === 4 && call.args[4].kind !== 'closure') {
    const [type, action, field, definition] = call.args.map(stringValue);
    if (action !== 'add' || !definition) return null;
    return { definition, place: `\`${type}.${field}\``, doubt: 0 };
  }
  const param = params[index] ?? params.find(({ rest }) => rest);
  if (!param || param.type === 'any') return null;
  // A built-in may never look at a lazy argument.
  const doubt = Math.max(receiver ? doubtOf(receiver) : 0, param.lazy ? LIKELY : 0);
  const place = `argument ${index + 1} of \`${name}\``;
  return { definition: param.type, kinds: kindsOfParam(param.type), place, doubt };
}

function linkExpectation(link: Link, value: Node | Link, inference: Inference): Expectation | null {
  if (link.kind === 'method')
    return argumentExpectation(link, link.args.indexOf(value as Node), inference);
  if (link.kind === 'slice' || link.assignment?.value !== value || link.assignment.operator)
    return null;
  const receiver = inference.receivers.get(link);
  if (link.kind === 'index' && receiver && isCollection(receiver))
    return receiver.kind === 'list' ? itemExpectation(receiver) : null;
  const key = link.kind === 'index' ? stringValue(link.index) : link.name.text;
  return fieldExpectation(receiver, key, inference.environment);
}

/** What is asked of the value at the end of a path. */
export function expectationAt(path: Path, inference: Inference): Expectation | null {
  const [parent, value] = [path.at(-2), path[path.length - 1]];
  if (!parent || isLink(value)) return null;
  if (isLink(parent)) return linkExpectation(parent, value, inference);
  const { environment } = inference;
  if (parent.kind === 'instance' || parent.kind === 'thing') {
    const entry = parent.entries.find((one) => one.value === value);
    return fieldExpectation(
      typeForEntries(path.slice(0, -1), inference),
      entry?.name.text,
      environment,
    );
  }
  const isSet = parent.kind === 'call' && parent.name.text === 'set';
  if (parent.kind === 'call' && !isSet)
    return argumentExpectation(parent, parent.args.indexOf(value), inference);
  if (parent.kind !== 'list' && !isSet) return null;
  const above = path.slice(0, -1);
  const holder = above.at(-2);
  if (holder?.kind === 'method' && holder.name.text.startsWith('extend'))
    return itemExpectation(inference.receivers.get(holder));
  if (holder?.kind === 'call' && holder.name.text === 'set' && parent.kind === 'list')
    return itemExpectation({ kind: 'set' });
  const sketch = inference.sketches.get(value);
  if (
    isSet &&
    parent.args.length === 1 &&
    (!sketch || isCollection(sketch) || sketch.kind === 'unknown')
  )
    return null;
  const outer = expectationAt(above, inference);
  const container =
    outer && !outer.kinds && definitionSketch(outer.definition, environment, outer.field);
  if (container && container.kind === (isSet ? 'set' : 'list'))
    return itemExpectation({ ...container, doubt: outer.doubt });
  return isSet ? itemExpectation({ kind: 'set' }) : null;
}

export function expectedSketch(
  { definition, kinds, field }: Expectation,
  environment: Environment,
): Sketch {
  return kinds
    ? { kind: kinds[0], or: kinds.slice(1) }
    : definitionSketch(definition, environment, field);
}

/** Whether some value that the sketch stands for has a kind that is wanted. */
export function mayFit(value: Sketch, wanted: Sketch): boolean {
  if (value.kind === 'unknown' || wanted.kind === 'unknown') return true;
  const kinds = possibleKinds(wanted);
  const isSameName = !value.name || !wanted.name || value.name === wanted.name;
  return possibleKinds(value).some((kind) => {
    // That a value may be nil does not excuse its type.
    if (kind === 'nil' && value.kind !== 'nil') return false;
    if (kind === 'list' || kind === 'tuple')
      return kinds.includes('list') || kinds.includes('tuple');
    return kinds.includes(kind) && (isSameName || (kind !== 'typed' && kind !== 'enum'));
  });
}

const SIGNS: Record<string, [least: number, most: number, words: string] | undefined> = {
  uint: [0, Infinity, 'an int of 0 or more'],
  pint: [1, Infinity, 'an int of 1 or more'],
  nint: [-Infinity, -1, 'an int below 0'],
};
const FORMATS = { email: 'an email address', url: 'a URL', tel: 'a phone number' };

function span(min: number | bigint, max: number | bigint): string {
  return max >= 2 ** 63 - 1 ? `${min} or more` : `${min} to ${max}`;
}

function unmet(node: Node, { name, condition }: Definition): string | null {
  if (node.kind === 'int' || node.kind === 'float') {
    const { value } = node;
    const sign = SIGNS[name];
    if (sign) return value < sign[0] || value > sign[1] ? sign[2] : null;
    if (condition?.kind !== 'range') return null;
    return value < condition.min || value > condition.max
      ? span(condition.min, condition.max)
      : null;
  }
  if (node.kind !== 'string') return null;
  const text = encodeUtf8(node.value);
  if (name === 'email' || name === 'url' || name === 'tel')
    return (text ? TEXT_FORMATS[name](text) : !condition) ? null : FORMATS[name];
  if (condition?.kind !== 'length') return null;
  const isOutside = text.length < condition.min || text.length > condition.max;
  return isOutside ? `a string of ${span(condition.min, condition.max)} bytes` : null;
}

/** What a literal of the right kind would have to be, in words. A pattern is left to the run. */
export function unmetCondition(node: Node, { definition, kinds }: Expectation): string | null {
  const read = kinds ? null : readDefinition(definition);
  return read && !(read instanceof QueryError) ? unmet(node, read) : null;
}
