// Values against their fields, parameters and operators, and the number of arguments.
import { argumentCounts, wrongCount } from '../../language/signature.ts';
import type { Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { countNote, instanceNote } from '../advice/function-advice.ts';
import type { Locus } from '../advice/locus.ts';
import { listed, note, type Note, rewrite } from '../advice/note.ts';
import { operatorNote } from '../advice/operator-advice.ts';
import { closest } from '../advice/spelling.ts';
import { conditionNote, loopNote, misfitNote } from '../advice/value-advice.ts';
import {
  type Expectation,
  expectationAt,
  expectedSketch,
  fieldExpectation,
  mayFit,
  typeForEntries,
  unmetCondition,
} from '../inference/expectation.ts';
import { fieldsOf } from '../inference/members.ts';
import { resultKinds } from '../inference/operators.ts';
import { type ParameterReader, procedureCall } from '../inference/parameters.ts';
import type { Call } from '../inference/paths.ts';
import {
  GUESS,
  isCollection,
  isThing,
  LIKELY,
  type Sketch,
  typeNameOf,
} from '../inference/sketch.ts';
import { doubtAt, type ProblemList, schemaDoubt } from './problems.ts';

function checkFit(
  locus: Locus,
  actual: Sketch,
  expectation: Expectation,
  problems: ProblemList,
  advise?: () => Note,
): void {
  const { place, definition, field } = expectation;
  if (actual.kind !== 'unknown' && expectation.kinds?.includes(actual.kind)) return;
  const wanted = expectedSketch(expectation, locus.environment);
  const owner = field?.split('.')[0];
  const doubt = Math.max(
    expectation.doubt,
    owner ? schemaDoubt(owner, locus) : 0,
    wanted.name ? doubtAt(wanted, locus) : 0,
  );
  if (!mayFit(actual, wanted)) {
    const message = `${place} must be of type \`${definition}\`, not \`${typeNameOf(actual)}\``;
    const ownDoubt =
      actual.kind === 'typed' && !wanted.name ? (actual.doubt ?? 0) : doubtAt(actual, locus);
    return problems.fails(
      locus,
      locus.part,
      Math.max(doubt, ownDoubt),
      message,
      advise ?? (() => misfitNote(locus, expectation, actual)),
    );
  }
  const unmet = unmetCondition(locus.part as Node, expectation);
  if (unmet)
    problems.fails(locus, locus.part, doubt, `${place} must be ${unmet}`, () =>
      conditionNote(field, definition),
    );
}

export function checkValue(locus: Locus, problems: ProblemList): void {
  const actual = locus.sketch();
  const expectation =
    actual.kind === 'unknown' ? null : expectationAt(locus.path, locus.reading.inference);
  if (expectation) checkFit(locus, actual, expectation, problems);
}

function droppedKeyNote(name: Name, type: string, missing: string[], all: string[]): Note {
  const meant = closest(name.text, missing);
  if (meant) return rewrite(`Did you mean \`${meant}\`?`, name, meant);
  return note(
    `${all.length ? `Its fields are ${listed(all)}. ` : ''}A new one is added with \`mod_type('${type}', 'add', '${name.text}', 'str')\`.`,
  );
}

/** The keys of an instance, or of a thing that becomes one. */
export function checkEntries(locus: Locus, problems: ProblemList): void {
  const { entries } = locus.part as NodeOf<'instance' | 'thing'>;
  const { inference } = locus.reading;
  const type = entries.length ? typeForEntries(locus.path, inference) : undefined;
  if (type?.kind !== 'typed' || !type.name) return;
  const typeName = type.name;
  const doubt = doubtAt(type, locus);
  const fields = fieldsOf(typeName, locus.environment).map(([name]) => name);
  for (const { name, value } of entries) {
    if (!fields.includes(name.text)) {
      const missing = fields.filter((field) => !entries.some((entry) => entry.name.text === field));
      const isId = locus.type(typeName)?.fields.some((field) => field.name === name.text);
      const advise = (): Note =>
        isId
          ? note(
              'That is the name under which an answer shows the id. A thing gets its id when it is stored.',
            )
          : droppedKeyNote(name, typeName, missing, fields);
      const message = `type \`${typeName}\` has no field \`${name.text}\``;
      if (locus.parent?.kind === 'method' && locus.part.kind === 'thing')
        problems.fails(locus, name, doubt, message, advise);
      else if (doubt < GUESS)
        problems.misleads(name, `${message}, so this value is dropped`, advise);
    }
    const taken = value ? undefined : inference.shorthands.get(name);
    const expectation = taken && fieldExpectation(type, name.text, locus.environment);
    if (!taken || !expectation) continue;
    const variable = locus.down({ kind: 'variable', start: name.start, end: name.end, name });
    checkFit(variable, taken, expectation, problems, () =>
      note(misfitNote(variable, expectation, taken).text),
    );
  }
}

function checkOwnCall(locus: Locus, problems: ProblemList, reader: ParameterReader): void {
  const call = locus.part as Call;
  const { environment, receiver } = locus;
  const found = locus.reading.inference.callees.get(call);
  const run = call.name.text === 'run' ? procedureCall(call, environment) : null;
  const callee = run
    ? { name: run.procedure.name, callable: run.procedure, role: 'procedure' }
    : found;
  if (!callee || 'builtin' in callee || callee.role === 'function') return;
  const doubt =
    callee.role === 'procedure' ? schemaDoubt(callee.name, locus) : doubtAt(receiver, locus);
  const names = callee.callable.params?.slice(callee.role === 'method' ? 1 : 0);
  if (doubt >= GUESS || !names) return;
  const args = run?.args ?? call.args;
  const parameters = reader.read(
    callee.callable,
    environment,
    callee.role === 'method' ? receiver : undefined,
  );
  const usage = `It is called as \`${callee.name}(${names.join(', ')})\`.`;
  const counted = wrongCount(callee.name, names.length, names.length, args.length).message;
  if (args.length > names.length) {
    const forgotSelf =
      callee.role === 'method' && !/^(this|self|me|_)$/.test(callee.callable.params?.[0] ?? '');
    const about = forgotSelf
      ? ' The first parameter of a method gets the instance itself: `|this, ...|`.'
      : '';
    problems.misleads(call.name, `${counted}; the rest is ignored`, () => note(usage + about));
  } else if (parameters.slice(args.length).some(({ isRequired }) => isRequired)) {
    const [packed] = args;
    const isPacked =
      args.length === 1 && packed.kind === 'list' && packed.items.length === names.length;
    problems.misleads(call.name, `${counted}; what is left out is nil`, () =>
      isPacked
        ? rewrite(
            `${usage} The arguments go one by one, not in a list.`,
            packed,
            locus.text(packed).slice(1, -1),
          )
        : note(usage),
    );
  }
  const misplaced = args.find(
    (arg, index) => arg.kind === 'assign' && ![-1, index].includes(names.indexOf(arg.name.text)),
  );
  if (misplaced)
    problems.misleads(misplaced, 'arguments have no names, so this goes to another parameter', () =>
      note(usage),
    );
  for (const [index, arg] of args.entries()) {
    const demand = parameters.at(index)?.demand;
    if (!demand) continue;
    // The body may never come to the place that demands it.
    const expectation = {
      ...demand,
      isItem: false,
      doubt: LIKELY,
      place: `\`${names[index]}\` goes to ${demand.place}, so it`,
    };
    checkFit(locus.down(arg), locus.sketch(arg), expectation, problems);
  }
}

export function checkArguments(locus: Locus, problems: ProblemList, reader: ParameterReader): void {
  const call = locus.part as Call;
  const { name, args } = call;
  const callee = locus.reading.inference.callees.get(call);
  if (callee && 'builtin' in callee) {
    const { builtin } = callee;
    const { least, most } = argumentCounts(builtin.params);
    const doubt = call.kind === 'method' ? (locus.receiver.doubt ?? 0) : 0;
    if (args.length < least || args.length > most)
      problems.fails(
        locus,
        name,
        doubt,
        wrongCount(name.text, least, most, args.length).message,
        () => countNote(locus, builtin),
      );
  } else if (call.kind === 'call' && locus.type(name.text) && args.length) {
    const first = locus.sketch(args[0]);
    const isWrong =
      args.length > 1 ||
      (first.kind !== 'unknown' && !mayFit(first, { kind: 'int', or: ['thing', 'typed'] }));
    const doubt = Math.max(schemaDoubt(name.text, locus), args.length > 1 ? 0 : (first.doubt ?? 0));
    if (isWrong)
      problems.fails(locus, name, doubt, `\`${name.text}(...)\` takes one id or one thing`, () =>
        instanceNote(locus, name.text, args),
      );
  }
  checkOwnCall(locus, problems, reader);
}

/** For a binary operator, and for an assignment such as `+=`. */
export function checkOperator(locus: Locus, problems: ProblemList): void {
  const { part } = locus;
  const assignment = 'assignment' in part ? part.assignment : null;
  const operator = part.kind === 'binary' ? part.operator : assignment?.operator;
  if (!operator || part.kind === 'slice') return;
  const left =
    part.kind === 'binary'
      ? locus.sketch(part.left)
      : locus.reading.inference.targets.get(assignment!.value);
  const right = locus.sketch(part.kind === 'binary' ? part.right : assignment!.value);
  if (
    !left ||
    left.kind === 'unknown' ||
    right.kind === 'unknown' ||
    resultKinds(operator, left, right).length
  )
    return;
  const message = `\`${operator}\` does not work between \`${typeNameOf(left)}\` and \`${typeNameOf(right)}\``;
  problems.fails(locus, part, Math.max(left.doubt ?? 0, right.doubt ?? 0), message, () =>
    operatorNote(locus, left, right),
  );
}

export function checkLoop(locus: Locus, problems: ProblemList): void {
  const { iterable } = locus.part as NodeOf<'for'>;
  const walked = locus.sketch(iterable);
  if (walked.kind === 'unknown' || isCollection(walked) || isThing(walked)) return;
  const message = `\`for\` walks a list, a set or a thing, not \`${typeNameOf(walked)}\``;
  problems.fails(locus, iterable, walked.doubt ?? 0, message, () =>
    loopNote(locus.down(iterable), walked),
  );
}
