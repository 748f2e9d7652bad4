import { sample, type Chapter } from './lesson.ts';
import { NEW_STOCK, PLAIN_TOOLS } from './stock.ts';

export const dataChapter: Chapter = {
  title: 'Values and data',
  lessons: [
    {
      id: 'values',
      title: 'Values',
      text: [
        'Welcome. In this course you build the Shed: a small service where the houses of one street borrow tools. Each lesson has a goal. Change the code, press Run, and see how close you are.',
        'ThingsDB has no query language beside its programming language. You send it a little program, and the value of that program is the answer.',
        sample('(2 + 3) * 4', '20'),
        'Ints and floats are different types. Dividing two ints gives an int, and one float makes the result a float.',
        sample('7 / 2', '3'),
        sample('7 / 2.0', '3.5'),
        "The other simple values are strings such as `'drill'`, `true`, `false`, and `nil` for nothing.",
      ],
      goal: 'Four houses share a ladder that costs 90. Answer with the exact share of each.',
      hint: 'Both numbers are ints, so the half is cut off. Make one of them a float.',
      start: '// A comment runs to the end of the line.\n90 / 4',
      solution: '90 / 4.0',
      mistake: '(90 / 4) * 1.0',
      checks: [
        {
          answer: 22.5,
          missing: 'Four of those do not add up to 90. Is part of the share cut off?',
        },
        {
          swaps: [[90, 70]],
          answer: 17.5,
          missing: 'That is the share, but let ThingsQL work it out, starting from the 90.',
        },
      ],
    },
    {
      id: 'variables',
      title: 'Variables and strings',
      text: [
        'A semicolon ends a statement, and the last statement gives the answer. You make a variable by assigning to it; there is no `let` or `var`.',
        sample('days = 3;\ndays += 1;\ndays * 150;', '600'),
        '`+` joins strings, but it never turns a number into text. For that, use a template: text between backticks, with code between braces.',
        sample("tool = 'saw';\n`{tool.upper()} has {tool.len()} letters`;", '"SAW has 3 letters"'),
        '`upper` and `len` are methods. Type a dot after a value in the editor to see what else it has.',
      ],
      goal: 'Answer with the text `DRILL for 3 days: 900`, made from the three variables.',
      hint: 'Write one template, with `{tool.upper()}`, `{days}` and `{days * fee}` in it.',
      start: "tool = 'drill';\ndays = 3;\nfee = 300;\n\n`{tool} for some days`;",
      solution:
        "tool = 'drill';\ndays = 3;\nfee = 300;\n\n`{tool.upper()} for {days} days: {days * fee}`;",
      mistake: "tool = 'drill';\ndays = 3;\nfee = 300;\n`{tool} for {days} days: {days * fee}`;",
      checks: [
        {
          answer: 'DRILL for 3 days: 900',
          missing: 'The answer must be exactly `DRILL for 3 days: 900`, capitals included.',
        },
        {
          swaps: [
            ['drill', 'saw'],
            [3, 5],
            [300, 70],
          ],
          answer: 'SAW for 5 days: 350',
          missing:
            'That is the text, but it should follow when `tool`, `days` and `fee` change. Use all three in the template.',
        },
      ],
    },
    {
      id: 'collection',
      title: 'The collection',
      text: [
        'A variable is gone when its query ends. Data that must stay goes in the collection, which is what other databases call a database.',
        'A leading dot means "in the collection". So `visits` is a variable, and `.visits` is stored. There is no save step: assigning is saving.',
        sample('.visits += 1;\n.visits;', '42'),
        'In this course every run starts from the same data, so you cannot break anything. Press Data to see what your code has made of it.',
      ],
      goal: "Store the name `'The Shed'` as `.title`, and add one to the stored `.visits`.",
      hint: 'Both lines need a dot in front.',
      setup: '.visits = 41;',
      start: "title = 'The Shed';\nvisits = .visits + 1;",
      solution: ".title = 'The Shed';\n.visits += 1;",
      mistake: ".title = 'The Shed';\nvisits = .visits + 1;",
      checks: [
        {
          holds: ".title == 'The Shed'",
          missing: "The collection has no `.title` with the text `'The Shed'` yet.",
        },
        { holds: '.visits == 42', missing: 'The stored `.visits` has not gone up by one yet.' },
        { after: '.visits = 7', holds: '.visits == 8', missing: NEW_STOCK },
      ],
    },
    {
      id: 'things',
      title: 'Things and ids',
      opensDrawing: true,
      text: [
        'A thing is a group of named properties, like an object or a dictionary. The collection itself is a thing too, called the root; `root()` gives it.',
        sample(
          "saw = {name: 'saw', fee: 200};\nsaw.fee += 50;\nsaw;",
          '{"name": "saw", "fee": 250}',
        ),
        'Once a thing is stored it gets an id, which answers show as `#`. `thing(id)` finds it again.',
        sample('.drill.id();', '2'),
        sample('thing(2);', '{"#": 2, "name": "drill", "fee": 300}'),
        'Assigning a thing never copies it. Two properties can hold the very same thing, and that is how you link data.',
        'The drawing shows your run step by step. Move its slider to see when a thing gets its id, and which arrows lead to it.',
      ],
      goal: "Store a thing with name `'ladder'` and fee 150 as `.ladder`. Make `.featured` that very same thing.",
      hint: 'Two literals make two things, even when they look alike. Assign `.ladder` to `.featured`.',
      setup: ".drill = {name: 'drill', fee: 300};",
      start: ".ladder = {name: 'ladder'};",
      solution: ".ladder = {name: 'ladder', fee: 150};\n.featured = .ladder;",
      mistake: ".ladder = {name: 'ladder', fee: 150};\n.featured = {name: 'ladder', fee: 150};",
      checks: [
        {
          holds: ".ladder.name == 'ladder' && .ladder.fee == 150",
          missing: "`.ladder` needs the name `'ladder'` and a `fee` of 150.",
        },
        {
          holds: '.featured == .ladder',
          missing: '`.featured` is not the same thing as `.ladder`. They should share one id.',
        },
      ],
    },
    {
      id: 'lists',
      title: 'Lists',
      text: [
        'A list keeps any values in order. An index counts from 0, or from the end when it is negative. A slice takes a part.',
        sample(
          'fees = [300, 150, 200];\n[fees[0], fees[-1], fees[1:], fees.len()];',
          '[300, 200, [150, 200], 3]',
        ),
        '`push` adds at the end and `shift` takes from the start, so a list makes a good queue. A change to a stored list is stored.',
        sample('.waiting.shift();', '"Mill House"'),
      ],
      goal: "Add `'The Old Bakery'` to the end of `.waiting`. Then take the first house off, and answer with it.",
      hint: 'One statement with `push`, and then one with `shift`.',
      setup: ".waiting = ['Mill House', 'Corner Flat'];",
      start: '.waiting;',
      solution: ".waiting.push('The Old Bakery');\n.waiting.shift();",
      mistake: ".waiting.push('The Old Bakery');\n.waiting[0];",
      checks: [
        {
          holds: ".waiting.last() == 'The Old Bakery'",
          missing: 'The Old Bakery is not at the end of `.waiting` yet.',
        },
        {
          holds: ".waiting == ['Corner Flat', 'The Old Bakery']",
          missing: 'Only Corner Flat and The Old Bakery should still be waiting.',
        },
        { answer: 'Mill House', missing: 'Answer with the house that you took off the list.' },
        { after: ".waiting = ['Boat Yard']", answer: 'Boat Yard', missing: NEW_STOCK },
      ],
    },
    {
      id: 'loops',
      title: 'If and for',
      text: [
        '`for` walks a list, and `if` chooses. Conditions use `==`, `<`, `&&`, `||` and `!`. Nil, zero and anything empty count as false.',
        sample(
          'names = [];\nfor (tool in .tools) {\n    if (tool.fee >= 200) {\n        names.push(tool.name);\n    };\n};\nnames;',
          '["drill", "saw"]',
        ),
        'Note the semicolon after each closing brace. A loop is a statement like any other, so it needs one when more follows.',
        'For a short choice there is `test ? yes : no`.',
      ],
      goal: 'Answer with the sum of the fees of the tools that are not lent.',
      hint: 'Put the addition inside `if (!tool.lent)`.',
      setup: PLAIN_TOOLS,
      start: 'total = 0;\nfor (tool in .tools) {\n    total += tool.fee;\n};\ntotal;',
      solution:
        'total = 0;\nfor (tool in .tools) {\n    if (!tool.lent) {\n        total += tool.fee;\n    };\n};\ntotal;',
      mistake: '.tools[1].fee + .tools[2].fee;',
      checks: [
        {
          answer: 350,
          missing: 'That is not the sum yet. Only the ladder and the saw are in the Shed.',
        },
        { after: '.tools[0].lent = false', answer: 650, missing: NEW_STOCK },
      ],
    },
    {
      id: 'tuples',
      title: 'Copies and tuples',
      opensDrawing: true,
      text: [
        'Things are always shared, but lists are not. A property takes its own copy of the list that you give it.',
        sample('a = [1];\n.b = a;\na.push(2);\n[a, .b];', '[[1, 2], [1]]'),
        'A list inside a list becomes a tuple, which can be read but never changed. `type` tells what a value is.',
        sample('type(.shelves[0]);', '"tuple"'),
        'To change one, make a list of it with `copy()`, change that, and put it back.',
      ],
      goal: "Add `'rake'` to the end of the second shelf.",
      hint: 'Copy `.shelves[1]` into a variable, push onto it, and assign it to `.shelves[1]`.',
      setup: ".shelves = [['drill', 'saw'], ['ladder']];",
      start: ".shelves[1].push('rake');",
      solution: "shelf = .shelves[1].copy();\nshelf.push('rake');\n.shelves[1] = shelf;\n.shelves;",
      mistake: "shelf = .shelves[1].copy();\nshelf.push('rake');\nshelf;",
      checks: [
        {
          holds: ".shelves == [['drill', 'saw'], ['ladder', 'rake']]",
          missing:
            'The stored second shelf should hold the ladder and then the rake, and the first should stay as it was.',
        },
        {
          after: ".shelves = [['axe'], ['hoe', 'fork']]",
          holds: ".shelves == [['axe'], ['hoe', 'fork', 'rake']]",
          missing: NEW_STOCK,
        },
      ],
    },
    {
      id: 'sets',
      title: 'Sets',
      text: [
        'A set holds things, each at most once and in no fixed order. It has `add`, `remove`, `has` and `len`.',
        sample('basket = set(.drill);\nbasket.add(.drill, .saw);\nbasket.len();', '2'),
        'Sets combine with operators: `a | b` is in either, `a & b` is in both, and `a - b` is in the first only.',
        sample('.lent & .broken;', '[{"#": 2, "name": "drill"}]'),
      ],
      goal: 'Store as `.ready` the set of tools that are neither lent nor broken.',
      hint: 'Take both sets away from `.all`.',
      setup: `.drill = {name: 'drill'};
.saw = {name: 'saw'};
.ladder = {name: 'ladder'};
.all = set(.drill, .saw, .ladder);
.lent = set(.drill);
.broken = set(.drill, .saw);`,
      start: '.ready = .all - .lent;',
      solution: '.ready = .all - (.lent | .broken);',
      mistake: '.ready = .all - (.lent & .broken);',
      checks: [
        { holds: 'is_set(.ready)', missing: '`.ready` must be a set.' },
        { holds: '.ready == set(.ladder)', missing: 'Only the ladder is neither lent nor broken.' },
        { after: '.broken.clear()', holds: '.ready == set(.saw, .ladder)', missing: NEW_STOCK },
      ],
    },
  ],
};
