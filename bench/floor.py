"""Prints the seconds that lxml needs to read a file's records and do nothing with them."""

import sys
import time

from lxml import etree

start = time.perf_counter()
for _, record in etree.iterparse(sys.argv[1], tag="{*}lido", remove_blank_text=True):
    record.clear()
    parent = record.getparent()
    if parent is not None:
        del parent[: parent.index(record)]
print(time.perf_counter() - start)
