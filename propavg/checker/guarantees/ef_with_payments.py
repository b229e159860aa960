"""With settling: no envy of another's goods and payment together."""

from propavg.checker.guarantees.model import Guarantee, settles
from propavg.checker.own_view import OTHERS, SHARE_WITH_PAYMENT
from propavg.checker.settlement import envy_breaches

GUARANTEE = Guarantee(
    name="EF with payments",
    applies=settles,
    start="settling",
    breaches=envy_breaches,
    confirmed="with the payments, no agent envies another",
    # Ending envy implies her share: the lots add up to all there is, and hers is the best.
    own=SHARE_WITH_PAYMENT._replace(
        unconfirmed="that this person would swap with nobody, as the others' payments would give"
        f" their values away, or {OTHERS}"
    ),
    promise="EF with payments promises that nobody would rather have another's goods and payment,"
    " by their own values.",
    pledge="By your own values, you will get goods and a payment, to make or receive, that you"
    " would swap with nobody.",
)
