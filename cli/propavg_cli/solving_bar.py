"""The bar that shows solving, and says so instead while the solver is being prepared."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from propavg.wording import PREPARING
from propavg_cli.terminal import progress_bar, say


@contextmanager
def solving_bar(with_data: bool = False) -> Iterator[Callable[[int, int, bool], None]]:
    """Takes what is done, the total, and whether the solver is being prepared.

    Each change starts a new bar, whose estimate therefore leaves the time before it out.
    """
    with ExitStack() as stack:
        advance = stack.enter_context(progress_bar("solving", with_data=with_data))
        was_preparing = has_said = False

        def show(done: int, total: int, preparing: bool) -> None:
            nonlocal advance, was_preparing, has_said
            if preparing != was_preparing:
                stack.close()
                if not has_said:
                    say(PREPARING)
                label = "preparing the solver" if preparing else "solving"
                advance = stack.enter_context(progress_bar(label, with_data=with_data))
                was_preparing, has_said = preparing, True
            advance(*((0, 0) if preparing else (done, total)))

        yield show
