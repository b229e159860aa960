"""What `--help` shows: flags and commands under headings, and examples."""

from collections import defaultdict
from typing import Any

from typer.core import TyperCommand, TyperGroup

EXAMPLES = {
    "": ("run estate.csv", "results --search miriam", "serve"),
    "run": (
        "run estate.csv",
        "run will.csv --settle --seed oak",
        "run surveys/ --title 'Spring survey' --skip-invalid",
    ),
    "solve": (
        "solve estate.csv --settle",
        "solve estate.csv --prefer EF --prefer PROP --seed oak",
        "solve bulk.jsonl --format csv",
    ),
    "check": ("check estate.csv proposal.json",),
    "submit": ("submit bulk.jsonl --title 'Spring survey' --tag spring --wait",),
    "generate": ("generate --count 1000 --agents 4 --goods 10 --seed 7",),
    "status": ("status", "status b1 --watch"),
    "batches": ("batches", "batches b1", "batches b1 b2"),
    "results": (
        "results --search miriam",
        "results b1 --fails EF1 --sort margin",
        "results b1 --sort welfare --reverse --limit 20 --output worst.xlsx",
    ),
    "show": ("show 7",),
    "levels": ("levels 7 --format json",),
    "certificate": ("certificate 7 --with-levels",),
    "receipt": ("receipt 7 Miriam",),
    "verify": ("verify certificate.json --key key.txt", "verify receipt.json --key key.txt"),
    "erase": ("erase 7", "erase b1 --yes", "erase --before 2026-01-01"),
    "cancel": ("cancel 7", "cancel b1"),
    "retry": ("retry b1",),
    "worker": ("worker --concurrency 4", "worker --drain"),
    "warm-up": ("warm-up",),
    "serve": ("serve --port 8080",),
    "audit log": ("audit log --batch b1 --kind failed",),
    "audit checkpoint": ("audit checkpoint",),
    "audit key": ("audit key",),
    "audit verify": (
        "audit verify --key key.txt --since checkpoint.txt",
        "audit verify --server https://HOST --since last.txt --only-new --save last.txt",
    ),
    "audit rotate-key": ("audit rotate-key",),
    "token create": ("token create ann --role submitter",),
    "token list": ("token list --format csv",),
    "token revoke": ("token revoke ann",),
    "db upgrade": ("db upgrade --database-url postgresql://propavg@localhost/propavg",),
}

_Sections = dict[str, list[tuple[str, str]]]


class Command(TyperCommand):
    """Typer's plain help has one list of flags, and spells arguments as Python types."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = (each for each in self.params if each.param_type_name == "argument")
        names = ((each.metavar or str(each.name).upper(), each.required) for each in arguments)
        return ["[OPTIONS]", *(name if required else f"[{name}]" for name, required in names)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        _write(ctx, formatter, _parameters(ctx))


class Group(TyperGroup):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: _Sections = defaultdict(list)
        for name, command in self.commands.items():
            if not command.hidden:
                sections[_heading(command, "Commands")].append(
                    (name, command.get_short_help_str(99))
                )
        _write(ctx, formatter, sections | _parameters(ctx))


def _parameters(ctx: Any) -> _Sections:
    sections: _Sections = defaultdict(list, Arguments=[], Options=[])
    for each in ctx.command.get_params(ctx):
        if (record := each.get_help_record(ctx)) is None:
            continue
        if each.param_type_name == "argument":
            sections["Arguments"].append((each.metavar or each.name.upper(), each.help or ""))
        else:
            sections[_heading(each, "Options")].append(record)
    return sections


def _heading(member: Any, default: str) -> str:
    panel = getattr(member, "rich_help_panel", None)
    return panel if isinstance(panel, str) else default


def _write(ctx: Any, formatter: Any, sections: _Sections) -> None:
    if examples := EXAMPLES.get(ctx.command_path.partition(" ")[2]):
        with formatter.section("Examples"):
            # Never wrapped, so that each can be copied.
            formatter.write("".join(f"  propavg {example}\n" for example in examples))
    for heading, rows in sections.items():
        if rows:
            with formatter.section(heading):
                formatter.write_dl(rows, col_max=24)
