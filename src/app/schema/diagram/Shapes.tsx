import type { PointerEvent, ReactElement } from 'react';
import { formatCount } from '../../../base/counts.ts';
import { showType } from '../../data/open.ts';
import { classes } from '../../ui/classes.ts';
import {
  PADDING,
  ROW_HEIGHT,
  rowMiddle,
  shownDetail,
  TITLE_HEIGHT,
  type PlacedBox,
} from './geometry.ts';
import type { Mark } from './graph.ts';
import { curveOf, type PlacedLink, type Port } from './lines.ts';

const compactNumber = new Intl.NumberFormat('en', { notation: 'compact' });

const SIGNS: Record<Mark, string> = { added: '+', changed: '~', removed: '−' };

function markClasses(mark: Mark | undefined): string | undefined {
  return mark && `diagram-marked mark-${mark}`;
}

function Sign({ mark, y }: { mark: Mark; y: number }): ReactElement {
  return (
    <text className="diagram-sign" x={PADDING / 2 + 0.5} y={y}>
      {SIGNS[mark]}
    </text>
  );
}

interface BoxProps {
  box: PlacedBox;
  /** Undefined for what cannot have instances. */
  count: number | undefined;
  isSelected: boolean;
  isDimmed: boolean;
  onSelect(): void;
  onFocus(): void;
  onOpenRow(name: string): void;
  onPointerDown(event: PointerEvent<Element>): void;
}

export function BoxShape({
  box,
  count,
  isSelected,
  isDimmed,
  onSelect,
  onFocus,
  onOpenRow,
  onPointerDown,
}: BoxProps): ReactElement {
  const { name, kind, tags, rows, width, height, mark } = box;
  const change = mark ?? (rows.some((row) => row.mark) ? 'changed' : '');
  const instances = count === undefined ? '' : `, ${formatCount(count, 'instance')}`;
  return (
    <g
      className={classes(
        'diagram-box',
        `diagram-${kind}`,
        markClasses(mark),
        isDimmed && 'diagram-dimmed',
      )}
      transform={`translate(${box.x},${box.y})`}
      role="button"
      tabIndex={0}
      aria-label={`${kind} ${name}${instances}${change && `, ${change} in the file`}`}
      data-box={name}
      onPointerDown={onPointerDown}
      aria-pressed={isSelected}
      onClick={onSelect}
      onFocus={(event) => event.currentTarget.matches(':focus-visible') && onFocus()}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        onSelect();
      }}
    >
      <rect className="diagram-title-bar" width={width} height={height} rx={8} />
      <g className="diagram-details">
        {rows.length > 0 && (
          <path
            className="diagram-body"
            d={`M0,${TITLE_HEIGHT}H${width}V${height - 8}q0,8 -8,8H8q-8,0 -8,-8z`}
          />
        )}
        <text className="diagram-title" x={PADDING} y={TITLE_HEIGHT / 2 + 4.5}>
          {name}
          <tspan className="diagram-tags" dx={6}>
            {tags.join(' ')}
          </tspan>
        </text>
        {count !== undefined && (
          <text
            className="diagram-count"
            x={width - PADDING}
            y={TITLE_HEIGHT / 2 + 4.5}
            onClick={() => showType(box.formerName ?? name)}
          >
            ×{compactNumber.format(count)}
          </text>
        )}
        {mark && <Sign mark={mark} y={TITLE_HEIGHT / 2 + 4} />}
        {rows.map((row, index) => (
          <g
            key={`${row.name} ${row.mark}`}
            className={classes('diagram-row', markClasses(row.mark))}
            transform={`translate(0,${rowMiddle(index)})`}
            onClick={() => onOpenRow(row.name)}
          >
            <rect
              className="diagram-row-band"
              y={-ROW_HEIGHT / 2}
              width={width}
              height={ROW_HEIGHT}
            />
            {row.mark && <Sign mark={row.mark} y={4} />}
            <text className={`diagram-${row.kind}`} x={PADDING} y={4}>
              {row.label}
            </text>
            <text className="diagram-definition" x={width - PADDING} y={4}>
              {shownDetail(row.detail)}
            </text>
          </g>
        ))}
      </g>
      <FarTitle box={box} />
      <rect className="diagram-outline" width={width} height={height} rx={8} />
    </g>
  );
}

/** The name as large as fits, on two lines if it has two words. */
function FarTitle({ box: { name, width, height } }: { box: PlacedBox }): ReactElement {
  const breaks = Array.from(
    name.matchAll(/[a-z\d](?=[A-Z])|[^_]_(?=.)/g),
    (word) => word.index + word[0].length,
  );
  const [at] = breaks.sort((a, b) => Math.abs(2 * a - name.length) - Math.abs(2 * b - name.length));
  const lines = at && height > 2 * TITLE_HEIGHT ? [name.slice(0, at), name.slice(at)] : [name];
  const longest = Math.max(...lines.map((line) => line.length));
  const size = Math.min(44, (height * 0.85) / lines.length, (width / longest) * 1.3);
  return (
    <g className="diagram-far-title" fontSize={size}>
      {lines.map((line, index) => (
        <text key={index} x={width / 2} y={height / 2 + (index - (lines.length - 1) / 2) * size}>
          {line}
        </text>
      ))}
    </g>
  );
}

function EndMark({ port }: { port: Port }): ReactElement {
  const { x, y, side, field, cardinality } = port;
  return (
    <>
      {field ? (
        <circle className="diagram-end" cx={x} cy={y} r={3} />
      ) : (
        <path className="diagram-end" d={`M${x},${y}l${7 * side},-3.5v7z`} />
      )}
      {cardinality && (
        <text
          className="diagram-cardinality"
          x={x + 10 * side}
          y={y + 3.5}
          textAnchor={side > 0 ? 'start' : 'end'}
        >
          {cardinality === '*' ? '0..*' : cardinality}
        </text>
      )}
    </>
  );
}

interface LinkProps {
  link: PlacedLink;
  isDimmed: boolean;
}

export function LinkShape({ link, isDimmed }: LinkProps): ReactElement {
  const { kind, from, to } = link;
  const nameOf = ({ box, field }: Port): string => (field ? `${box}.${field}` : box);
  return (
    <g className={classes(`diagram-link-${kind}`, isDimmed && 'diagram-dimmed')}>
      <title>{`${nameOf(from)} ${kind === 'relation' ? '↔' : '→'} ${nameOf(to)}`}</title>
      <path className="diagram-line" d={curveOf(link)} />
      <EndMark port={from} />
      <EndMark port={to} />
    </g>
  );
}
