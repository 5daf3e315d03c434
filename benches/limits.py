"""Gives the command input at and past each limit, with 1 GB of address space and 5 s of processor time.

python3 benches/limits.py target/release/taktline [WORD]

It fails unless each is read, or refused with exit code 2. WORD picks the cases that have it in their name.
"""

import base64
import io
import json
import os
import subprocess
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path

MB = 1 << 20
READ, REFUSED = 0, 2
HEADER = "id;time;predecessors\n"
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def line(tasks: int, **fields: object) -> str:
    return json.dumps({"version": 1, "tasks": [{"id": id, "time": 1} for id in range(tasks)], **fields})


def line_with(tasks: int, field: str, value: str) -> str:
    return f'{line(tasks)[:-1]}, "{field}": {value}}}'


def dense_line(arcs_each: int) -> str:
    tasks = [
        {"id": id, "time": 1, "predecessors": [*range(max(0, id - arcs_each), id)]} for id in range(10_000)
    ]
    return line(0).replace("[]", json.dumps(tasks))


def setups(tasks: int) -> str:
    return line_with(tasks, "setups", "[" + ",".join(["[" + ",".join("1" * tasks) + "]"] * tasks) + "]")


def link(content: bytes) -> bytes:
    return b"#p=1." + base64.urlsafe_b64encode(zlib.compress(content, 1))


def rows(count: int, cells: str) -> str:
    return "".join(f"{number};{cells}\n" for number in range(1, count + 1))


