"""With settling under unequal shares: her own share of goods and cash, in full."""

from functools import partial

from propavg.checker.guarantees.model import Guarantee, settles
from propavg.checker.own_view import OTHERS, SHARE_WITH_PAYMENT
from propavg.checker.settlement import share_breaches

GUARANTEE = Guarantee(
    name="weighted PROP with payments",
    applies=lambda instance, options: settles(instance, options) and bool(instance.terms.shares),
    start="settling",
    breaches=partial(share_breaches, in_full=True),
    confirmed="with the payments, every agent has at least her share",
    own=SHARE_WITH_PAYMENT._replace(
        unconfirmed=f"that what is over was split by the shares, or {OTHERS}"
    ),
    promise="Weighted PROP with payments promises each person, by their own values, at least their"
    " own share of the goods and the cash.",
    pledge="By your own values, you will get at least your share, counting a payment to make or"
    " receive.",
)
