// How a query addresses a module: by its bare name, `name({..})` or `future({module: 'name'})`.
import { isInt } from '../../language/limits.ts';
import { forbiddenError, typeError } from '../../language/query-error.ts';
import { wrongCount } from '../../language/signature.ts';
import { checkDeep, type Packer } from '../model/pack.ts';
import { Special } from '../model/special.ts';
import { Thing } from '../model/thing.ts';
import { isTruthy, typeName, type Value } from '../model/value.ts';
import type { ModuleRecord } from '../state/records.ts';
import { wrongArgument } from './arguments.ts';
import { Future } from './future.ts';
import type { Eval, Query } from './query.ts';

/** What the bare name of a module gives. */
class ModuleValue extends Special {
  readonly kind = 'module';
  private readonly id: number;

  constructor(id: number) {
    super();
    this.id = id;
  }

  override get storable(): Value {
    return null;
  }

  override equals(other: Value): boolean {
    return other instanceof ModuleValue && other.id === this.id;
  }

  toText(): undefined {
    return undefined;
  }

  pack(packer: Packer): void {
    packer.sink.nil();
  }
}

function checkScope({ scope, engine }: Query, { name, scopeId }: ModuleRecord): void {
  if (scopeId === null || scopeId === scope.id) return;
  throw forbiddenError(`module \`${name}\` may be used only in \`${engine.nameOfScope(scopeId)}\``);
}

export function moduleValue(query: Query, name: string): Value | undefined {
  const module = query.engine.modules.get(name);
  if (!module) return undefined;
  checkScope(query, module);
  return new ModuleValue(module.id);
}

export function askModule(query: Query, module: ModuleRecord, body: Thing, args: Eval[]): Future {
  checkScope(query, module);
  const given = body.get('deep');
  if (given !== undefined && !isInt(given)) {
    throw typeError(`a request's \`deep\` must be of type \`int\`, not \`${typeName(given)}\``);
  }
  const deep = checkDeep(given ?? query.deep);
  const load = isTruthy(body.get('load') ?? false);
  const values = args.map((arg) => arg(query));
  return new Future(query, { moduleId: module.id, body, deep, load }, values);
}

/** `name(request, ...args)`. The module must exist. */
export function callModule(query: Query, name: string, args: Eval[]): Future {
  const module = query.engine.modules.get(name) as ModuleRecord;
  checkScope(query, module);
  if (args.length === 0) throw wrongCount(name, 1, Infinity, 0);
  const body = args[0](query);
  if (!(body instanceof Thing)) throw wrongArgument(name, 1, 'thing', body);
  return askModule(query, module, body, args.slice(1));
}
