"""An asyncio loop that runs in turns, so that the worker can take messages in between.

Pyodide's own loop is one for all and cannot be ended. With one of these for each module, ending a
module is dropping its loop, and `run_until_complete` works in every browser.
"""
import asyncio
import time

TURN_SECONDS = 0.02


class EventLoop(asyncio.BaseEventLoop):
    def __init__(self):
        super().__init__()
        self._selector = self
        self._turn_ends = None
        self._pause = None

    def take_turn(self):
        """Runs what is due. Gives the seconds until more is, or None when nothing is planned."""
        self._turn_ends = self.time() + TURN_SECONDS
        try:
            self.run_forever()
        finally:
            self._turn_ends = None
        return 0 if self._ready else self._pause

    def select(self, timeout):
        """Where another loop would wait for its sockets."""
        if self._turn_ends is None:
            if timeout is None:
                raise RuntimeError('this waits for something that can never happen')
            time.sleep(timeout)
        elif timeout != 0 or self.time() > self._turn_ends:
            self._pause = timeout
            self.stop()
        return []

    def run_in_executor(self, executor, func, *args):
        """There are no threads, so the work is done at once."""
        future = self.create_future()
        try:
            future.set_result(func(*args))
        except Exception as error:
            future.set_exception(error)
        return future

    async def getaddrinfo(self, *args, **kwargs):
        raise OSError('a module has no network here')

    async def sock_connect(self, sock, address):
        raise OSError('a module has no network here')

    def _process_events(self, events):
        pass

    def _write_to_self(self):
        pass


class _Policy(asyncio.events._BaseDefaultEventLoopPolicy):
    _loop_factory = EventLoop


def replace_pyodide_loop():
    asyncio._set_running_loop(None)
    asyncio.events._set_event_loop_policy(_Policy())
