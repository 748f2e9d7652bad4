// Advice on where code runs, and on what it takes along.
import { insertAt } from '../../base/text-edits.ts';
import { SCOPE_NAMES, type ScopeKind } from '../../language/scope-name.ts';
import type { NodeOf } from '../../language/syntax/ast.ts';
import type { Environment } from '../inference/environment.ts';
import type { Path } from '../inference/paths.ts';
import { note, type Note } from './note.ts';

export function scopeNote(
  subject: string,
  scopes: readonly ScopeKind[],
  environment: Environment,
): Note {
  const targets = scopes.flatMap((scope) =>
    scope === 'collection'
      ? environment.collections.slice(0, 3).map((name) => `//${name}`)
      : `@${scope}`,
  );
  return {
    text: `Run ${subject} in ${scopes.map((scope) => SCOPE_NAMES[scope]).join(' or ')}.`,
    fixes: targets.map((scope) => ({ label: `Switch to ${scope}`, edits: [], scope })),
  };
}

export function captureNote(name: string, path: Path): Note {
  const index = path.findLastIndex((part) => part.kind === 'closure');
  const closure = path[index] as NodeOf<'closure'>;
  const holder = path[index - 1];
  const callee = holder?.kind === 'call' || holder?.kind === 'method' ? holder : null;
  const lastParam = closure.params.at(-1);
  const addParam = insertAt(lastParam?.end ?? closure.start + 1, lastParam ? `, ${name}` : name);
  const label = `Pass ${name} in`;
  if (callee?.name.text === 'future' && callee.args.length === 1) {
    const about = `A future runs as a query of its own. It takes \`${name}\` along only when that is a parameter.`;
    return note(about, label, addParam);
  }
  if (callee?.name.text !== 'then' && callee?.name.text !== 'else') {
    return note(
      `A closure captures nothing: it sees the variables of its caller, and \`${name}\` was gone by then. Pass it as an argument, or store it.`,
    );
  }
  const about = `This callback runs as a query of its own. Give \`${name}\` to the future as one more argument, and take it as a parameter.`;
  const chain = path[index - 2];
  const future = chain.kind === 'chain' && chain.head?.kind === 'call' ? chain.head : null;
  const lastArg = future?.args.at(-1);
  if (!future || !lastArg || future.args[0].kind === 'closure') return note(about);
  // The callback gets one value for each argument of the future, so its parameters must catch up.
  const missing = future.args.length - closure.params.length;
  if (missing < 0) return note(about);
  const added = [...Array<string>(missing).fill('_'), name].join(', ');
  const params = { ...addParam, insert: lastParam ? `, ${added}` : added };
  return note(about, label, insertAt(lastArg.end, `, ${name}`), params);
}

export function taskArgumentNote(
  name: string,
  task: NodeOf<'call'>,
  closure: NodeOf<'closure'>,
): Note {
  const about = `A task runs as a query of its own. Give it its values in a list after the closure, which gets them after the task itself: \`task(start, |task, ${name}| ..., [${name}])\`.`;
  if (task.args.length > 2 || closure.params.length > 1) return note(about);
  const [own] = closure.params;
  return note(
    about,
    `Pass ${name} in`,
    insertAt(own?.end ?? closure.start + 1, `${own ? '' : 'task'}, ${name}`),
    insertAt(closure.end, `, [${name}]`),
  );
}

/** `path` leads to the code that makes the change, where that is known. */
export function needsChangeNote(path: Path = []): Note {
  const about =
    'ThingsDB decides from the text of a query whether it may change data, and cannot see a change behind a variable or a call. `wse()` says that there is one.';
  const callback = path.findLast((part, index) => {
    const call = path[index - 1];
    const isCall = call?.kind === 'call' || call?.kind === 'method';
    return part.kind === 'closure' && isCall && /^(future|then|else)$/.test(call.name.text);
  });
  if (callback?.kind === 'closure')
    return note(
      `${about} The closure of a future is a query of its own, so it goes in there.`,
      'Add wse()',
      insertAt(callback.body.start, 'wse('),
      insertAt(callback.body.end, ')'),
    );
  return note(about, 'Add wse()', insertAt(0, 'wse();\n'));
}
