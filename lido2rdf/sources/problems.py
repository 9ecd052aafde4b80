"""Lists the diagnostics that reading can give."""

from lido2rdf.diagnostics import Kind

FILE_SKIPPED = Kind("info", "file-skipped")
OTHER_XML = Kind("warning", "other-xml")
NO_LIDO = Kind("error", "no-lido")
FILE_UNREADABLE = Kind("error", "file-unreadable")
FILE_TRUNCATED = Kind("error", "file-truncated")
RECORD_DELETED = Kind("info", "record-deleted")
DELETED_TOO_LATE = Kind("warning", "deleted-too-late")
CONCATENATED = Kind("warning", "concatenated-documents")
OUTSIDE_RECORDS = Kind("warning", "outside-records")
BROKEN_WRAPPER = Kind("warning", "broken-wrapper")

RECORD_MALFORMED = Kind("error", "record-malformed")
RECORD_TRUNCATED = Kind("error", "record-truncated")
OVER_LIMIT = Kind("error", "over-limit")
EXTERNAL_ENTITY = Kind("error", "external-entity")
UNDECODABLE = Kind("error", "undecodable")
XSLT_FAILED = Kind("error", "xslt-failed")
XSLT_MESSAGE = Kind("warning", "xslt-message")

WRONG_ENCODING = Kind("warning", "wrong-encoding")
CONTROL_CHARACTER = Kind("warning", "control-character")
HTML_ENTITY = Kind("warning", "html-entity")
BARE_AMPERSAND = Kind("warning", "bare-ampersand")
UNDECLARED_PREFIX = Kind("warning", "undeclared-prefix")
END_TAG_CASE = Kind("warning", "end-tag-case")
# The parser reports these two, unless the names were already corrected for a stylesheet.
WRONG_CASE = Kind("warning", "wrong-case")
UNKNOWN_ELEMENT = Kind("warning", "unknown-element")

HARVEST_WAITING = Kind("info", "harvest-waiting")
HARVEST_RESTARTED = Kind("info", "harvest-restarted")
HARVEST_ONE_BY_ONE = Kind("info", "harvest-one-by-one")
HARVEST_SIZE_DIFFERS = Kind("warning", "harvest-size-differs")
HARVEST_RECORD_FAILED = Kind("error", "harvest-record-failed")
HARVEST_INCOMPLETE = Kind("error", "harvest-incomplete")
HARVEST_NO_LIDO = Kind("warning", "harvest-no-lido")
HARVEST_DELETIONS_UNKNOWN = Kind("warning", "harvest-deletions-unknown")
