"""Instances from JSON and JSON Lines."""

from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import Any

import msgspec

from propavg.errors import InputError
from propavg.formats.decoding.text import Text
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Item, Rejection, Source, Tally
from propavg.formats.draft.names import default_names
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.objects.envelope import unwrap
from propavg.formats.objects.json_syntax import Parser, Scanner
from propavg.formats.objects.plain import Rows, allows_plain, plain_instance
from propavg.formats.objects.python_values import read_envelope
from propavg.formats.tables.flat_records import is_record, record_options, record_rows
from propavg.formats.tables.reader import read_table
from propavg.formats.tables.rows import Table
from propavg.instance import Instance
from propavg.wording import quoted

# A parsed value, an InputError in its place or a finished instance, with its line.
Document = tuple[int, Any]

_IGNORED_KEYS_SHOWN = 5


class _PlainLine(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    id: str
    valuations: Rows


def read_json(
    text: Text, source: Source, options: ReadOptions, *, named_jsonl: bool
) -> Iterator[Item]:
    """One instance, an array of them, one a line, or several one after another."""
    by_line = options.input_format == "jsonl" or _has_a_value_a_line(
        text.start(), named_jsonl, options.limits
    )

    def scan() -> Iterator[Document]:
        return _lines(text, options) if by_line else _documents(text, options)

    documents = scan()
    opening = list(islice(documents, 2))
    if not opening:
        raise InputError("there are no instances in the file")
    if all(is_record(document) for _, document in opening):
        table = Table(lambda: record_rows((record for _, record in scan()), options.limits), ",")
        return read_table(table, source, record_options(options))
    return _instances(chain(opening, documents), len(opening) > 1, source, options)


def _instances(
    documents: Iterator[Document], several: bool, source: Source, options: ReadOptions
) -> Iterator[Item]:
    tally = Tally()
    ignored: dict[str, None] = {}
    plain = allows_plain(options)
    for number, (line, document) in enumerate(documents, 1):
        if type(document) is Instance:
            yield tally.add(document)
            continue
        name = f"{source.name}-{number}" if several else source.name
        if plain and (instance := plain_instance(document, name, None, None, options.limits)):
            yield tally.add(instance)
            continue
        try:
            if isinstance(document, InputError):
                raise document
            envelope = unwrap(document)
            instance = read_envelope(envelope, name, options, tally.warn)
        except InputError as error:
            yield Rejection.of(error, line=line if several else None)
            continue
        if len(ignored) < _IGNORED_KEYS_SHOWN:
            ignored.update(dict.fromkeys(envelope.ignored[:_IGNORED_KEYS_SHOWN]))
        yield tally.add(instance)
    yield from tally.notes(source, [f"key {quoted(key)} ignored" for key in ignored])


def _has_a_value_a_line(start: str, named_jsonl: bool, limits: Limits) -> bool:
    """Tell JSON Lines from one document over many lines, even if its first line is broken."""
    lines = [line for line in start.split("\n", 200)[:200] if line.strip()]
    if len(lines) < 2:
        # A first line that outruns the sample leaves only the file's name to go by.
        return named_jsonl and len(start) > 10_000 and start.startswith("{")
    parser = Parser(limits)
    if isinstance(parser.parse_line(lines[0]), dict | list):
        return True
    return all(line.startswith("{") for line in lines[1:]) and (
        lines[1].rstrip().endswith("}") and isinstance(parser.parse_line(lines[1]), dict)
    )


def _lines(text: Text, options: ReadOptions) -> Iterator[Document]:
    parser = Parser(options.limits)
    read_plain = plain_reader(options)
    for number, line in enumerate(text.lines("max_cells"), 1):
        if instance := read_plain(line):
            yield number, instance
        elif line.strip():
            yield number, parser.parse_line(line)


def plain_reader(options: ReadOptions) -> Callable[[str], Instance | None]:
    """The fast path, for an id and a matrix of integers. It leaves all else to the general one."""
    decode = msgspec.json.Decoder(_PlainLine).decode
    limits = options.limits
    longest = min(limits.max_cells, 1 << 20) if allows_plain(options) else 0

    def read(line: str) -> Instance | None:
        # Six quotes leave no room for a repeated key.
        if len(line) > longest or line.count('"') != 6 or "\\u0000" in line:
            return None
        try:
            plain = decode(line)
        except (msgspec.DecodeError, UnicodeError):
            return None
        name, rows = plain.id, plain.valuations
        widths = set(map(len, rows))
        if len(widths) != 1 or not name.strip() or len(name) > limits.max_name_length:
            return None
        (width,) = widths
        if len(rows) > limits.max_agents or width > limits.max_goods:
            return None
        return Instance(name, default_names("agent", len(rows)), default_names("good", width), rows)

    return read


def _documents(text: Text, options: ReadOptions) -> Iterator[Document]:
    scanner = Scanner(text.chunks(), options.limits)
    try:
        while opening := scanner.peek():
            line = scanner.line
            if opening == "[":
                yield from _array(line, scanner.elements(), options)
                continue
            document = scanner.value()
            wrapped = document.get("instances") if isinstance(document, dict) else None
            if isinstance(wrapped, list) and len(document) == 1 and any(map(_is_instance, wrapped)):
                yield from ((line, instance) for instance in wrapped)
            else:
                yield line, document
    except InputError as error:
        yield scanner.line, error


def _array(line: int, elements: Iterator[Document], options: ReadOptions) -> Iterator[Document]:
    """An array holds instances, records, or the rows of one instance."""
    opening = list(islice(elements, 2))
    if any(_is_instance(element) or is_record(element) for _, element in opening):
        yield from chain(opening, elements)
    elif opening:
        draft = Draft("", options)
        rows = []
        for _, row in chain(opening, elements):
            if isinstance(row, InputError):
                raise row
            rows.append(row)
            draft.check_size(len(rows), len(row) if isinstance(row, list | dict) else 0)
        yield line, rows


def _is_instance(element: object) -> bool:
    """A row holds numbers; an instance holds rows."""
    if isinstance(element, dict):
        return "valuations" in element or any(isinstance(v, list | dict) for v in element.values())
    if isinstance(element, list):
        return bool(element) and isinstance(element[0], list | dict)
    return isinstance(element, InputError)
