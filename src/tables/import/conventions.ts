// Settles how a column writes its numbers and dates: by its own values, or else by asking.
import { shorten } from '../../base/shorten.ts';
import { isNumeric, type Column } from '../model/column.ts';
import { dateAt, readDate, shortDate, type DateCount, type DateOrder } from '../model/dates.ts';
import type { Conventions } from '../model/fit.ts';
import { readNumber, type DecimalMark } from '../model/numbers.ts';
import { wordsOf } from '../model/wording.ts';
import type { Evidence, Example, Profile } from './profile.ts';
import type { Answers, Question, Table } from './table.ts';

const DATE_WORDS = [
  'date',
  'born',
  'birthday',
  'dob',
  'created',
  'updated',
  'modified',
  'timestamp',
];
const longDate = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

export interface Settled {
  conventions: Conventions;
  questions: Question[];
  notes: string[];
}

function cited({ line, text }: Example): string {
  return `“${shorten(text, 40)}” on line ${line}`;
}

/** The way that the values leave, if they leave exactly one. */
function provenWay<Way extends string>(...evidence: Evidence<Way>[]): Way | undefined {
  const ways = new Set(evidence.flatMap(({ only }) => Object.keys(only) as Way[]));
  return ways.size === 1 ? [...ways][0] : undefined;
}

/** A value that has two readings, or one of two that contradict each other. */
function doubtIn<Way extends string>({ only, both }: Evidence<Way>): Example | undefined {
  const proofs = Object.values<Example | undefined>(only);
  return proofs.length === 1 ? undefined : (both ?? proofs[0]);
}

function markQuestion(title: string, doubt: Example): Pick<Question, 'text' | 'options'> {
  const option = (mark: DecimalMark, name: string): [string, string] => {
    const number = readNumber(doubt.text, mark);
    return [mark, `A ${name}${number ? `, so this is ${number.float}` : ''}`];
  };
  return {
    text: `What is the decimal mark in ${title}? It has ${cited(doubt)}.`,
    options: [option('.', 'point'), option(',', 'comma')],
  };
}

function orderQuestion(title: string, doubt: Example): Pick<Question, 'text' | 'options'> {
  const option = (order: DateOrder, name: string): [string, string] => {
    const date = readDate(doubt.text, order);
    return [
      order,
      `${name} first${date ? `: ${longDate.format(new Date(date.slice(0, 10)))}` : ''}`,
    ];
  };
  return {
    text: `Does the day or the month come first in ${title}? It has ${cited(doubt)}.`,
    options: [option('day', 'Day'), option('month', 'Month')],
  };
}

function countQuestion(title: string, example: Example): Pick<Question, 'text' | 'options'> {
  const { float } = (readNumber(example.text, '.') ?? readNumber(example.text, ','))!;
  const option = (unit: DateCount, name: string): [string, string] => {
    const date = dateAt(float, unit);
    return [unit, date ? `${name}: ${shortDate(date)}` : name];
  };
  return {
    text: `What do the numbers among the dates in ${title} count? It has ${cited(example)}.`,
    options: [
      option('days', 'Days, as in a spreadsheet'),
      option('seconds', 'Seconds since 1970'),
      option('milliseconds', 'Milliseconds since 1970'),
      ['nothing', 'They are not dates'],
    ],
  };
}

function remarks(
  title: string,
  column: Column,
  { counts, examples }: Profile,
  isProposed: boolean,
): string[] {
  const { kind } = column;
  const isWholeFloat = isProposed && kind === 'float' && !counts.int && !examples.fraction;
  const mayBeDates =
    isProposed && kind === 'int' && wordsOf(title).some((word) => DATE_WORDS.includes(word));
  const candidates: [Example | false | undefined, string][] = [
    [kind === 'text' && examples.spaces, 'has a no-break space, or a space at one end. It is kept'],
    [kind !== 'text' && kind !== 'any' && column.nillable && examples.nilWord, 'is read as nil'],
    [
      kind === 'date' && examples.shortYear,
      'has a year of two digits, which is read as one from 1969 to 2068',
    ],
    [
      kind === 'date' && examples.subsecond,
      'loses its fraction of a second, since a date holds whole seconds',
    ],
    [
      isProposed && kind === 'text' && !examples.word && examples.numberAsText,
      'is a number written as text. Define the field as int or float to convert it',
    ],
    [
      kind !== 'int' && examples.rounded,
      'is written as a float, which may have changed its last digits',
    ],
    [
      isWholeFloat && examples.number,
      'is a whole number written with a decimal mark. Define the field as int to drop that',
    ],
    [
      mayBeDates && Number(examples.number?.text) > 10_000 && examples.number,
      'may be a date saved as a number. Define the field as datetime to convert it',
    ],
  ];
  return candidates.flatMap(([example, remark]) =>
    example ? [`In ${title}, ${cited(example)} ${remark}.`] : [],
  );
}

/** `numeric` are the profiles of all columns that are read as numbers. */
export function settle(
  table: Table,
  at: number,
  column: Column,
  profile: Profile,
  context: { answers: Answers; numeric: Profile[]; isProposed: boolean },
): Settled {
  const title = table.headers[at] ? `“${table.headers[at]}”` : `column ${at + 1}`;
  const questions: Question[] = [];
  /** Until it is answered, the preview takes the first option. */
  function ask<Answer extends string>(
    topic: string,
    question: Pick<Question, 'text' | 'options'>,
  ): Answer {
    const id = `${topic} ${at}`;
    questions.push({ id, ...question, answer: context.answers[id] });
    return (context.answers[id] ?? question.options[0][0]) as Answer;
  }

  const { marks, orders, examples } = profile;
  const conventions: Conventions = { mark: provenWay(marks) ?? '.' };
  const markDoubt = isNumeric(column) && doubtIn(marks);
  if (markDoubt) {
    const isUndisputed = !Object.keys(marks.only).length;
    // Where commas part the values, 1.234 has a decimal point. Only a quoted "1,234" is in doubt.
    const isUsual = (table.layout?.separator ?? ',') === ',' && !markDoubt.text.includes(',');
    const ofFile = isUndisputed
      ? (provenWay(...context.numeric.map((other) => other.marks)) ?? (isUsual ? '.' : undefined))
      : undefined;
    conventions.mark = ofFile ?? ask<DecimalMark>('mark', markQuestion(title, markDoubt));
  }
  if (column.kind === 'date') {
    const orderDoubt = doubtIn(orders);
    conventions.order = orderDoubt
      ? ask<DateOrder>('order', orderQuestion(title, orderDoubt))
      : provenWay(orders);
    const count =
      examples.number && ask<DateCount | 'nothing'>('count', countQuestion(title, examples.number));
    if (count !== 'nothing') conventions.count = count;
  }
  return { conventions, questions, notes: remarks(title, column, profile, context.isProposed) };
}
