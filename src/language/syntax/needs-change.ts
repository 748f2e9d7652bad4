// Whether code gets a change is decided from its text, before it runs and dead code included.
import type { ScopeKind } from '../scope-name.ts';
import type { BuiltinInfo, Effect } from '../signature.ts';
import type { Link, Node } from './ast.ts';
import { children, linkChildren } from './walk.ts';

export type EffectOf = (name: string, isMethod: boolean, scope: ScopeKind) => Effect;

const STRENGTH: Effect[] = ['none', 'container', 'data', 'always'];

export function effectsOf(builtins: readonly BuiltinInfo[]): EffectOf {
  const functions = new Map<string, BuiltinInfo>();
  // The text does not tell a receiver's kind, so the strongest effect of a name counts.
  const methods = new Map<string, Effect>();
  for (const builtin of builtins) {
    const { name, effect, on } = builtin;
    if (on.length === 0) functions.set(name, builtin);
    else if (STRENGTH.indexOf(effect) > STRENGTH.indexOf(methods.get(name) ?? 'none')) {
      methods.set(name, effect);
    }
  }
  return (name, isMethod, scope) => {
    // `@thingsdb` has no stored things, but `del` may be that of a task.
    if (isMethod && name === 'del' && scope === 'thingsdb') return 'always';
    if (isMethod) return methods.get(name) ?? 'none';
    const builtin = functions.get(name);
    return builtin?.scopes.includes(scope) ? builtin.effect : 'none';
  };
}

/** Right after such a head, a list or set method is taken to work on a value that is not stored. */
function isLocalHead(head: Node | null): boolean {
  if (head?.kind !== 'group') return ['variable', 'list', 'call'].includes(head?.kind ?? '');
  return head.inner.kind === 'group' ? isLocalHead(head.inner) : head.inner.kind !== 'chain';
}

export function needsChange(
  statements: Node[],
  scope: ScopeKind,
  effectOf: EffectOf,
  isAfterNse = false,
): boolean {
  if (scope === 'node') return false;
  // `nse()` switches this off for the text after it.
  let dataWritesCount = scope === 'collection' && !isAfterNse;
  let needed = false;

  // A future's callback is a query of its own, which gets its own change.
  const visitCallback = ([callback, ...rest]: Node[]): void => {
    const before = needed;
    if (callback) visit(callback);
    if (callback?.kind === 'closure') needed = before;
    rest.forEach(visit);
  };

  const visitLink = (link: Link, isLocal: boolean): void => {
    if (link.kind !== 'method') {
      needed ||= dataWritesCount && link.assignment !== null;
      return linkChildren(link).forEach(visit);
    }
    const name = link.name.text;
    const effect = effectOf(name, true, scope);
    const writesData = effect === 'data' || (effect === 'container' && !isLocal);
    needed ||= effect === 'always' || (writesData && dataWritesCount);
    if (name === 'then' || name === 'else') visitCallback(link.args);
    else link.args.forEach(visit);
  };

  function visit(node: Node): void {
    if (node.kind === 'chain') {
      if (node.head) visit(node.head);
      node.links.forEach((link, index) => {
        visitLink(link, index === 0 && isLocalHead(node.head));
      });
    } else if (node.kind === 'call') {
      const name = node.name.text;
      if (name === 'nse') dataWritesCount = false;
      needed ||= effectOf(name, false, scope) === 'always';
      if (name === 'future') visitCallback(node.args);
      else node.args.forEach(visit);
    } else children(node).forEach(visit);
  }

  statements.forEach(visit);
  return needed;
}
