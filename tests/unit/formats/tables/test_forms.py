"""Exports of forms, and other tables with columns that are no goods."""

import csv
import io
import warnings

import pandas as pd
import pytest

from propavg.errors import InputError
from propavg.formats.objects.python_values import read_values
from tests.unit.formats.reading import options, read, table

GOODS = ["Piano", "Clock", "Quilt", "Desk"]
POINTS = {"Ada": [50, 20, 10, 20], "Ben": [10, 40, 30, 20], "Cy": [25, 25, 40, 10]}
FREE = {"Ada": [7, 2, 1, 3], "Ben": [1, 9, 3, 2], "Cy": [2, 2, 8, 5]}
TIMES = ["3/14/2026 9:12:44", "3/14/2026 10:02:01", "3/15/2026 18:45:10"]
MAILS = ["ada@example.org", "ben@example.org", "cy@example.org"]
NAMES = list(POINTS)


def expected(values=POINTS, names=NAMES):
    rows = (dict(zip(GOODS, row, strict=True)) for row in values.values())
    return dict(zip(names, rows, strict=True))


def written(*rows):
    output = io.StringIO()
    csv.writer(output).writerows(rows)
    return output.getvalue()


def sheet(before, after=None, values=POINTS, heading="{}"):
    """Columns before and after the goods. A column is three cells, or one for all."""
    goods = zip(map(heading.format, GOODS), zip(*values.values(), strict=True), strict=True)
    columns = {**before, **dict(goods), **(after or {})}
    lines = [[cells] * 3 if isinstance(cells, str | int) else cells for cells in columns.values()]
    return written(columns, *zip(*lines, strict=True))


QUIET = {
    "Google": sheet({"Timestamp": TIMES, "Email Address": MAILS, "Your name": NAMES}),
    "Google grid": sheet({"Timestamp": TIMES, "Name": NAMES}, heading="Spend 100 points [{}]"),
    "Google, bare grid": sheet({"Timestamp": TIMES, "Name": NAMES}, heading=" [{}]"),
    "Google, in German": sheet(
        {
            "Zeitstempel": ["14.03.2026 09:12:44", "14.03.2026 10:02:01", "15.03.2026 18:45:10"],
            "E-Mail-Adresse": MAILS,
            "Wie heißt du?": NAMES,
        },
        {"Sonst noch etwas?": ["", "Nein danke", ""]},
        heading="Punkte [{}]",
    ),
    "Google, in Japanese": sheet(
        {"タイムスタンプ": [f"2026/03/14 {h}:12:44 午前 GMT+9" for h in (7, 8, 9)], "お名前": NAMES}
    ),
    "Google quiz": sheet({"Timestamp": TIMES, "Score": "0 / 0", "Name": NAMES}),
    "Microsoft, anonymous": sheet(
        {
            "ID": [1, 2, 4],
            "Start time": TIMES,
            "Completion time": TIMES,
            "Email": "anonymous",
            "Name": "",
            "Last modified time": "",
            "What is your name?": NAMES,
        },
        values=FREE,
    ),
    "Microsoft, in French": sheet(
        {"Id": [3, 4, 9], "Heure de début": TIMES, "Adresse de messagerie": MAILS, "Nom": NAMES}
    ),
    "consent": sheet({"Timestamp": TIMES, "Name": NAMES, "I agree": "Yes"}, {"Coming?": "Yes"}),
    "names last": sheet({"Timestamp": TIMES}, {"Name": NAMES}),
    "an id": sheet({"Name": NAMES, "Employee no.": [17, 4, 52]}, values=FREE),
    "an id first": sheet({"Matrikelnummer": [883201, 120944, 551873], "Name": NAMES}),
    "an age": sheet({"Name": NAMES, "Age": [31, 45, 28]}, values=FREE),
    "a department": sheet({"Dept": "Law", "Kto": NAMES}),
    "a team": sheet({"Team": ["Red", "Red", "Red"], "Name": NAMES}),
    "a town": sheet({"Name": NAMES, "Town": ["Ely", "Rye", "Ayr"]}),
    "a phone number": sheet({"Name": NAMES, "Tel": [f"+44 7700 90012{n}" for n in "123"]}),
    "a stem with a dash": sheet({"Name": NAMES}, heading="Points - {}"),
    "a stem of value": sheet({"Name": NAMES}, heading="Value [{}]"),
    "a stem of totals": sheet({"Name": NAMES}, heading="Total points [{}]"),
    "a total": sheet({"Name": NAMES}, {"Total": 100}, heading="Points [{}]"),
}
DOUBTED = {
    "off the budget": (sheet({"Name": NAMES, "Ikä": [31, 45, 28]}), "Ikä"),
    "two off the budget": (sheet({"Name": NAMES, "A": [3, 4, 2]}, {"Z": [7, 1, 1]}), "Z"),
    "constant": (sheet({"Name": NAMES, "Vuosi": 2026}), "Vuosi"),
    "off the stem": (sheet({"Name": NAMES, "Kids": [1, 0, 2]}, None, FREE, "Bid [{}]"), "Kids"),
    "text after": (sheet({"Name": NAMES}, {"Huom": ["", "late", ""]}), "Huom"),
}


