import { sample, type Chapter } from './lesson.ts';
import { NEW_STOCK, PLAIN_TOOLS } from './stock.ts';

const deployNotice = (handler: string): string => `new_module('notice', 'notice.js');
deploy_module('notice', "
${handler}
");`;

const BILINGUAL = deployNotice(`let language = 'en';
export default {
    onConfig(conf) { language = conf.language; },
    onRequest({ tool }) {
        return language === 'nl'
            ? 'Graag terug: ' + tool
            : 'Please return: ' + tool;
    },
};`);

const deployInPython = (reply: string): string => `new_module('notice', 'notice.py');
deploy_module('notice', "
import timod

class Notice(timod.TiHandler):
    async def on_config(self, conf):
        pass

    async def on_request(self, request):
        return ${reply}

timod.start_module('notice', Notice())
");`;

const exposing = (exposes: string): string =>
  deployNotice(`export const manifest = {
    version: '1.0',
    defaults: { load: true },
    exposes: {
        ${exposes}
    },
};
export default {
    onRequest: ({ tool, days }) => 'Return the ' + tool + ' in ' + days + ' days',
};`);

const SAW = "saw: { argmap: [], defaults: { tool: 'saw', days: 1 } },";

const ASK_NOTICE = "future({module: 'notice', tool: 'saw'}).then(|reply| reply.load());";

