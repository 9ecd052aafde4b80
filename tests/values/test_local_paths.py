import pytest

from lido2rdf.values.local_paths import without_folders


@pytest.mark.parametrize(
    ("text", "public"),
    [
        (r"D:\Eigene Dateien\Leihgeber Berg\4 a.jpg", "4 a.jpg"),
        (r"\\nas01\foto$\2019\4.tif", "4.tif"),
        ("file:///Users/berg/Desktop/4.png", "4.png"),
        ("/mnt/archive/raw/4.dng", "4.dng"),
        ("~/Pictures/4.jpg", "4.jpg"),
        ("P:/Fotos/4.jpg", "4.jpg"),
        (r"..\bilder\4.jpg", "4.jpg"),
        (r"Report in S:\Restaurierung\2020\bericht.pdf, page 3", "Report in bericht.pdf, page 3"),
    ],
)
def test_a_path_is_cut_to_the_files_name(text, public):
    assert without_folders(text) == public


@pytest.mark.parametrize(
    "text",
    [
        "H:/B: 3/4 cm",
        "Inv. 1990/12.a",
        "cast ~1910/1920/25",
        r"K 12\3",
        r"signed: A.B. \ 1890 \ Roma",
        "see https://example.org/home/var/4.jpg",
        "recto/verso.jpg",
        r"stamped \\No7\b on the base",
        "first line // second line",
    ],
)
def test_other_slashes_stay(text):
    assert without_folders(text) == text