def frame_of(text):
    return pd.read_csv(io.StringIO(text))


@pytest.mark.parametrize("text", QUIET.values(), ids=QUIET)
def test_what_is_plainly_no_good_is_left_out_and_named(text):
    outcome = read(text)
    assert outcome.table in (expected(), expected(FREE))
    assert outcome.warnings == []
    left_out = [h for h in next(csv.reader(io.StringIO(text))) if not any(g in h for g in GOODS)]
    assert sum(repr(heading) not in outcome.note for heading in left_out) <= 2 * (
        "Total" in text
    ) + (len(left_out) == 1)


@pytest.mark.parametrize(("text", "column"), DOUBTED.values(), ids=DOUBTED)
def test_structure_leaves_a_column_out_and_a_flag_overrides_it(text, column):
    outcome = read(text)
    assert outcome.table in (expected(), expected(FREE))
    assert any(repr(column) in warning for warning in outcome.warnings)
    assert repr(column) not in "".join(read(text, ignore_column=column).warnings)
    kept = read(text, value_column=column, values="late=1")
    assert column in kept.instance.goods


@pytest.mark.parametrize("text", [*QUIET.values(), *(text for text, _ in DOUBTED.values())])
def test_a_frame_is_read_as_its_file_is(text):
    with warnings.catch_warnings(action="ignore"):
        assert table(read_values(frame_of(text))) == read(text).table
        assert table(read_values(frame_of(text).set_index(text.split(",")[0]))) == read(text).table


def test_python_warns_of_a_column_left_out_at_the_callers_line():
    frame = frame_of(QUIET["an age"]).set_index("Name")
    with pytest.warns(UserWarning, match="left out 'Age'") as caught:
        read_values(frame)
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert table(read_values(frame, options=options(ignore_column="Age"))) == expected(FREE)


def test_a_frame_with_no_names_keeps_a_first_column_that_counts():
    frame = pd.DataFrame({"a": [1, 2, 3], "b": [9, 4, 7], "Share": [1, 1, 2]})
    instance = read_values(frame)
    assert (instance.goods, instance.terms.shares) == (("a", "b"), (1, 1, 2))


def test_a_frame_with_goods_in_its_index_is_not_solved_the_wrong_way_round():
    frame = pd.DataFrame(POINTS, index=pd.Index(GOODS, name="Item"))
    for given in (frame, frame.rename_axis(None), frame.reset_index()):
        with pytest.raises(InputError, match="--transpose"):
            read_values(given)
        assert table(read_values(given, options=options(transpose=True))) == expected()


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Name,Year,a,b\nAda,2,5,1\nBen,3,4,4\nCy,1,1,9", "'Year' was taken for a good"),
        ("Name,X,a,b\nAda,48211,50,7\nBen,51377,31,20", "'X' was taken for a good"),
        ("Name,Any children?,a,b\nAda,2,5,1\nBen,0,4,9", "a question of its own"),
        ("Name,a,b,c\nAda,1,2,3\nBen,3,1,2", "pass --ranks"),
        ("Kto,Ada,Ben\na,50,20\nb,30,45\nc,20,35", "pass --transpose"),
        ("Name,a,Cash\nAda,1,500\nBen,3,500", "--cash"),
        ("Timestamp,a,b\n3/14/26 9:12,5,1\n3/14/26 9:13,2,2", "named by when"),
    ],
)
def test_weak_evidence_only_warns(text, doubt):
    outcome = read(text)
    assert outcome.instance.goods == tuple(text.split("\n")[0].split(",")[1:])
    assert doubt in "".join(outcome.warnings)


