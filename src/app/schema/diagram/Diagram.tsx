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
import { IconButton } from '../../ui/Button.tsx';
import { neighboursOf } from './graph.ts';
import type { Layout, PlacedBox } from './layout.ts';
import { BoxShape, LinkShape } from './Shapes.tsx';
import { toSvgFile } from './svg-file.ts';
import './diagram.css';

/** Below this scale the rows cannot be read, so a box shows only its name, in large letters. */
const FAR = 0.45;
const READABLE = 0.85;
const ZOOM_STEP = 1.4;
const PAN_STEP = 80;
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
  ref: Ref<DiagramHandle>;
}

export function Diagram({ layout, counts, selected, onSelect, ref }: DiagramProps): ReactElement {
  const svg = useRef<SVGSVGElement>(null);
  /** Until the user pans or zooms, the view follows the schema and the pane. */
  const isSteered = useRef(false);
  const [behaviour] = useState(() =>
    zoom<SVGSVGElement, unknown>().scaleExtent([0.05, 3]).clickDistance(4),
  );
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
      layout.width / 2,
      layout.height / 2,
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
    if (direction) {
      const step = PAN_STEP / zoomTransform(svg.current!).k;
      isSteered.current = true;
      behaviour.translateBy(select(svg.current!), direction[0] * step, direction[1] * step);
    } else if (event.key === '+' || event.key === '=') zoomBy(ZOOM_STEP);
    else if (event.key === '-') zoomBy(1 / ZOOM_STEP);
    else if (event.key === 'Escape') onSelect(null);
    else return;
    event.preventDefault();
  }

  const follow = useEffectEvent(() => {
    if (!isSteered.current) fit();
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

  useLayoutEffect(() => follow(), [layout, selected]);

  useEffect(() => {
    const observer = new ResizeObserver(() => follow());
    observer.observe(svg.current!.parentElement!);
    return () => observer.disconnect();
  }, []);

  useImperativeHandle(ref, () => ({ toSvg: () => toSvgFile(svg.current!, layout) }), [layout]);

  const touches = ({ from, to }: Layout['links'][number]): boolean =>
    from.box === selected || to.box === selected;
  const near = new Set([selected, ...neighboursOf(layout, selected)]);
  return (
    <div className="diagram">
      <svg
        ref={svg}
        role="group"
        aria-label="Schema diagram"
        tabIndex={0}
        onKeyDown={steerByKey}
        onClick={(event) => event.target === event.currentTarget && onSelect(null)}
      >
        <g>
          {layout.boxes.map((box) => (
            <BoxShape
              key={box.name}
              box={box}
              count={counts.get(box.name)}
              isSelected={box === selectedBox}
              isDimmed={!!selectedBox && !near.has(box.name)}
              onSelect={() => onSelect(box.name)}
              onFocus={() => reveal(box)}
            />
          ))}
          {layout.links.map((link, index) => (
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