def archive(parts: dict[str, Iterable[str]]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
        for name, pieces in parts.items():
            with packed.open(name, "w", force_zip64=True) as part:
                for piece in pieces:
                    part.write(piece.encode())
    return file.getvalue()


def workbook(cells: Iterable[str], shared: str = "") -> bytes:
    def relation(kind: str, target: str) -> list[str]:
        return [
            f'<Relationships><Relationship Id="r" Type="{OFFICE}/{kind}" Target="{target}"/></Relationships>'
        ]

    sheets = '<sheets><sheet name="Line" sheetId="1" r:id="r"/></sheets>'
    return archive(
        {
            "_rels/.rels": relation("officeDocument", "xl/workbook.xml"),
            "xl/workbook.xml": [f'<workbook xmlns:r="{OFFICE}">{sheets}</workbook>'],
            "xl/_rels/workbook.xml.rels": relation("worksheet", "worksheets/sheet1.xml"),
            "xl/sharedStrings.xml": [f"<sst>{shared}</sst>"],
            "xl/worksheets/sheet1.xml": ["<worksheet><sheetData>", *cells, "</sheetData></worksheet>"],
        }
    )


def open_document(repeats: int) -> bytes:
    cell = '<table:table-cell table:number-columns-repeated="16000" office:value="1"/>'
    row = f'<table:table-row table:number-rows-repeated="{repeats}">{cell}</table:table-row>'
    return archive(
        {
            "mimetype": ["application/vnd.oasis.opendocument.spreadsheet"],
            "META-INF/manifest.xml": ["<manifest:manifest/>"],
            "content.xml": [f'<table:table table:name="Line">{row}</table:table>'],
        }
    )


CASES: list[tuple[str, int, Callable[[], str | bytes]]] = [
    ("JSON, 10,000 tasks and 990,000 arcs", READ, lambda: dense_line(99)),
    ("JSON, 20 million setups", READ, lambda: setups(4_472)),
    ("JSON, 30 million setups", REFUSED, lambda: setups(5_500)),
    ("JSON, 1,100,000 arcs", REFUSED, lambda: dense_line(111)),
    ("JSON, 10,001 tasks", REFUSED, lambda: line(10_001)),
    ("JSON, 6 million tasks", REFUSED, lambda: '{"version": 1, "tasks": [' + '{"id":1},' * 6_000_000),
    ("JSON, 65 MB", REFUSED, lambda: line(1, name="x" * 65 * MB)),
    ("JSON, 60 million brackets deep", REFUSED, lambda: line_with(1, "setups", "[" * 60_000_000)),
    ("JSON, 3 million objects deep", REFUSED, lambda: line_with(1, "plan", '{"a":' * 3_000_000)),
    ("JSON, a number of 60 million digits", REFUSED, lambda: line_with(1, "cycle_time", "9" * 60_000_000)),
    ("JSON, a demand of 4,000 million", REFUSED, lambda: line(1, models=[{"id": "A", "demand": 4 * 10**9}])),
    ("JSON, 10,000 tasks kept apart", REFUSED, lambda: line(10_000, rules={"apart": [[*range(10_000)]]})),
    (
        "JSON, an id of 30 MB with 900,000 faults",
        REFUSED,
        lambda: line(0).replace("[]", json.dumps([{"id": "x" * 30 * MB, "predecessors": [1] * 900_000}])),
    ),
    ("link, 1 GB unpacked", REFUSED, lambda: link(b" " * 1024 * MB)),
    (
        "link, 6 million tasks",
        REFUSED,
        lambda: link(b'{"link":{"problem":{"tasks":[' + b'{"id":1},' * 6_000_000),
    ),
    ("tagged, 4,000 million tasks", REFUSED, lambda: "<number of tasks>\n4000000000\n<end>"),
    (
        "tagged, 15 million arcs",
        REFUSED,
        lambda: "<number of tasks>\n2\n<precedence relations>\n" + "1,2\n" * 15 * MB,
    ),
    ("IN2, 4,000 million tasks", REFUSED, lambda: "4000000000\n1\n-1,-1"),
    ("IN2, 15 million arcs", REFUSED, lambda: "2\n1\n1\n" + "1,2\n" * 15 * MB + "2,1"),
    ("table, 10,000 tasks", READ, lambda: HEADER + rows(10_000, "5;")),
    (
        "table, a matrix of 2,000 tasks",
        READ,
        lambda: f"id;time;{';'.join(map(str, range(1, 2_001)))}\n" + rows(2_000, "5" + ";0" * 2_000),
    ),
    ("table, 199,000 tasks", REFUSED, lambda: HEADER + rows(199_000, "5;1")),
    ("table, 199,000 tasks in 21 columns", REFUSED, lambda: HEADER + rows(199_000, "5;1" + ";2,5" * 18)),
    ("table, 199,000 rows without a header", REFUSED, lambda: rows(199_000, "5;1" + ";2,5" * 18)),
    ("table, 19,000 rows of 200 columns", REFUSED, lambda: rows(19_000, "5;1" + ";2,5" * 200)),
    ("table, 15 million rows", REFUSED, lambda: HEADER + "1;2\n" * 15 * MB),
    ("table, 30 million columns", REFUSED, lambda: HEADER + "1;" * 30 * MB),
    ("table, 30 million words", REFUSED, lambda: "id time\n" + "1 " * 30 * MB),
    (
        "table, 16,000 columns of times",
        REFUSED,
        lambda: "id" + ";time" * 16_000 + "\n" + rows(250, "5;" * 16_000),
    ),
    (
        "table, ranges for 10,000 million arcs",
        REFUSED,
        lambda: HEADER + rows(10_000, "5;" + "1..9999," * 100),
    ),
    ("table, 30 million predecessors", REFUSED, lambda: HEADER + rows(300, "5;" + "1," * 99_000)),
    (
        "table, 30 million tools",
        REFUSED,
        lambda: "id;time;predecessors;tool\n" + rows(300, "5;;" + "T," * 99_000),
    ),
    ("table, a cell of 60 MB", REFUSED, lambda: HEADER + "1;5;" + "x" * 60 * MB),
    ("xlsx, 2 GB unpacked", REFUSED, lambda: workbook([" " * MB] * 2048)),
    (
        "xlsx, one text in a million cells",
        REFUSED,
        lambda: workbook(
            ["<row>" + '<c t="s"><v>0</v></c>' * 1_000 + "</row>"] * 1_000, f"<si><t>{'x' * 30_000}</t></si>"
        ),
    ),
    ("xlsx, 12 million shared texts", REFUSED, lambda: workbook([], "<si/>" * 12 * MB)),
    (
        "xlsx, a last column of 100,000 rows",
        REFUSED,
        lambda: workbook(f'<row><c r="XFD{row}"><v>1</v></c></row>' for row in range(1, 100_000)),
    ),
    ("ods, 16,000 million repeated cells", REFUSED, lambda: open_document(1_000_000)),
]


def attempt(program: str, file: Path) -> tuple[int, float, str]:
    """The exit code, the processor's seconds, and the first error."""
    capped = 'ulimit -v 1048576 && ulimit -t 5 && exec "$0" convert "$1" --to json'
    command = ["sh", "-c", capped, program, str(file)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    said = process.stderr.read().decode() if process.stderr else ""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    error = next((text for text in said.splitlines() if not text.startswith("note")), "")
    return process.returncode, usage.ru_utime + usage.ru_stime, error.removeprefix(f"error: {file}: ")


def main(program: str, word: str, file: Path) -> bool:
    passed = True
    for name, expected, make in CASES:
        if word in name:
            content = make()
            file.write_bytes(content.encode() if isinstance(content, str) else content)
            code, seconds, error = attempt(program, file)
            passed &= code == expected
            print(f"{'ok' if code == expected else f'EXIT {code}':8} {seconds:4.1f} s  {name}: {error[:110]}")
    return passed


with tempfile.TemporaryDirectory() as scratch:
    sys.exit(not main(sys.argv[1], " ".join(sys.argv[2:]), Path(scratch) / "input"))
