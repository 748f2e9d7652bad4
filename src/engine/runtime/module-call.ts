// How a query addresses a module: by its bare name, `name({..})`, `name.exposed(..)` or
// `future({module: 'name'})`.
import { bytesToByteString } from '../../base/byte-string.ts';
import { isInt } from '../../language/limits.ts';
import { forbiddenError, lookupError, QueryError, typeError } from '../../language/query-error.ts';
import { wrongCount } from '../../language/signature.ts';
import { Closure } from '../model/closure.ts';
import { thingOf } from '../model/construct.ts';
import { checkDeep, MAX_DEEP, type Packer } from '../model/pack.ts';
import { MpData } from '../model/scalars.ts';
import { Special } from '../model/special.ts';
import { Thing } from '../model/thing.ts';
import { isTruthy, typeName, type Value } from '../model/value.ts';
import type { Manifest } from '../state/module-manifest.ts';
import { isRepository } from '../../language/module-source.ts';
import type { ModuleRecord } from '../state/records.ts';
import { wrongArgument } from './arguments.ts';
import { throwing } from './failure.ts';
import { Future } from './future.ts';
import type { Operand } from './operand.ts';
import { packValue } from './pack-result.ts';
import type { Eval, Query } from './query.ts';

/** What the bare name of a module gives. */
export class ModuleValue extends Special {
  readonly kind = 'module';
  private readonly module: ModuleRecord;

  constructor(module: ModuleRecord) {
    super();
    this.module = module;
  }

  /** Gives the future of an exposed function, or an exposed closure for the caller to call. */
  callExposed(query: Query, name: string, operands: Operand[]): Future | Closure {
    const { module } = this;
    const exposed = manifestOf(query, module)?.exposes.get(name);
    if (!exposed) throw notExposed(query, module, name);
    if (exposed instanceof Closure) return exposed;
    const { argmap, defaults } = exposed;
    const args = operands.map(({ run }) => throwing(run));
    const body = new Map<string, Value>();
    const settings = new Map(defaults);
    argmap.forEach((key, at) => {
      const value = args[at]?.(query);
      if (key !== '*') {
        if (!isSetting(key))
          body.set(
            key,
            value === undefined ? packedWhole(query, defaults.get(key) ?? null) : value,
          );
        else if (value !== undefined) settings.set(key, value);
      } else if (value instanceof Thing) {
        for (const [ownKey, item] of entriesOf(value)) body.set(ownKey, item);
      } else if (value !== null && value !== undefined)
        throw wrongArgument(name, at + 1, 'thing or nil', value);
    });
    return request(query, module, thingOf(body), settings, args.slice(argmap.length));
  }

  override get storable(): Value {
    return null;
  }

  override equals(other: Value): boolean {
    return other instanceof ModuleValue && other.module.id === this.module.id;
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
  return new ModuleValue(module);
}

/** As a default or by `argmap`, these steer the request and are not sent. */
function isSetting(key: string): boolean {
  return key === 'deep' || key === 'load';
}

/** A default is sent with all its levels, whatever the request's `deep`. */
export function packedWhole(query: Query, value: Value): MpData {
  return new MpData(bytesToByteString(packValue(query, value, MAX_DEEP, 0)));
}

function entriesOf(thing: Thing): [string, Value][] {
  return thing.orderedKeys().map((key) => [key, thing.get(key)!]);
}

/** A manifest that cannot be read counts as none, until an exposed function is called. */
export function manifestOf({ engine, scope }: Query, module: ModuleRecord): Manifest | null {
  const manifest = engine.moduleRunners.manifestOf(module, scope.kind);
  return manifest instanceof QueryError ? null : manifest;
}

function notExposed({ engine, scope }: Query, module: ModuleRecord, name: string): QueryError {
  const manifest = engine.moduleRunners.manifestOf(module, scope.kind);
  const message = `module \`${module.name}\` has no function \`${name}\``;
  if (manifest instanceof QueryError)
    return lookupError(`${message}, since its manifest is wrong: ${manifest.message}`);
  if (manifest)
    return lookupError(message).because('unknown-method', name, [...manifest.exposes.keys()]);
  const why = module.code === null ? engine.moduleRunners.of(module).status : 'it has no manifest';
  return lookupError(`${message}: ${why}`);
}

function request(
  query: Query,
  module: ModuleRecord,
  given: Thing,
  defaults: Map<string, Value> | undefined,
  args: Eval[],
): Future {
  const setting = (key: string): Value | undefined =>
    given.get(key) === undefined ? defaults?.get(key) : given.get(key);
  const depth = setting('deep');
  if (depth !== undefined && !isInt(depth)) {
    throw typeError(`a request's \`deep\` must be of type \`int\`, not \`${typeName(depth)}\``);
  }
  const deep = checkDeep(depth ?? query.deep);
  const load = isTruthy(setting('load') ?? false);
  const added = [...(defaults ?? [])]
    .filter(([key]) => !isSetting(key) && given.get(key) === undefined)
    .map(([key, value]) => [key, packedWhole(query, value)] as const);
  const body = added.length ? thingOf([...entriesOf(given), ...added]) : given;
  if (module.code !== null && isRepository(module.source))
    query.warn(`\`${module.name}\` is a stand-in: nothing leaves this workspace`);
  const values = args.map((arg) => arg(query));
  return new Future(query, { moduleId: module.id, body, deep, load }, values);
}

export function askModule(query: Query, module: ModuleRecord, body: Thing, args: Eval[]): Future {
  checkScope(query, module);
  return request(query, module, body, manifestOf(query, module)?.defaults, args);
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
