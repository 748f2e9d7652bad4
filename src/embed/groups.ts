import { jobAfter, runFirst } from './continuing.ts';
import type { Example } from './example.ts';
import type { Job, JobResult } from './job.ts';
import { pageOf, setupsOf } from './scripts.ts';
import { dropEngine, runJob, unlessAborted } from './worker-pool.ts';

const groups = new Map<string, Group>();
let lastEngineId = 0;

/** The data that the examples of one name share. */
class Group {
  /** Members whose set-up is in the data. */
  readonly prepared = new Set<Example>();
  /** Members that have run on it. */
  readonly ran = new Set<Example>();
  snapshot: Uint8Array | undefined;
  engineId = ++lastEngineId;
  /** The end of the last job that was asked for. */
  queue: Promise<unknown> = Promise.resolve();

  /** Lets go of the live engine. The next job starts from the snapshot. */
  rewind(): void {
    dropEngine(this.engineId);
    this.engineId = ++lastEngineId;
  }
}

/** The examples of the same group that are on the page, in reading order. */
export function membersOf(example: Example): Example[] {
  const { group } = example.directives;
  if (!group) return [example];
  return pageOf(example).filter(({ directives }) => directives.group === group);
}

/** A group lasts while one of those who built its data is on the page, so not past a navigation. */
function groupOf(example: Example): Group | undefined {
  const name = example.directives.group ?? '';
  const builders = [...(groups.get(name)?.prepared ?? [])];
  if (builders.length && !builders.some(({ host }) => host.isConnected)) forgetGroup(example);
  return groups.get(name);
}

function membersUpTo(example: Example): Example[] {
  const members = membersOf(example);
  return members.slice(0, members.indexOf(example) + 1);
}

/** The earlier examples of its group that the reader has not run. */
export function skippedBefore(example: Example): Example[] {
  const group = groupOf(example);
  return membersUpTo(example).filter(
    (member) => member !== example && member.runButton && !group?.ran.has(member),
  );
}

/** Whether the example starts from more than an empty collection. */
export function hasData(example: Example): boolean {
  if (runFirst.has(example)) return true;
  const group = groupOf(example);
  return !!group?.snapshot || membersUpTo(example).some((member) => setupsOf(member).length);
}

/** Runs the set-up that is due and then `main`: on its group's data, or else on fresh data. */
export function runExample(
  example: Example,
  main: Job['main'],
  signal: AbortSignal,
): Promise<JobResult> {
  const name = example.directives.group;
  if (!name) return runJob(jobAfter(runFirst.get(example) ?? [], example, main), signal);

  const group = groupOf(example) ?? new Group();
  groups.set(name, group);
  const result = group.queue.then(async () => {
    const due = membersUpTo(example).filter((member) => !group.prepared.has(member));
    const { engineId, snapshot } = group;
    const done = await runJob({ setups: due.flatMap(setupsOf), main, engineId, snapshot }, signal);
    if (done.failedInSetup) {
      group.rewind();
    } else {
      group.snapshot = done.snapshot;
      for (const member of due) group.prepared.add(member);
      if (main && !done.error) group.ran.add(example);
    }
    return done;
  });
  group.queue = result.catch(() => {});
  return unlessAborted(result, signal);
}

export function forgetGroup({ directives: { group = '' } }: Example): void {
  groups.get(group)?.rewind();
  groups.delete(group);
}
