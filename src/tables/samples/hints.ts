// What a field is likely to hold, going by its name and that of its type. The first match wins.
// Names are matched in snake case, and only by whole words.
import type { Faker } from '@faker-js/faker';

/** One person, so that the name and the email address of an instance go together. */
export interface Persona {
  firstName: string;
  lastName: string;
}

export type TextHint = (faker: Faker, persona: Persona) => string;

const words = (list: string): RegExp =>
  new RegExp(`(?:^|_)(?:${list.replaceAll(' ', '|')})(?:e?s)?(?:_|$)`);
const lastWord = (list: string): RegExp =>
  new RegExp(`(?:^|_)(?:${list.replaceAll(' ', '|')})(?:e?s)?$`);
const oneOf =
  (...texts: string[]): TextHint =>
  (faker) =>
    faker.helpers.arrayElement(texts);
const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

// Addresses and numbers are from the ranges that are kept for examples, so they reach nobody.
const email: TextHint = (faker, persona) => faker.internet.exampleEmail(persona).toLowerCase();
const url: TextHint = (faker) =>
  `https://example.com/${faker.helpers.slugify(faker.word.words(2))}`;
const tel: TextHint = (faker) =>
  `+1 ${faker.number.int({ min: 201, max: 989 })} 555 01${faker.string.numeric(2)}`;
const fullName: TextHint = (_, { firstName, lastName }) => `${firstName} ${lastName}`;
const phrase: TextHint = (faker) => capitalized(`${faker.word.adjective()} ${faker.word.noun()}`);
const noun: TextHint = (faker) => faker.word.noun();

const PEOPLE =
  'person people user author customer client employee member student teacher player contact owner friend patient doctor actor driver guest manager writer reader account profile';

/** For the `name` or `title` of a type, and for a text field that is called like one of these. */
const NAMES: [RegExp, TextHint][] = [
  [lastWord(PEOPLE), fullName],
  [
    lastWord('company organi[sz]ation vendor supplier publisher brand shop store employer'),
    (faker) => faker.company.name(),
  ],
  [lastWord('product item article'), (faker) => faker.commerce.productName()],
  [lastWord('book novel movie film'), (faker) => faker.book.title()],
  [lastWord('song track'), (faker) => faker.music.songName()],
  [lastWord('album'), (faker) => faker.music.album()],
  [lastWord('artist band'), (faker) => faker.music.artist()],
  [lastWord('city town place location'), (faker) => faker.location.city()],
  [lastWord('country nationality'), (faker) => faker.location.country()],
  [lastWord('category categories department team section'), (faker) => faker.commerce.department()],
  [lastWord('genre'), (faker) => faker.book.genre()],
  [lastWord('pet dog cat animal'), (faker) => faker.animal.petName()],
  [lastWord('dish recipe meal food'), (faker) => faker.food.dish()],
  [lastWord('ingredient'), (faker) => faker.food.ingredient()],
  [lastWord('car vehicle'), (faker) => faker.vehicle.vehicle()],
  [
    lastWord('task todo ticket issue'),
    (faker) => capitalized(`${faker.hacker.verb()} the ${faker.hacker.noun()}`),
  ],
  [lastWord('post project course event'), (faker) => faker.company.catchPhrase()],
  [lastWord('tag keyword'), noun],
];

