import { codeOf, ELEMENT_NAME, labelOf, textOf } from './code-blocks.ts';
import { dedent } from '../examples/dedent.ts';
import { readDirectives, readLabel, type Directives } from '../examples/directives.ts';
import css from './example.css?inline';
import pageCss from './page.css?inline';
import { highlight } from './highlight.ts';
import { COVERED, isLight, measure, type Look } from './look.ts';

/** The examples that are on the page now. */
export const examples = new Set<Example>();

const blockSizes = new ResizeObserver(fitExamples);
const sheets = new Map<string, CSSStyleSheet>();

// A constructed sheet needs no `unsafe-inline`, and the DOM calls below need no Trusted Types.
function adopt(root: DocumentOrShadowRoot, css: string): void {
  const sheet = sheets.get(css) ?? new CSSStyleSheet();
  if (!sheets.has(css)) sheet.replaceSync(css);
  sheets.set(css, sheet);
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets.push(sheet);
}

/** Reads every block before it changes any example, so that a long page is laid out once. */
export function fitExamples(): void {
  const all = [...examples];
  for (const example of all) example.cover();
  const looks = all.map((example) => example.measure());
  all.forEach((example, index) => example.paint(looks[index]));
}

function add(parent: ParentNode, tag: string, attributes: Record<string, string>): HTMLElement {
  const element = document.createElement(tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  parent.append(element);
  return element;
}

/**
 * One example as the loader shows it. The parts that load later get it handed in and import only
 * its type, so that embed.js stays a single small file.
 */
export class Example {
  readonly host: HTMLElement;
  readonly original: string;
  readonly directives: Directives;
  readonly all = examples;
  readonly add = add;
  readonly adopt = adopt;
  readonly dedent = dedent;
  readonly highlight = highlight;
  frame!: HTMLElement;
  /** Editable from the start, so that nothing typed is lost while the editor loads. */
  textbox!: HTMLElement;
  runButton!: HTMLElement;
  result!: HTMLElement;
  /** Set by the editor, once it has taken the place of `textbox`. */
  editor?: {
    read(): string;
    write(code: string): void;
    markError(range: { start: number; end: number } | null, message?: string): void;
  };
  onRemoved?(): void;
  private readonly replaced: HTMLElement | undefined;
  private covered?: HTMLElement;
  private slot!: HTMLSlotElement;

  constructor(host: HTMLElement, replaced: HTMLElement | undefined) {
    this.host = host;
    this.replaced = replaced;
    const { pre } = this;
    this.original = dedent(textOf(pre ? codeOf(pre) : host));
    this.directives = readDirectives(this.original, pre ? labelOf(pre) : '', (name) =>
      host.getAttribute(name),
    );
    this.show();
  }

  /** The page's own block, if there is one. Inside an element, a framework may swap it for another. */
  private get pre(): HTMLElement | null {
    return this.replaced ?? this.host.querySelector('pre:not([data-setup])');
  }

  /** What the example takes the place of: the block, or the generator's wrapper around it. */
  private get box(): HTMLElement {
    return this.replaced ?? this.pre!.closest(`${ELEMENT_NAME}>*`)!;
  }

  get code(): string {
    return this.editor?.read() ?? this.textbox.innerText;
  }

  set code(code: string) {
    if (this.editor) this.editor.write(code);
    else this.textbox.replaceChildren(...highlight(code));
  }

  /** The text of the next JSON block, unless another example comes first. */
  findAnswer(): string | undefined {
    const blocks = [...document.querySelectorAll<HTMLElement>(`pre,${ELEMENT_NAME}`)];
    for (const block of blocks.slice(blocks.indexOf(this.host) + 1)) {
      const label = block.matches('pre') ? labelOf(block) : 'ti';
      if (/^json$/i.test(label)) return textOf(codeOf(block));
      if (block !== this.pre && readLabel(label)) break;
    }
  }

  private show(): void {
    const { host, directives } = this;
    const root = host.attachShadow({ mode: 'open', slotAssignment: 'manual' });
    adopt(root, css);
    this.slot = add(root, 'slot', {}) as HTMLSlotElement;

    const frame = (this.frame = add(root, 'div', { class: 'frame' }));
    const source = add(frame, 'div', { class: 'source' });
    const runs = directives.mode !== 'syntax_only';
    const editable = runs && !directives.readonly;
    this.textbox = add(source, 'div', {
      class: 'code',
      role: 'textbox',
      tabindex: '0',
      spellcheck: 'false',
      autocapitalize: 'off',
      'aria-label': 'Code',
      'aria-multiline': 'true',
      ...(editable ? { contenteditable: 'plaintext-only' } : { 'aria-readonly': 'true' }),
    });
    this.code = this.original;
    if (!runs) return;

    const tools = add(source, 'div', { class: 'tools' });
    const addButton = (action: 'reset' | 'open' | 'run', name: string): HTMLElement => {
      const button = add(tools, 'button', {
        class: action,
        ...(action !== 'run' && { title: name }),
      });
      add(button, 'span', {}).textContent = name;
      // The second click of a double click would find Stop where Run was.
      button.onclick = ({ detail }) => detail < 2 && this.act(action);
      return button;
    };
    addButton('reset', 'Reset');
    addButton('open', 'Open in playground');
    this.runButton = addButton('run', 'Run');
    this.result = add(frame, 'div', {
      class: 'result',
      role: 'region',
      'aria-label': 'Result',
      'aria-live': 'polite',
    });

    if (editable) {
      // Without the editor, the plain text box still works.
      this.textbox.onfocus = () =>
        import('./editor.ts').then(
          (editor) => editor.mountEditor(this),
          () => {},
        );
    }
    source.oninput = () => frame.classList.add('used');
    source.onkeydown = (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      if (!frame.matches('.running,.loading')) this.act('run');
    };
    // The page sees the host, not a text box, and would take `/` or an arrow key for its shortcut.
    frame.onkeydown =
      frame.onkeyup =
      frame.onkeypress =
        (event) => {
          if (editable && !(event.target as Element).matches('button')) event.stopPropagation();
        };
  }

  cover(): void {
    if (!this.pre?.isConnected) return;
    const { box } = this;
    // A page may be inside a shadow root of its own.
    adopt(box.getRootNode() as Document, pageCss);
    if (box === this.covered) return;
    this.covered = box;
    box.setAttribute(COVERED, getComputedStyle(box.parentElement ?? box).display);
    this.slot.assign(box);
    blockSizes.observe(box);
  }

  measure(): Look {
    const { pre } = this;
    return pre ? measure(pre, this.box, this.frame) : { text: getComputedStyle(this.host).color };
  }

  paint(look: Look): void {
    for (const name in look) this.frame.style.setProperty(`--${name}`, look[name]);
    this.frame.classList.toggle('dark', isLight(look.text));
  }

  private act(action: 'reset' | 'open' | 'run'): void {
    // Browsers allow a new tab only right after a click, which is over once the engine has loaded.
    const tab = action === 'open' ? open() : null;
    this.frame.classList.add('loading');
    import('./actions.ts')
      .then(
        (actions) => void actions[action](this, tab),
        () => {
          tab?.close();
          this.result.textContent = 'The example could not load. Check the connection, and reload.';
        },
      )
      .finally(() => this.frame.classList.remove('loading'));
  }
}
