// Completion, diagnostics and advice are no part of the first screen. They load at the user's first
// move, and from then on follow the data of the selected scope.
import type { Extension } from '@codemirror/state';
import { create } from 'zustand';
import type * as Intelligence from '../../editor/intelligence.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import { useFiles } from '../state/files.ts';
import { setScope, useSession } from '../state/session.ts';
import { readArguments } from './arguments.ts';

type Api = typeof Intelligence;

export const useIntelligence = create<{
  api?: Api;
  extension?: Extension;
  environment?: Intelligence.Environment;
}>(() => ({}));

function followEnvironment(api: Api): void {
  let lastRequest = 0;
  const refresh = (isOtherScope: boolean): void => {
    const { session, scope } = useSession.getState();
    const request = ++lastRequest;
    if (isOtherScope) useIntelligence.setState({ environment: api.emptyEnvironment(scope) });
    if (!session) return;
    api.loadEnvironment(session.client, scope).then(
      (environment) => request === lastRequest && useIntelligence.setState({ environment }),
      // A dropped connection is reported elsewhere, and the last schema still serves.
      () => {},
    );
  };
  refresh(true);
  useSession.subscribe((now, before) => {
    const isOtherScope = now.scope !== before.scope || now.session !== before.session;
    if (isOtherScope || now.dataVersion !== before.dataVersion) refresh(isOtherScope);
  });
}

export function otherTexts(): string[] {
  const { files, active } = useFiles.getState();
  return files.filter((file) => file.id !== active?.id).map(({ text }) => text);
}

const source: Intelligence.IntelligenceSource = {
  environment: () => useIntelligence.getState().environment!,
  variables: () =>
    toPlain(readArguments(useFiles.getState().args).vars ?? new Map()) as Record<string, unknown>,
  subscribe(listener) {
    const stops = [
      useIntelligence.subscribe(
        (now, before) => now.environment !== before.environment && listener(),
      ),
      useFiles.subscribe((now, before) => now.args !== before.args && listener()),
    ];
    return () => stops.forEach((stop) => stop());
  },
  others: otherTexts,
  setScope,
};

let loading: Promise<Api> | undefined;

export function loadIntelligence(): Promise<Api> {
  return (loading ??= import('../../editor/intelligence.ts').then((api) => {
    followEnvironment(api);
    useIntelligence.setState({ api, extension: api.intelligence(source) });
    return api;
  }));
}

export function loadIntelligenceAtFirstMove(): void {
  for (const type of ['pointermove', 'pointerdown', 'keydown', 'focusin']) {
    // Without it the editor still edits and runs, so a failed download is not worth a message.
    addEventListener(type, () => loadIntelligence().catch(() => {}), { once: true, capture: true });
  }
}
