import { CirclePause, Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../base/counts.ts';
import type { TaskName } from '../../worker/session.ts';
import { showFailure } from '../state/notices.ts';
import { runCode } from '../state/run.ts';
import { currentSession, useSession } from '../state/session.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button } from '../ui/Button.tsx';

const nameOf = ({ id, scope }: TaskName): string => `Task ${id} in ${scope}`;

async function resume(): Promise<void> {
  await (await currentSession()).playground?.resumeTasks();
}

/** As ordinary runs, which can be undone. */
async function deleteTasks(tasks: TaskName[]): Promise<void> {
  for (const scope of new Set(tasks.map((task) => task.scope))) {
    const calls = tasks
      .filter((task) => task.scope === scope)
      .map(({ id }) => `task(${id}).del();`);
    await runCode(calls.join(' '), { scope });
  }
}

/** The task that holds the workspace up, or else those that were stopped. */
export default function TaskTrouble(): ReactNode {
  const slow = useSession((state) => state.slowTask);
  const held = useSession((state) => state.status?.heldTasks);
  if (slow) {
    return (
      <Banner tone="warning" icon={Hourglass}>
        <strong>{nameOf(slow)} is running.</strong> The workspace waits for it. Stop ends the task,
        and holds it until you resume or delete it.
      </Banner>
    );
  }
  if (!held?.length) return null;
  const isOne = held.length === 1;
  const actions = (
    <div className="row">
      <Button small onClick={() => resume().catch(showFailure)}>
        Resume
      </Button>
      <Button small onClick={() => deleteTasks(held).catch(showFailure)}>
        {isOne ? 'Delete task' : 'Delete tasks'}
      </Button>
    </div>
  );
  return (
    <Banner tone="warning" icon={CirclePause} actions={actions}>
      {isOne
        ? `${nameOf(held[0])} was stopped, and is held: it does not fire.`
        : `${formatCount(held.length, 'task')} were stopped, and are held: they do not fire.`}
    </Banner>
  );
}
