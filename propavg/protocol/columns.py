"""The columns that hold a result's figures, which a database stores and an audit checks."""

from propavg.options import NOTIONS


def notion_column(notion: str) -> str:
    return notion.lower().replace("-", "_")


NOTION_COLUMNS = {notion: notion_column(notion) for notion in NOTIONS}
FIGURES = ("welfare", "margin", "guarantee", "preferred", *NOTION_COLUMNS.values())
