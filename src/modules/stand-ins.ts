// A module from GitHub cannot be fetched, so a JavaScript handler stands in for it. Those for the
// official modules have the same exposed functions.
export interface StandIn {
  /** A sentence on what it does instead. */
  summary: string;
  code: string;
  /** For a module that has no configuration yet. */
  conf?: unknown;
  /** What follows the module's name in a query that tries it. */
  sampleCall: string;
}

/** The end of each handler that answers from rules. */
const RULES = `function fits(value, wanted) {
    if (typeof wanted === 'string' && wanted.endsWith('*')) return String(value).startsWith(wanted.slice(0, -1));
    if (typeof wanted !== 'object' || wanted === null) return value === wanted;
    return Object.entries(wanted).every(([key, item]) => fits(value?.[key], item));
}

// The first of the configuration's \`rules\` that fits a request answers it:
//
//   when    properties that the request must have; text that ends in * is a start
//   delay   milliseconds to wait first
//   reply   the value to answer with
//   error   [code, message], to fail instead
async function follow(conf, request) {
    const rule = (conf?.rules ?? []).find(({ when = {} }) => fits(request, when));
    if (rule?.delay) await new Promise((done) => setTimeout(done, rule.delay));
    if (rule?.error) throw new timod.CustomError(...rule.error);
    return rule;
}

let conf;
export function onConfig(given) {
    conf = Array.isArray(given) ? { rules: given } : given;
    if (!Array.isArray(conf.rules ?? [])) throw new Error('\`rules\` must be a list');
}
`;

const REQUESTS: StandIn = {
  summary: 'It shows each HTTP request here, and answers from the rules in its configuration.',
  code: `// A stand-in for the requests module. It sends nothing.
export const manifest = {
    version: '0.1.3',
    doc: 'A stand-in for the requests module',
    exposes: {
        get: { doc: 'Asks for a URL.', argmap: ['url', '*'], defaults: { method: 'GET' } },
        post: { doc: 'Posts a body to a URL.', argmap: ['url', 'body', '*'], defaults: { method: 'POST' } },
        post_json: {
            doc: 'Posts JSON text, with the headers for that.',
            argmap: ['url', 'body', '*'],
            defaults: {
                method: 'POST',
                headers: [['Accept', 'application/json'], ['Content-type', 'application/json']],
            },
        },
        req: { doc: 'Sends a request with the \`method\` of its options.', argmap: ['url', '*'] },
    },
};

const STATUS_WORDS = {
    200: 'OK', 201: 'Created', 202: 'Accepted', 204: 'No Content', 301: 'Moved Permanently', 302: 'Found',
    400: 'Bad Request', 401: 'Unauthorized', 403: 'Forbidden', 404: 'Not Found', 429: 'Too Many Requests',
    500: 'Internal Server Error', 502: 'Bad Gateway', 503: 'Service Unavailable',
};

function pairs(request, key) {
    const list = request[key] ?? [];
    if (Array.isArray(list) && list.every((pair) => Array.isArray(pair) && pair.every((it) => typeof it === 'string'))) return list;
    throw new timod.BadDataError(\`\\\`\${key}\\\` must be a list of [name, value] pairs of strings\`);
}

export async function onRequest(request) {
    const method = request.method || 'GET';
    const body = request.body instanceof Uint8Array ? new TextDecoder().decode(request.body) : request.body ?? '';
    if (typeof body !== 'string') throw new timod.BadDataError('\`body\` must be bytes or a string');
    if (typeof request.url !== 'string') throw new timod.BadDataError('\`url\` must be a string');
    if (!/^https?:\\/\\/[^/?#]/i.test(request.url)) throw new timod.OperationError('\`url\` must start with http:// or https://');

    // As in the real module, \`params\` takes the place of a query in the URL.
    const query = new URLSearchParams([...new Map(pairs(request, 'params'))]);
    query.sort();
    const [, address, dropped] = /^([^?#]*)(\\?[^#]+)?/.exec(request.url);
    if (dropped) console.warn(\`The real module leaves \${dropped} out of the URL: give it as \\\`params\\\`.\`);
    const headers = pairs(request, 'headers').map(([name, value]) => \`\${name}: \${value}\`);
    const first = \`Would send: \${method} \${address}\${String(query) && \`?\${query}\`}\`;
    console.log([first, ...headers, ...(body ? ['', body] : [])].join('\\n'));

    const rule = await follow(conf, { ...request, method, body });
    if (!rule) throw new timod.OperationError(\`no rule of this stand-in fits \${method} \${request.url}\`);
    const { status_code = 200, body: answer = '' } = rule.reply ?? {};
    const text = typeof answer === 'string' ? answer : JSON.stringify(answer);
    return {
        status_code,
        status: \`\${status_code} \${STATUS_WORDS[status_code] ?? ''}\`.trim(),
        body: answer instanceof Uint8Array ? answer : new TextEncoder().encode(text),
    };
}

${RULES}`,
  conf: [
    { when: { url: 'https://example.org/missing*' }, reply: { status_code: 404 } },
    { reply: { status_code: 200, body: { stand_in: true } } },
  ],
  sampleCall: ".get('https://example.org/').then(|res| json_load(str(res.load().body)));",
};

