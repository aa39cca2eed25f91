"""Stop a calculation that runs too long, without a second process."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

# The alarm repeats, in case a bare ``except:`` swallows the first.
_REPEAT_SECONDS = 0.05


class OutOfTime(BaseException):
    """Not an ``Exception``, so that the interrupted code does not handle it as one."""


def time_limit(seconds: float) -> AbstractContextManager[None]:
    """Raise :class:`OutOfTime` in the block once the time has passed. Limits do not nest."""
    if sys.platform == "emscripten":
        return nullcontext()  # A browser has no timer for this. The page ends the worker instead.
    if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():
        return _by_signal(seconds)
    return _by_thread(seconds)


@contextmanager
def _by_signal(seconds: float) -> Iterator[None]:
    def interrupt(*_: object) -> None:
        raise OutOfTime

    handler = signal.signal(signal.SIGALRM, interrupt)
    timer = signal.setitimer(signal.ITIMER_REAL, seconds, _REPEAT_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *timer)
        signal.signal(signal.SIGALRM, handler)


@contextmanager
def _by_thread(seconds: float) -> Iterator[None]:
    """For Windows. Unlike a signal, it cannot stop one huge operation such as 9**9**9."""
    import ctypes

    target, finished = ctypes.c_ulong(threading.get_ident()), threading.Event()

    def watch() -> None:
        wait = seconds
        while not finished.wait(wait):
            ctypes.pythonapi.PyThreadState_SetAsyncExc(target, ctypes.py_object(OutOfTime))
            wait = _REPEAT_SECONDS

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
