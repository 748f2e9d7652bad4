import { bytesToByteString } from '../../../base/byte-string.ts';
import { MsgpackWriter } from '../../../base/msgpack-writer.ts';
import { Privilege } from '../../../language/constants.ts';
import { checkName } from '../../../language/names.ts';
import { lookupError, typeError, valueError, quoted } from '../../../language/query-error.ts';
import { writeWire } from '../../../protocol/wire-value.ts';
import { List } from '../../model/containers.ts';
import { Bytes, MpData } from '../../model/scalars.ts';
import type { Value } from '../../model/value.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import { manifestOf, packedWhole } from '../../runtime/module-call.ts';
import { packValue } from '../../runtime/pack-result.ts';
import type { Query } from '../../runtime/query.ts';
import { needs } from '../../runtime/requirements.ts';
import { isRepository, programKind } from '../../../language/module-source.ts';
import type { ModuleRecord } from '../../state/records.ts';

const administers = { scopes: ['thingsdb'], effect: 'always' } as const;
const scope = '@thingsdb';
const ADD_MAIL = "new_module('mail', 'mail.js'); ";
const CONF_DEEP = 3;

export function moduleNamed({ engine }: Query, name: string): ModuleRecord {
  checkName(name);
  const module = engine.modules.get(name);
  if (!module) throw lookupError(`there is no module ${quoted(name)}`);
  return module;
}

function checkFreeName({ engine }: Query, name: string): void {
  checkName(name);
  if (!engine.modules.has(name)) return;
  throw lookupError(`module \`${name}\` already exists`).because('already-exists', name);
}

function checkSource(source: string): void {
  if (isRepository(source)) {
    if (/^github\.com\/[\w.-]+\/[\w.-]+(:[!-?A-~]+)?(@[!-~]+)?$/.test(source)) return;
    throw valueError('write a repository as `github.com/owner/name[:token][@tag]`');
  }
  if (/^[ -~]+$/.test(source) && !/^\/|\.[./]/.test(source)) return;
  throw valueError(
    "a module's source is a file name in ASCII, without a leading `/`, `..` or `./`",
  );
}

function packConf(query: Query, conf: Value): string | null {
  return conf === null ? null : bytesToByteString(packValue(query, conf, CONF_DEEP, 0));
}

function store({ engine }: Query, module: ModuleRecord): null {
  engine.modules.set(module.name, module);
  engine.moduleRunners.refresh();
  return null;
}

function deployed(module: ModuleRecord, data: string | Bytes | null): Partial<ModuleRecord> {
  if (data === null) return {};
  if (isRepository(module.source)) {
    if (data instanceof Bytes)
      throw typeError('a module from a repository takes a new source, or nil');
    checkSource(data);
    // Another version keeps the stand-in, and another repository does not.
    const [before, after] = [module.source, data].map((source) => source.split(/[:@]/)[0]);
    return { source: data, ...(before !== after && { code: null, manifest: null }) };
  }
  if (data instanceof Bytes) return { code: data.data };
  if (programKind(module.source) !== 'binary') return { code: data };
  throw typeError('only a `.js` or `.py` module takes its code as a string; use bytes');
}

function moduleInfo(query: Query, name: string): MpData {
  const { engine, scope, caller } = query;
  const module = moduleNamed(query, name);
  const { status, openCount, restarts } = engine.moduleRunners.of(module);
  const showsConf = !!(engine.thingsdbScope.privilegesOf(caller.userId) & Privilege.CHANGE);
  const entries = Object.entries({
    name,
    created_at: module.createdAt,
    status,
    scope: module.scopeId === null ? null : engine.nameOfScope(module.scopeId),
    ...(module.code !== null &&
      (isRepository(module.source) ? { stand_in: true } : { file: module.source })),
    ...(showsConf && { conf: null }),
    ...(scope.kind === 'node' && { tasks: openCount, restarts }),
  });
  const writer = new MsgpackWriter();
  const declared = manifestOf(query, module)?.info ?? [];
  writer.map(entries.length + declared.length);
  for (const [key, value] of entries) {
    writer.str(key);
    if (key === 'conf' && module.conf !== null) writer.raw(module.conf);
    else writeWire(writer, value);
  }
  for (const [key, value] of declared) {
    writer.str(key);
    writer.raw(packedWhole(query, value).data);
  }
  return new MpData(bytesToByteString(writer.finish()));
}

