import { sample, type Lesson } from './lesson.ts';
import { TYPED_TOOLS } from './stock.ts';

const definition = (...fields: string[]): string =>
  `set_type('Tool', {\n${fields.map((field) => `    ${field},\n`).join('')}});`;

export const applySchemaLesson: Lesson = {
  id: 'apply-schema',
  title: 'Change it, and run it again',
  text: [
    'While you design, you edit a `set_type` and run the file again. ThingsDB refuses that: a type is set once, and `Tool` exists already.',
    sample("set_type('Tool', {name: 'str', fee: 'float'});", '! operation_err'),
    'The playground has two more ways to run, under the arrow beside Run. Run fresh empties the collection first, which suits a file that also makes its own data.',
    'Apply schema keeps the data. It compares your definitions with the stored ones, and writes the `mod_type` calls for you. It asks before a value is lost or converted, and offers a rename where it sees one.',
    'In this lesson the button is Apply schema, and it takes each proposal without asking. The result lists the statements that it ran.',
  ],
  goal: 'Edit the definition: rename `name` to `title`, make `fee` a float, and add a bool `lent`. The three tools must keep their names and fees.',
  hint: "Change the lines in place. A field that keeps its definition, `'str'`, under a new name is taken for a rename.",
  appliesSchema: true,
  setup: TYPED_TOOLS,
  start: definition("name: 'str'", "fee: 'int'"),
  solution: definition("title: 'str'", "fee: 'float'", "lent: 'bool'"),
  mistake: definition("name: 'str'", "title: 'str'", "fee: 'float'", "lent: 'bool'"),
  checks: [
    {
      holds: ".tools.map(|t| t.title) == ['drill', 'ladder', 'saw']",
      missing:
        'Each tool’s `title` should be the name that it had. Rename the field; do not add one.',
    },
    {
      holds: '.tools.every(|t| is_float(t.fee) && t.fee > 0)',
      missing: '`fee` should be a float, and keep its name and its values.',
    },
    { holds: 'is_bool(Tool{}.lent)', missing: '`Tool` has no bool field `lent` yet.' },
  ],
};
