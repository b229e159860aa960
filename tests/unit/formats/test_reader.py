"""Files, folders, streams, encodings, options and limits."""

import gzip
import io
import json
import subprocess
import sys
import tracemalloc
from fractions import Fraction
from types import SimpleNamespace

import pytest

from propavg.errors import InputError
from propavg.formats.reader import read_paths, read_stream
from propavg.instance import Instance
from tests.unit.formats.reading import EXAMPLES, SHARED, Outcome, matrix, options, read

CSV = "agent,house,car\nAnn,5,1\nBob,3,2\n"
ROWS = [[5, 1], [3, 2]]
LINE = json.dumps({"id": "x", "valuations": ROWS}) + "\n"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the shared data folder is absent")


class Pipe(io.BytesIO):
    def seekable(self):
        return False

    def seek(self, *_):
        raise io.UnsupportedOperation


def test_the_examples_read():
    names = ["estate.csv", "households.csv", "studio.json", "bulk.jsonl"]
    outcome = Outcome(read_paths([EXAMPLES / name for name in names], options()))
    assert not outcome.problems
    assert outcome.names[:5] == [
        "estate",
        "Elm Street",
        "Harbour View",
        "pottery studio",
        "case-001",
    ]
    assert outcome.notes[0].startswith("4 agents, 11 goods; agents 'Miriam', ")
    assert outcome.notes[-1] == "200 instances"


@needs_shared
@pytest.mark.parametrize("name", ["edge-cases.jsonl", "points.jsonl"])
def test_the_shared_lines_read_exactly(name):
    lines = (SHARED / name).read_text().splitlines()
    rows = [json.loads(line, parse_float=Fraction)["valuations"] for line in lines]
    outcome = Outcome(read_paths([SHARED / name], options()))
    assert list(map(matrix, outcome.instances)) == [
        [list(map(Fraction, r)) for r in m] for m in rows
    ]


@needs_shared
def test_the_real_divisions_read():
    outcome = Outcome(read_paths(sorted((SHARED / "spliddit").glob("*.instance")), options()))
    assert len(outcome.instances) == 4
    assert {sum(row) for instance in outcome.instances for row in matrix(instance)} == {1000}


def test_a_folder_is_read_in_natural_order_and_a_bad_file_stops_nothing(tmp_path):
    (tmp_path / "sub").mkdir()
    for name in ("a10.csv", "a2.CSV", "sub/b.csv", ".hidden.csv", "~$lock.xlsx", "README.md"):
        (tmp_path / name).write_text(CSV)
    (tmp_path / "a3.json").touch()
    (tmp_path / "c.csv.gz").write_bytes(gzip.compress(CSV.encode()))
    outcome = Outcome(read_paths([tmp_path / "absent", tmp_path], options()))
    assert outcome.names == ["a2", "a10", "c", "b"]
    assert [problem.message for problem in outcome.problems] == [
        "cannot be read: no such file or directory",
        "the file is empty",
    ]
    assert "README.md" in outcome.notes[0]


def test_a_folder_with_nothing_to_read_is_refused(tmp_path):
    assert "no files" in Outcome(read_paths([tmp_path], options())).refusal


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("text", [CSV, LINE, "5\t1\n3\t2", "2 2\n\n5 1\n3 2\n\n1 1"])
def test_standard_input_is_sniffed(monkeypatch, pack, text):
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=Pipe(pack(text.encode()))))
    assert Outcome(read_paths(["-"], options())).matrix == ROWS


def test_content_outranks_the_extension():
    assert read(CSV, "t.xls").matrix == read(LINE, "t.csv").matrix == ROWS


def test_a_file_name_that_cannot_be_stored_is_mended():
    assert read(CSV, "C:\\docs\\caf\udce9.csv").names == ["caf\ufffd"]


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("text", [",家\nZoë,5\n", '{"Zoë": {"家": 5}}'])
def test_unicode_in_any_form(mark, encoding, text):
    assert read((mark + text).encode(encoding), "t").table == {"Zoë": {"家": 5}}


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "Sofía"),
        ("cp1252", "José Zoë Müller Søren Hélène João Tom’s"),
        ("cp1250", "Łukasz Małgorzata"),
        ("cp1250", "Dvořák Jiří"),
        ("cp1254", "Ayşe Çağla"),
        ("mac_roman", "José Zoë Müller"),
        ("cp850", "José Müller"),
        ("cp1251", "Анна Борис"),
        ("cp1253", "Μαρία Νίκος Σπίτι Πιάνο"),
        ("cp1255", "דוד שרה"),
        ("cp932", "田中 鈴木 時計"),
        ("gbk", "张伟 王芳"),
        ("gbk", "高飞 José"),
        ("cp949", "민수 지영 집 피아노"),
        ("cp949", "한별 채원"),
        ("cp932", "田中 さくら 椅子 車 家 机"),
        ("euc_jp", "さくら ゆうと ピアノ"),
        ("big5", "張偉 王芳"),
        ("cp1251", "Иван"),
    ],
)
def test_a_legacy_code_page_is_guessed_aloud(encoding, names):
    text = "agent,a\n" + "".join(f"{name},5\n" for name in names.split())
    outcome = read(text.encode(encoding))
    assert outcome.instance.agents == tuple(names.split())
    assert "--encoding" in outcome.note


