import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st
from validate.links.media_server import jpeg, png, tiff

from lido2rdf.validate.links.file_heads import image_size

WEBP = b"RIFF\0\0\0\0WEBP"
IMAGES = [
    png(1200, 800),
    jpeg(1200, 800, exif=jpeg(160, 120)),
    tiff(1200, 800, b"pixels"),
    b"MM\0*\0\0\0\x08" + struct.pack(">HHHIHxxHHIHxx", 2, 256, 3, 1, 1200, 257, 3, 1, 800),
    b"GIF89a" + struct.pack("<HH", 1200, 800),
    b"BM" + bytes(16) + struct.pack("<ii", 1200, -800),
    b"\0\0\0\x0cjP  \r\n\x87\n\0\0\0\x16ihdr" + struct.pack(">II", 800, 1200),
    WEBP + b"VP8 " + bytes(10) + struct.pack("<HH", 1200, 800),
    WEBP + b"VP8L" + bytes(5) + struct.pack("<I", 1199 | 799 << 14),
    WEBP + b"VP8X" + bytes(8) + (1199).to_bytes(3, "little") + (799).to_bytes(3, "little"),
]


@pytest.mark.parametrize("image", IMAGES, ids=range(len(IMAGES)))
def test_the_size_is_right_or_unknown_wherever_the_file_is_cut(image):
    assert image_size(image) == (1200, 800)
    assert {image_size(image[:end]) for end in range(len(image))} <= {None, (1200, 800)}


@given(st.sampled_from(IMAGES), st.integers(2, 20), st.binary(max_size=60))
def test_a_broken_file_gives_a_size_or_none(image, end, rest):
    size = image_size(image[:end] + rest)
    assert size is None or min(size) >= 0
