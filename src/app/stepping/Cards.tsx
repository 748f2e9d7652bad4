// The boxes of the drawing: one for each call, and one for each thing, list or set.
import { ArrowLeftRight, Plus } from 'lucide-react';
import type { CSSProperties, ReactElement } from 'react';
import { formatNumber } from '../../base/counts.ts';
import { MAX_SLOTS, type Box, type CallView, type Slot } from '../../protocol/stepping.ts';
import { classes } from '../ui/classes.ts';

export interface DrawingContext {
  /** The numbers of the boxes in the drawing. */
  drawn: Set<number>;
  onUnfold(target: number | Box): void;
  onPoint(target: number | null): void;
}

function toneOf({ text, target }: Slot): string | false {
  if (target !== null) return 'muted';
  return text.startsWith('"')
    ? 'slot-string'
    : /^(-?\d|nil$|true$|false$)/.test(text) && 'slot-number';
}

function SlotLine({ slot, context }: { slot: Slot; context: DrawingContext }): ReactElement {
  const { key, text, target, relation, isHidden, isChanged } = slot;
  const isFolded = target !== null && !context.drawn.has(target);
  const remark = isHidden ? 'hidden by a later call' : relation && `relation with ${relation}`;
  // An id says more than the name of a type, so it is not the part that is cut off.
  const [, start = text, id] = (target !== null && /^(.*) (#\d+)$/.exec(text)) || [];
  const content = (
    <>
      {key && <span className="truncate slot-key">{key}</span>}{' '}
      {relation && <ArrowLeftRight className="slot-relation" />}
      <span className={classes('truncate slot-value', toneOf(slot))}>{start}</span>{' '}
      {id && <span className="slot-id muted">{id} </span>}
      {isHidden && <span className="slot-remark">hidden</span>}
      {relation && <span className="visually-hidden">({remark})</span>}{' '}
      {isChanged && <span className="visually-hidden">(changed)</span>}
      {isFolded && <Plus className="slot-unfold" />}
    </>
  );
  return (
    <li
      className={classes(
        'slot',
        isChanged && 'slot-changed',
        isHidden && 'slot-hidden',
        slot.followsGap && 'slot-after-gap',
      )}
      title={`${key && `${key}: `}${text}${remark ? ` (${remark})` : ''}`}
      onPointerEnter={() => context.onPoint(target)}
      onPointerLeave={() => context.onPoint(null)}
    >
      {isFolded ? (
        <button aria-expanded={false} onClick={() => context.onUnfold(target)}>
          {content}
        </button>
      ) : (
        <div>{content}</div>
      )}
    </li>
  );
}

function Slots({ slots, context }: { slots: Slot[]; context: DrawingContext }): ReactElement {
  return (
    <ul>
      {slots.map((slot, index) => (
        <SlotLine key={index} slot={slot} context={context} />
      ))}
    </ul>
  );
}

interface CallCardProps {
  call: CallView;
  isRunning: boolean;
  context: DrawingContext;
}

export function CallCard({ call, isRunning, context }: CallCardProps): ReactElement {
  return (
    <div
      role="group"
      aria-label={call.name}
      aria-current={isRunning || undefined}
      className="card call-card"
    >
      <div className="card-title">
        <span className="truncate">{call.name}</span>{' '}
      </div>
      <Slots slots={call.variables} context={context} />
      {call.variablesLeftOut > 0 && (
        <div className="card-foot">{formatNumber(call.variablesLeftOut)} more</div>
      )}
    </div>
  );
}

interface ObjectCardProps {
  box: Box;
  holders: string[];
  isPointedAt: boolean;
  context: DrawingContext;
  style: CSSProperties;
}

export function ObjectCard({
  box,
  holders,
  isPointedAt,
  context,
  style,
}: ObjectCardProps): ReactElement {
  const { kind, typeName, id, slots, slotsLeftOut } = box;
  const title = kind !== 'root' ? typeName : typeName === 'thing' ? 'root' : `root: ${typeName}`;
  const name = id === null ? title : `${title} #${id}`;
  const more = `${formatNumber(slotsLeftOut)} more`;
  return (
    <div
      role="group"
      aria-label={holders.length > 0 ? `${name}, held by ${holders.join(', ')}` : name}
      className={classes(
        'card object-card',
        id !== null && 'card-stored',
        (box.isChanged || box.hasNewId) && 'card-changed',
        isPointedAt && 'card-pointed',
      )}
      style={style}
    >
      <div className="card-title">
        <span className="truncate">{title}</span>{' '}
        {id !== null && (
          <span className={classes('card-id', box.hasNewId && 'slot-changed')}>#{id}</span>
        )}
        {id === null && kind === 'thing' && <span className="card-id muted">no id</span>}{' '}
      </div>
      <Slots slots={slots} context={context} />
      {slots.length === 0 && <div className="card-foot">empty </div>}
      {slotsLeftOut > 0 &&
        (slots.length < MAX_SLOTS ? (
          <button className="card-foot" onClick={() => context.onUnfold(box)}>
            {more}
            <Plus className="slot-unfold" />
          </button>
        ) : (
          <div className="card-foot">{more}</div>
        ))}
    </div>
  );
}
