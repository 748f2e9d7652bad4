import type { SyntaxNode } from '@lezer/common';
import { CONSTANTS } from '../../language/constants.ts';
import { isName } from '../../language/names.ts';
import { named } from '../../language/schema.ts';
import type { NodeOf } from '../../language/syntax/ast.ts';
import { FUNCTIONS, methodsOf } from '../inference/builtins.ts';
import type { Code } from '../inference/code.ts';
import type { Environment } from '../inference/environment.ts';
import { type Callee, fieldsOf, ownMethods, propertiesOf } from '../inference/members.ts';
import { isLink } from '../inference/paths.ts';
import { type Sketch, sketchLabel } from '../inference/sketch.ts';
import { analyse, type Analysis } from './analyse.ts';
import { completeString, schemaNames } from './complete-string.ts';
import { describeCallee, memberText, shortSignature } from './describe.ts';
import type { Suggestion, Suggestions } from './suggestion.ts';

const KEYWORDS = 'if else for in return break continue nil true false'.split(' ');
/** Where the user writes prose or invents a name. */
const QUIET = /^(LineComment|BlockComment|Regex|Template|VariableDefinition|Int|Float)$/;

function callSuggestion(callee: Callee, kind: 'function' | 'method'): Suggestion {
  const own = !('builtin' in callee);
  const label = own ? callee.name : callee.builtin.name;
  return { label, kind, detail: shortSignature(callee), description: describeCallee(callee), own };
}

function valueSuggestion(name: string, sketch: Sketch | undefined, rest: Suggestion): Suggestion {
  const callable = sketch?.callable;
  return callable ? callSuggestion({ name, callable, role: 'closure' }, 'function') : rest;
}

function afterDot(receiver: Sketch, environment: Environment): Suggestion[] {
  const properties = [...propertiesOf(receiver, environment)]
    .filter(([label]) => isName(label))
    .map(([label, detail]) => {
      const property: Suggestion = { label, kind: 'property', detail, own: true };
      return valueSuggestion(label, receiver.props?.get(label), property);
    });
  const own = ownMethods(receiver, environment).map((callable) =>
    callSuggestion({ name: callable.name, callable, role: 'method' }, 'method'),
  );
  const builtIn = methodsOf(receiver.kind).map((builtin) => callSuggestion({ builtin }, 'method'));
  const module = receiver.kind === 'module' && named(environment.modules, receiver.name ?? '');
  const exposed = ((module && module.functions) || []).map((callable) =>
    callSuggestion({ name: callable.name, callable, role: 'function' }, 'method'),
  );
  return [...properties, ...own, ...exposed, ...builtIn];
}

function insideBraces(
  node: NodeOf<'instance' | 'member'>,
  at: number,
  environment: Environment,
): Suggestion[] {
  const members = named(environment.schema.enums, node.name.text)?.members;
  if (members)
    return members.map((member) => ({
      label: member.name,
      kind: 'enum',
      detail: memberText(member),
      own: true,
    }));
  const { entries = [] } = node as Partial<NodeOf<'instance'>>;
  const given = new Set(
    entries.filter(({ name }) => name.start !== at).map(({ name }) => name.text),
  );
  return fieldsOf(node.name.text, environment)
    .filter(([label]) => !given.has(label))
    .map(([label, detail]) => ({
      label,
      kind: 'property',
      detail,
      insert: `${label}: `,
      own: true,
    }));
}

function names({ inference }: Analysis): Suggestion[] {
  const { environment } = inference;
  const variables = Array.from(inference.variablesAtCursor(), ([label, sketch]) =>
    valueSuggestion(label, sketch, {
      label,
      kind: 'variable',
      detail: sketchLabel(sketch),
      own: true,
    }),
  );
  const word = (kind: Suggestion['kind']) => (label: string) => ({ label, kind });
  return [
    ...variables,
    ...environment.schema.procedures.map((callable) =>
      callSuggestion({ name: callable.name, callable, role: 'procedure' }, 'function'),
    ),
    ...schemaNames(environment, 'type'),
    ...schemaNames(environment, 'enum'),
    ...environment.modules.map(({ name: label }): Suggestion => {
      return { label, kind: 'constant', detail: 'module', own: true };
    }),
    ...[...FUNCTIONS.values()]
      .filter((builtin) => builtin.scopes.includes(environment.scope))
      .map((builtin) => callSuggestion({ builtin }, 'function')),
    ...[...CONSTANTS.keys()].map(word('constant')),
    ...KEYWORDS.map(word('keyword')),
  ];
}

function isInsideString({ name, from, to }: SyntaxNode, text: string, offset: number): boolean {
  return name === 'String' && (offset < to || to === from + 1 || text[to - 1] !== text[from]);
}

function optionsAt(code: Code, from: number, offset: number, asked: boolean): Suggestion[] {
  const { text } = code;
  const analysis = analyse(code, offset);
  const { path, inference, tree } = analysis;
  const { environment } = inference;
  const token = tree.resolveInner(offset, -1);
  if (isInsideString(token, text, offset))
    return path.at(-1)?.kind === 'string' ? completeString(analysis) : [];
  if (
    QUIET.test(token.name) ||
    token.name === 'String' ||
    /\d/.test(text.slice(from, offset)[0] ?? '')
  )
    return [];

  let before = from - 1;
  while (/\s/.test(text.charAt(before))) before--;
  const previous = tree.resolveInner(before + 1, -1).name;
  if (previous === '.' || previous === '..') {
    // This dot is the start of a fraction.
    if (tree.resolveInner(before, -1).name === 'Int') return [];
    const link = path.findLast((part) => isLink(part) && part.start <= before);
    const receiver = link && isLink(link) && inference.receivers.get(link);
    if (!receiver || (receiver === environment.root && environment.scope !== 'collection'))
      return [];
    return afterDot(receiver, environment);
  }
  const holder = path.findLast((part) => part.start < from);
  if (previous === '{' || previous === ',') {
    if (holder?.kind === 'instance' || holder?.kind === 'member')
      return insideBraces(holder, from, environment);
    if (holder?.kind === 'thing' || holder?.kind === 'ano') return [];
  }
  return asked || from < offset ? names(analysis) : [];
}

/** What could be written at an offset. Unasked, the list of all names waits for a first letter. */
export function complete(code: Code, offset: number, asked = true): Suggestions | null {
  let from = offset;
  while (/\w/.test(code.text.charAt(from - 1))) from--;
  const options = optionsAt(code, from, offset, asked);
  return options.length ? { from, options } : null;
}
