import { sample, type Chapter } from './lesson.ts';
import { NEW_STOCK, PLAIN_TOOLS } from './stock.ts';

export const codeChapter: Chapter = {
  title: 'Code that runs in the database',
  lessons: [
    {
      id: 'closures',
      title: 'Closures',
      text: [
        'A closure is a function: parameters between bars, then one statement or a block in braces. Its last value is its result, and `return` leaves it early.',
        sample('cost = |fee, days| fee * days;\ncost(150, 2);', '300'),
        'Closures are how you query. `filter` keeps items, `map` transforms them, `find` gives the first match, `sort` orders by a key, `sum` adds up, and `each` only runs the closure.',
        sample('.tools.sort(|tool| tool.fee).map(|tool| tool.name);', '["ladder", "saw", "drill"]'),
      ],
      goal: 'Answer with the names of the tools that are not lent, in the order that they have now.',
      hint: 'Put a `filter` before the `map`.',
      setup: PLAIN_TOOLS,
      start: '.tools.map(|tool| tool.name);',
      solution: '.tools.filter(|tool| !tool.lent).map(|tool| tool.name);',
      mistake: '.tools.filter(|tool| tool.lent).map(|tool| tool.name);',
      checks: [
        {
          answer: ['ladder', 'saw'],
          missing: 'Answer with a list of names, and leave out each tool that is lent.',
        },
        { after: '.tools[1].lent = true', answer: ['saw'], missing: NEW_STOCK },
      ],
    },
    {
      id: 'scope',
      title: 'Dynamic scope',
      opensDrawing: true,
      text: [
        'Here ThingsQL parts with JavaScript and Python: a closure captures nothing. It sees the variables of whoever calls it, at that moment.',
        sample('cost = || 150 * days;\ndays = 4;\ncost();', '600'),
        'A closure can be stored, and then it outlives the variables around it. What it needs must come from a parameter or from the collection.',
        'Inside a closure, `=` always makes a local variable. `+=` and its kin change the nearest one that exists.',
        sample('n = 0;\n[1, 2].each(|x| n = x);\n[10, 20].each(|x| n += x);\nn;', '30'),
      ],
      goal: 'Make `.price` take 50 off a fee, also when a later query calls it.',
      hint: 'The variable `discount` is gone after this query. Store it as `.discount`.',
      start:
        'discount = 50;\n.price = |fee| fee - discount;\n\n// This works now, but not in the next query.\n.price(300);',
      solution: '.discount = 50;\n.price = |fee| fee - .discount;\n\n.price(300);',
      mistake: 'make = |discount| |fee| fee - discount;\n.price = make(50);',
      checks: [
        {
          holds: '!is_err(try(.price(300)))',
          missing: 'In a new query, `.price(300)` fails. Does it still use a variable of this one?',
        },
        {
          holds: '.price(300) == 250 && .price(80) == 30',
          missing: '`.price` should give the fee minus 50.',
        },
      ],
    },
    {
      id: 'errors',
      title: 'Errors',
      text: [
        'An error stops the query. Each has a kind, such as `lookup_err` for something missing or `value_err` for a bad value. `raise` throws one yourself.',
        sample("raise(value_err('no such day'));", '! value_err'),
        '`try` turns an error into an ordinary value, which counts as false.',
        sample("try(.tools[9].name) || 'nothing';", '"nothing"'),
        'There is no rollback. What a query changed before the error stays changed, so check first and write afterwards.',
        sample('try({\n    .tools[2].fee = 0;\n    raise();\n});\n.tools[2].fee;', '0'),
      ],
      goal: 'Make `.find_tool` raise a `lookup_err` when no tool has the name. It should still give the tool when there is one.',
      hint: '`find` gives nil when nothing matches. Add `if (!tool) raise(lookup_err(...));`.',
      setup: PLAIN_TOOLS,
      start:
        ".find_tool = |name| {\n    tool = .tools.find(|t| t.name == name);\n    tool;\n};\n\ntry(.find_tool('piano'));",
      solution:
        ".find_tool = |name| {\n    tool = .tools.find(|t| t.name == name);\n    if (!tool) raise(lookup_err(`no tool is called {name}`));\n    tool;\n};\n\ntry(.find_tool('piano'));",
      mistake: ".find_tool = |name| .tools.find(|t| t.name == name) || lookup_err('no such tool');",
      checks: [
        {
          holds: ".find_tool('saw') == .tools[2]",
          missing: "`.find_tool('saw')` should give the saw.",
        },
        {
          holds: "try({ .find_tool('piano'); nil }).code() == lookup_err().code()",
          missing:
            "`.find_tool('piano')` does not raise a `lookup_err` yet. Making an error is not enough: `raise` it.",
        },
      ],
    },
    {
      id: 'depth',
      title: 'Depth',
      text: [
        'Things link to things, so one answer could drag the whole collection along. By default an answer shows one level, and only the ids below that.',
        sample('.loan;', '{"#": 2, "days": 3, "tool": {"#": 3}}'),
        '`return` takes a second value: how many levels to show. A third, `NO_IDS`, leaves the ids out.',
        sample('return .loan, 2, NO_IDS;', '{"days": 3, "tool": {"name": "drill", "shelf": {}}}'),
      ],
      goal: 'Answer with `.loan`, deep enough to show the row of the shelf.',
      hint: 'The loan is level 1, its tool level 2, and the shelf level 3.',
      setup: ".loan = {days: 3, tool: {name: 'drill', shelf: {row: 'B'}}};",
      start: '.loan;',
      solution: 'return .loan, 3;',
      mistake: 'return .loan, 2;',
      checks: [
        {
          answer: { days: 3, tool: { name: 'drill', shelf: { row: 'B' } } },
          missing:
            'The answer should be the whole loan: its days, its tool, and the shelf with its row.',
        },
        {
          after: ".loan.days = 1; .loan.tool.shelf.row = 'C'",
          answer: { days: 1, tool: { name: 'drill', shelf: { row: 'C' } } },
          missing: NEW_STOCK,
        },
      ],
    },
    {
      id: 'changes',
      title: 'Changes and wse',
      text: [
        'A query that writes needs a change: a numbered step that every node of a cluster applies in the same order. Reads skip that, which makes them cheap.',
        'ThingsDB decides from the text of the query, before running it. It sees `.visits += 1`, but it cannot see inside a stored closure.',
        sample('.count_visit();', '! operation_err'),
        '`wse()`, short for "with side effects", asks for the change yourself. It counts for the whole query, and gives back what you put in it.',
        sample('wse(.count_visit());', '1'),
      ],
      goal: 'Use the stored closure `.lend` to lend out the saw.',
      hint: 'Read the error, then put `wse(...)` around the call.',
      setup: `${PLAIN_TOOLS}
.visits = 0;
.loans = 0;
.count_visit = || .visits += 1;
.lend = |name| {
    .tools.find(|t| t.name == name).lent = true;
    .loans += 1;
};`,
      start: ".lend('saw');",
      solution: "wse(.lend('saw'));",
      mistake: "try(.lend('saw'));",
      checks: [
        { holds: '.tools[2].lent', missing: 'The saw is not lent yet.' },
        {
          holds: '.loans == 1',
          missing: '`.loans` should be 1. Call `.lend` once, and it counts for you.',
        },
      ],
    },
    {
      id: 'procedures',
      title: 'Procedures',
      text: [
        'A procedure is a closure with a name of its own, outside the data. An application calls procedures instead of sending code, so they are the API of your collection.',
        sample(
          "new_procedure('fee_of', |name| {\n    'Gives the daily fee of a tool.';\n    .tools.find(|t| t.name == name).fee;\n});\nfee_of('saw');",
          '200',
        ),
        'A string at the top of the block is its documentation. A later query needs `wse` to call a procedure that writes.',
      ],
      goal: 'Make a procedure `give_back` that takes the name of a tool, and sets its `lent` to false.',
      hint: 'Find the tool as `fee_of` does, and assign to `.lent` of what you found.',
      setup: PLAIN_TOOLS,
      start: "new_procedure('give_back', |name| {\n    'Marks a tool as back in the Shed.';\n});",
      solution:
        "new_procedure('give_back', |name| {\n    'Marks a tool as back in the Shed.';\n    .tools.find(|t| t.name == name).lent = false;\n});",
      mistake: "new_procedure('give_back', |name| .tools.each(|t| t.lent = false));",
      checks: [
        { holds: "has_procedure('give_back')", missing: 'There is no procedure `give_back` yet.' },
        {
          holds: ".tools.each(|t| t.lent = true); give_back('saw'); !.tools[2].lent",
          missing: "After `give_back('saw')` the saw is still lent.",
        },
        {
          holds: '.tools[0].lent && .tools[1].lent',
          missing: 'Only the named tool should come back.',
        },
      ],
    },
  ],
};
