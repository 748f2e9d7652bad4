import {
  Box,
  Clock,
  Database,
  FileCode,
  ListOrdered,
  Radio,
  SquareFunction,
  Table2,
  TriangleAlert,
} from 'lucide-react';
import { formatCount } from '../../base/counts.ts';
import { describeDefinition, type Schema } from '../../language/schema.ts';
import type { Client } from '../../protocol/client.ts';
import { readInstanceCounts, readSchema } from '../../protocol/read-schema.ts';
import type { WorkspaceFile } from '../../storage/workspace-files.ts';
import { joinRoom, leaveRoom, useEvents } from '../events/event-log.ts';
import { describeMember } from '../schema/parts/describe-member.ts';
import { selectFile } from '../state/files.ts';
import { showPanel } from '../state/layout.ts';
import { messageOf } from '../state/notices.ts';
import { isCollectionScope, setScope } from '../state/session.ts';
import { dataSection } from './data-rows.ts';
import { fetchRooms, fetchTasks } from './queries.ts';
import { section, shownCount, type ExplorerRow } from './rows.ts';
import { showInData, showInResult } from './show.ts';

export function fileSection(files: WorkspaceFile[], activeId: number | undefined): ExplorerRow[] {
  const rows = files.map(({ id, name }) => ({
    id: `file ${id}`,
    depth: 1,
    icon: FileCode,
    label: name,
    current: id === activeId,
    act: () => selectFile(id),
  }));
  return section('Files', 0, rows, 'No files');
}

export function collectionSection(scopes: string[]): ExplorerRow[] {
  const rows = scopes.map((scope) => ({
    id: `collection ${scope}`,
    depth: 1,
    icon: Database,
    label: scope.slice(2),
    act: () => setScope(scope),
  }));
  return section('Collections', rows.length, rows, 'Try new_collection()');
}

/** A type or an enum, and while it is open its fields or members. */
function definitionRows(
  head: Omit<ExplorerRow, 'depth'>,
  parts: [label: string, detail: string, act?: ExplorerRow['act']][],
): ExplorerRow[] {
  const open = parts.length ? shownCount(head.id) > 0 : undefined;
  const rows = (open ? parts : []).map(([label, detail, act]): ExplorerRow => {
    return {
      id: `${head.id} ${label}`,
      depth: 2,
      kind: 'code',
      label,
      detail,
      tooltip: `${label}: ${detail}`,
      act,
    };
  });
  if (open && head.instances !== undefined) {
    const label = formatCount(head.instances, 'instance');
    const act = (): Promise<void> => showInData(head.label);
    rows.push({
      id: `${head.id} #instances`,
      depth: 2,
      icon: Table2,
      label,
      tooltip: 'Show them in Data',
      act,
    });
  }
  return [{ ...head, depth: 1, open }, ...rows];
}

async function typeSection(client: Client, scope: string, schema: Schema): Promise<ExplorerRow[]> {
  const { types } = schema;
  const counts = await readInstanceCounts(client, scope, schema);
  const rows = types.flatMap(({ name, fields, methods }) =>
    definitionRows(
      {
        id: `type ${name}`,
        icon: Box,
        instances: counts.get(name),
        label: name,
        act: () => showInResult('type_info(name);', { name }),
      },
      [
        ...fields.map((field): [string, string] => [
          field.name,
          describeDefinition(field.definition),
        ]),
        ...methods.map((method): [string, string] => [
          method.name,
          `|${method.params?.join(', ')}|`,
        ]),
      ],
    ),
  );
  return section('Types', types.length, rows, 'Try set_type()');
}

function enumSection({ enums }: Schema): ExplorerRow[] {
  const rows = enums.flatMap(({ name, holds, members }) =>
    definitionRows(
      {
        id: `enum ${name}`,
        icon: ListOrdered,
        label: name,
        act: () => showInResult('enum_info(name);', { name }),
      },
      members.map((member) => [
        member.name,
        describeMember(holds, member),
        () => showInResult(`${name}{${member.name}}.value();`),
      ]),
    ),
  );
  return section('Enums', enums.length, rows, 'Try set_enum()');
}

function procedureSection({ procedures }: Schema): ExplorerRow[] {
  const rows = procedures.map(({ name, params = [], doc }) => ({
    id: `procedure ${name}`,
    depth: 1,
    icon: SquareFunction,
    label: name,
    detail: `(${params.join(', ')})`,
    tooltip: doc,
    act: () => showInResult('procedure_info(name).load().definition;', { name }),
  }));
  return section('Procedures', rows.length, rows, 'Try new_procedure()');
}

const dueFormat = new Intl.DateTimeFormat('en', {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
});

async function taskSection(client: Client, scope: string): Promise<ExplorerRow[]> {
  const [count, tasks] = await fetchTasks(client, scope);
  const rows = tasks.map(([id, due, error, closure]) => ({
    id: `task ${id}`,
    depth: 1,
    icon: error === null ? Clock : TriangleAlert,
    label: `task:${id}`,
    detail: due === null ? (error ?? 'not scheduled') : dueFormat.format(due * 1000),
    tooltip: error ?? closure,
    act: () =>
      showInResult(
        't = task(id); {id:, at: t.at(), owner: t.owner(), closure: t.closure(), args: t.args(), err: t.err()};',
        { id },
      ),
  }));
  return section('Tasks', count, rows, 'Try task()');
}

async function roomSection(client: Client, scope: string): Promise<ExplorerRow[]> {
  const rows = (await fetchRooms(client, scope)).map(([id, name, key]) => {
    const joined = useEvents
      .getState()
      .rooms.some((room) => room.scope === scope && room.id === id);
    return {
      id: `room ${id}`,
      depth: 1,
      icon: Radio,
      label: name ?? String(key),
      detail: joined ? 'joined' : `room:${id}`,
      tooltip: joined ? 'Leave this room' : 'Join this room',
      act: () => (joined ? leaveRoom({ scope, id }) : joinRoom(id).then(() => showPanel('events'))),
    };
  });
  return section('Rooms', rows.length, rows, 'Try .chat = room()');
}

/** What the scope holds. A section that cannot be read, for lack of rights say, tells why. */
export async function scopeSections(client: Client, scope: string): Promise<ExplorerRow[]> {
  if (scope === '@node') return [];
  const schema = readSchema(client, scope);
  const loaders = {
    Data: dataSection,
    Types: () => schema.then((read) => typeSection(client, scope, read)),
    Enums: () => schema.then(enumSection),
    Procedures: () => schema.then(procedureSection),
    Tasks: taskSection,
    Rooms: roomSection,
  };
  const offered = Object.entries(loaders).filter(
    ([title]) => isCollectionScope(scope) || title === 'Procedures' || title === 'Tasks',
  );
  const sections = offered.map(([title, load]) =>
    load(client, scope).catch((failure) => section(title, 0, [], messageOf(failure))),
  );
  return (await Promise.all(sections)).flat();
}
