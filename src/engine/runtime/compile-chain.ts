// Chains such as `.users[0].name`.
import { lookupError } from '../../language/query-error.ts';
import type { Link, NodeOf } from '../../language/syntax/ast.ts';
import { skippedLinks } from '../../language/syntax/walk.ts';
import { ErrorValue } from '../model/scalars.ts';
import { Cell } from './cells.ts';
import { compileIndex, compileSlice } from './compile-index.ts';
import { compileMethod } from './compile-method.ts';
import { compilePropertyRead, compilePropertyWrite } from './compile-property.ts';
import type { Compiler } from './compiler.ts';
import { computedOperand, type Operand } from './operand.ts';
import type { Step } from './query.ts';

export function compileChain(compiler: Compiler, node: NodeOf<'chain'>): Step {
  const head = node.head ? compiler.operand(node.head) : compileRoot(compiler, node);
  const skipped = skippedLinks(node);
  const run = compileLinks(compiler, head, node.links.slice(0, node.links.length - skipped.length));
  if (skipped.length === 0) return run;
  const text = compiler.source.slice(skipped[0].start, node.end).split('\n')[0].slice(0, 40);
  return (query) => {
    query.warn(
      `\`${text}\` is skipped, as ThingsDB does: a \`;\` is missing after the \`}\` before it`,
    );
    return run(query);
  };
}

function compileRoot(compiler: Compiler, node: NodeOf<'chain'>): Operand {
  const site = compiler.site(node.links[0]);
  return computedOperand((query) => {
    if (query.collection !== null) return query.collection.root;
    const error = lookupError(
      `a leading dot needs a collection, and this is \`${query.scope.name}\``,
    );
    return site.fail(query, error.because('wrong-scope', '.', ['collection']));
  });
}

function compileLinks(compiler: Compiler, head: Operand, links: Link[]): Step {
  let receiver = head;
  for (const [index, link] of links.entries()) {
    if ('optional' in link && link.optional) {
      const rest = [{ ...link, optional: false }, ...links.slice(index + 1)];
      return compileOptional(compiler, receiver, rest);
    }
    receiver =
      link.kind === 'method'
        ? compileMethod(compiler, link, receiver)
        : computedOperand(compileAccess(compiler, link, receiver));
    const hooked = compiler.machine.stepHook?.around?.(link, compiler.source, receiver.run);
    if (hooked) receiver = computedOperand(hooked);
  }
  return receiver.run;
}

/** `..` skips the whole rest of the chain for nil or an error. */
function compileOptional(compiler: Compiler, { cell, run }: Operand, links: Link[]): Step {
  // The first link reads this cell before anything else runs, so recursion cannot disturb it.
  const passed = new Cell();
  const rest = compileLinks(compiler, { cell: passed, run: () => passed.value ?? null }, links);
  return (query) => {
    const value = cell.value ?? run(query);
    if (value === undefined || value === null || value instanceof ErrorValue) return value;
    passed.value = value;
    return rest(query);
  };
}

function compileAccess(
  compiler: Compiler,
  link: Exclude<Link, { kind: 'method' }>,
  receiver: Operand,
): Step {
  switch (link.kind) {
    case 'index':
      return compileIndex(compiler, link, receiver);
    case 'slice':
      return compileSlice(compiler, link, receiver);
    case 'property':
      return link.assignment
        ? compilePropertyWrite(compiler, link, link.assignment, receiver)
        : compilePropertyRead(compiler, link, receiver);
  }
}
