import { readSchema } from '../../protocol/read-schema.ts';
import { useCallback, useMemo } from 'react';
import type { Session } from '../../worker/session.ts';
import { currentSession, isCollectionScope, useLive } from '../state/session.ts';
import type { ThingLoader } from '../value/inline.tsx';

/** Opens the things of a collection that a result left at their id. */
export function useThingLoader(scope: string): ThingLoader | undefined {
  const { data: types } = useLive(
    useCallback(
      async ({ client }: Session) =>
        isCollectionScope(scope) ? (await readSchema(client, scope)).types : [],
      [scope],
    ),
  );
  return useMemo(() => {
    if (!isCollectionScope(scope)) return undefined;
    const idFields = (types ?? []).flatMap(({ fields }) =>
      fields.filter(({ definition }) => definition === '#'),
    );
    return {
      idKeys: ['#', ...idFields.map(({ name }) => name)],
      load: async (id) =>
        (await currentSession()).client.query(scope, 'return thing(id), 1;', { id }),
    };
  }, [scope, types]);
}
