"""Finding a workbook's error cells and uncalculated formulas, which calamine reads as empty.

An empty cell counts as 0, so a #REF! that went unseen would silently change the division.
"""

import posixpath
import re
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, iterparse, parse
from zipfile import ZipFile, is_zipfile


class FailedCell(NamedTuple):
    """Where it is, counting from 0, and what to show in its place."""

    sheet: int
    row: int
    column: int
    shown: str


_UNCALCULATED = "=(a formula never calculated)"
_ERROR = "#ERROR!"
_REFERENCE = re.compile(r"([A-Z]+)([0-9]+)")
# BIFF records: the start of a sheet, an error constant, and a formula whose result is an error.
_XLS_RECORDS = re.compile(
    rb"(?P<sheet>\x09\x08[\x08\x10]\x00\x00[\x05\x06][\x10\x40]\x00)"
    rb"|\x05\x02\x08\x00(?P<constant>...\x00)...\x01"
    rb"|\x06\x00..(?P<formula>...\x00)..\x02.....\xff\xff",
    re.DOTALL,
)


def failed_cells(path: Path, worksheets: list[str]) -> Iterator[FailedCell]:
    """`worksheets` names the sheets that hold cells, in order."""
    with path.open("rb") as file:
        zipped = file.read(2) == b"PK"
    if not (zipped and is_zipfile(path)):
        yield from _in_xls(path.read_bytes())
        return
    with ZipFile(path) as archive:
        if "content.xml" in archive.namelist():
            yield from _in_ods(archive)
            return
        parts = _xlsx_parts(archive)
        for sheet, name in enumerate(worksheets):
            if _may_have_failures(archive, parts[name]):
                yield from _in_xlsx_sheet(archive, parts[name], sheet)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _xlsx_parts(archive: ZipFile) -> dict[str, str]:
    """The archive member that holds each sheet."""
    members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def entries(member: str, tag: str) -> list[dict[str, str]]:
        with archive.open(members[member]) as xml:
            return [_attributes(entry) for entry in parse(xml).iter() if _local(entry.tag) == tag]

    targets = {
        link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:].lower()
        for link in entries("xl/_rels/workbook.xml.rels", "Relationship")
    }
    return {
        sheet["name"]: members.get(targets[sheet["id"]], "")
        for sheet in entries("xl/workbook.xml", "sheet")
    }


def _may_have_failures(archive: ZipFile, part: str) -> bool:
    """Searching the bytes is far quicker than parsing them, and most sheets have no formula."""
    tail = b""
    with archive.open(part) as xml:
        while block := xml.read(1 << 20):
            if re.search(rb"""f[ />]|["']e["']""", tail + block):
                return True
            tail = block[-2:]
    return False


def _in_xlsx_sheet(archive: ZipFile, part: str, sheet: int) -> Iterator[FailedCell]:
    row = -1
    with archive.open(part) as xml:
        for _, element in iterparse(xml):
            if _local(element.tag) != "row":
                continue
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element:
                column += 1
                if reference := _REFERENCE.fullmatch(cell.get("r", "")):
                    row, column = int(reference[2]) - 1, _column_index(reference[1])
                content = {_local(child.tag): child.text for child in cell}
                if cell.get("t") == "e":
                    yield FailedCell(sheet, row, column, content.get("v") or _ERROR)
                elif "f" in content and not content.get("v") and cell.get("t") != "str":
                    yield FailedCell(sheet, row, column, _UNCALCULATED)
            element.clear()


def _column_index(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _in_ods(archive: ZipFile) -> Iterator[FailedCell]:
    sheet = row = 0
    with archive.open("content.xml") as xml:
        for _, element in iterparse(xml):
            if _local(element.tag) == "table":
                sheet, row = sheet + 1, 0
            elif _local(element.tag) == "table-row":
                repeats = int(_attributes(element).get("number-rows-repeated", 1))
                for column, shown in _in_ods_row(element):
                    yield from (FailedCell(sheet, row + i, column, shown) for i in range(repeats))
                row += repeats
                element.clear()


def _in_ods_row(row: Element) -> Iterator[tuple[int, str]]:
    column = 0
    for cell in row:
        types = [value for name, value in cell.attrib.items() if _local(name) == "value-type"]
        attributes = _attributes(cell)
        shown = "".join(cell.itertext()).strip()
        if "error" in types or ("formula" in attributes and shown.startswith(("#", "Err:"))):
            yield column, shown if shown.startswith("#") else _ERROR
        elif "formula" in attributes and not types and not len(cell):
            yield column, _UNCALCULATED
        column += int(attributes.get("number-columns-repeated", 1))


def _in_xls(content: bytes) -> Iterator[FailedCell]:
    """Spreadsheet programs write the records in order, so the container need not be unpacked."""
    sheet = -1
    for record in _XLS_RECORDS.finditer(content):
        if record["sheet"]:
            sheet += 1
        else:
            row, column = struct.unpack("<HH", record["constant"] or record["formula"])
            yield FailedCell(sheet, row, column, _ERROR)
