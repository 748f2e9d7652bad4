// Built-ins about the running query itself, and closures.
import { decodeUtf8, encodeUtf8 } from '../../../base/byte-string.ts';
import { thingOf } from '../../model/construct.ts';
import { List, ThingSet } from '../../model/containers.ts';
import { checkDeep } from '../../model/pack.ts';
import { Room } from '../../model/room.ts';
import { Float } from '../../model/scalars.ts';
import { Thing } from '../../model/thing.ts';
import { toText } from '../../model/to-text.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { evaluateArguments } from '../../runtime/lazy-arguments.ts';
import { closureFromText } from '../../runtime/program.ts';

const LOG_WARNING = 2;

export const controlBuiltins = [
  builtinFunction({
    name: 'wse',
    params: ['code?: any'],
    returns: 'any',
    effect: 'always',
    doc: 'Short for "with side effects". Gives the whole query a change, which it needs to run a stored closure, procedure or method that writes. Gives back its argument.',
    example: { code: '.queue = []; q = .queue; wse(q.push(7)); .queue', result: '[7]' },
    run: (_, value = null) => value,
  }),
  builtinFunction({
    name: 'nse',
    params: ['code?: any'],
    returns: 'any',
    doc: 'Short for "no side effects". Promises that the assignments after it touch nothing that is stored, so that the query needs no change. Gives back its argument.',
    example: { code: 'nse(); t = {}; t.n = 1; [t, change_id()]', result: '[{"n": 1}, null]' },
    run: (_, value = null) => value,
  }),
  builtinFunction({
    name: 'change_id',
    params: [],
    returns: 'int | nil',
    doc: "The number of this query's change, or nil when it has none. Numbers rise with each change.",
    example: { code: 'wse(); is_int(change_id())', result: 'true' },
    run: (query) => query.changeId || null,
  }),
  builtinFunction({
    name: 'deep',
    params: ['levels?: int'],
    returns: 'int',
    doc: 'How many levels of things the answer shows, from 0 to 127. With an argument it sets that for the rest of this query.',
    example: { code: 'deep(2); {a: {b: 1}}', result: '{"a": {"b": 1}}' },
    run: (query, levels) => (levels === undefined ? query.deep : (query.deep = checkDeep(levels))),
  }),
  builtinFunction({
    name: 'log',
    params: ['value: any'],
    returns: 'nil',
    doc: 'Sends a value to the client as a message. It must be a value that `str` accepts.',
    example: { code: "log('checkpoint reached')", result: 'null' },
    run(query, value) {
      query.caller.warn(LOG_WARNING, decodeUtf8(toText(value)));
      return null;
    },
  }),
  builtinFunction({
    name: 'timeit',
    params: ['code: lazy any'],
    returns: 'thing',
    doc: 'Runs the code, and gives a thing with its value as `data` and the seconds it took as `time`.',
    example: { code: 'timeit(range(1000).sum()).data', result: '499500' },
    run(query, code) {
      const start = performance.now();
      const data = code(query);
      const seconds = (performance.now() - start) / 1000;
      if ((data instanceof List || data instanceof ThingSet) && data.owner?.id) {
        query.warn(
          'ThingsDB 1.9.2 stops checking and storing the changes to a list or set that `timeit` gives; end its code in `nil`',
        );
      }
      return thingOf(Object.entries({ data, time: new Float(seconds) }));
    },
  }),
  builtinFunction({
    name: 'refs',
    params: ['value: any'],
    returns: 'int',
    doc: 'For debugging: how many references a value has, this call included. The playground counts those from stored data and variables, so a real node can give another number.',
    example: { code: 'a = {}; b = a; refs(a)', result: '3' },
    run(query, value) {
      const stored = value instanceof Thing || value instanceof Room ? Math.max(value.refs, 0) : 0;
      return 1 + stored + query.machine.heldValues().filter((held) => held === value).length;
    },
  }),
  builtinFunction({
    name: 'closure',
    params: ['text?: str | closure'],
    returns: 'closure',
    doc: 'Makes a closure from its text. Without an argument it gives one that returns nil.',
    example: { code: "closure('|a, b| a * b').call(6, 7)", result: '42' },
    run: (query, text = '||nil') =>
      typeof text === 'string'
        ? closureFromText(query.machine, decodeUtf8(text), query.scope.kind)
        : text,
  }),
  builtinMethod({
    on: ['closure'],
    name: 'call',
    params: ['...args: lazy any'],
    returns: 'any',
    doc: 'Runs the closure. A missing argument is nil, and a surplus one is never evaluated.',
    example: { code: '(|w, h| w * h).call(3, 4)', result: '12' },
    run: (query, closure, args) => closure.apply(query, evaluateArguments(query, closure, args)),
  }),
  builtinMethod({
    on: ['closure'],
    name: 'doc',
    params: [],
    returns: 'str',
    doc: "The string that opens the closure's block, or an empty string when there is none.",
    example: { code: "(|n| { 'Doubles.'; n * 2 }).doc()", result: '"Doubles."' },
    run: (_, closure) => encodeUtf8(closure.doc),
  }),
  builtinMethod({
    on: ['closure'],
    name: 'def',
    params: [],
    returns: 'str',
    doc: 'The ThingsDB 0.x way to get the formatted text of a closure. A 1.x node has only `str(closure)`.',
    example: { code: '(|a,b|a+b).def()', result: '"|a, b| a + b"' },
    run(query, closure) {
      query.warn('`closure.def()` is ThingsDB 0.x; in 1.x write `str(closure)`');
      return closure.formatted;
    },
  }),
];
