export interface BundledModule {
  name: string;
  /** JavaScript, unless it says so. */
  isPython?: true;
  summary: string;
  code: string;
  conf: unknown;
  /** What follows the module's name in a query that tries it. */
  sampleCall: string;
}

export const BUNDLED_MODULES: BundledModule[] = [
  {
    name: 'echo',
    summary: 'replies with your message',
    code: `// Replies with the \`message\` of each request.
export default {
    onRequest(request) {
        if (!('message' in request)) throw new timod.LookupError('no message');
        console.log('Echoing', request.message);
        return request.message;
    },
};
`,
    conf: null,
    sampleCall: "({message: 'Hi there'}).then(|reply| reply);",
  },
  {
    name: 'greeting',
    summary: 'greets in English or Dutch',
    code: `// Greets the \`name\` of a request, in the \`lang\` of the configuration.
const GREETINGS = new Map([
    ['en', 'Hello'],
    ['nl', 'Hallo'],
]);
let lang = 'en';

export default {
    onConfig(conf) {
        if (!GREETINGS.has(conf.lang)) throw new Error("lang must be 'en' or 'nl'");
        lang = conf.lang;
    },

    onRequest(request) {
        if (!request.name) throw new timod.LookupError('name is missing');
        return \`\${GREETINGS.get(lang)} \${request.name}\`;
    },
};
`,
    conf: { lang: 'en' },
    sampleCall: "({name: 'Iris'}).then(|greeting| greeting);",
  },
  {
    name: 'greeting',
    isPython: true,
    summary: 'greets in English or Dutch',
    code: `# Greets the \`name\` of a request, in the \`lang\` of the configuration.
import timod

GREETINGS = {'en': 'Hello', 'nl': 'Hallo'}


class Greeter(timod.TiHandler):
    word = GREETINGS['en']

    async def on_config(self, conf):
        if conf.get('lang') not in GREETINGS:
            raise timod.ValueError("lang must be 'en' or 'nl'")
        self.word = GREETINGS[conf['lang']]

    async def on_request(self, request):
        if not request.get('name'):
            raise timod.LookupError('name is missing')
        return f"{self.word} {request['name']}"


timod.start_module('greeting', Greeter())
`,
    conf: { lang: 'en' },
    sampleCall: "({name: 'Iris'}).then(|greeting| greeting);",
  },
  {
    name: 'mock',
    summary: 'stands in for any module',
    code: `// Stands in for a module that cannot run here. Its configuration is a list
// of rules, and the first rule that fits a request answers it:
//
//   when    properties that the request must have; without it, any will do
//   delay   milliseconds to wait first
//   reply   the value to answer with
//   error   [code, message], to fail instead
let rules = [];

function fits(value, wanted) {
    if (typeof wanted !== 'object' || wanted === null) return value === wanted;
    return Object.entries(wanted).every(([key, item]) => fits(value?.[key], item));
}

export default {
    onConfig(conf) {
        if (!Array.isArray(conf)) throw new Error('expected a list of rules');
        rules = conf;
    },

    async onRequest(request) {
        const rule = rules.find(({ when = {} }) => fits(request, when));
        if (!rule) throw new timod.LookupError('no rule fits this request');
        if (rule.delay) await new Promise((done) => setTimeout(done, rule.delay));
        if (rule.error) throw new timod.CustomError(...rule.error);
        return rule.reply;
    },
};
`,
    conf: [
      { when: { city: 'Oslo' }, delay: 600, reply: { celsius: 4 } },
      { when: { city: 'Cairo' }, reply: { celsius: 31 } },
      { error: [-54, 'unknown city'] },
    ],
    sampleCall: "({city: 'Oslo', load: true}).then(|weather| weather.celsius);",
  },
];