const SMTP: StandIn = {
  summary: 'It shows each mail here. A rule in its configuration can make one fail.',
  code: `// A stand-in for the smtp module. It sends nothing.
export const manifest = {
    version: '0.1.3',
    doc: 'A stand-in for the smtp module',
    exposes: {
        send_mail: { doc: 'Mails a list of addresses.', argmap: ['to', 'mailobj'], defaults: { deep: 1, load: true } },
    },
};

export async function onRequest({ to, mailobj: mail }) {
    if (typeof mail?.subject !== 'string') throw new timod.BadDataError('a mail needs a \`subject\`');
    const lists = { to, cc: mail.cc, bcc: mail.bcc };
    for (const [key, list] of Object.entries(lists)) {
        if (Array.isArray(list ?? []) && (list ?? []).every((it) => typeof it === 'string')) continue;
        throw new timod.BadDataError(\`\\\`\${key}\\\` must be a list of addresses\`);
    }
    if (!conf?.host) throw new timod.OperationError('the configuration needs a \`host\`');

    const { from, from_name, reply_to, subject, plain, html } = mail;
    const headers = Object.entries({ from, from_name, ...lists, reply_to, subject })
        .filter(([, value]) => value?.length)
        .map(([name, value]) => \`\${name}: \${[value].flat().join(', ')}\`);
    const top = [\`Would send through \${conf.host}:\`, ...headers].join('\\n');
    console.log([top, plain, html].filter(Boolean).join('\\n\\n'));
    await follow(conf, { ...mail, to });
}

${RULES}`,
  conf: {
    host: 'smtp.example.org:587',
    auth: ['user', 'password'],
    rules: [{ when: { to: ['nobody@example.org'] }, error: [-63, 'no such mailbox'] }],
  },
  sampleCall: ".send_mail(['iris@example.org'], {subject: 'Hi', plain: 'Lunch?'}).then(|| 'sent');",
};

/** The engine's `scope-connector.ts` answers for it, so only the manifest is here. */
const THINGSDB: StandIn = {
  summary: 'It queries the scopes of this workspace, as the user in its configuration.',
  code: `export const manifest = {
    version: '0.1.0',
    doc: 'A stand-in for the thingsdb module',
    exposes: {
        query: { doc: 'Runs code in a scope.', argmap: ['scope', 'code', 'vars'], defaults: { load: false, deep: 1 } },
        run: { doc: 'Runs a procedure of a scope.', argmap: ['scope', 'name', 'args'], defaults: { load: false, deep: 1 } },
    },
};
`,
  conf: { host: 'localhost', username: 'admin', password: 'pass' },
  sampleCall: ".query('@thingsdb', 'collections_info().len();').then(|count| count);",
};

const DEMO_CALL = ".echo('Hi there').then(|reply| reply);";

const GO_DEMO: StandIn = {
  summary: 'It replies with your message.',
  code: `// A stand-in for the demo module in Go.
export const manifest = {
    version: '0.1.0',
    doc: 'A stand-in for the demo module',
    exposes: {
        echo: { doc: 'Replies with the message.', argmap: ['message'], defaults: { load: true } },
    },
};

export function onRequest({ message }) {
    if (typeof (message ?? '') !== 'string') throw new timod.BadDataError('\`message\` must be a string');
    return message ?? '';
}
`,
  sampleCall: DEMO_CALL,
};

const PYTHON_DEMO: StandIn = {
  summary: 'It replies with your message.',
  code: `// A stand-in for the demo module in Python.
export const manifest = {
    version: '0.1.0',
    doc: 'A stand-in for the demo module',
    defaults: { load: true, deep: 0 },
    exposes: {
        echo: { doc: 'Replies with the message in capitals.', argmap: ['message'], defaults: { uppercase: true } },
        msg: { doc: 'Replies with the message.', argmap: ['message', '*'] },
        ping: { doc: 'Replies with pong.', argmap: [], defaults: { message: 'ping' } },
    },
};

export function onRequest({ message, uppercase }) {
    if (message === undefined) throw new timod.LookupError('a request needs a \`message\`');
    if (message === true) return false;
    const reply = message === 'ping' ? 'pong' : message;
    return uppercase ? reply.toUpperCase() : reply;
}
`,
  sampleCall: DEMO_CALL,
};

const ANY_OTHER: StandIn = {
  summary:
    "It answers from the rules in its configuration. For the module's functions, give it its module.json.",
  code: `// A stand-in that sends nothing.
export async function onRequest(request) {
    console.log('Would handle', request);
    const rule = await follow(conf, request);
    if (!rule) throw new timod.LookupError('no rule of this stand-in fits: add one to the \`rules\` of its configuration');
    return rule.reply;
}

${RULES}`,
  conf: { rules: [{ reply: null }] },
  sampleCall: '({}).then(|reply| reply);',
};

const OFFICIAL = new Map([
  ['go-requests', REQUESTS],
  ['go-smtp', SMTP],
  ['go-thingsdb', THINGSDB],
  ['go-demo', GO_DEMO],
  ['py-demo', PYTHON_DEMO],
]);

/** `source` is `github.com/owner/name[:token][@tag]`. */
export function standInFor(source: string): StandIn {
  const name = /^github\.com\/thingsdb\/module-([^:@]+)/.exec(source)?.[1];
  return OFFICIAL.get(name ?? '') ?? ANY_OTHER;
}
