// An interpreter takes seconds to start, and modules restart at every deploy, undo, Stop and
// Preview. So interpreters outlive their modules: one is ended only when it is stuck or long unused.
import { decodeUtf8 } from '../../base/byte-string.ts';
import type { ModuleProcess } from '../../engine/index.ts';
import type { ModuleProgram } from '../../language/module-source.ts';
import eventLoop from './_event_loop.py?raw';
import host from './_host.py?raw';
import packing from './_packing.py?raw';
import type { PythonNews, PythonOrder } from './guest.ts';
import timod from './timod.py?raw';

const LIBRARY = {
  'timod.py': timod,
  '_host.py': host,
  '_packing.py': packing,
  '_event_loop.py': eventLoop,
};

/** Each takes about 100 MB. Further modules share one. */
const MAX_INTERPRETERS = 4;
/** A stopped module that has not let go by then is stuck. */
const STOP_PATIENCE = 1000;
const START_PATIENCE = 90_000;
const KEPT_IDLE = 5 * 60_000;

export interface PythonThread {
  post(order: PythonOrder): void;
  end(): void;
  /** Whether a module needs it, for a thread that would keep its process alive. */
  setInUse?(isInUse: boolean): void;
}

export interface PythonPlatform {
  /** Rejects with a sentence for the module's status. */
  readRuntime(): Promise<Uint8Array<ArrayBuffer>>;
  /** A thread that runs `PYTHON_GUEST`. */
  startThread(hear: (news: unknown) => void): PythonThread;
  /** Tells when the first interpreter begins to start, and when the last one is done with that. */
  onStarting?(isStarting: boolean): void;
}

/** One run of a module's code. */
interface Instance {
  number: number;
  file: string;
  code: string;
  /** Takes what a module's thread would send. */
  tell(output: unknown): void;
  /** Kept until its code runs, since it may yet have to move to another interpreter. */
  early: Uint8Array[] | null;
  unanswered: number;
  home?: Interpreter;
}

interface Interpreter {
  /** Of the module that ran in it last. */
  file: string;
  thread?: PythonThread;
  isReady: boolean;
  running: Map<number, Instance>;
  /** Told to stop, and not yet gone. */
  leaving: Map<number, Instance>;
  /** For its start, and later for its idle time. */
  timer?: ReturnType<typeof setTimeout>;
}

/** A timer that does not keep Node.js alive. */
function later(action: () => void, milliseconds: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(action, milliseconds);
  timer.unref?.();
  return timer;
}

export class Interpreters {
  private readonly platform: PythonPlatform;
  private readonly all = new Set<Interpreter>();
  private lastNumber = 0;

  constructor(platform: PythonPlatform) {
    this.platform = platform;
  }

  start(program: ModuleProgram, tell: Instance['tell']): ModuleProcess {
    const [file, code] = [program.source, decodeUtf8(program.code).replace(/^\ufeff/, '')];
    const number = ++this.lastNumber;
    const instance: Instance = { number, file, code, tell, early: [], unanswered: 0 };
    this.place(instance);
    return {
      write(bytes) {
        instance.early?.push(bytes);
        instance.unanswered++;
        if (instance.home?.isReady) instance.home.thread?.post({ instance: number, bytes });
      },
      stop: () => this.stop(instance),
    };
  }

  /** Modules get an interpreter each, so that one that is stuck holds up no other. */
  private place(instance: Instance): void {
    const { file } = instance;
    const byLoad = [...this.all].sort((a, b) => a.running.size - b.running.size);
    const hasRoom = byLoad.length < MAX_INTERPRETERS && byLoad[0]?.running.size !== 0;
    const home = byLoad.find((it) => it.file === file) ?? (hasRoom ? this.create() : byLoad[0]);
    if (home.running.size === 0) home.file = file;
    home.running.set(instance.number, instance);
    instance.home = home;
    this.noteUse(home);
    if (home.isReady) this.begin(home, instance);
  }

  private create(): Interpreter {
    const made: Interpreter = { file: '', isReady: false, running: new Map(), leaving: new Map() };
    this.all.add(made);
    this.noteStarting();
    this.platform
      .readRuntime()
      .then((runtime) => {
        made.thread = this.platform.startThread((news) => this.hear(made, Object(news)));
        made.thread.post({ runtime, library: LIBRARY });
        made.timer = later(() => this.end(made, 'it took too long'), START_PATIENCE);
        this.noteUse(made);
      })
      .catch((error: Error) => this.end(made, error.message));
    return made;
  }

  private begin({ thread }: Interpreter, { number, file, code, early }: Instance): void {
    thread?.post({ instance: number, file, code });
    for (const bytes of early ?? []) thread?.post({ instance: number, bytes });
  }

  private hear(interpreter: Interpreter, news: PythonNews): void {
    const { running, leaving } = interpreter;
    if (!this.all.has(interpreter)) return;
    if ('exit' in news) return this.end(interpreter, String(news.exit));
    if ('isReady' in news) {
      if (interpreter.isReady) return;
      interpreter.isReady = true;
      for (const instance of running.values()) this.begin(interpreter, instance);
      this.noteStarting();
      return this.noteUse(interpreter);
    }
    const instance = running.get(news.instance) ?? leaving.get(news.instance);
    if (!instance) return;
    if ('output' in news) {
      if (news.output instanceof Uint8Array) instance.unanswered--;
      if (running.has(instance.number)) instance.tell(news.output);
    } else if (news.stage === 'gone') leaving.delete(instance.number);
    else {
      instance.early = null;
      if (leaving.has(instance.number)) this.watch(interpreter, instance);
    }
  }

  private stop(instance: Instance): void {
    const { home, number } = instance;
    if (!home?.running.delete(number)) return;
    this.noteUse(home);
    if (!home.isReady) return;
    home.leaving.set(number, instance);
    home.thread?.post({ instance: number, stop: true });
    if (!instance.early) this.watch(home, instance);
  }

  private watch(interpreter: Interpreter, stopped: Instance): void {
    later(() => {
      if (!interpreter.leaving.has(stopped.number)) return;
      // A preview that ends must not cut short the long work of the module that it is a copy of.
      const mayBeOther = [...interpreter.running.values()].some(({ early }) => !early);
      if (stopped.unanswered > 0 || !mayBeOther) this.end(interpreter, 'its interpreter was stuck');
    }, STOP_PATIENCE);
  }

  private end(interpreter: Interpreter, reason: string): void {
    if (!this.all.delete(interpreter)) return;
    clearTimeout(interpreter.timer);
    interpreter.thread?.end();
    this.noteStarting();
    for (const instance of interpreter.running.values()) {
      instance.home = undefined;
      if (!interpreter.isReady)
        instance.tell({ exit: `Python did not start: ${reason}`, isFinal: true });
      else if (instance.early) this.place(instance);
      else instance.tell({ exit: reason });
    }
  }

  private noteUse(interpreter: Interpreter): void {
    const isInUse = interpreter.running.size > 0;
    interpreter.thread?.setInUse?.(isInUse);
    if (!interpreter.isReady) return;
    clearTimeout(interpreter.timer);
    if (!isInUse) interpreter.timer = later(() => this.end(interpreter, 'unused'), KEPT_IDLE);
  }

  private noteStarting(): void {
    this.platform.onStarting?.([...this.all].some(({ isReady }) => !isReady));
  }
}
