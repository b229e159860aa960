"""Someone's allocation of an instance, read from JSON or CSV so that it can be judged."""

import csv
import json
from pathlib import Path

from propavg.formats.options import ReadOptions
from propavg.instance import Instance


def read_allocation(
    path: str | Path, instance: Instance, options: ReadOptions
) -> dict[str, list[str]]:
    text = Path(path).read_text("utf-8-sig")
    if text.lstrip().startswith("{"):
        document = json.loads(text)
        return dict(document.get("allocation", document))
    bundles: dict[str, list[str]] = {agent: [] for agent in instance.agents}
    for agent, *goods in csv.reader(text.splitlines()):
        if agent in bundles:
            bundles[agent] += goods
    return bundles
