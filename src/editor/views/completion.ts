import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { complete } from '../../analysis/assist/complete.ts';
import type { Suggestion } from '../../analysis/assist/suggestion.ts';
import { renderDescription } from './render.ts';
import { codeOf, type IntelligenceSource } from './source.ts';

function toCompletion({ label, kind, detail, description, insert, own }: Suggestion): Completion {
  const info = description ? () => renderDescription(description) : undefined;
  return { label, type: kind, detail, apply: insert, boost: own ? 2 : 0, info };
}

export function completion(source: IntelligenceSource): Extension {
  function suggest(context: CompletionContext): CompletionResult | null {
    // Unasked, the list opens in a word, after a dot, in `Name{` and at the start of a string.
    if (!context.explicit && !context.matchBefore(/([\w.'"]|\w\{|['"][[{])$/)) return null;
    const found = complete(
      codeOf(context.state, source, context.pos),
      context.pos,
      context.explicit,
    );
    return (
      found && { from: found.from, options: found.options.map(toCompletion), validFor: /^\w*$/ }
    );
  }
  return [
    autocompletion({ override: [suggest], activateOnTypingDelay: 0, maxRenderedOptions: 60 }),
    // The arrow keys scroll the list, but accessibility checkers see that only from a tabindex.
    EditorView.updateListener.of(({ view }) =>
      view.dom.querySelector('.cm-tooltip-autocomplete > ul')?.setAttribute('tabindex', '0'),
    ),
    // Only while the list is open, so Tab still leaves the editor.
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  ];
}
