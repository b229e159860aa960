"""Records from a server of release 0.1.0, completed with what it does not say.

Its users' machines are often upgraded before it is.
"""

from dataclasses import asdict
from typing import Any

from propavg.options import SolveOptions
from propavg.protocol import records


def result(record: Any) -> Any:
    if "guarantee" in record:
        return record
    blank = records.without_outcome("", "queued", 0, 0, None, None)
    solved = {"guarantee": "PROPavg", "unassigned": [], "preferred": {}}
    return _completed(record, blank | solved if record["status"] == "succeeded" else blank)


def job(record: Any) -> Any:
    return _completed(result(record), {"options": _choices(), "revises": None, "revised_as": []})


def batch(record: Any) -> Any:
    unsaid = {"erased": 0, "label": record["batch"], "title": None, "files": []}
    return _completed(record, _choices() | unsaid)


def status(record: Any) -> Any:
    return _completed(record, {"oldest_unsealed_seconds": None})


def _choices() -> dict[str, Any]:
    return asdict(SolveOptions()) | {"prefer": []}


def _completed(record: Any, unsaid: Any) -> Any:
    return record | {key: value for key, value in unsaid.items() if key not in record}
