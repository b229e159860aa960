"""Celery's configuration, and the one message there is: "there is work"."""

import os

from celery import Celery

from propavg.protocol.wire import unwoken_warning
from propavg_worker import broker_url

TASK = "propavg.work"

# Each message wakes one process, which then works until nothing is ready. The others find the
# work by themselves within a second.
_MAX_MESSAGES = 16
_MAX_CONNECTIONS = 10
# They are meant for another application on this host, and would override any configuration.
_FOREIGN = ("CELERY_BROKER_READ_URL", "CELERY_BROKER_WRITE_URL", "CELERY_RESULT_BACKEND")


def configure(app: Celery, broker: broker_url.Broker) -> None:
    for variable in _FOREIGN:
        os.environ.pop(variable, None)
    app.conf.update(
        # Celery lets CELERY_BROKER_URL override `broker_url`, but not these two.
        broker_url=broker.url,
        broker_read_url=broker.url,
        broker_write_url=broker.url,
        # A message is not worth delivering twice. And an acknowledgement kept in Redis can fail,
        # as in a failover, after which the consumer waits for it for ever.
        broker_transport_options={"ack_emulation": False, **broker.transport_options},
        broker_use_ssl=broker.tls or False,
        task_default_queue="propavg",
        task_ignore_result=True,
        task_acks_late=False,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_proc_alive_timeout=60,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
    )


class Waker:
    """Tells idle workers of new jobs, on a connection that gives up quickly."""

    def __init__(self, url: str) -> None:
        self._broker = broker_url.parse(url)
        self._app = Celery("propavg", set_as_current=False)
        configure(self._app, self._broker)
        # Celery's own pools are shared by all who name one address, whatever their TLS settings.
        connection = self._app.connection_for_write(transport_options={"max_retries": 0})
        self._pool = connection.Pool(_MAX_CONNECTIONS)

    def __call__(self, jobs: int) -> str | None:
        """Any failure is only a warning: the jobs are stored, and a retry would double them."""
        try:
            with self._pool.acquire(block=True) as connection:
                producer = self._app.amqp.Producer(connection, auto_declare=False)
                for _ in range(min(jobs, _MAX_MESSAGES)):
                    self._app.send_task(TASK, producer=producer, retry=False, ignore_result=True)
        except Exception as error:
            reason = self._broker.hiding_secrets(str(error)).partition("\n")[0].rstrip(". ")
            return unwoken_warning(self._broker.shown, reason or type(error).__name__)
        return None
