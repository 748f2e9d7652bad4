import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3-zoom';
import { Minus, Plus, Scan } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { KeyboardEvent, ReactElement, Ref } from 'react';
import { pathOf } from '../../../evolution/migration/lineage.ts';
import { IconButton } from '../../ui/Button.tsx';
import { classes } from '../../ui/classes.ts';
import { BoxShape, LinkShape } from './Shapes.tsx';
import type { PlacedBox } from './geometry.ts';
import { neighboursOf } from './graph.ts';
import { withBoxAt, type Layout } from './layout.ts';
import { toSvgFile } from './svg-file.ts';
import { useBoxDrag } from './use-box-drag.ts';
import './diagram.css';

/** Below this scale the rows cannot be read, so a box shows only its name, in large letters. */
const FAR = 0.45;
const READABLE = 0.85;
const ZOOM_STEP = 1.4;
const PAN_STEP = 80;
const MOVE_STEP = 20;
const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export interface DiagramHandle {
  toSvg(): string;
}

interface DiagramProps {
  layout: Layout;
  counts: Map<string, number>;
  selected: string | null;
  onSelect(name: string | null): void;
  /** A click on a field, member or method. */
  onOpenPart?(path: string): void;
  /** Without it, boxes cannot be moved. */
  onMove?(moved: Layout): void;
  ref: Ref<DiagramHandle>;
}

function boxNameAt(target: EventTarget | null): string | undefined {
  return (target as Element).closest<SVGElement>('[data-box]')?.dataset.box;
}

/** As d3's own filter, but a drag that starts on a box moves the box. */
function pansOrZooms(event: MouseEvent): boolean {
  const isOnMovableBox = (event.target as Element).closest('.diagram-movable [data-box]');
  return event.type === 'wheel' || (!event.ctrlKey && !event.button && !isOnMovableBox);
}

export function Diagram(props: DiagramProps): ReactElement {
  const { layout, counts, selected, onSelect, onOpenPart, ref } = props;
  const svg = useRef<SVGSVGElement>(null);
  /** Until the user pans or zooms, the view follows the schema and the pane. */
  const isSteered = useRef(false);
  const [behaviour] = useState(() =>
    zoom<SVGSVGElement, unknown>().scaleExtent([0.05, 3]).clickDistance(4).filter(pansOrZooms),
  );
  function onMove(moved: Layout): void {
    isSteered.current = true;
    props.onMove?.(moved);
  }
  const drag = useBoxDrag(layout, onMove);
  const selectedBox = layout.boxes.find(({ name }) => name === selected);

  function centre(x: number, y: number, scale: number): void {
    const { width, height } = svg.current!.getBoundingClientRect();
    const view = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(scale)
      .translate(-x, -y);
    behaviour.transform(select(svg.current!), view);
  }

  function fit(): void {
    const { width, height } = svg.current!.getBoundingClientRect();
    if (!width || !height) return;
    centre(
      layout.x + layout.width / 2,
      layout.y + layout.height / 2,
      Math.min(1, width / layout.width, height / layout.height),
    );
  }

  function reveal(box: PlacedBox): void {
    const { width, height } = svg.current!.getBoundingClientRect();
    const view = zoomTransform(svg.current!);
    const [left, top] = view.apply([box.x, box.y]);
    const [right, bottom] = view.apply([box.x + box.width, box.y + box.height]);
    if (view.k >= FAR && left >= 0 && top >= 0 && right <= width && bottom <= height) return;
    const scale = Math.max(view.k, READABLE);
    centre(box.x + box.width / 2, box.y + Math.min(box.height, height / scale - 16) / 2, scale);
  }

  function zoomBy(factor: number): void {
    isSteered.current = true;
    behaviour.scaleBy(select(svg.current!), factor);
  }

  function steerByKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = PAN_KEYS[event.key];
    const box = layout.boxes.find(({ name }) => name === boxNameAt(event.target));
    if (direction && box && event.shiftKey) {
      const [x, y] = [box.x - direction[0] * MOVE_STEP, box.y - direction[1] * MOVE_STEP];
      onMove(withBoxAt(layout, box.name, { x, y }));
    } else if (direction) {
      const step = PAN_STEP / zoomTransform(svg.current!).k;
      isSteered.current = true;
      behaviour.translateBy(select(svg.current!), direction[0] * step, direction[1] * step);
    } else if (event.key === '+' || event.key === '=') zoomBy(ZOOM_STEP);
    else if (event.key === '-') zoomBy(1 / ZOOM_STEP);
    else if (event.key === 'Escape') onSelect(null);
    else return;
    event.preventDefault();
  }

  const follow = useEffectEvent((isNewLayout: boolean) => {
    // The details of a selected box take some of the pane, which must not shrink the drawing.
    if (!isSteered.current && (isNewLayout || !selectedBox)) fit();
    if (selectedBox) reveal(selectedBox);
  });

  useLayoutEffect(() => {
    const element = svg.current!;
    behaviour.on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (sourceEvent) isSteered.current = true;
      element.firstElementChild!.setAttribute('transform', transform.toString());
      element.toggleAttribute('data-far', transform.k < FAR);
    });
    select(element).call(behaviour);
  }, [behaviour]);

  useLayoutEffect(() => follow(true), [layout]);
  useLayoutEffect(() => follow(false), [selected]);

  useEffect(() => {
    const observer = new ResizeObserver(() => follow(false));
    observer.observe(svg.current!.parentElement!);
    return () => observer.disconnect();
  }, []);

  useImperativeHandle(ref, () => ({ toSvg: () => toSvgFile(svg.current!, layout) }), [layout]);

  const touches = ({ from, to }: Layout['links'][number]): boolean =>
    from.box === selected || to.box === selected;
  const near = new Set([selected, ...neighboursOf(layout, selected)]);
  return (
    <div className={classes('diagram', props.onMove && 'diagram-movable')}>
      <svg
        ref={svg}
        role="group"
        aria-label="Schema diagram"
        tabIndex={0}
        onKeyDown={steerByKey}
        onClick={(event) => event.target === event.currentTarget && onSelect(null)}
      >
        <g>
          {drag.shown.boxes.map((box) => (
            <BoxShape
              key={box.name}
              box={box}
              count={box.mark === 'added' ? undefined : counts.get(box.formerName ?? box.name)}
              isSelected={box.name === selected}
              isDimmed={!!selectedBox && !near.has(box.name)}
              onSelect={() => onSelect(box.name)}
              onOpenRow={(name) => onOpenPart?.(pathOf(box.name, name))}
              onPointerDown={(event) =>
                props.onMove && drag.start(event, box, zoomTransform(svg.current!).k)
              }
              onFocus={() => reveal(box)}
            />
          ))}
          {drag.shown.links.map((link, index) => (
            <LinkShape key={index} link={link} isDimmed={!!selectedBox && !touches(link)} />
          ))}
        </g>
      </svg>
      <div className="diagram-zoom">
        <IconButton small icon={Plus} label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton small icon={Minus} label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <IconButton
          small
          icon={Scan}
          label="Show all"
          onClick={() => {
            isSteered.current = false;
            fit();
          }}
        />
      </div>
    </div>
  );
}