@pytest.mark.parametrize(
    "text",
    [
        "Name,House,Car,Rug\nAda,410000,9000,30\nBen,395000,8000,55\nCy,402500,9500,10",
        "Name,Phone,Laptop,Progress,Finished\nAda,300,900,4,1\nBen,250,800,6,3",
        "Name,Age,b,c\nAda,50,30,20\nBen,10,45,45\nCy,5,5,90",
        "Name,Chair [oak],Chair [pine],Desk\nAda,5,3,9\nBen,2,4,4",
        "Name,Chair - oak,Chair - pine\nAda,5,3\nBen,2,4",
        "Name,Old oak dining chair - left,Old oak dining chair - right,Rug\nAda,5,3,9\nBen,2,4,4",
        "Name,Value (rug),Value (lamp),Value (desk)\nAda,5,3,9\nBen,2,4,4",
        "Name,Option 1,Option 2,Option 3\nAda,5,3,9\nBen,2,4,7",
        "Name,Shares in Acme,Shares (Bolt),Cash box,First aid kit\nAda,5,3,9,1\nBen,2,4,4,2",
        "Name,a,b,c,Own\nAda,50,30,20,\nBen,10,45,45,\nCy,5,5,90,15",
        "Name,Paper,Rank badge,Score\nAda,5,3,9\nBen,2,4,4",
        "Name,a,b\nMax,5,3\nMin,2,4\nMax Evans,1,1",
    ],
)
def test_goods_that_only_look_odd_stay_without_a_word(text):
    outcome = read(text)
    assert outcome.instance.goods == tuple(text.split("\n")[0].split(",")[1:])
    assert outcome.instance.is_plain
    assert outcome.warnings == []


def qualtrics(imports):
    own = {
        "StartDate": ("Startdatum", "2026-03-14 09:12:44"),
        "Status": ("Antworttyp", "0"),
        "IPAddress": ("IP-Adresse", "192.168.100.200"),
        "Progress": ("Fortschritt", "100"),
        "Duration (in seconds)": ("Dauer (in Sekunden)", "270"),
        "Finished": ("Abgeschlossen", "True"),
        "RecipientFirstName": ("Vorname des Empfängers", ""),
        "LocationLatitude": ("Breitengrad", "52.52"),
        "DistributionChannel": ("Kanal", "anonymous"),
    }
    ids = [*own, "ResponseId", "Q1", *(f"Q2_{n}" for n in (1, 2, 3, 4)), "Q3"]
    texts = [text for text, _ in own.values()] + ["Antwort-ID", "Ihr Name"]
    texts += [*(f"Verteilen Sie 100 Punkte. - {good}" for good in GOODS), "Anmerkungen"]
    third = [f'{{"ImportId":"{key.replace("Q", "QID")}"}}' for key in ids]
    front = [cell for _, cell in own.values()]
    body = [[*front, f"R_{name}", name, *row, ""] for name, row in POINTS.items()]
    trial = [*front[:-1], "preview", "R_x", "Test", 100, 0, 0, 0, ""]
    unfinished = [*front, "R_y", "Di", "", "", "", "", ""]
    return written(ids, texts, *[third] * imports, trial, *body, unfinished)