const TEXTS: [RegExp, TextHint][] = [
  [words('e?_?mail'), email],
  [words('url link website homepage avatar image photo'), url],
  [words('phone tel telephone mobile fax'), tel],
  [words('first_?name given_name'), (_, { firstName }) => firstName],
  [words('last_?name surname family_name'), (_, { lastName }) => lastName],
  [words('full_?name display_name'), fullName],
  [
    words('user_?name login handle nick nickname'),
    (faker, persona) => faker.internet.username(persona).toLowerCase(),
  ],
  [words('password secret token hash key'), (faker) => faker.string.alphanumeric(16)],
  [words('ip'), (faker) => `192.0.2.${faker.number.int({ min: 1, max: 254 })}`],
  [words('street address'), (faker) => faker.location.streetAddress()],
  [words('zip zipcode postcode postal'), (faker) => faker.location.zipCode('#####')],
  [words('country_code'), (faker) => faker.location.countryCode()],
  [words('province region'), (faker) => faker.location.state()],
  [words('status state'), oneOf('new', 'active', 'paused', 'closed')],
  [words('role'), oneOf('admin', 'editor', 'member', 'guest')],
  [words('job occupation profession position'), (faker) => faker.person.jobTitle()],
  [words('colou?r'), (faker) => faker.color.human()],
  [words('currency'), oneOf('EUR', 'USD', 'GBP', 'JPY')],
  [words('lang language locale'), oneOf('en', 'nl', 'de', 'fr', 'es')],
  [words('isbn'), (faker) => faker.commerce.isbn()],
  [words('uuid guid'), (faker) => faker.string.uuid()],
  [words('slug'), (faker) => faker.helpers.slugify(faker.word.words(3))],
  [words('version'), (faker) => faker.system.semver()],
  [words('file filename path'), (faker) => faker.system.commonFileName()],
  [
    lastWord('id code sku serial number ref reference'),
    (faker) => faker.helpers.replaceSymbols('??-####'),
  ],
  [words('bio about'), (faker) => faker.person.bio()],
  [words('description summary'), (faker) => faker.commerce.productDescription()],
  [words('body text content comment message note remark review'), (faker) => faker.hacker.phrase()],
];

const FORMATS = new Map([
  ['email', email],
  ['url', url],
  ['tel', tel],
]);

function lookUp<T>(table: [RegExp, T][], name: string): T | undefined {
  return table.find(([pattern]) => pattern.test(name))?.[1];
}

export function textHint(type: string, field: string, base: string): TextHint {
  const [isName, owner] = /^(?:(.*)_)?(?:name|title|label|subject)$/.exec(field) ?? [];
  const known = FORMATS.get(base) ?? lookUp(TEXTS, field);
  if (known) return known;
  if (!isName) return lookUp(NAMES, field) ?? noun;
  const named = lookUp(NAMES, owner ?? type) ?? phrase;
  return named === fullName && field === 'title' ? (faker) => faker.person.jobTitle() : named;
}

export interface Span {
  min: number;
  max: number;
}

const span = (min: number, max: number): Span => ({ min, max });

const NUMBERS: [RegExp, Span][] = [
  [words('age'), span(18, 80)],
  [words('year born published'), span(1950, 2024)],
  [words('month'), span(1, 12)],
  [words('day'), span(1, 28)],
  [words('hour'), span(0, 23)],
  [words('rating star priority level rank'), span(1, 5)],
  [words('percent percentage score progress humidity'), span(0, 100)],
  [words('ratio rate fraction share discount'), span(0, 1)],
  [words('salary income budget'), span(30_000, 120_000)],
  [words('price cost fee amount total balance'), span(3, 250)],
  [words('quantity qty'), span(1, 10)],
  [words('page'), span(80, 900)],
  [words('lat latitude'), span(-60, 70)],
  [words('lon lng longitude'), span(-180, 180)],
  [words('temp temperature'), span(-5, 35)],
  [words('port'), span(1024, 65_535)],
  [words('timestamp at time'), span(1_650_000_000, 1_750_000_000)],
  [words('id number zip view'), span(1000, 99_999)],
];

export function numberHint(field: string): Span {
  return lookUp(NUMBERS, field) ?? span(0, 100);
}

// Fixed years, since the same seed must give the same data on any day.
const YEARS: [RegExp, Span][] = [
  [words('born birth birthday birthdate dob'), span(1950, 2005)],
  [words('published released founded'), span(1980, 2024)],
  [
    words('updated modified end ended until due deadline expires closed finished shipped'),
    span(2025, 2026),
  ],
];

export function yearsHint(field: string): Span {
  return lookUp(YEARS, field) ?? span(2022, 2024);
}

/** How often a bool is true. */
export function chanceHint(field: string): number {
  if (words('active enabled verified available visible published stock').test(field)) return 0.8;
  return words('admin deleted archived banned blocked hidden').test(field) ? 0.1 : 0.5;
}

/** Whether each instance has one of its own, like an address, instead of sharing it with others. */
export function isPart(type: string): boolean {
  return lastWord(
    'address profile setting config option preference detail meta metadata info point position geo dimension line item entry comment step',
  ).test(type);
}
