// Code that goes wrong on ThingsDB 1.9.2 for a reason that shows in its text. It is found while
// compiling, so all other code pays nothing when it runs.
import type { Link, Node, NodeOf } from '../../language/syntax/ast.ts';
import { children, contains } from '../../language/syntax/walk.ts';
import type { Compiler } from './compiler.ts';
import { failureOf, isValueless } from './failure.ts';
import type { Step } from './query.ts';

const SLASHES =
  "ThingsDB 1.9.2 takes this `//` in a template for a comment, and raises a `syntax_err`; write `{'//'}`";
const REGEX_AS_TEXT =
  'ThingsDB 1.9.2 crashes when it turns a new `regex(...)` into text; put it in a variable first';
const RECURSIVE_TEMPLATE =
  'ThingsDB 1.9.2 crashes on recursion through a template; join the parts with `+`';
const METHOD_OF_INLINE_WRAP =
  'ThingsDB 1.9.2 crashes when it calls a method of an inline anonymous type; put the wrap in a variable first';
const LOST_ERROR =
  'ThingsDB 1.9.2 mishandles an error of `list` or `set` as the argument of `try` or the body of a closure, and can crash; check the argument first';

function isCall(node: Node | string | undefined, name: string): boolean {
  return typeof node === 'object' && node.kind === 'call' && node.name.text === name;
}

function reads(node: Node, name: string): boolean {
  if (node.kind === 'closure' && node.params.some(({ text }) => text === name)) return false;
  if ((node.kind === 'variable' || node.kind === 'call') && node.name.text === name) return true;
  if ('entries' in node && node.entries.some((entry) => !entry.value && entry.name.text === name)) {
    return true;
  }
  return children(node).some((child) => reads(child, name));
}

function linkWarning({ machine }: Compiler, link: Link, next?: Link): string | undefined {
  if (link.kind !== 'method') return undefined;
  const { text } = link.name;
  const [first, second] = link.args;
  if (text === 'wrap') {
    const isInline = first?.kind === 'ano' || isCall(first, 'ano');
    const isOwn = next?.kind === 'method' && !machine.builtins.findMethod('wrap', next.name.text);
    return isInline && isOwn ? METHOD_OF_INLINE_WRAP : undefined;
  }
  if ((text !== 'reduce' && text !== 'find') || !second || first.kind !== 'closure')
    return undefined;
  const hiding = first.params.find((param) => reads(second, param.text));
  return (
    hiding &&
    `on ThingsDB 1.9.2 the second argument of \`${text}\` sees the closure's \`${hiding.text}\`, not your variable; rename one of them`
  );
}

function findWarning(compiler: Compiler, node: Node): string | undefined {
  if (node.kind === 'chain') {
    let warning: string | undefined;
    const { links } = node;
    for (let at = 0; at < links.length; at++) {
      warning ??= linkWarning(compiler, links[at], links[at + 1]);
    }
    return warning;
  }
  if (node.kind === 'call') {
    return node.name.text === 'str' && isCall(node.args[0], 'regex') ? REGEX_AS_TEXT : undefined;
  }
  if (node.kind !== 'template') return undefined;
  if (node.parts.some((part) => isCall(part, 'regex'))) return REGEX_AS_TEXT;
  const hasComment = node.parts.some(
    (part) => typeof part === 'string' && /^\s*\/\/.*$/.test(part),
  );
  return hasComment ? SLASHES : undefined;
}

/** The server keeps the values of the parts in the template itself, so a call must come first. */
function canRecurse({ machine }: Compiler, { parts }: NodeOf<'template'>): boolean {
  const { builtins } = machine;
  const isOwnCall = (node: Node): boolean =>
    node.kind === 'chain'
      ? node.links.some(
          (link) =>
            link.kind === 'method' &&
            (link.name.text === 'call' || !builtins.hasMethod(link.name.text)),
        )
      : node.kind === 'call' && (isCall(node, 'run') || !builtins.functions.has(node.name.text));
  const values = parts.filter((part) => typeof part !== 'string');
  return values.slice(1).some((value) => contains(value, isOwnCall));
}

function warningOnRecursion(run: Step): Step {
  let depth = 0;
  return (query) => {
    if (depth++ > 0) query.warn(RECURSIVE_TEMPLATE);
    try {
      return run(query);
    } finally {
      depth--;
    }
  };
}

function warningOnFailure({ tried, machine }: Compiler, node: Node, run: Step): Step {
  return (query) => {
    const value = run(query);
    if (value !== undefined) return value;
    const endsClosure = machine.calls[machine.depth - 1]?.node.body === node;
    // A migration does see the error, but crashes when the argument left no value at all.
    const isSeen = query.isMigrating && !isValueless(failureOf(query));
    if (tried === node || (endsClosure && !isSeen)) query.warn(LOST_ERROR);
    return value;
  };
}

/** The code of a node, which first warns if a real node would get it wrong. */
export function withWarning(compiler: Compiler, node: Node, run: Step): Step {
  if (node.kind === 'call' && node.args.length === 1 && /^(list|set)$/.test(node.name.text)) {
    return warningOnFailure(compiler, node, run);
  }
  const warning = findWarning(compiler, node);
  if (warning === undefined) {
    return node.kind === 'template' && canRecurse(compiler, node) ? warningOnRecursion(run) : run;
  }
  return (query) => {
    query.warn(warning);
    return run(query);
  };
}