export const moduleBuiltins = [
  builtinFunction({
    ...administers,
    name: 'new_module',
    params: ['name: str', 'source: str', 'conf?: any'],
    returns: 'nil',
    doc: 'Adds a module. One with a `.py` source, or here also a `.js` source, runs once `deploy_module` gives it code. For one from GitHub, the Modules panel offers a stand-in.',
    example: {
      scope,
      code: `${ADD_MAIL}module_info('mail').load().status`,
      result: '"module not installed"',
    },
    checks: [(_, name) => checkName(name), (_, source) => checkSource(source)],
    run(query, name, source, conf = null) {
      const { engine, changeId } = query;
      const packed = packConf(query, conf);
      checkFreeName(query, name);
      const id = Math.max(0, ...Array.from(engine.modules.values(), (module) => module.id)) + 1;
      const createdAt = engine.nowInSeconds();
      return store(query, {
        id,
        name,
        createdAt,
        source,
        code: null,
        manifest: null,
        startedBy: changeId,
        conf: packed,
        scopeId: null,
      });
    },
  }),
  builtinFunction({
    ...administers,
    name: 'deploy_module',
    params: ['name: str', 'code: str | bytes | nil'],
    returns: 'nil',
    doc: 'Gives a module its code, and starts it afresh. With nil it only restarts. Its open futures are cancelled.',
    example: {
      scope,
      code: `${ADD_MAIL}deploy_module('mail', "export default { onRequest: () => 'sent' };")`,
      result: 'null',
    },
    run(query, name, data) {
      const module = moduleNamed(query, name);
      return store(query, { ...module, ...deployed(module, data), startedBy: query.changeId });
    },
  }),
  builtinFunction({
    ...administers,
    name: 'refresh_module',
    params: ['name: str'],
    returns: 'nil',
    doc: 'Stops a module and starts it again. A real node also looks for a newer version.',
    example: { scope, code: `${ADD_MAIL}refresh_module('mail')`, result: 'null' },
    run: (query, name) => store(query, { ...moduleNamed(query, name), startedBy: query.changeId }),
  }),
  builtinFunction({
    name: 'restart_module',
    params: ['name: str'],
    returns: 'nil',
    scopes: ['node'],
    doc: 'Restarts a module on this node, even one that is stuck, and sets its count of restarts to 0. Its open futures are cancelled.',
    example: { scope: '@node', code: "restart_module('absent')", result: '! lookup_err' },
    guard: needs(Privilege.CHANGE),
    run(query, name) {
      query.engine.moduleRunners.of(moduleNamed(query, name)).restart();
      return null;
    },
  }),
  builtinFunction({
    ...administers,
    name: 'set_module_conf',
    params: ['name: str', 'conf: any'],
    returns: 'nil',
    doc: 'Stores a configuration, three levels deep, and sends it to the module now and at each start. Nil removes it.',
    example: {
      scope,
      code: `${ADD_MAIL}set_module_conf('mail', {port: 25}); module_info('mail').load().conf`,
      result: '{"port": 25}',
    },
    checks: [moduleNamed],
    run(query, name, value) {
      const conf = packConf(query, value);
      const module = moduleNamed(query, name);
      if (conf !== module.conf) return store(query, { ...module, conf });
      query.engine.moduleRunners.of(module).reconfigure();
      return null;
    },
  }),
  builtinFunction({
    ...administers,
    name: 'set_module_scope',
    params: ['name: str', 'scope: str | nil'],
    returns: 'nil',
    doc: 'Lets only one scope use a module. With nil, every scope may.',
    example: {
      scope,
      code: `${ADD_MAIL}set_module_scope('mail', '//stuff'); mail({})`,
      result: '! forbidden_err',
    },
    checks: [moduleNamed],
    run(query, name, target) {
      const scopeId = target === null ? null : query.engine.findTarget(target).id;
      return store(query, { ...moduleNamed(query, name), scopeId });
    },
  }),
  builtinFunction({
    ...administers,
    name: 'rename_module',
    params: ['name: str', 'new_name: str'],
    returns: 'nil',
    doc: 'Gives a module another name. It keeps running.',
    example: {
      scope,
      code: `${ADD_MAIL}rename_module('mail', 'post'); has_module('post')`,
      result: 'true',
    },
    checks: [moduleNamed],
    run(query, name, newName) {
      const module = moduleNamed(query, name);
      checkFreeName(query, newName);
      query.engine.modules.delete(name);
      return store(query, { ...module, name: newName });
    },
  }),
  builtinFunction({
    ...administers,
    name: 'del_module',
    params: ['name: str'],
    returns: 'nil',
    doc: 'Stops a module and removes it. Its open futures are cancelled.',
    example: { scope, code: `${ADD_MAIL}del_module('mail'); has_module('mail')`, result: 'false' },
    run(query, name) {
      query.engine.modules.delete(moduleNamed(query, name).name);
      query.engine.moduleRunners.refresh();
      return null;
    },
  }),
  builtinFunction({
    name: 'has_module',
    params: ['name: str'],
    returns: 'bool',
    doc: 'Tells whether there is a module with this name, whichever scope may use it.',
    example: { code: "has_module('mail')", result: 'false' },
    run: ({ engine }, name) => engine.modules.has(name),
  }),
  builtinFunction({
    name: 'module_info',
    params: ['name: str'],
    returns: 'mpdata',
    doc: 'Describes a module: its `status` and `scope`, what its manifest `exposes`, and for a user with `CHANGE` on `@thingsdb` its `conf`. In `@node` it adds the open requests as `tasks`, and `restarts`.',
    example: { scope, code: `${ADD_MAIL}module_info('mail').load().name`, result: '"mail"' },
    run: moduleInfo,
  }),
  builtinFunction({
    name: 'modules_info',
    params: [],
    returns: '[mpdata]',
    doc: 'The `module_info` of every module, sorted by name.',
    example: {
      scope,
      code: `${ADD_MAIL}modules_info().map(|m| m.load().name)`,
      result: '["mail"]',
    },
    run: (query) =>
      new List([...query.engine.modules.keys()].sort().map((name) => moduleInfo(query, name))),
  }),
];