export const liveChapter: Chapter = {
  title: 'Time and the outside world',
  lessons: [
    {
      id: 'datetime',
      title: 'Dates and time zones',
      text: [
        'A datetime is a moment, to the second, with a time zone. `datetime()` is now, and with numbers it starts from the year.',
        sample("datetime(2030, 1, 15, 9, 30, 'Europe/Amsterdam');", '"2030-01-15T09:30:00+0100"'),
        '`move` gives a later or earlier moment, `to` shows the same moment in another zone, and `format` makes text.',
        sample(
          ".lent_at.move('hours', 2).to('Asia/Tokyo').format('%d %b %H:%M');",
          '"16 Jan 03:00"',
        ),
      ],
      goal: 'A loan lasts 14 days. Answer with the due moment in `Europe/Amsterdam`, in the format `%d %b %H:%M`.',
      hint: "Chain `move('days', 14)`, `to(...)` and `format(...)`.",
      setup: '.lent_at = datetime(2030, 1, 15, 16, 0);',
      start: ".lent_at.format('%d %b %H:%M');",
      solution:
        ".lent_at\n    .move('days', 14)\n    .to('Europe/Amsterdam')\n    .format('%d %b %H:%M');",
      mistake: ".lent_at.move('days', 14).format('%d %b %H:%M');",
      checks: [
        {
          answer: '29 Jan 17:00',
          missing:
            'That is not the due moment yet. It lies two weeks on, and Amsterdam is an hour ahead of UTC in winter.',
        },
        {
          after: '.lent_at = datetime(2030, 7, 1, 16, 0)',
          answer: '15 Jul 18:00',
          missing: NEW_STOCK,
        },
      ],
    },
    {
      id: 'futures',
      title: 'Futures',
      opensDrawing: true,
      text: [
        'A procedure with a write anywhere in its text needs a change on every call, even when it only reads that time.',
        'A future runs a closure after the query, as a query of its own with its own change. When the future is the answer, its result is what you get.',
        sample('future(|| .searches = 1);', '1'),
        'The callback sees none of your variables, except those that you name as its parameters.',
        sample("name = 'rake';\nfuture(|name| name.upper());", '"RAKE"'),
      ],
      goal: '`look_up` notes names that it cannot find. Move that write into a future, so that it can be called without `wse`.',
      hint: 'Replace the push by `future(|name| .wishes.push(name));`.',
      setup: `${PLAIN_TOOLS}\n.wishes = [];`,
      start:
        "new_procedure('look_up', |name| {\n    tool = .tools.find(|t| t.name == name);\n    if (!tool) {\n        .wishes.push(name);\n    };\n    tool;\n});\n\nlook_up('rake');",
      solution:
        "new_procedure('look_up', |name| {\n    tool = .tools.find(|t| t.name == name);\n    if (!tool) {\n        future(|name| .wishes.push(name));\n    };\n    tool;\n});\n\nlook_up('rake');",
      mistake:
        "new_procedure('look_up', |name| {\n    tool = .tools.find(|t| t.name == name);\n    if (!tool) future(|| .wishes.push(name));\n    tool;\n});",
      checks: [
        {
          holds: "look_up('saw') == .tools[2]",
          missing: "Without `wse`, `look_up('saw')` does not give the saw yet.",
        },
        {
          holds: "look_up('piano'); true",
          missing: "`look_up('piano')` fails. The callback needs `name` as a parameter.",
        },
        {
          holds: ".wishes.has('piano') && !.wishes.has('saw')",
          missing: 'A name that is not found, and only such a name, should end up in `.wishes`.',
        },
      ],
    },
    {
      id: 'write-a-module',
      title: 'Writing a module',
      text: [
        'A module is a separate program that does what ThingsQL cannot, such as sending mail. A node runs modules in Python, and compiled ones such as Go. The playground runs Python too, and JavaScript, which starts at once: we begin with that.',
        'Modules belong to the node, so this lesson runs in the scope `@thingsdb` and not in a collection. `new_module` registers one, and `deploy_module` gives it its code. `onRequest` gets the request, and returns the reply.',
        'You call a module with a future whose request names it. `then` gets the reply, still packed until you `load` it, and `else` gets an error. Other queries go on while it waits.',
        `The check will ask: \`${ASK_NOTICE}\``,
      ],
      goal: 'Make the module reply with `Please return: ` and then the `tool` of the request.',
      hint: "In the JavaScript, return `'Please return: ' + request.tool`.",
      scope: '@thingsdb',
      start: deployNotice(
        "export default {\n    onRequest(request) {\n        return 'Hello';\n    },\n};",
      ),
      solution: deployNotice(
        "export default {\n    onRequest(request) {\n        return 'Please return: ' + request.tool;\n    },\n};",
      ),
      mistake: deployNotice("export default { onRequest: () => 'Please return: saw' };"),
      checks: [
        {
          holds:
            "future({module: 'notice', tool: 'saw'}).then(|reply| reply.load() == 'Please return: saw')",
          missing: 'For the saw, the module should reply `Please return: saw`.',
        },
        {
          holds:
            "future({module: 'notice', tool: 'rake'}).then(|reply| reply.load() == 'Please return: rake')",
          missing: 'The reply should name the tool of the request, whichever it is.',
        },
      ],
    },
    {
      id: 'configure-a-module',
      title: 'Configuring a module',
      text: [
        'Settings, such as an address or a password, do not belong in the code of a module. They are its configuration, which the node stores.',
        "The module gets them in `onConfig`: when it starts, and again after each `set_module_conf(name, settings)`. The one in this lesson's set-up reads a `language`.",
      ],
      goal: "Set the `language` of the module `notice` to `'nl'`, so that it replies in Dutch.",
      hint: "Put `set_module_conf('notice', {language: 'nl'});` before the future.",
      scope: '@thingsdb',
      setup: BILINGUAL,
      start: ASK_NOTICE,
      solution: `set_module_conf('notice', {language: 'nl'});\n\n${ASK_NOTICE}`,
      mistake:
        "future({module: 'notice', tool: 'saw', language: 'nl'}).then(|reply| reply.load());",
      checks: [
        {
          holds:
            "future({module: 'notice', tool: 'saw'}).then(|reply| reply.load() == 'Graag terug: saw')",
          missing:
            'The module still replies in English. The language is a setting, not part of a request.',
        },
      ],
    },
    {
      id: 'exposed-functions',
      title: "A module's functions",
      text: [
        "A published module is called like `requests.get(url)`. Such a function is a request, built for you. The module's manifest says how: on a node that is its `module.json`, and a JavaScript handler exports it.",
        'Each entry of `exposes` is a function. Its `argmap` names the property that each argument fills, and its `defaults` fill the rest. With `load: true`, the callback gets the reply unpacked.',
      ],
      goal: 'Expose `remind(tool, days)`, where `days` is 7 unless it is given.',
      hint: "Add `remind: { argmap: ['tool', 'days'], defaults: { days: 7 } },` to `exposes`.",
      scope: '@thingsdb',
      start: exposing(SAW),
      solution: exposing(
        `${SAW}\n        remind: { argmap: ['tool', 'days'], defaults: { days: 7 } },`,
      ),
      mistake: exposing("remind: { argmap: ['tool', 'days'] },"),
      checks: [
        {
          holds: "notice.remind('rake', 2).then(|reply| reply == 'Return the rake in 2 days')",
          missing: "`notice.remind('rake', 2)` should ask for the rake in 2 days.",
        },
        {
          holds: "notice.remind('drill').then(|reply| reply == 'Return the drill in 7 days')",
          missing: 'Without a second argument, `days` should be 7.',
        },
      ],
    },
    {
      id: 'a-module-in-python',
      title: 'A module in Python',
      text: [
        'A module whose file ends in `.py` is Python, and runs on a real node as it is. Its handler is a class with `on_config` and `on_request`, and the request is a dict.',
        'The first run of this lesson downloads Python, which is 7 MB. After that it works offline.',
        `The check will ask: \`${ASK_NOTICE}\``,
      ],
      goal: 'Make the module reply with `Please return: ` and then the `tool` of the request, in capitals.',
      hint: "In the Python, return `'Please return: ' + request['tool'].upper()`.",
      scope: '@thingsdb',
      start: deployInPython("'Hello'"),
      solution: deployInPython("'Please return: ' + request['tool'].upper()"),
      mistake: deployInPython("'Please return: SAW'"),
      checks: [
        {
          holds: "notice({tool: 'saw'}).then(|reply| reply.load() == 'Please return: SAW')",
          missing: 'For the saw, the module should reply `Please return: SAW`.',
        },
        {
          holds: "notice({tool: 'rake'}).then(|reply| reply.load() == 'Please return: RAKE')",
          missing: 'The reply should name the tool of the request, whichever it is.',
        },
      ],
    },
    {
      id: 'tasks',
      title: 'Tasks',
      text: [
        'A task runs a closure at a given moment, with nobody connected. It is stored, so it survives a restart.',
        'The closure gets the task itself first, and then the arguments from a list. Like every closure it captures nothing, so that list is how it knows what to work on.',
        sample(
          "task(\n    datetime().move('hours', 1),\n    |t, text| .notes.push(text),\n    ['close the door'],\n);\ntasks().len();",
          '1',
        ),
        "Inside, `t.again_in('days', 1)` repeats it. In the playground, the Explorer has a clock that jumps ahead, so you need not wait.",
      ],
      goal: "Plan a task for 14 days from now that pushes `'drill is due'` onto `.notes`.",
      hint: "Follow the sample, with `'days', 14`.",
      setup: '.notes = [];',
      start: ".notes.push('drill is due');",
      solution:
        "task(\n    datetime().move('days', 14),\n    |t, name| .notes.push(`{name} is due`),\n    ['drill'],\n);",
      mistake:
        "name = 'drill';\ntask(datetime().move('days', 14), || .notes.push(`{name} is due`));",
      checks: [
        {
          holds: '!.notes',
          missing: 'The note is there already. It should come only when the task runs.',
        },
        { holds: 'tasks().len() == 1', missing: 'There should be exactly one task.' },
        {
          holds: "abs(int(tasks()[0].at()) - int(datetime().move('days', 14))) < 3600",
          missing: 'The task should be planned for 14 days from now.',
        },
        {
          holds:
            "wse(); t = tasks()[0]; a = t.args(); t.closure().call(t, a.first(nil), try(a[1]), try(a[2])); .notes == ['drill is due']",
          missing:
            "When the task runs, it does not push `'drill is due'`. Does it use a variable that is gone by then?",
        },
      ],
    },
    {
      id: 'rooms',
      title: 'Rooms',
      text: [
        'A room pushes events to the clients that have joined it, so that a screen can follow the data without asking again and again.',
        'A room is a value that you store. `emit` takes the name of an event and any arguments.',
        sample(".desk.emit('opened', 'until 18:00');", 'null'),
        'In the playground, the Events panel joins rooms and shows what they send. In this lesson the check is listening.',
      ],
      goal: "Make `lend` also emit `'lent'` in `.desk`, with the name of the tool.",
      hint: "Add `.desk.emit('lent', name);` to the procedure.",
      setup: `${PLAIN_TOOLS}\n.desk = room();\n.desk.set_name('desk');`,
      start:
        "new_procedure('lend', |name| {\n    .tools.find(|t| t.name == name).lent = true;\n});",
      solution:
        "new_procedure('lend', |name| {\n    .tools.find(|t| t.name == name).lent = true;\n    .desk.emit('lent', name);\n});",
      mistake:
        "new_procedure('lend', |name| {\n    .tools.find(|t| t.name == name).lent = true;\n    .desk.emit('lent');\n});",
      checks: [
        {
          holds: "wse(lend('ladder')); .tools[1].lent",
          missing: "`lend('ladder')` should still mark the ladder as lent.",
        },
        {
          heard: ['lent', 'ladder'],
          missing:
            "After `lend('ladder')` the desk did not send `'lent'` with the argument `'ladder'`.",
        },
      ],
    },
    {
      id: 'real-node',
      title: 'Moving to a real node',
      text: [
        'All that you learned runs on ThingsDB itself; only a module in JavaScript needs rewriting, in Python or Go. Two functions carry a project over.',
        '`export()` gives your enums, types and procedures as ThingsQL, to read and to keep in version control.',
        sample("export().contains('set_type');", 'true'),
        '`export({dump: true})` gives bytes with the data too. On the node, `import(bytes)` loads them into an empty collection, with every id intact.',
        'In the playground, the Schema panel saves both as a file. It can also connect to a node, and copy a collection across. That is the end of the course: open an example from the gallery, or start your own.',
      ],
      goal: 'Answer with a dump of the collection, data included.',
      hint: '`export` takes a thing with options.',
      setup: `set_type('Tool', {name: 'str'});\n.tools = [Tool{name: 'drill'}];`,
      start: 'export();',
      solution: 'export({dump: true});',
      mistake: 'bytes(export());',
      checks: [
        {
          imports: ".tools[0].name == 'drill'",
          missing: 'The answer is not a dump that `import` accepts, with the drill in it.',
        },
      ],
    },
  ],
};
