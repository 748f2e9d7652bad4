// What the schema tools remember of a workspace in this browser. This is a stored format.
import {
  leftoverPath,
  withClaims,
  withoutClaims,
  type ClaimHistory,
} from '../../../evolution/wanted/claims.ts';
import { procedurePath, tryOutline } from '../../../evolution/wanted/outline.ts';
import { rememberedStore } from '../../state/remembered.ts';
import type { Run } from '../../state/run.ts';
import { useWorkspace } from '../../state/workspace.ts';
import type { Pin } from '../diagram/layout.ts';

/** The workspaces that were used longest ago are forgotten first. */
const MAX_WORKSPACES = 20;

interface Memory {
  workspace: string;
  /** By file id. */
  claims: Record<number, ClaimHistory>;
  /** Where the user has put the diagram's boxes, by scope. */
  pins: Record<string, Pin[]>;
}

const useMemories = rememberedStore<{ memories: Memory[] }>('thingsql.schema', { memories: [] });

function memoryIn({ memories }: { memories: Memory[] }): Memory {
  const workspace = useWorkspace.getState().current?.id ?? '';
  return (
    memories.find((memory) => memory.workspace === workspace) ?? { workspace, claims: {}, pins: {} }
  );
}

function update(change: (memory: Memory) => Partial<Memory>): void {
  useMemories.setState((state) => {
    const memory = memoryIn(state);
    const others = state.memories.filter((other) => other !== memory);
    return { memories: [...others, { ...memory, ...change(memory) }].slice(-MAX_WORKSPACES) };
  });
}

export function claimHistoryOf(fileId: number): ClaimHistory {
  return memoryIn(useMemories.getState()).claims[fileId] ?? [];
}

export function addClaims(fileId: number, paths: string[]): void {
  if (!paths.length) return;
  update(({ claims }) => ({
    claims: { ...claims, [fileId]: withClaims(claims[fileId] ?? [], paths) },
  }));
}

export function dropClaims(fileId: number, paths: string[]): void {
  update(({ claims }) => ({
    claims: { ...claims, [fileId]: withoutClaims(claims[fileId] ?? [], paths) },
  }));
}

/** The paths that the text defines before this offset. */
export function pathsDefinedBy(text: string, end = Infinity): string[] {
  return [...tryOutline(text).spots]
    .filter(([, { call }]) => call.node.end <= end)
    .map(([path]) => path);
}

/** A file claims what a run of it defined, up to where that failed. */
export function rememberRun({ request, outcome, report, origin }: Run): void {
  const end = outcome.error && (outcome.error.body.range?.start ?? 0);
  // The changes also have the names that the code computed.
  const added = report.changes.flatMap(({ action, subject, name }) => {
    if (action !== 'added') return [];
    return subject === 'procedure'
      ? procedurePath(name)
      : /^(type|enum)$/.test(subject)
        ? name
        : [];
  });
  const leftovers = outcome.error ? added.map(leftoverPath) : [];
  if (!origin) return;
  if (added.length)
    dropClaims(origin.fileId, claimHistoryOf(origin.fileId).flat().map(leftoverPath));
  addClaims(origin.fileId, [...pathsDefinedBy(request.code, end), ...added, ...leftovers]);
}

export function usePins(scope: string): Pin[] | undefined {
  return useMemories((state) => memoryIn(state).pins[scope]);
}

export function setPins(scope: string, pinned: Pin[]): void {
  update(({ pins }) => ({ pins: { ...pins, [scope]: pinned } }));
}

/** Renamed boxes stay where they are. `lineage` gives the old name for a new one. */
export function renamePins(scope: string, lineage: Map<string, string>): void {
  const pinned = memoryIn(useMemories.getState()).pins[scope] ?? [];
  const renamed = [...lineage].flatMap(([name, old]) => {
    const pin = name !== old && pinned.find((other) => other.name === old);
    return pin ? { ...pin, name } : [];
  });
  // The old name keeps its pin too, for an undo.
  const others = pinned.filter((pin) => !renamed.some(({ name }) => name === pin.name));
  if (renamed.length) setPins(scope, [...others, ...renamed]);
}
