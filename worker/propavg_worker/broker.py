"""Celery's configuration, and the one message there is: "there is work"."""

from celery import Celery
from kombu.exceptions import OperationalError
from kombu.utils.url import maybe_sanitize_url
from redis.exceptions import RedisError

from propavg.errors import InputError

TASK = "propavg.work"

# Each message wakes one process, which then works until nothing is ready. The others find the
# work by themselves within a second.
_MAX_MESSAGES = 16
_SCHEMES = ("redis://", "rediss://", "redis+socket://", "sentinel://")


def configured_app(url: str | None) -> Celery:
    if url is None or not url.startswith(_SCHEMES):
        raise InputError("PROPAVG_BROKER_URL must be a Redis URL, such as redis://HOST:6379/0")
    try:
        maybe_sanitize_url(url)
    except ValueError:
        raise InputError("PROPAVG_BROKER_URL is not a valid URL") from None
    app = Celery("propavg", set_as_current=False)
    app.conf.update(
        # Celery lets CELERY_BROKER_URL override `broker_url`, but not these two.
        broker_url=url,
        broker_read_url=url,
        broker_write_url=url,
        task_default_queue="propavg",
        task_ignore_result=True,
        # Acknowledged on receipt, so the visibility timeout never delivers a long task again.
        task_acks_late=False,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_proc_alive_timeout=60,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
    )
    return app


class Waker:
    """Tells idle workers of new jobs, on a connection that gives up quickly."""

    def __init__(self, url: str) -> None:
        self._url = url
        self._app = configured_app(url)
        self._app.conf.broker_transport_options = {
            "socket_connect_timeout": 2,
            "socket_timeout": 2,
            "max_retries": 0,
        }

    def __call__(self, jobs: int) -> str | None:
        """Returns a warning where the broker cannot be reached."""
        try:
            with self._app.producer_or_acquire() as producer:
                for _ in range(min(jobs, _MAX_MESSAGES)):
                    self._app.send_task(TASK, producer=producer, retry=False, ignore_result=True)
        except (OperationalError, RedisError, OSError):
            return (
                f"the broker {maybe_sanitize_url(self._url)} cannot be reached; the jobs are"
                " queued, and running workers will find them without it"
            )
        return None
