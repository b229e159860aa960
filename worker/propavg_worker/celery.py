"""The app that `celery -A propavg_worker worker` finds, set up from the environment."""

from propavg.settings import Settings
from propavg_worker.celery_worker import CeleryWorker

app = CeleryWorker(Settings.load()).app
