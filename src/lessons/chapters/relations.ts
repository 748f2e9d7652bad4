import { sample, type Chapter } from './lesson.ts';
import { NEW_STOCK } from './stock.ts';

const PRIVATE_TOOLS = `set_type('Tool', {name: 'str', fee: 'int', lock_code: 'str'});
.tools = [
    Tool{name: 'drill', fee: 300, lock_code: '0451'},
    Tool{name: 'saw', fee: 200, lock_code: '1138'},
];`;

export const relationsChapter: Chapter = {
  title: 'Relations and views',
  lessons: [
    {
      id: 'one-to-one',
      title: 'One to one',
      opensDrawing: true,
      text: [
        'A tool hangs on one hook, and a hook holds one tool. The types refer to each other, so the set-up first announces one of them with `new_type`.',
        'By themselves the two fields know nothing of each other.',
        sample('.drill.hook = .left;\n.left.tool;', 'null'),
        "A relation ties them together: `mod_type(type, 'rel', field, other_field)`. From then on, setting either side sets the other and clears the old one.",
        'Relations are between stored things, so store a thing before you link it.',
      ],
      goal: 'Relate `hook` of `Tool` to `tool` of `Hook`, and hang the drill on the left hook.',
      hint: "Start with `mod_type('Tool', 'rel', 'hook', 'tool');`.",
      setup: `new_type('Hook');
set_type('Tool', {name: 'str', hook: 'Hook?'});
set_type('Hook', {tool: 'Tool?'});
.drill = Tool{name: 'drill'};
.left = Hook{};
.right = Hook{};`,
      start: '.drill.hook = .left;\n.left.tool;',
      solution: "mod_type('Tool', 'rel', 'hook', 'tool');\n\n.drill.hook = .left;\n.left.tool;",
      mistake: '.drill.hook = .left;\n.left.tool = .drill;',
      checks: [
        { holds: '.drill.hook == .left', missing: 'The drill is not on the left hook yet.' },
        {
          holds: '.drill.hook = .right; .right.tool == .drill && is_nil(.left.tool)',
          missing: 'When the drill moves, the hooks do not follow. The two fields need a relation.',
        },
      ],
    },
    {
      id: 'one-to-many',
      title: 'One to many',
      opensDrawing: true,
      text: [
        'A house can borrow many tools, and a tool is with one house at most. The "many" side of a relation is a set.',
        'You make the relation in the same way, and you can then work from whichever side is handy.',
        sample(
          "mod_type('House', 'rel', 'tools', 'borrower');\n.mill.tools.add(.drill);\n.drill.borrower.name;",
          '"Mill House"',
        ),
        'Links that exist already are completed when you add the relation.',
      ],
      goal: 'Relate the two fields. Lend both tools to Mill House, and then pass the saw on to Corner Flat.',
      hint: 'After the relation, `.saw.borrower = .corner` also takes the saw out of the other set.',
      setup: `new_type('House');
set_type('Tool', {name: 'str', borrower: 'House?'});
set_type('House', {name: 'str', tools: '{Tool}'});
.drill = Tool{name: 'drill'};
.saw = Tool{name: 'saw'};
.mill = House{name: 'Mill House'};
.corner = House{name: 'Corner Flat'};`,
      start: '.mill.tools.add(.drill, .saw);\n\n.mill.tools.map(|t| t.name);',
      solution:
        "mod_type('House', 'rel', 'tools', 'borrower');\n\n.mill.tools.add(.drill, .saw);\n.saw.borrower = .corner;\n\n.mill.tools.map(|t| t.name);",
      mistake: '.mill.tools.add(.drill, .saw);\n.saw.borrower = .corner;',
      checks: [
        {
          holds: '.extra = Tool{}; .extra.borrower = .mill; .mill.tools.remove(.extra).len() == 1',
          missing: '`borrower` and `tools` are not related yet.',
        },
        {
          holds: '.mill.tools == set(.drill)',
          missing: 'Mill House should end up with only the drill.',
        },
        { holds: '.corner.tools == set(.saw)', missing: 'Corner Flat should end up with the saw.' },
      ],
    },
    {
      id: 'many-to-many',
      title: 'Many to many',
      opensDrawing: true,
      text: [
        'A job needs several tools, and a tool serves several jobs. With a set on both sides, the relation is many to many. There is no table in between.',
        sample(
          "mod_type('Job', 'rel', 'tools', 'jobs');\n.shelving.tools.add(.drill);\n.drill.jobs.map(|job| job.name);",
          '["shelving"]',
        ),
        'Since both sides are sets, the set operators answer questions across the relation.',
      ],
      goal: 'Relate the two sets, so that each tool knows its jobs. Answer with the number of jobs that need the saw.',
      hint: 'Add the relation, and end with `.saw.jobs.len()`.',
      setup: `new_type('Job');
set_type('Tool', {name: 'str', jobs: '{Job}'});
set_type('Job', {name: 'str', tools: '{Tool}'});
.drill = Tool{name: 'drill'};
.saw = Tool{name: 'saw'};
.shelving = Job{name: 'shelving'};
.pruning = Job{name: 'pruning'};`,
      start: '.shelving.tools.add(.drill, .saw);\n.pruning.tools.add(.saw);\n\n.saw.jobs.len();',
      solution:
        "mod_type('Job', 'rel', 'tools', 'jobs');\n\n.shelving.tools.add(.drill, .saw);\n.pruning.tools.add(.saw);\n\n.saw.jobs.len();",
      mistake:
        '.shelving.tools.add(.drill, .saw);\n.pruning.tools.add(.saw);\n.saw.jobs.add(.shelving, .pruning);\n.saw.jobs.len();',
      checks: [
        {
          holds: '.extra = Job{}; .extra.tools.add(.saw); .saw.jobs.remove(.extra).len() == 1',
          missing: '`tools` and `jobs` are not related yet.',
        },
        {
          holds: '.saw.jobs == set(.shelving, .pruning)',
          missing: 'Both jobs should need the saw.',
        },
        { answer: 2, missing: 'Answer with the number of jobs of the saw.' },
        {
          after: ".fencing = Job{name: 'fencing'}; .fencing.tools.add(.saw)",
          answer: 3,
          missing: NEW_STOCK,
        },
      ],
    },
    {
      id: 'wraps',
      title: 'Wraps',
      text: [
        'A tool has a lock code that visitors must not see. A wrap shows a thing through another type: the answer has only the fields of that type.',
        sample(
          "set_type('Label', {name: 'str'}, WPO);\n.tools[0].wrap('Label');",
          '{"#": 2, "name": "drill"}',
        ),
        '`WPO` marks a type as wrap-only, so that it never has instances. Its methods become computed fields.',
        sample(
          "set_type('Label', {shout: |t| t.name.upper()}, WPO);\n.tools.map_wrap('Label');",
          '[{"#": 2, "shout": "DRILL"}, {"#": 3, "shout": "SAW"}]',
        ),
      ],
      goal: 'Complete `Listing`, so that it shows `name`, `fee`, and a computed `per_week` of seven times the fee.',
      hint: "Add `fee: 'int'` and `per_week: |tool| tool.fee * 7`.",
      setup: PRIVATE_TOOLS,
      start: "set_type('Listing', {\n    name: 'str',\n}, WPO);\n\n.tools.map_wrap('Listing');",
      solution:
        "set_type('Listing', {\n    name: 'str',\n    fee: 'int',\n    per_week: |tool| tool.fee * 7,\n}, WPO);\n\n.tools.map_wrap('Listing');",
      mistake: "set_type('Listing', {name: 'str', fee: 'int', per_week: 'int'}, WPO);",
      checks: [
        {
          holds:
            "shown = .tools[0].wrap('Listing').copy(); shown.name == 'drill' && shown.fee == 300",
          missing: 'A `Listing` should show both `name` and `fee`.',
        },
        {
          holds: ".tools.map(|t| t.wrap('Listing').copy().per_week) == [2100, 1400]",
          missing:
            '`per_week` should be seven times the fee. A tool has no such field, so compute it with a closure.',
        },
        {
          holds: "!.tools[0].wrap('Listing').copy().has('lock_code')",
          missing: 'The lock code is showing.',
        },
      ],
    },
    {
      id: 'anonymous-types',
      title: 'Anonymous types',
      text: [
        'For a view that you need in one place only, write the type on the spot with `&{...}`. It needs no name and no change.',
        sample(".tools.map_wrap(&{name: 'str'});", '[{"name": "drill"}, {"name": "saw"}]'),
        "An anonymous type shows no id unless you ask for it. The definition `'#'` does that, under a key of your choice.",
        sample(".tools[1].wrap(&{nr: '#', name: 'str'});", '{"nr": 3, "name": "saw"}'),
      ],
      goal: 'Answer with every tool as its `id`, its `name`, and a computed `cheap` that is true for a fee below 250.',
      hint: "Use `id: '#'` and `cheap: |tool| tool.fee < 250`.",
      setup: PRIVATE_TOOLS,
      start: ".tools.map_wrap(&{\n    name: 'str',\n});",
      solution:
        ".tools.map_wrap(&{\n    id: '#',\n    name: 'str',\n    cheap: |tool| tool.fee < 250,\n});",
      mistake: ".tools.map_wrap(&{id: 'int', name: 'str', cheap: |tool| tool.fee < 250});",
      checks: [
        {
          answer: [
            { id: 2, name: 'drill', cheap: false },
            { id: 3, name: 'saw', cheap: true },
          ],
          missing: 'Each tool should show exactly `id`, `name` and `cheap`. Only the saw is cheap.',
        },
        {
          after: '.tools.pop(); .tools[0].fee = 249',
          answer: [{ id: 2, name: 'drill', cheap: true }],
          missing: NEW_STOCK,
        },
      ],
    },
  ],
};
