// A random user of one workspace. Each action tells the model what it tries, and what was shown.
import assert from 'node:assert/strict';
import { ENDLESS_LOOP, Tab } from '../support/screen.js';
import { Model } from './model.js';

const SET_UP = `.log = []; .fired = []; .tick = 0; task(datetime(), |t| {.tick += 1; t.again_in('seconds', 1);});`;
const SHOW = `waiting = tasks().map(|t| t.args()).flat(); json_dump({log: .log, tasks: [.fired, waiting].flat(), tick: .tick}).replace('"', '');`;
/** It makes snapshots fall among the kills. */
const FILLER = '.filler = range(40).map(|| randstr(1000));';

export class User {
  model = new Model();
  counts = {};
  tabs = [];
  lastNumber = 0;

  constructor(url, random) {
    this.url = url;
    this.random = random;
  }

  count = (event) => void (this.counts[event] = (this.counts[event] ?? 0) + 1);

  pick(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  get tab() {
    return this.tabs[0];
  }

  async openTab(page) {
    this.tabs.unshift(new Tab(page, this.count));
    await page.goto(this.url, { waitUntil: 'commit', timeout: 90_000 });
    return this.tab.opened();
  }

  async setUp(context) {
    await this.openTab(context.pages()[0]);
    // Or each life would begin to download the whole site again.
    await this.tab.page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    await this.run(SET_UP);
  }

  /** The first look after a kill. */
  async comeBack(context) {
    this.tabs = [];
    this.checkText(await this.openTab(context.pages()[0]));
    await this.read();
    this.count('checks after a kill');
  }

  checkText({ code, fileCount }) {
    this.model.checkText(code);
    assert.equal(fileCount, 1, 'The tabs took turns, so there is no conflict to keep a copy for.');
  }

  /** Tells whether it ran to its end. Stop is pressed when a stuck task is in the way. */
  async run(code, meanwhile) {
    this.model.typed(code);
    await this.tab.type(code, true);
    const result = await this.tab.run(meanwhile);
    this.model.textSaved();
    if (result.includes('cancelled_err')) return false;
    assert.doesNotMatch(result, /_err/);
    if (!code.endsWith(SHOW)) return true;
    const list = (key) => JSON.parse(new RegExp(`${key}:(\\[.*?\\]|\\d+)`).exec(result)[1]);
    this.model.checkData({ log: list('log'), tasks: list('tasks'), tick: list('tick') });
    return true;
  }

  async read() {
    while (!(await this.run(SHOW)));
  }

  async change(codeFor, hasTask = false) {
    const n = ++this.lastNumber;
    await this.model.write({ n, hasTask }, () =>
      this.run(`.log.push(${n}); ${codeFor(n)} ${SHOW}`),
    );
  }

  actions = {
    write: () => this.change(() => FILLER),
    task: () => this.change((n) => `task(datetime(), |t, n| .fired.push(n), [${n}]);`, true),
    'endless task': async () => {
      const before = this.counts['tasks stopped'];
      await this.change(() => `task(datetime(), || {${ENDLESS_LOOP}});`);
      if (this.model.states.length === 1)
        await this.tab.until(() => this.counts['tasks stopped'] !== before);
    },
    type: async () => {
      const words = ` /* ${++this.lastNumber} */`;
      this.model.typed(this.model.texts.at(-1) + words);
      await this.tab.type(words, false);
    },
    save: async () => {
      await this.actions.type();
      await this.tab.confirmed('text is saved', () => this.tab.page.keyboard.press('Control+S'));
      this.model.textSaved();
    },
    stop: async () => {
      const stop = () =>
        this.tab.until(({ canStop }) => canStop).then(() => this.tab.click('Stop'));
      assert(!(await this.run(`.log.push(-1); ${ENDLESS_LOOP}`, stop)));
      await this.read();
    },
    undo: async () => {
      if (!this.model.canUndo) return;
      await this.tab.until(({ canUndo }) => canUndo);
      await this.model.undo(() =>
        this.tab.confirmed('is undone', () => this.tab.click('Undo run')),
      );
      await this.read();
    },
    redo: async () => {
      if (!this.model.canRedo) await this.actions.undo();
      if (!this.model.canRedo) return;
      await this.tab.until(({ canRedo }) => canRedo);
      await this.model.redo(() => this.tab.confirmed('is redone', () => this.tab.click('Redo')));
      await this.read();
    },
    reload: async () => {
      await this.tab.page.reload({ waitUntil: 'commit' });
      const screen = await this.tab.opened();
      // A reload that no kill cuts short loses not even the last key.
      this.model.textSaved();
      this.checkText(screen);
    },
    'other tab': async () => {
      if (this.tabs.length > 1) this.tabs.reverse();
      else await this.openTab(await this.tab.page.context().newPage());
      await this.tab.page.bringToFront();
      await this.tab.until(({ code }) => code === this.model.texts.at(-1));
      await this.actions.write();
    },
  };

  /** Chooses now, so that the choices do not depend on where a kill falls. */
  plan(length) {
    const weights = {
      write: 10,
      task: 4,
      type: 3,
      save: 3,
      undo: 3,
      redo: 2,
      stop: 2,
      reload: 2,
      'other tab': 3,
      'endless task': 1,
    };
    const names = Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name));
    return Array.from({ length }, () => this.pick(names));
  }

  async act(name) {
    await this.actions[name]();
    this.count(name);
  }
}
