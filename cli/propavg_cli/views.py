"""What `--format table` shows: results, batches and the queue, for people."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from propavg.errors import Problem
from propavg.output.account import Account, account_of, sections
from propavg.output.amounts import amount
from propavg.output.comparison import compared, percent
from propavg.output.explanation import MEANINGS, goods_in_words, meaning
from propavg.output.level_stories import STAGES
from propavg.output.result_records import stored_division
from propavg.protocol import records
from propavg.solver.division import Division
from propavg.wording import counted, listed
from propavg_cli.layout import wrapped
from propavg_cli.terminal import line, paragraph, say, table

if TYPE_CHECKING:
    from propavg.client.remote_store import Remote
    from propavg_db.store import Store

MOST_EXPLAINED = 20
_WIDEST_ALLOCATION = 64
_FIGURES_MEAN = "Welfare 1 is their share for all; the margin is the room to spare, in shares."


def reading(answer: records.Receipt) -> None:
    for note in answer["notes"]:
        say(f"read {note}")
    for problem in answer["problems"]:
        say(f"skipped {Problem(**problem)}")
    for warning in answer["warnings"]:
        say(f"warning: {warning}")


def receipt(answer: records.Receipt) -> None:
    reading(answer)
    rejected = f"; {answer['rejected']:,} rejected" if answer["rejected"] else ""
    if answer["batch"] is None:
        say(f"{counted(answer['jobs'], 'instance')} valid{rejected}")
    elif answer["created"]:
        say(f"queued {counted(answer['jobs'], 'job')} as batch {answer['batch']}{rejected}")
    else:
        say(f"this was submitted before, as batch {answer['batch']}")


def heading(result: records.Result) -> None:
    """The instance, and why there is no result where there is none."""
    size = f"{counted(result['agents'], 'agent')}, {counted(result['goods'], 'good')}"
    job = f" (job {result['job']})" if "job" in result else ""
    line(f"{result['name']}{job}: {size}", bold=True)
    if result["status"] != "succeeded":
        paragraph(": ".join(filter(None, (f"This is {result['status']}", result["error"]))))


def explained(result: records.Result, division: Division | None) -> str | None:
    """Who gets what, and how fair that is. Returns the promise, to be told once for many."""
    heading(result)
    if division is None:
        return None
    account = account_of(division, certified="job" in result)
    told(division, account)
    for sentence in account.verdict:
        paragraph(sentence)
    return account.promise


def explained_jobs(backend: "Store | Remote", jobs: Iterable[records.Job]) -> None:
    def division(job: records.Job) -> Division | None:
        done = job["status"] == "succeeded"
        return stored_division(job, backend.instance(job["job"])) if done else None

    explained_all((job, division(job)) for job in jobs)


def explained_all(results: Iterable[tuple[records.Result, Division | None]]) -> None:
    promises = []
    for count, (result, division) in enumerate(results):
        if count:
            line()
        promises.append(explained(result, division))
    for promise in dict.fromkeys(filter(None, promises)):
        line()
        paragraph(promise)


def told(division: Division, account: Account) -> None:
    line()
    for section in sections(division, account, flags=True):
        for each in section:
            paragraph(*each)
        line()


def verdicts(division: Division) -> None:
    report = division.report
    rows = [
        (notion, "yes" if met else "NO", meaning(notion, division.instance))
        for notion, met in report.fairness.items()
    ]
    table(("notion", "met", "meaning"), rows)
    if report.shortfalls:
        line()
    for notion, short in report.shortfalls.items():
        gaps = [f"{agent} by {amount(gap)}" for agent, gap in short.items()]
        paragraph(f"Short of {notion}: {listed(gaps)}.")
    line()
    line("Margins, in each agent's own values (negative where the notion fails):")
    margins = report.margins
    table(
        ("agent", *margins),
        ((agent, *(amount(each[agent]) for each in margins.values())) for agent in margins["PROP"]),
    )


def results(found: Iterable[records.Result], with_jobs: bool = True) -> None:
    def row(result: records.Result) -> Sequence[object]:
        bundles = result["allocation"] or {}
        if quantities := result["quantities"]:
            bundles = {
                agent: [goods_in_words({good: count}, goods) for good, count in goods.items()]
                for agent, goods in quantities.items()
            }
        outcome = "; ".join(
            f"{agent}: {', '.join(goods) or '-'}" for agent, goods in bundles.items()
        )
        if len(outcome) > _WIDEST_ALLOCATION:
            outcome = wrapped(outcome, _WIDEST_ALLOCATION - 2)[0] + " …"
        fairness = result["fairness"] or {}
        strongest = (
            next((notion for notion in chain if fairness.get(notion)), None)
            for chain in (("PROP", "PROPx", "Avg-EFX", "PROPavg"), ("EF", "EFX", "EF1"))
        )
        figures = (result["welfare"], result["margin"])
        return [
            result.get("job"),
            result["name"],
            result["status"],
            f"{result['agents']}x{result['goods']}",
            *(None if figure is None else f"{figure:.3f}" for figure in figures),
            " ".join(filter(None, (*strongest, "settled" * bool(result["payments"])))),
            outcome or result["error"],
        ][not with_jobs :]

    headings = ("job", "name", "status", "size", "welfare", "margin", "best met", "allocation")
    table(headings[not with_jobs :], map(row, found), empty=None)


def attempts(job: records.Job) -> None:
    if progress := job["progress"]:
        line(_progress(progress))
    if [attempt["outcome"] for attempt in job["attempts"]] not in ([], ["done"]):
        line()
        columns = ("worker", "started_at", "outcome", "charged", "reason")
        table(columns, ([dict(each)[column] for column in columns] for each in job["attempts"]))


def levels(told: Iterable[records.LevelRecord]) -> None:
    for level in told:
        size = f"{counted(level['agents'], 'agent')}, {counted(level['goods'], 'good')}"
        stage = STAGES.get(level["kind"])
        title = (
            "Refinement"
            if level["kind"] == "refinement"
            else f"Level {level['depth']}, {stage.title if stage else level['kind']}"
        )
        line(f"{title}: {size}, {level['seconds'] * 1000:.2f} ms", bold=True)
        for sentence in level["story"]:
            paragraph(sentence, 2)


def status(state: records.Status) -> None:
    paragraph(_counts(state), bold=True)
    if state["rate"]:
        left = state["seconds_left"]
        line(
            f"rate: {state['rate']:,.1f} jobs a second" + (f", {_span(left)} left" if left else "")
        )
    if state["oldest_queued_seconds"] is not None:
        line(f"oldest queued job: {_span(state['oldest_queued_seconds'])}")
    if state["oldest_unsealed_seconds"] is not None:
        line(f"oldest unsealed event: {_span(state['oldest_unsealed_seconds'])}")
    paragraph(f"live workers: {listed(state['workers']) if state['workers'] else 'none'}")
    for progress in state["progress"]:
        line(_progress(progress))


def batches(found: Iterable[records.Batch]) -> None:
    def row(batch: records.Batch) -> Sequence[object]:
        states = ", ".join(f"{batch[state]:,} {state}" for state in records.STATES if batch[state])
        when = batch["submitted_at"][:16].replace("T", " ")
        by, tags = batch["submitted_by"], ", ".join(batch["tags"])
        return batch["batch"], batch["label"], states, when, by, tags

    headings = ("batch", "what", "jobs", "submitted (UTC)", "by", "tags")
    table(headings, map(row, found), "No batches yet.")


def comparison(first: records.Summary, second: records.Summary) -> None:
    for batch in (first, second):
        paragraph(f"{batch['batch']}: {batch['label']}", bold=True)
    line()
    rows: list[Sequence[str]] = []
    for heading, section in compared(first, second).items():
        rows += [(heading, "", "", ""), *((f"  {name}", *cells) for name, *cells in section)]
    table(("measure", first["batch"], second["batch"], "change"), rows)
    line()
    paragraph(_FIGURES_MEAN)


def summary(batch: records.Summary) -> None:
    paragraph(f"Batch {batch['batch']}: {batch['label']}", bold=True)
    paragraph(_counts(batch))
    if batch["fairness"]:
        line()
        shares = batch["fairness"].items()
        table(("notion", "met by", "meaning"), ((n, percent(s), MEANINGS[n]) for n, s in shares))
        line()
        spreads: dict[str, Mapping[str, object]] = {
            "welfare": batch["welfare"] or {},
            "margin": batch["margin"] or {},
        }
        table(
            ("", *spreads["welfare"]),
            (
                (name, *(f"{each:.3f}" for each in spread.values()))
                for name, spread in spreads.items()
            ),
        )
        paragraph(_FIGURES_MEAN)
    if batch["rejected"]:
        line()
        line(f"{counted(batch['rejected'], 'instance')} rejected:")
        for problem in batch["problems"]:
            paragraph(str(Problem(**problem)), 2)


def _counts(counts: records.Counts) -> str:
    return ", ".join(f"{counts[state]:,} {state}" for state in records.STATES)


def _progress(progress: records.Progress) -> str:
    if progress.get("preparing"):
        return f"job {progress['job']}: the solver is being prepared"
    return f"job {progress['job']}: level {progress['levels_done']} of {progress['levels_total']}"


def _span(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} h"
