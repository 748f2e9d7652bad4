import { type Extension, StateEffect, StateField } from '@codemirror/state';
import {
  activateHover,
  closeHoverTooltips,
  type EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  showTooltip,
  type Tooltip,
  ViewPlugin,
} from '@codemirror/view';
import { hover, signatureHelp } from '../../analysis/assist/hover.ts';
import { element, renderDescription, renderSignature } from './render.ts';
import { codeOf, type IntelligenceSource } from './source.ts';

/** Long enough to stay out of the way of completion while the user types on. */
const SIGNATURE_DELAY_MS = 150;

const setSignature = StateEffect.define<Tooltip | null>();

const signatureField = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, changes }) {
    for (const effect of effects) if (effect.is(setSignature)) return effect.value;
    return tooltip && !changes.empty ? { ...tooltip, pos: changes.mapPos(tooltip.pos) } : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

function signatureTooltip(view: EditorView, source: IntelligenceSource): Tooltip | null {
  const { head, empty } = view.state.selection.main;
  const help = view.hasFocus && empty && signatureHelp(codeOf(view.state, source, head), head);
  if (!help) return null;
  return {
    pos: Math.max(help.start, view.state.doc.lineAt(head).from),
    above: true,
    create: () => ({
      dom: element('div', 'cm-signatureHelp', renderSignature(help.description, help.active)),
    }),
  };
}

/** Typing opens the help. It then follows the cursor until that leaves the call. */
function signatureUpdater(source: IntelligenceSource): Extension {
  return ViewPlugin.define((view) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refresh = (): void => {
      const tooltip = signatureTooltip(view, source);
      if (tooltip ?? view.state.field(signatureField))
        view.dispatch({ effects: setSignature.of(tooltip) });
    };
    return {
      update({ transactions, selectionSet, focusChanged, docChanged, state }) {
        const typed = transactions.some((step) => step.isUserEvent('input.type'));
        const moved = selectionSet || focusChanged || docChanged;
        if (!typed && !(moved && state.field(signatureField))) return;
        clearTimeout(timer);
        timer = setTimeout(refresh, SIGNATURE_DELAY_MS);
      },
      destroy: () => clearTimeout(timer),
    };
  });
}

function closeTooltips(view: EditorView): boolean {
  if (!view.state.field(signatureField) && !hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: [setSignature.of(null), closeHoverTooltips] });
  return true;
}

function hoverAtCursor(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1);
  return true;
}

export function tooltips(source: IntelligenceSource): Extension {
  const hovers = hoverTooltip(
    ({ state }, offset) => {
      const found = hover(codeOf(state, source, offset), offset);
      if (!found) return null;
      const { range, description } = found;
      return {
        pos: range.start,
        end: range.end,
        create: () => ({ dom: renderDescription(description) }),
      };
    },
    { hideOnChange: true },
  );
  return [
    hovers,
    signatureField,
    signatureUpdater(source),
    keymap.of([
      { key: 'Escape', run: closeTooltips },
      { key: 'F1', run: hoverAtCursor },
    ]),
  ];
}
