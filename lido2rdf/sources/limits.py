"""Sets the limits that keep any input from exhausting memory. docs/inputs.md lists them."""

MEGABYTE = 1_000_000

RECORD_BYTES = 16 * MEGABYTE
ELEMENTS = 100_000
ATTRIBUTES = 256
# These two are libxml2's own.
TEXT_BYTES = 10 * MEGABYTE
ELEMENT_DEPTH = 256

ENTITY_BYTES = 1 * MEGABYTE
ENTITY_DEPTH = 16

ARCHIVE_DEPTH = 4
EXPANSION_RATIO = 500
EXPANSION_ALLOWANCE = 16 * MEGABYTE
