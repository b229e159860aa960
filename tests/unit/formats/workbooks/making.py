"""Small xlsx, ods and xls workbooks, built from {sheet: rows}."""

import io
import struct
import zipfile
from xml.sax.saxutils import escape

import xlsxwriter

ERROR = object()


def xlsx(sheets, edit=lambda workbook: None):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if cell is ERROR:
                        sheet.write_formula(row, column, "=1/0", None, "#DIV/0!")
                    else:
                        sheet.write(row, column, cell)
        edit(workbook)
    return output.getvalue()


def ods(sheets):
    """A row given as a string is taken as XML."""

    def cell(value):
        if value is ERROR:
            return (
                '<table:table-cell table:formula="of:=1/0" office:value-type="string"'
                ' office:string-value="" calcext:value-type="error">'
                "<text:p>#DIV/0!</text:p></table:table-cell>"
            )
        if value is None:
            return "<table:table-cell/>"
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        text = f"<text:p>{escape(str(value))}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    def row(cells):
        if isinstance(cells, str):
            return cells
        return f"<table:table-row>{''.join(map(cell, cells))}</table:table-row>"

    tables = "".join(
        f'<table:table table:name="{name}">{"".join(map(row, rows))}</table:table>'
        for name, rows in sheets.items()
    )
    spaces = " ".join(f'xmlns:{p}="urn:{p}"' for p in ("office", "table", "text", "calcext"))
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>{tables}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return output.getvalue()


def xls(sheets):
    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def substream(kind, records):
        opening = record(0x809, struct.pack("<HH12x", 0x600, kind))
        return opening + b"".join(records) + record(0x0A)

    def cell(row, column, value):
        place = struct.pack("<HHH", row, column, 0)
        if value is ERROR:
            return record(0x06, place + b"\x02\x00\x07\x00\x00\x00\xff\xff" + bytes(8))
        if isinstance(value, str):
            text = struct.pack("<HB", len(value), 1) + value.encode("utf-16-le")
            return record(0x204, place + text)
        return b"" if value is None else record(0x203, place + struct.pack("<d", value))

    def directory(offsets):
        return substream(
            0x05,
            [
                record(
                    0x85, struct.pack("<IHBB", offset, 0, len(name), 1) + name.encode("utf-16-le")
                )
                for name, offset in zip(sheets, offsets, strict=True)
            ],
        )

    bodies = [
        substream(0x10, [cell(r, c, v) for r, row in enumerate(rows) for c, v in enumerate(row)])
        for rows in sheets.values()
    ]
    start = len(directory([0] * len(sheets)))
    offsets = [start + sum(map(len, bodies[:index])) for index in range(len(bodies))]
    return _compound_file(directory(offsets) + b"".join(bodies))


def _compound_file(stream):
    """Sector 0 is the allocation table, 1 the directory, and 2 to 9 the workbook."""
    end, free = -2, -1

    def entry(name, kind, child, start, size):
        encoded = f"{name}\0".encode("utf-16-le")
        fields = (encoded, len(encoded), kind, 1, free, free, child, start, size)
        return struct.pack("<64sHBBiii36xiQ", *fields)

    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H6x10i", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, end, 0, end, 0, 0
    )
    chain = struct.pack("<10i", -3, end, *range(3, 10), end)
    entries = entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 2, 4096)
    assert len(stream) <= 4096
    return b"".join(
        (
            header.ljust(512, b"\xff"),
            chain.ljust(512, b"\xff"),
            entries.ljust(512, b"\0"),
            stream.ljust(4096, b"\0"),
        )
    )
