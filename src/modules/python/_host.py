"""Runs modules in one interpreter. An instance is what a process is on a node.

`guest.ts` calls `start`, `receive`, `proceed` and `stop`, and a module's code runs only inside those
calls. So `current` is the instance whose code it is.
"""
import asyncio
import builtins
import contextlib
import io
import linecache
import logging
import os
import random
import struct
import sys
import time
import traceback
import types

import _guest
import timod
from _event_loop import EventLoop, replace_pyodide_loop
from _packing import pack, unpack

CONF, CONF_OK, CONF_ERROR, REQUEST, RESPONSE, ERROR = 64, 65, 66, 80, 81, 82
HEADER = struct.Struct('<IHBB')
MAX_LINES_PER_SECOND = 200
MAX_LINE_LENGTH = 10_000
OWN_FOLDER = os.path.dirname(__file__)
PRINT_WARNING = 'On a node, print() writes into the stream of packages and breaks it. Use logging.'

instances = {}
current = None


class Instance:
    def __init__(self, number, file, code):
        self.number = number
        self.file = file
        self.code = code
        self.main = types.ModuleType('__main__')
        self.main.__file__ = file
        self.loop = EventLoop()
        self.handler = None
        self.configuring = None
        self.tasks = set()
        self.log_setup = ([], logging.INFO, {})
        self.has_printed = False
        self.second = self.line_count = 0

    def __enter__(self):
        """Puts in place what a process of its own would not share."""
        global current
        current = self
        sys.modules['__main__'] = self.main
        sys.stdout, sys.stderr = STDOUT, STDERR
        linecache.cache[self.file] = (len(self.code), None, self.code.splitlines(True), self.file)
        asyncio.set_event_loop(self.loop)
        root = logging.root
        root.handlers, level, root.manager.loggerDict = self.log_setup
        root.setLevel(level)

    def __exit__(self, kind, error, trace):
        global current
        if error is not None:
            self.end_for(error)
        STDOUT.flush()
        STDERR.flush()
        root = logging.root
        self.log_setup = (root.handlers, root.level, root.manager.loggerDict)
        current = None
        return True

    def run_top_level(self):
        timod._started.clear()
        with contextlib.suppress(timod._Started):
            exec(compile(self.code, self.file, 'exec'), vars(self.main))
        if not timod._started:
            return self.end('the code ended without calling start_module')
        self.handler = timod._started.pop()
        self.loop = asyncio.get_event_loop()
        logging.basicConfig()

    def take(self, package):
        _, pid, kind, _ = HEADER.unpack_from(package)
        task = self.loop.create_task(self.handle(pid, kind, package[HEADER.size:], self.configuring))
        # A loop holds its tasks weakly.
        self.tasks.add(task)
        task.add_done_callback(self.tasks.discard)
        if kind == CONF:
            self.configuring = task

    async def handle(self, pid, kind, body, configuring):
        # Here a request can be sent while the module starts, which a node would refuse.
        if configuring and not configuring.done():
            await asyncio.wait([configuring])
        try:
            data = unpack(body)
        except UnicodeDecodeError as error:
            await self.handler.on_error(error)
            return self.end('it got a string that is not UTF-8, which py-timod cannot read')
        is_request = kind == REQUEST
        try:
            reply = await (self.handler.on_request if is_request else self.handler.on_config)(data)
        except timod.TiException as error:
            if not is_request:
                self.show_traceback(error)
            failure = [error.err_code, str(error)]
        except Exception as error:
            self.show_traceback(error)
            failure = [timod.OperationError.err_code, repr(error)]
        else:
            return await (self.reply(pid, reply) if is_request else self.reply(pid, None, CONF_OK))
        await self.reply(pid, failure, ERROR if is_request else CONF_ERROR)

    async def reply(self, pid, value, kind=RESPONSE):
        try:
            self.write(pid, kind, pack(value))
        except Exception as error:
            message = f'{error}; on a node, this future would never get its reply'
            self.write(pid, ERROR, pack([timod.BadDataError.err_code, message]))
            await self.handler.on_error(error)

    def write(self, pid, kind, body):
        _guest.write(self.number, HEADER.pack(len(body), pid, kind, kind ^ 0xff) + body)

    def show(self, level, text):
        second = int(time.time())
        if second != self.second:
            self.second, self.line_count = second, 0
        self.line_count += 1
        if self.line_count <= MAX_LINES_PER_SECOND:
            _guest.show(self.number, level, text[:MAX_LINE_LENGTH])
        elif self.line_count == MAX_LINES_PER_SECOND + 1:
            _guest.show(self.number, 'warn', f'Only {MAX_LINES_PER_SECOND} lines a second are shown.')

    def show_traceback(self, error):
        """Gives the last line of the user's file that it names."""
        report = part = traceback.TracebackException.from_exception(error)
        while part:
            part.stack[:] = [it for it in part.stack if not it.filename.startswith(OWN_FOLDER)]
            part = part.__cause__ or part.__context__
        self.show('error', ''.join(report.format()).rstrip()[-MAX_LINE_LENGTH:])
        lines = [frame.lineno for frame in report.stack if frame.filename == self.file]
        return lines[-1] if lines else getattr(error, 'lineno', None)

    def end_for(self, error):
        if isinstance(error, SystemExit):
            return self.end(f'it called sys.exit({error.code!r})')
        line = self.show_traceback(error)
        place = f' (line {line})' if line else ''
        if isinstance(error, ModuleNotFoundError) and error.name:
            missing = f'the Python package `{error.name}` is not available here{place}'
            return self.end(f'{missing}; there is only `timod` and the standard library', True)
        text = error.msg if isinstance(error, SyntaxError) else error
        self.end(f'{type(error).__name__}: {text}{place}')

    def end(self, reason, is_final=False):
        if instances.pop(self.number, None):
            _guest.end(self.number, reason[:MAX_LINE_LENGTH], is_final)


