"""Making sure that Ctrl-C and SIGTERM stop a command, wherever they find it."""

import signal
import sys

from propavg_cli.terminal import Interrupted

_AGAIN_SECONDS = 0.02


def insist() -> None:
    """Repeat a signal whose exception Python dropped, as it does in finalizers and fork hooks."""
    usual = sys.unraisablehook

    def repeat(dropped: "sys.UnraisableHookArgs") -> None:
        if not isinstance(dropped.exc_value, Interrupted):
            usual(dropped)
            return
        number = dropped.exc_value.number
        # Sent from here, it would be raised in here and dropped again.
        signal.signal(signal.SIGALRM, lambda *_: signal.raise_signal(number))
        signal.setitimer(signal.ITIMER_REAL, _AGAIN_SECONDS)

    if hasattr(signal, "setitimer"):
        sys.unraisablehook = repeat
