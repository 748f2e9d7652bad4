import { applySchemaLesson } from './apply-schema.ts';
import { sample, type Chapter } from './lesson.ts';
import { TYPED_TOOLS } from './stock.ts';

export const typesChapter: Chapter = {
  title: 'Types',
  lessons: [
    {
      id: 'types',
      title: 'Types',
      text: [
        'A plain thing accepts any key and any value, typing mistakes included. A type fixes its fields, each with a definition in a string.',
        sample(
          "set_type('House', {name: 'str', floors: 'int'});\nHouse{name: 'Mill House'};",
          '{"name": "Mill House", "floors": 0}',
        ),
        'A field that you leave out gets a default. A value of the wrong type is refused, now and at every later assignment.',
        "Besides `'str'` and `'int'` there are `'bool'`, `'float'` and more. `'[str]'` is a list of strings, and a question mark, as in `'int?'`, also allows nil.",
      ],
      goal: 'Give `Tool` three more fields: `fee`, an int; `tags`, a list of strings; and `note`, a string or nil.',
      hint: "The definitions are `'int'`, `'[str]'` and `'str?'`.",
      start: "set_type('Tool', {\n    name: 'str',\n});\n\nTool{name: 'drill'};",
      solution:
        "set_type('Tool', {\n    name: 'str',\n    fee: 'int',\n    tags: '[str]',\n    note: 'str?',\n});\n\nTool{name: 'drill', fee: 300};",
      mistake: "set_type('Tool', {name: 'str', fee: 'int', tags: '[str]', note: 'str'});",
      checks: [
        {
          holds: "Tool{fee: 5}.fee == 5 && is_err(try(Tool{fee: '5'}))",
          missing: '`Tool` needs a field `fee` that takes an int and nothing else.',
        },
        {
          holds: "Tool{tags: ['a']}.tags == ['a'] && is_err(try(Tool{tags: [1]}))",
          missing:
            '`Tool` needs a field `tags` that takes a list of strings, and refuses other items.',
        },
        {
          holds:
            "is_nil(Tool{note: nil}.note) && Tool{note: 'a'}.note == 'a' && is_err(try(Tool{note: 1}))",
          missing: '`Tool` needs a field `note` that takes a string or nil.',
        },
      ],
    },
    {
      id: 'conditions',
      title: 'Conditions',
      text: [
        'A definition can narrow its values down. `int<min:max>` is a range, and `str<min:max>` limits the length. A third part sets the default.',
        sample("set_type('Loan', {days: 'int<1:14:7>'});\nLoan{};", '{"days": 7}'),
        'A value of the right type that breaks the condition raises a `value_err`.',
        sample("set_type('Loan', {days: 'int<1:14:7>'});\nLoan{days: 30};", '! value_err'),
        'The check sits in the database, so no client can get around it.',
      ],
      goal: 'Limit `name` to 1 to 20 characters, and `fee` to 0 to 1000 with a default of 100.',
      hint: "Use `'str<1:20>'` and `'int<0:1000:100>'`.",
      start: "set_type('Tool', {\n    name: 'str',\n    fee: 'int',\n});\n\nTool{name: 'rake'};",
      solution:
        "set_type('Tool', {\n    name: 'str<1:20>',\n    fee: 'int<0:1000:100>',\n});\n\nTool{name: 'rake'};",
      mistake: "set_type('Tool', {name: 'str<1:20>', fee: 'int<100:1000>'});",
      checks: [
        {
          holds:
            "[0, 1, 20, 21].map(|n| is_err(try(Tool{name: range(n).fill('a').join()}))) == [true, false, false, true]",
          missing: '`name` should take 1 to 20 characters, and refuse both fewer and more.',
        },
        {
          holds:
            '[-1, 0, 1000, 1001].map(|fee| is_err(try(Tool{fee:}))) == [true, false, false, true]',
          missing: '`fee` should take 0 to 1000, and refuse what lies outside.',
        },
        { holds: 'Tool{}.fee == 100', missing: 'The default fee is not 100 yet.' },
      ],
    },
    {
      id: 'methods',
      title: 'Methods and nested types',
      text: [
        'A closure in a type is a method. Its first parameter is the instance.',
        sample(
          "set_type('Shelf', {\n    tools: '[Tool]',\n    worth: |shelf| shelf.tools.sum(|t| t.fee),\n});\nShelf{tools: .tools}.worth();",
          '650',
        ),
        "The name of a type is a definition too: `'Tool'` holds one tool, `'[Tool]'` a list of them, and `'{Tool}'` a set.",
      ],
      goal: 'Give `Loan` a method `cost` that gives the fee of its tool times its days.',
      hint: 'Add `cost: |loan| loan.tool.fee * loan.days,` beside the fields.',
      setup: TYPED_TOOLS,
      start:
        "set_type('Loan', {\n    tool: 'Tool',\n    days: 'int',\n});\n\nLoan{tool: .tools[0], days: 2};",
      solution:
        "set_type('Loan', {\n    tool: 'Tool',\n    days: 'int',\n    cost: |loan| loan.tool.fee * loan.days,\n});\n\nLoan{tool: .tools[0], days: 2}.cost();",
      mistake: "set_type('Loan', {tool: 'Tool', days: 'int', cost: |loan| loan.tool.fee * days});",
      checks: [
        { holds: 'is_closure(Loan{}.cost)', missing: '`Loan` has no method `cost` yet.' },
        {
          holds:
            'Loan{tool: .tools[0], days: 2}.cost() == 600 && Loan{tool: .tools[1], days: 5}.cost() == 750',
          missing:
            'Two days of the drill should cost 600. Read both the fee and the days through the first parameter.',
        },
      ],
    },
    {
      id: 'root',
      title: 'Typing the root',
      text: [
        'The root is still a plain thing, so a slip such as `.tols = []` quietly makes a new property.',
        '`to_type` gives an existing thing a type, in place. Its properties must all fit, and missing fields get their default.',
        sample(
          "rake = {name: 'rake'};\nrake.to_type('Tool');\n[type(rake), rake];",
          '["Tool", {"name": "rake", "fee": 0}]',
        ),
        'On the root it is written `.to_type(...)`. After that the whole collection is checked, from the top down.',
      ],
      goal: 'Make the root a `Shed`, whose `tools` can hold only tools.',
      hint: "The root has two properties, so `Shed` needs two fields. Then call `.to_type('Shed')`.",
      setup: `${TYPED_TOOLS}\n.title = 'The Shed';`,
      start: "set_type('Shed', {\n    title: 'str',\n});",
      solution:
        "set_type('Shed', {\n    title: 'str',\n    tools: '[Tool]',\n});\n\n.to_type('Shed');\ntype(root());",
      mistake: "set_type('Shed', {title: 'str', tools: '[]'});\n.to_type('Shed');",
      checks: [
        { holds: "type(root()) == 'Shed'", missing: 'The root is not of type `Shed` yet.' },
        { holds: '.tools.len() == 3', missing: 'The three tools should still be in `.tools`.' },
        {
          holds: "is_err(try(.tools.push({name: 'x'})))",
          missing: '`.tools` still accepts a plain thing. Say in its definition what it holds.',
        },
      ],
    },
    {
      id: 'mod-type',
      title: 'Changing a type',
      text: [
        "`mod_type` changes a type that is in use, and updates every instance on the spot. Its actions include `'add'`, `'del'`, `'ren'` for rename, and `'mod'` for another definition.",
        sample(
          "mod_type('Tool', 'add', 'lent', 'bool');\n.tools[0];",
          '{"#": 2, "name": "drill", "fee": 300, "lent": false}',
        ),
        'A closure at the end gets each existing instance, and gives its new value. That is your migration.',
        sample(
          "mod_type('Tool', 'mod', 'fee', 'float', |tool| tool.fee / 100.0);\n.tools.map(|t| t.fee);",
          '[3.0, 1.5, 2.0]',
        ),
      ],
      goal: 'Add an int field `deposit`. For the existing tools it must be five times their fee.',
      hint: "Give `'add'` a closure as its fifth argument.",
      setup: TYPED_TOOLS,
      start: "mod_type('Tool', 'add', 'deposit', 'int');\n.tools;",
      solution: "mod_type('Tool', 'add', 'deposit', 'int', |tool| tool.fee * 5);\n.tools;",
      mistake: "mod_type('Tool', 'add', 'deposit', 'int', 1500);",
      checks: [
        { holds: 'is_int(Tool{}.deposit)', missing: '`Tool` has no int field `deposit` yet.' },
        {
          holds: '.tools.map(|t| t.deposit) == [1500, 750, 1000]',
          missing: 'The deposits should be 1500, 750 and 1000: five times each fee.',
        },
      ],
    },
    {
      id: 'enums',
      title: 'Enums',
      text: [
        'An enum is a fixed list of named values. `Size{LARGE}` picks a member by its name. An answer shows its value, and `name()` gives the name.',
        sample(
          "set_enum('Size', {SMALL: 1, LARGE: 2});\n[Size{LARGE}, Size{LARGE}.name(), Size(1).name()];",
          '[2, "LARGE", "SMALL"]',
        ),
        'The name of an enum is a definition, and its first member is the default. Such a field takes members only: `Size{SMALL}` is not the same as `1`.',
      ],
      goal: 'Add `WORN` and `BROKEN` to `State`. Give `Tool` a field `state` of that enum, and mark the saw as worn.',
      hint: "After `mod_type('Tool', 'add', 'state', 'State')`, assign `State{WORN}` to `.tools[2].state`.",
      setup: TYPED_TOOLS,
      start: "set_enum('State', {\n    GOOD: 'good',\n});",
      solution:
        "set_enum('State', {\n    GOOD: 'good',\n    WORN: 'worn',\n    BROKEN: 'broken',\n});\n\nmod_type('Tool', 'add', 'state', 'State');\n.tools[2].state = State{WORN};\n.tools;",
      mistake:
        "set_enum('State', {GOOD: 'good', WORN: 'worn', BROKEN: 'broken'});\nmod_type('Tool', 'add', 'state', 'str');\n.tools[2].state = 'worn';",
      checks: [
        {
          holds: '[State{GOOD}, State{WORN}, State{BROKEN}].len() == 3',
          missing: '`State` needs the members `GOOD`, `WORN` and `BROKEN`.',
        },
        {
          holds: "type(Tool{}.state) == 'State'",
          missing: '`Tool` has no field `state` of the enum `State` yet.',
        },
        {
          holds: ".tools.map(|t| t.state.name()) == ['GOOD', 'GOOD', 'WORN']",
          missing: 'The saw should be `WORN`, and the other tools `GOOD`.',
        },
      ],
    },
    applySchemaLesson,
  ],
};