@pytest.mark.parametrize("imports", [True, False])
def test_qualtrics(imports):
    outcome = read(qualtrics(imports))
    assert outcome.table == expected()
    assert "2 empty or trial answers skipped" in outcome.note
    by_id = read(qualtrics(imports), ignore_column="Q2_4", agent_column="ResponseId").instance
    assert (by_id.agents[0], by_id.goods) == ("R_Ada", tuple(GOODS[:3]))
    with warnings.catch_warnings(action="ignore"):
        assert table(read_values(frame_of(qualtrics(imports)))) == expected()


def test_surveymonkey_with_the_newest_answer_first():
    own = ["Respondent ID", "Collector ID", "Start Date", "IP Address", "Email Address"]
    answers = [("Ada", POINTS["Ada"], "03/15/2026 01:00:00 PM")]
    answers += [(name, POINTS[name], "03/15/2026 11:00:00 AM") for name in ("Ben", "Cy")]
    answers += [("Ada", [1, 1, 1, 97], "03/14/2026 09:00:00 AM")]
    text = written(
        [*own, "First Name", "Last Name", "Who are you?", "Share out 100 points", "", "", ""],
        [*[""] * 7, "Open-Ended Response", *GOODS],
        *(
            [118000000 + n, 4305, time, "10.0.0.1", "", "", "", name, *row]
            for n, (name, row, time) in enumerate(answers)
        ),
    )
    assert "--repeats" in read(text).refusal
    assert read(text, repeats="last").table == expected()
    assert read(text, repeats="first").table["Ada"]["Desk"] == 97
    with warnings.catch_warnings(action="ignore"):
        assert table(read_values(frame_of(text), options=options(repeats="last"))) == expected()


@pytest.mark.parametrize(
    "headings",
    [
        "You [First name],You [Last name]",
        "Your name - First,Your name - Last",
        "First name,Last name",
        "Vorname,Name",
        "Prénom,Nom",
        "Nombre,Apellidos",
        "Eesnimi,Perenimi",
    ],
)
def test_first_and_last_names_are_joined(headings):
    text = f"{headings},a,b\nAda,Moss,5,1\nBen,Moss,2,4\nAda,Reed,3,3"
    assert read(text).instance.agents == ("Ada Moss", "Ben Moss", "Ada Reed")


@pytest.mark.parametrize("pattern", ["Value [{}]", "Value ({})"])
def test_each_heirs_value_is_no_appraisal(pattern):
    text = f"Item,Price,{pattern.format('Ada')},{pattern.format('Ben')}\nRug,9,5,1\nLamp,8,2,4"
    assert read(text, transpose=True).matrix == [[5, 2], [1, 4]]


def test_someone_who_answered_twice():
    text = sheet({"Timestamp": TIMES, "Email": MAILS}, heading="Points [{}]")
    text += "3/16/2026 8:00:00,ADA@example.org,1,1,1,97\n"
    (problem,) = read(text).problems
    assert (problem.row, "--repeats" in problem.message) == (5, True)
    assert read(text, repeats="first").table == expected(names=MAILS)
    assert read(text, repeats="last").matrix == [POINTS["Ben"], POINTS["Cy"], [1, 1, 1, 97]]


def test_namesakes_with_their_own_addresses_are_two():
    outcome = read(sheet({"Email": MAILS, "Name": ["Ada", "Ada", "Cy"]}))
    assert outcome.instance.agents == (f"Ada ({MAILS[0]})", f"Ada ({MAILS[1]})", "Cy")
    assert "2 addresses" in outcome.warnings[0]


INVENTORIES = {
    "described": {
        "Description": GOODS,
        "Room": ["Hall", "Hall", "Den", "Den"],
        "Est. value": ["$9"] * 4,
    },
    "numbered": {"Lot": [101, 102, 105, 110], "Item": GOODS},
    "owned": {"Item": GOODS, "Owner": ["Mum", "Dad", "Gran", "Pop"], "Value": [9, 8, 7, 6]},
    "German": {"Pos.": [1, 2, 3, 4], "Gegenstand": GOODS, "Schätzwert": [900, 80, 70, 60]},
    "numbered after": {"Item": GOODS, "Lot": ["7", "", "2", "9"]},
    "unknown": {"Esine": GOODS},
}


