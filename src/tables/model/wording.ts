// Names as people spell them, and as the language needs them.

/** The lower-case words of `firstName`, `FIRST_NAME` or `Prénom (2)`, without accents. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replaceAll('ß', 'ss')
    .replace(/([a-z\d])([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/[a-z\d]+/g) ?? [];
}

/** The same for all spellings of one name. */
export function looseName(name: string): string {
  return wordsOf(name).join('');
}

/** A valid name in snake case. */
export function nameFrom(text: string, fallback: string): string {
  return (
    wordsOf(text)
      .join('_')
      .replace(/^(?=\d)/, '_')
      .slice(0, 60) || fallback
  );
}

export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}_${number}`;
  return name;
}

/** What a list of a type's instances would be called: `order_lines` for `OrderLine`. */
export function listNameFor(type: string): string {
  const name = nameFrom(type, 'thing');
  if (name.endsWith('person')) return name.replace(/person$/, 'people');
  if (name.endsWith('child')) return `${name}ren`;
  if (/[^aeiou]y$/.test(name)) return name.replace(/y$/, 'ies');
  if (/(ss|us|x|z|ch|sh)$/.test(name)) return `${name}es`;
  return name.endsWith('s') ? name : `${name}s`;
}

/** What the type of a list's items would be called: `OrderLine` for `order lines 2024`. */
export function typeNameFor(list: string): string {
  const singular = wordsOf(list)
    .filter((word) => !/^\d/.test(word))
    .join(' ')
    .replace(/people$/, 'person')
    .replace(/children$/, 'child')
    .replace(/([^aeiouv])ies$/, '$1y')
    .replace(/(ss|x|ch|sh)es$/, '$1')
    .replace(/([^siu])s$/, '$1');
  return (
    singular.replace(/(?:^| )(.)/g, (_, first: string) => first.toUpperCase()).slice(0, 60) || 'Row'
  );
}
