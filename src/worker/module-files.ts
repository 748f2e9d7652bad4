// The parts of a module that no query gives or sets. On a node they are files in its folder.
import { bytesToByteString, decodeUtf8, encodeUtf8 } from '../base/byte-string.ts';
import type { Engine, WorkReport } from '../engine/index.ts';
import { isRepository, programKind } from '../language/module-source.ts';
import { QueryError } from '../language/query-error.ts';
import type { ModuleAmendment, ModuleFiles } from '../protocol/playground.ts';

export function listModuleFiles({ modules }: Engine): Map<string, ModuleFiles> {
  const files = new Map<string, ModuleFiles>();
  for (const { name, source, code, manifest } of modules.values()) {
    const kind = code === null && isRepository(source) ? 'repository' : programKind(source);
    const text = kind === 'binary' ? '' : decodeUtf8(code ?? '');
    files.set(name, { source, kind, code: text, manifest: decodeUtf8(manifest ?? '') });
  }
  return files;
}

/** Throws a sentence for the user when it cannot be made. */
export function checkAmendment(engine: Engine, name: string, { manifest }: ModuleAmendment): void {
  const module = engine.modules.get(name);
  if (!module) throw new Error(`There is no module ${name}.`);
  if (!manifest) return;
  const amended = { ...module, manifest: encodeUtf8(manifest) };
  const read = engine.moduleRunners.manifestOf(amended, 'collection');
  if (read instanceof QueryError) throw new Error(`A node would refuse this: ${read.message}.`);
}

export function amendModule(
  engine: Engine,
  name: string,
  { manifest, standIn, conf }: ModuleAmendment,
): WorkReport | null {
  const module = engine.modules.get(name);
  // Another tab may have deleted or replaced it by now.
  if (!module || (standIn !== undefined && !isRepository(module.source))) return null;
  engine.modules.set(name, {
    ...module,
    ...(manifest !== undefined && { manifest: encodeUtf8(manifest) || null }),
    ...(standIn !== undefined && { code: standIn && encodeUtf8(standIn) }),
    ...(conf && { conf: bytesToByteString(conf) }),
  });
  engine.moduleRunners.refresh();
  const label = `${manifest === undefined ? 'stand-in' : 'module.json'} of ${name}`;
  return { scope: '@thingsdb', label, failed: false };
}