class Console(io.TextIOBase):
    """Shows whole lines in the console of the current instance."""

    encoding = 'utf-8'

    def __init__(self, is_stdout):
        self.is_stdout = is_stdout
        self.pending = ''

    def write(self, text):
        self.pending += text
        if text.endswith('\n') or len(self.pending) > MAX_LINE_LENGTH:
            self.flush()
        return len(text)

    def flush(self):
        text, self.pending = self.pending, ''
        if not text or not current:
            return
        if self.is_stdout and not current.has_printed:
            current.has_printed = True
            current.show('warn', PRINT_WARNING)
        is_error = text.startswith(('ERROR', 'CRITICAL', 'Traceback'))
        level = 'error' if is_error else 'warn' if text.startswith('WARNING') else 'log'
        current.show(level, text.removesuffix('\n'))


def start(number, file, code):
    instance = instances[number] = Instance(number, file, code)
    with instance:
        instance.run_top_level()


def receive(number, package):
    if instance := instances.get(number):
        with instance:
            instance.take(package.to_bytes())


def proceed(number):
    """Gives the seconds until it wants its next turn, if it does."""
    if instance := instances.get(number):
        with instance:
            return instance.loop.take_turn()


def stop(number):
    if instance := instances.pop(number, None):
        # Its open tasks are dropped as a killed process drops them: without a word.
        instance.loop.set_exception_handler(lambda *_: None)
    if not instances:
        undo_patches()


def undo_patches():
    """Takes back what code commonly changes in the interpreter, for the next module to run in it."""
    for names, originals in ORIGINALS:
        names.update(originals)
    for name in vars(builtins).keys() - BUILTIN_NAMES:
        delattr(builtins, name)
    os.environ.clear()
    os.environ.update(ENVIRONMENT)
    logging.disable(logging.NOTSET)
    random.seed()


replace_pyodide_loop()
sys.stdin = io.StringIO()
STDOUT, STDERR = Console(True), Console(False)
ENVIRONMENT = dict(os.environ)
BUILTIN_NAMES = set(vars(builtins))
ORIGINALS = [
    (vars(module), {name: value for name, value in vars(module).items() if callable(value)})
    for module in list(sys.modules.values())
    if type(module) is types.ModuleType
]
