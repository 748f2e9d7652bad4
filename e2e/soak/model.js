// What the workspace must hold. A kill leaves it open whether the last action took effect, so the
// model is a list of the states that are still possible, and each thing shown narrows it.
import assert from 'node:assert/strict';

const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

export class Model {
  /** Each has the runs in effect and those that can be redone. A run is `{n, hasTask}`. */
  states = [{ runs: [], undone: [] }];
  /** The last text that was said to be saved, and all that was typed since. */
  texts = [];
  lastTick = 0;

  get canUndo() {
    return this.states.every(({ runs }) => runs.length > 0);
  }

  get canRedo() {
    return this.states.every(({ undone }) => undone.length > 0);
  }

  /** Until `action` resolves with true, the change may or may not have happened. */
  async during(change, action) {
    const changed = this.states.map(change);
    const all = [...this.states, ...changed].map((state) => [JSON.stringify(state), state]);
    this.states = [...new Map(all).values()];
    if (await action()) this.states = changed;
  }

  write(run, action) {
    return this.during(({ runs }) => ({ runs: [...runs, run], undone: [] }), action);
  }

  undo(action) {
    this.lastTick = 0;
    return this.during(
      ({ runs, undone }) => ({ runs: runs.slice(0, -1), undone: [...undone, runs.at(-1)] }),
      action,
    );
  }

  redo(action) {
    return this.during(
      ({ runs, undone }) => ({ runs: [...runs, undone.at(-1)], undone: undone.slice(0, -1) }),
      action,
    );
  }

  typed(text) {
    this.texts.push(text);
  }

  textSaved() {
    this.texts = this.texts.slice(-1);
  }

  checkText(shown) {
    assert(
      this.texts.includes(shown),
      `The text is ${shown}\nand not one of\n${this.texts.join('\n')}`,
    );
    this.texts = [shown];
  }

  /** `tasks` has the number of each task that has fired or still waits, as often as it did. */
  checkData({ log, tasks, tick }) {
    const logOf = ({ runs }) => runs.map(({ n }) => n).join();
    const possible = this.states.filter((state) => logOf(state) === log.join());
    assert(
      possible.length,
      `The log is ${log}\nand not one of\n${this.states.map(logOf).join('\n')}`,
    );
    this.states = possible;
    const scheduled = possible[0].runs.filter(({ hasTask }) => hasTask).map(({ n }) => n);
    assert.deepEqual(sorted(tasks), scheduled, 'Each task fires once.');
    assert(tick >= this.lastTick, `The repeating task went back from ${this.lastTick} to ${tick}.`);
    this.lastTick = tick;
  }
}
