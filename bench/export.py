"""Joins the first records of a folder, in the order of the files' names, into one export."""

import argparse
from itertools import islice
from pathlib import Path

from lxml import etree


def join_records(folder: Path, count: int, target: Path) -> None:
    files = sorted(folder.rglob("*.xml"))
    records = (record for file in files for record in etree.parse(file).iter("{*}lido"))
    with target.open("wb") as export:
        export.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
        export.write(b'<lido:lidoWrap xmlns:lido="http://www.lido-schema.org">\n')
        for record in islice(records, count):
            export.write(etree.tostring(record, encoding="utf-8", with_tail=False) + b"\n")
        export.write(b"</lido:lidoWrap>\n")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("count", type=int)
    parser.add_argument("target", type=Path)
    join_records(**vars(parser.parse_args()))
