// Problems that show before a run. A false alarm is worse than none, so an error is only what must
// fail once it is reached, and nothing is said of a value that inference merely guesses.
import type { Node } from '../../language/syntax/ast.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import { fileNames } from '../advice/file-names.ts';
import { type Reading, Locus } from '../advice/locus.ts';
import { syntaxNote } from '../habits/syntax-advice.ts';
import { type Code, infer } from '../inference/code.ts';
import type { Environment } from '../inference/environment.ts';
import { ParameterReader } from '../inference/parameters.ts';
import { isLink, walkPaths } from '../inference/paths.ts';
import {
  checkCopied,
  checkDiscarded,
  checkHiddenVariable,
  checkKeptResult,
  checkStoredFuture,
  checkTurnVariable,
} from './check-lost-changes.ts';
import { checkChain, checkIndex, checkMember } from './check-members.ts';
import { checkBraces, checkFunction, checkString, checkVariable } from './check-names.ts';
import {
  checkAssignment,
  checkBareDate,
  checkComparison,
  checkFloorDivision,
  checkIndexFirst,
  checkLookup,
  checkReturn,
  checkTemplate,
  checkText,
} from './check-traps.ts';
import {
  checkArguments,
  checkEntries,
  checkLoop,
  checkOperator,
  checkValue,
} from './check-values.ts';
import { ProblemList, type Problem } from './problems.ts';

export interface Checked {
  problems: Problem[];
  /** With all that the code defines and stores, for the file that runs after it. */
  environment: Environment;
}

type Check = (locus: Locus, problems: ProblemList, reader: ParameterReader) => void;

const CHECKS: Record<string, Check[] | undefined> = {
  call: [checkFunction, checkArguments],
  variable: [checkVariable, checkFloorDivision],
  int: [checkFloorDivision],
  assign: [checkAssignment, checkHiddenVariable, checkTurnVariable, checkOperator],
  instance: [checkBraces, checkEntries],
  thing: [checkEntries],
  member: [checkBraces],
  string: [checkString, checkText],
  template: [checkTemplate],
  binary: [checkOperator, checkComparison, checkBareDate],
  for: [checkLoop, checkIndexFirst],
  closure: [checkIndexFirst],
  return: [checkReturn],
  chain: [checkChain],
  property: [checkMember, checkAssignment, checkCopied, checkStoredFuture, checkOperator],
  method: [checkMember, checkArguments, checkDiscarded, checkKeptResult, checkLookup],
  index: [checkIndex, checkAssignment, checkOperator],
  slice: [checkIndex],
};

/** Pauses after each top-level statement, so that an editor can let a key through. */
export function* checkInSteps(code: Code, takesGuesses = false): Generator<void, Checked> {
  const { text, environment } = code;
  let statements: Node[];
  try {
    ({ statements } = parse(text));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const { range, message } = error;
    const countProblems = (text: string): number => diagnose({ ...code, text }).length;
    const note = syntaxNote(text, error, environment, countProblems);
    return {
      problems: [{ range, severity: 'error', message, note, outlastsRun: false }],
      environment,
    };
  }
  yield;
  const inference = infer(code, []);
  const reading: Reading = { code, statements, inference, names: fileNames(statements, code) };
  const problems = new ProblemList(takesGuesses);
  const reader = new ParameterReader(inference);
  for (const statement of statements) {
    yield;
    // Each statement meets the schema that those before it have left.
    inference.visit(statement);
    walkPaths([statement], (path) => {
      const locus = new Locus(reading, path);
      for (const check of CHECKS[locus.part.kind] ?? []) check(locus, problems, reader);
      if (!isLink(locus.part)) checkValue(locus, problems);
    });
  }
  const inOrder = problems.all.sort((a, b) => a.range.start - b.range.start);
  const loaded = environment.loaded && !reading.names.hasHiddenChanges;
  return { problems: inOrder, environment: { ...inference.environment, loaded } };
}

export function check(code: Code, takesGuesses = false): Checked {
  const steps = checkInSteps(code, takesGuesses);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function diagnose(code: Code): Problem[] {
  return check(code).problems;
}