@pytest.mark.parametrize("columns", INVENTORIES.values(), ids=INVENTORIES)
def test_an_inventory_is_refused_until_it_is_turned(columns):
    text = written([*columns, *POINTS], *zip(*columns.values(), *POINTS.values(), strict=True))
    (problem,) = read(text).problems
    assert "--transpose" in problem.message
    assert read(text, transpose=True).table == expected()
    names = next(heading for heading, cells in columns.items() if cells == GOODS)
    assert read(text, good_column=names).table == expected()
    assert read(text, good_column=names, agent_column=NAMES).table == expected()


PAIRS = "ada,11,2\nada,12,1\nben,11,1\nben,13,2\n"
PAIRED = {"ada": {"11": 2, "12": 1, "13": 0}, "ben": {"11": 1, "12": 0, "13": 2}}


@pytest.mark.parametrize("header", ["reviewer,paper,bid", "judge,entry,mark", "Name,Kurs,Note"])
def test_a_long_table_is_known_by_one_heading_and_its_pairs(header):
    assert read(f"{header}\n{PAIRS}").table == PAIRED


@pytest.mark.parametrize("header", ["", "kto,co,ile\n"])
def test_a_long_table_under_any_headings_or_none(header):
    assert "--agent-column" in read(header + PAIRS).refusal
    assert read(header + PAIRS, agent_column=1, good_column=2, value_column=3).table == PAIRED
    assert read(header + PAIRS, agent_column=1, good_column=2).table == PAIRED
    turned = read(header + PAIRS, agent_column=2, good_column=1, value_column=3)
    assert turned.instance.agents == ("11", "12", "13")


def test_flags_find_a_long_tables_columns_among_others():
    text = "w,x,y,z,v\n" + "".join(
        f"{n},{c},{row}\n" for c in "pq" for n, row in enumerate(PAIRS.split())
    )
    outcome = read(text, agent_column="y", good_column="Z", value_column="v", instance_column="x")
    assert [(each.name, table(each)) for each in outcome.instances] == [
        ("p", PAIRED),
        ("q", PAIRED),
    ]
    assert "column 'w' ignored" in outcome.note


def test_a_first_row_of_words_is_no_header():
    columns = {"agent_column": 1, "good_column": 2, "value_column": 3}
    assert read("ada,1,no\nben,2,yes", values="yes=1,no=0", **columns).matrix == [[0, 0], [0, 1]]


def test_a_repeated_pair():
    text = f"agent,good,value\n{PAIRS}ada,11,9"
    assert read(text, repeats="first").table == PAIRED
    assert read(text, repeats="last").table["ada"]["11"] == 9


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ({"ignore_column": "Pianno"}, "names no column; give a number from 1 to 5, or one of"),
        ({"ignore_column": 1, "agent_column": "Name"}, "name the same column"),
        ({"ignore_column": [2, 3, 4, 5]}, "no values"),
        ({"instance_column": 1}, "long table"),
    ],
)
def test_a_flag_that_does_not_fit_is_refused(flags, cause):
    assert cause in read(sheet({"Name": NAMES}), **flags).refusal


def test_a_column_flag_is_never_dropped_in_silence():
    assert "is for tables" in read('{"A": {"x": 1}}', "t.json", ignore_column="x").refusal


def test_a_very_wide_table_still_has_its_odd_columns_found():
    goods = [f"g{number}" for number in range(1200)]
    header = ["Name", "Student ID", *goods[:600], "Share", "Notes", *goods[600:]]
    rows = [[name, 70 + n, *[n] * 600, n, "", *[3] * 600] for n, name in enumerate(NAMES, 1)]
    instance = read(written(header, *rows)).instance
    assert (instance.goods, instance.terms.shares) == (tuple(goods), (1, 2, 3))


def test_two_questions_about_the_same_goods():
    text = "Name,Points [a],Points [b],Rank [a],Rank [b]\nAda,70,30,1,2\nBen,40,60,2,1"
    assert "each ask about the same goods" in read(text).refusal
    assert read(text, ignore_column="Rank").matrix == [[70, 30], [40, 60]]
    assert read(text, ignore_column="Points").matrix == [[2, 1], [1, 2]]
