// Classes, structs and enums of other languages, as `set_type` and `set_enum`.
import { quote } from '../../language/quote.ts';
import { translateDefinition } from '../advice/definition-advice.ts';
import { definedNames, type Environment } from '../inference/environment.ts';
import { type Habit, pattern, splitOutside } from './habit.ts';

export const TYPE_ABOUT =
  "A type is made with `set_type`. Each field has a definition, and a method is a closure: `set_type('Person', {name: 'str', greet: |this| ...})`.";
export const ENUM_ABOUT =
  "An enum is made with `set_enum`, and each member has a value: `set_enum('Color', {RED: 'red'})`.";

/** Null when the body holds more than fields, since a method cannot be carried over. */
export function typeCode(name: string, body: string, environment: Environment): string | null {
  const names = [...definedNames(environment), name];
  const fields = splitOutside(body, ',;\n').map((line) => {
    const [, field, optional, written] =
      /^(?:(?:pub|public|private|readonly)\s+)?(\w+)(\??)(?:\s*:\s*|\s+)([^=()`]+?)\s*(?:`.*`)?$/.exec(
        line,
      ) ?? [];
    return (
      field &&
      `${field}: ${quote(translateDefinition(written.replace(/['"]/g, '') + optional, names))}`
    );
  });
  return fields.every(Boolean) ? `set_type('${name}', {${fields.join(', ')}})` : null;
}

export function enumCode(name: string, body: string): string | null {
  const members = splitOutside(body, ',;\n').map((line) => {
    const [, member, value] = /^(\w+)(?:\s*[=:]\s*(.+))?$/.exec(line) ?? [];
    return member && `${member}: ${value ?? quote(member.toLowerCase())}`;
  });
  return members.every(Boolean) ? `set_enum('${name}', {${members.join(', ')}})` : null;
}

export const DECLARATION_HABITS: Habit[] = [
  {
    pattern: pattern(/\b(?:(?:pub|export|create)\s+)?enum\s+(\w+)\s*(?:=\s*)?(<BRACES>)/i),
    text: ENUM_ABOUT,
    rewrite: ([, name, body]) => enumCode(name, body.slice(1, -1)),
  },
  {
    pattern: pattern(/\b(?:class|interface|type)\s+\w+\s+extends\b[^]*/),
    text: `A type inherits nothing: repeat the fields, or hold the other type in a field. ${TYPE_ABOUT}`,
  },
  {
    pattern: pattern(
      /\b(?:(?:pub|export|create)\s+)?(?:class|struct|interface|type|model)\s+(\w+)\s*(?:struct\s*|=\s*)?(<BRACES>)/i,
    ),
    text: TYPE_ABOUT,
    rewrite: ([, name, body], environment) => typeCode(name, body.slice(1, -1), environment),
  },
  {
    pattern: pattern(/\bimpl\s+\w+[^]*|\bfunc\s*\(\w+\s+\*?\w+\)\s*\w+\([^]*/),
    text: "A method is added to a type with `mod_type('Type', 'add', 'name', |this| ...)`, or given with the fields in `set_type`.",
  },
];