@pytest.mark.parametrize("name", ["Zoë", "田中", "Иван"])
@pytest.mark.parametrize("rows", [b"\xa0,5\nAl,3", b",5\nAl\x92s,3\nBo\xa0,1"])
def test_a_stray_byte_does_not_garble_the_other_names(name, rows):
    refusal = read(b"agent,a\n" + name.encode() + rows).refusal
    assert "not valid utf-8 here, though it is elsewhere" in refusal


def test_a_guess_from_a_name_or_two_shows_what_it_gave():
    content = "agent,a\n쟝롱놈,5".encode("cp949")
    outcome = read(content)
    (warning,) = outcome.warnings
    assert f"gives {outcome.instance.agents[0]!r}; if that is garbled" in warning
    assert read(content, encoding="cp949").warnings == []
    assert read("agent,a\nZoë,5".encode("cp1252")).warnings == []


def test_a_named_encoding_is_obeyed():
    content = "agent,a\nGyőző,5".encode("cp1250")
    assert read(content, encoding="cp1250").instance.agents == ("Győző",)
    assert "line 2: the text is not valid utf-8" in read(content, encoding="utf-8").refusal


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\xef\xbb\xbf \n\n", "empty"),
        (b",,\n,,\n", "every cell is empty"),
        (bytes(range(256)), "neither text"),
        (b"<html><table>", "HTML"),
        (b"Dear Ann,\nhere are the values.\n", "t.csv"),
        ("agent,a\nZoë,5\nJosé,3\n".encode() + b"\xff,1", "line 4: the text is not valid utf-8"),
        (gzip.compress(CSV.encode())[:-9], "cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_is_refused(content, cause):
    assert cause in read(content).refusal


@pytest.mark.parametrize(
    "text",
    [
        "agent,house,car\nagent1,500,1\nagent2,3,2\n",
        "agent,good,value\nagent1,house,500\nagent2,car,2\n",
        '{"id":"sixsix","valuations":[[500,1],[3,2]]}\n' * 2,
    ],
)
@pytest.mark.parametrize(
    ("limit", "enough"),
    [("agents", 2), ("goods", 2), ("cells", 4), ("digits", 3), ("name_length", 6)],
)
def test_each_limit_admits_its_value_and_no_more(text, limit, enough):
    assert not read(text, **{f"max_{limit}": enough}).problems
    assert f"PROPAVG_MAX_{limit.upper()}" in read(text, **{f"max_{limit}": enough - 1}).refusal


def peak_memory(content, **given):
    """The number of instances read, and the most bytes that reading held at once."""
    stream = io.BytesIO(content)
    tracemalloc.start()
    try:
        count = sum(
            isinstance(item, Instance) for item in read_stream(stream, "t", options(**given))
        )
        return count, tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_a_gzip_bomb_is_refused_in_little_memory():
    bomb = gzip.compress(b"1," * 2**19) * 200
    assert "PROPAVG_MAX_UNPACKED_BYTES" in read(bomb, max_unpacked_bytes=2**25).refusal
    count, peak = peak_memory(bomb, max_unpacked_bytes=2**25)
    assert count == 0
    assert peak < 2**23


@pytest.mark.parametrize("opening", [b"", b'{"A":[', b'{"A":[1]}\n{"A":['])
def test_an_endless_row_is_refused_before_it_is_held(opening):
    content, limits = opening + b"1," * 2**24, {"max_goods": 100, "max_cells": 1000}
    assert "PROPAVG_MAX_" in str(read(content, "t", **limits).problems[-1])
    assert peak_memory(content, **limits)[1] < len(content) / 2


@pytest.mark.parametrize("form", ["lines", "array", "long"])
def test_a_bulk_file_streams(form):
    padding = " " * 20_000
    if form == "long":
        rows = (f"p{index},Ann,car,5,x{padding}x\n" for index in range(1200))
        text = "instance,agent,good,value,note\n" + "".join(rows)
    else:
        documents = [LINE + padding] * 1200
        text = "".join(documents) if form == "lines" else f"[{','.join(documents)}]"
    count, peak = peak_memory(text.encode())
    assert count == 1200
    assert peak < len(text) / 2


@pytest.mark.parametrize(
    "given",
    [
        {"encoding": "klingon"},
        {"encoding": "hex"},
        {"encoding": "undefined"},
        {"delimiter": ";;"},
        {"delimiter": '"'},
        {"header": "maybe"},
        {"max_agents": 0},
    ],
)
def test_a_bad_option_is_an_input_error(given):
    with pytest.raises(InputError, match=f"(?i){next(iter(given))}"):
        options(**given)


@pytest.mark.parametrize("spelled", ["\t", "\\t", "tab"])
def test_a_tab_can_be_typed(spelled):
    assert read("a;b\t5\nc;d\t3", delimiter=spelled).instance.agents == ("a;b", "c;d")


def test_the_options_load_without_numpy():
    code = "import sys, propavg.formats.draft.options; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
