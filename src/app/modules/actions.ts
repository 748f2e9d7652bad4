// The panel manages modules with ordinary queries where there are any. Each step is in History and
// can be undone.
import type { BundledModule } from '../../modules/bundled.ts';
import { standInFor } from '../../modules/stand-ins.ts';
import type { Variables } from '../../protocol/client.ts';
import type { ModuleAmendment, ModuleFiles } from '../../protocol/playground.ts';
import { readJson } from '../../protocol/read-json.ts';
import { encodeWire, type WireMap, type WireValue } from '../../protocol/wire-value.ts';
import type { Session } from '../../worker/session.ts';
import { ask, confirm } from '../state/question.ts';
import { currentSession, refreshSoon } from '../state/session.ts';
import { nameProblem } from '../ui/name-problem.ts';

export interface ModuleInfo {
  name: string;
  status: string;
  conf: WireValue;
  isStandIn: boolean;
  /** Undefined on a real node. */
  files: ModuleFiles | undefined;
}

const MAX_MANIFEST_SIZE = 1024 * 1024;

const BLANK = {
  name: 'my_module',
  summary: '',
  conf: null,
  sampleCall: '({}).then(|reply| reply);',
};

export const STARTERS: Record<'javascript' | 'python', BundledModule> = {
  javascript: {
    ...BLANK,
    code: `export default {
    // Gets the configuration, if there is one: at the start, and after each change.
    onConfig(conf) {},

    // What this returns is the reply. Throw a timod error, such as timod.ValueError, to fail.
    async onRequest(request) {
        return request;
    },
};
`,
  },
  python: {
    ...BLANK,
    isPython: true,
    code: `import timod


class Handler(timod.TiHandler):
    # Gets the configuration, if there is one: at the start, and after each change.
    async def on_config(self, conf):
        pass

    # What this returns is the reply. Raise a timod error, such as timod.ValueError, to fail.
    async def on_request(self, request):
        return request


timod.start_module('my_module', Handler())
`,
  },
};

export async function listModules({ client, playground }: Session): Promise<ModuleInfo[]> {
  const [infos, files] = await Promise.all([
    client.query('@thingsdb', 'modules_info();') as Promise<WireMap[]>,
    playground?.moduleFiles(),
  ]);
  return infos.map((info) => {
    const name = String(info.get('name'));
    return {
      name,
      status: String(info.get('status')),
      conf: info.get('conf') ?? null,
      isStandIn: info.has('stand_in'),
      files: files?.get(name),
    };
  });
}

async function manage(scope: string, code: string, vars: Variables): Promise<void> {
  await (await currentSession()).client.query(scope, code, vars);
  refreshSoon();
}

/** Gives the name that the user chose, or undefined when they cancel. */
export async function addModule(
  { name: proposed, isPython, code, conf }: BundledModule,
  taken: string[],
): Promise<string | undefined> {
  const name = await ask({
    title: 'Add a module',
    description: 'Queries call a module by its name.',
    field: {
      label: 'Name',
      value: proposed,
      problem(text) {
        if (taken.includes(text)) return 'There is a module with this name.';
        return nameProblem(text);
      },
    },
    confirm: 'Add',
  });
  if (name === undefined) return undefined;
  const query = 'new_module(name, file, conf); deploy_module(name, code);';
  await manage('@thingsdb', query, { name, file: `${name}.${isPython ? 'py' : 'js'}`, code, conf });
  return name;
}

async function amend(name: string, amendment: ModuleAmendment): Promise<void> {
  await (await currentSession()).playground?.amendModule(name, amendment);
  refreshSoon();
}

export function deployModule({ name, isStandIn }: ModuleInfo, code: string): Promise<void> {
  if (isStandIn) return amend(name, { standIn: code });
  return manage('@thingsdb', 'deploy_module(name, code);', { name, code });
}

/** A configuration that the module has already is kept. */
export function addStandIn({ name, files, conf }: ModuleInfo): Promise<void> {
  const standIn = standInFor(files!.source);
  const isConfigured = conf !== null || !standIn.conf;
  return amend(name, {
    standIn: standIn.code,
    conf: isConfigured ? undefined : encodeWire(standIn.conf),
  });
}

export function removeStandIn(name: string): Promise<void> {
  return amend(name, { standIn: null });
}

export function checkManifestSize(size: number): void {
  if (size > MAX_MANIFEST_SIZE) throw new Error('A module.json is limited to 1 MB.');
}

/** Blank text removes it. */
export async function setManifest(name: string, text: string): Promise<void> {
  if (!text.trim()) return amend(name, { manifest: '' });
  checkManifestSize(text.length);
  const manifest = readJson(text);
  if (manifest instanceof Map && !manifest.has('version'))
    throw new Error('A node would refuse this: it has no `version`.');
  return amend(name, { manifest: text });
}

export function configureModule(name: string, conf: WireValue): Promise<void> {
  return manage('@thingsdb', 'set_module_conf(name, conf);', { name, conf });
}

export function restartModule(name: string): Promise<void> {
  return manage('@node', 'restart_module(name);', { name });
}

export async function deleteModule(name: string): Promise<void> {
  const agreed = await confirm({
    title: `Delete the module ${name}?`,
    description: 'It is stopped, and the futures that wait for it are cancelled.',
    confirm: 'Delete',
    danger: true,
  });
  if (agreed) await manage('@thingsdb', 'del_module(name);', { name });
}
