"""Small exports, and what reading them gives."""

import io
from dataclasses import dataclass, field

from lido2rdf.diagnostics import RecordError
from lido2rdf.sources import RecordReader, cut_records

LIDO = "http://www.lido-schema.org"
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def record(id, title="Café", more=""):
    """Four lines, with the title on the third."""
    return (
        f'<lido:lido>\n<lido:lidoRecID lido:type="local">{id}</lido:lidoRecID>\n'
        '<lido:descriptiveMetadata xml:lang="en"><lido:objectIdentificationWrap><lido:titleWrap>'
        f"<lido:titleSet><lido:appellationValue>{title}</lido:appellationValue></lido:titleSet>"
        f"</lido:titleWrap></lido:objectIdentificationWrap>{more}</lido:descriptiveMetadata>\n"
        "</lido:lido>\n"
    )


def export(*records, prolog=DECLARATION):
    """The first record starts on line 3."""
    return f'{prolog}<lido:lidoWrap xmlns:lido="{LIDO}">\n{"".join(records)}</lido:lidoWrap>\n'


def numbered(count):
    return export(*(record(f"r{number}") for number in range(count))).encode()


@dataclass
class Reading:
    elements: list = field(default_factory=list)
    raws: list = field(default_factory=list)
    rejected: list = field(default_factory=list)
    notes: list = field(default_factory=list)

    @property
    def ids(self):
        return [element.findtext("{*}lidoRecID") for element in self.elements]

    @property
    def titles(self):
        return [element.findtext(".//{*}appellationValue") for element in self.elements]

    @property
    def codes(self):
        return [note.code for note in self.notes]


def read(*inputs, xslt=()):
    """Text and bytes are the content of a file. Anything else is passed on as an input."""
    inputs = [each.encode() if isinstance(each, str) else each for each in inputs]
    inputs = [io.BytesIO(each) if isinstance(each, bytes) else each for each in inputs]
    reading, reader = Reading(), RecordReader(xslt)
    for raw in cut_records(inputs, reading.notes.append):
        reading.raws.append(raw)
        try:
            reading.elements.append(reader.element(raw, reading.notes.append))
        except RecordError as error:
            reading.rejected.append(raw)
            reading.notes.append(error.diagnostic)
    return reading
