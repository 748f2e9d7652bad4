import { parseArgs } from 'node:util';

export const HELP = `Usage:
  thingsql [--port N]                      Serve the playground and /embed.js on 127.0.0.1
  thingsql run FILE... [--scope S]         Run scripts (- is standard input), print the last result
  thingsql check PATH...                   Run the examples in Markdown files and folders
  thingsql lint FILE... [--scope S]        Check scripts without running them
  thingsql format FILE... [--check]        Format scripts in place
  thingsql diff OLD NEW [--rename A=B]...  Print the script from one file's schema to another's
  thingsql serve [--port N]                Start an in-memory node for ThingsDB connectors

Options:
  --port N         Where to listen; 0 takes a free port (playground: 4780, serve: 9200)
  --ws-port N      Let serve also accept WebSocket connections on this port
  --http-port N    Let serve also answer ThingsDB's HTTP API on this port
  --scope S        The scope to run in (//stuff)
  --check          For format: change nothing, and fail if a file would change
  --rename A=B     For diff: Type=Name, Type.field=name or Enum.MEMBER=NAME keeps its data
  --allow-modules  Let run, check and serve execute the code of modules, with no sandbox
  -h, --help       Show this text`;

/** A failure that the user can act on: shown as one line, without a stack trace. */
export class CommandError extends Error {}
export class UsageError extends CommandError {}

export interface Options {
  paths: string[];
  port?: number;
  wsPort?: number;
  httpPort?: number;
  scope?: string;
  renames?: string[];
  check?: boolean;
  allowModules: boolean;
}

export type Command = Options & { name: keyof typeof COMMANDS | 'help' };

const OPTIONS = {
  port: { type: 'string' },
  'ws-port': { type: 'string' },
  'http-port': { type: 'string' },
  scope: { type: 'string' },
  check: { type: 'boolean' },
  rename: { type: 'string', multiple: true },
  'allow-modules': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

const COMMANDS = {
  site: { options: ['port'], operand: null },
  run: { options: ['scope', 'allow-modules'], operand: 'file (or - for standard input)' },
  check: { options: ['allow-modules'], operand: 'Markdown file or folder' },
  lint: { options: ['scope'], operand: 'file (or - for standard input)' },
  format: { options: ['check'], operand: 'file (or - for standard input)' },
  diff: { options: ['rename'], operand: 'script or dump' },
  serve: { options: ['port', 'ws-port', 'http-port', 'allow-modules'], operand: null },
};

function isCommandWord(word: string): word is keyof typeof COMMANDS {
  return word !== 'site' && Object.hasOwn(COMMANDS, word);
}

export function parseCommand(args: string[]): Command {
  const { values, positionals } = splitArguments(args);
  const [word, ...paths] = positionals;
  if (values.help || word === 'help') return { name: 'help', paths: [], allowModules: false };
  if (word !== undefined && !isCommandWord(word)) {
    throw new UsageError(
      `there is no command \`${word}\`; the commands are run, check, lint, format, diff and serve`,
    );
  }

  const name = word ?? 'site';
  const { options, operand } = COMMANDS[name];
  const label = word ?? 'the playground';
  const foreign = Object.keys(values).find((option) => !options.includes(option));
  if (foreign) throw new UsageError(`--${foreign} does not apply to ${label}`);
  if (operand && !paths.length) throw new UsageError(`${label} needs at least one ${operand}`);
  if (!operand && paths.length) throw new UsageError(`${label} does not take \`${paths[0]}\``);

  return {
    name,
    paths,
    port: parsePort('port', values.port),
    wsPort: parsePort('ws-port', values['ws-port']),
    httpPort: parsePort('http-port', values['http-port']),
    scope: values.scope,
    renames: values.rename,
    check: values.check,
    allowModules: values['allow-modules'] ?? false,
  };
}

function splitArguments(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

function parsePort(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`--${option} takes a number from 0 to 65535, not \`${text}\``);
}
