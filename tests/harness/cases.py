"""One small job under each guarantee: its instance, as JSON would give it, and its options."""

from propavg.formats.objects.python_values import read_values
from propavg.options import SolveOptions
from propavg.protocol.queries import BatchOptions

ESTATE = {
    "Ann": {"House": 400_000, "Car": 12_000, "Ring": 900, "Box": 0},
    "Ben": {"House": 380_000, "Car": 15_000, "Ring": 2000, "Box": 0},
    "Cat": {"House": 350_000, "Car": 9000, "Ring": "4000.5", "Box": 0},
}
SHARES = {"Ann": "1/2", "Ben": "1/4", "Cat": "1/4"}

CASES = {
    "terms": (
        {
            "fixed": {"Ben": ["Ring"]},
            "forbidden": {"Ann": ["House"]},
            "at_least": 1,
            "at_most": 2,
            "copies": {"Box": 5},
            "copies_each": 1,
            "cash": 100,
        },
        {"seed": "oak"},
    ),
    "weighted PROP with payments": ({"shares": SHARES, "cash": "1000/3"}, {}),
    "EF with payments": ({}, {"settle": True, "prefer": ("EF", "EFX")}),
    "weighted PROP1": ({"shares": SHARES, "copies": 300, "by_count": True}, {}),
    "EF1": ({}, {"guarantee": "EF1"}),
    "PROPavg": ({}, {"prefer": ("PROP", "EF1"), "seed": "elm", "method": "charity"}),
}


def document_of(guarantee):
    return {"id": guarantee, "valuations": ESTATE, **CASES[guarantee][0]}


def submit_each(store):
    """Queues them in order, a batch each."""
    for guarantee, (_, options) in CASES.items():
        store.submit([read_values(document_of(guarantee))], BatchOptions(SolveOptions(**options)))
