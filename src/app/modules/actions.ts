// The panel manages modules with ordinary queries, so each step is in History and can be undone.
import type { BundledModule } from '../../modules/bundled.ts';
import type { Variables } from '../../protocol/client.ts';
import type { WireMap, WireValue } from '../../protocol/wire-value.ts';
import type { Session } from '../../worker/session.ts';
import { ask, confirm } from '../state/question.ts';
import { currentSession, refreshSoon } from '../state/session.ts';

export interface ModuleInfo {
  name: string;
  status: string;
  conf: WireValue;
  /** The deployed JavaScript. Undefined for any other kind of module, and on a real node. */
  code: string | undefined;
}

export const STARTER: BundledModule = {
  name: 'my_module',
  summary: '',
  code: `export default {
    // Gets the configuration, if there is one: at the start, and after each change.
    onConfig(conf) {},

    // What this returns is the reply. Throw a timod error, such as timod.ValueError, to fail.
    async onRequest(request) {
        return request;
    },
};
`,
  conf: null,
  sampleCall: '({}).then(|reply| reply);',
};

export async function listModules({ client, playground }: Session): Promise<ModuleInfo[]> {
  const [infos, codes] = await Promise.all([
    client.query('@thingsdb', 'modules_info();') as Promise<WireMap[]>,
    playground?.moduleCode(),
  ]);
  return infos.map((info) => {
    const name = String(info.get('name'));
    return {
      name,
      status: String(info.get('status')),
      conf: info.get('conf') ?? null,
      code: codes?.get(name),
    };
  });
}

async function manage(scope: string, code: string, vars: Variables): Promise<void> {
  await (await currentSession()).client.query(scope, code, vars);
  refreshSoon();
}

/** Gives the name that the user chose, or undefined when they cancel. */
export async function addModule(
  { name: proposed, code, conf }: BundledModule,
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
        return /^[a-z_]\w{0,254}$/i.test(text)
          ? undefined
          : 'Use letters, digits and _, and start with no digit.';
      },
    },
    confirm: 'Add',
  });
  if (name === undefined) return undefined;
  const query = 'new_module(name, `{name}.js`, conf); deploy_module(name, code);';
  await manage('@thingsdb', query, { name, code, conf });
  return name;
}

export function deployModule(name: string, code: string): Promise<void> {
  return manage('@thingsdb', 'deploy_module(name, code);', { name, code });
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
