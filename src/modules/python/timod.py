"""What a handler imports. It has the public names of py-timod, so that it runs on a node too."""
import abc
import asyncio
import builtins
import logging
import sys

__version__ = '0.0.6'

# In py-timod the errors can also be imported from here.
sys.modules['timod.ex'] = ex = sys.modules[__name__]
# Holds the handler until the host takes it, also when the code catches `_Started`.
_started = []


class TiException(Exception):
    """Raised by a handler, it fails the future with `err_code` and its own text."""


class CustomError(TiException):
    def __init__(self, err_code, err_msg):
        if not -127 <= err_code <= -100:
            raise builtins.AssertionError('the code of a CustomError runs from -127 to -100')
        super().__init__(err_msg)
        self.err_code = err_code


# In the order of their codes. Some are also the Python error of that name, for `except` clauses.
_ERRORS = {
    'CancelledError': [asyncio.CancelledError],
    'OperationError': [],
    'NumArgumentsError': [],
    'TypeError': [builtins.TypeError],
    'ValueError': [builtins.ValueError],
    'OverflowError': [builtins.OverflowError],
    'ZeroDivisionError': [builtins.ZeroDivisionError],
    'MaxQuotaError': [],
    'AuthError': [],
    'ForbiddenError': [],
    'LookupError': [builtins.LookupError],
    'BadDataError': [],
    'SyntaxError': [],
    'NodeError': [],
    'AssertionError': [builtins.AssertionError],
}
for _code, (_name, _bases) in enumerate(_ERRORS.items(), start=-64):
    globals()[_name] = type(_name, (TiException, *_bases), {'err_code': _code})

__all__ = ['start_module', 'TiHandler', 'CustomError', *_ERRORS]


class TiHandler(abc.ABC):
    @abc.abstractmethod
    async def on_config(self, data):
        """Gets the configuration. Raise to refuse it."""

    @abc.abstractmethod
    async def on_request(self, data):
        """Gets a request, and returns the reply."""

    async def on_error(self, e):
        """Hears of a request that cannot be read, or a reply that cannot be sent."""
        logging.error(e)


def start_module(name, handler):
    """Hands the packages to `handler` from now on. Like py-timod's, it does not return."""
    _started.append(handler)
    raise _Started


class _Started(BaseException):
    """Leaves the module's top level: a worker that blocks there would hear no message."""
