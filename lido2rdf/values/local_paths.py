"""Takes the folders out of a path on the museum's own drives, and leaves the file's name."""

import re
from functools import cache

_SYSTEM_FOLDERS = "home|Users|Volumes|mnt|srv|var|opt|tmp|root|nfs|usr|Network"
_FOLDER = r'[^\\/:*?"<>|\s](?:[^\\/:*?"<>|\n]{0,120}[^\\/:*?"<>|\s])?'
_SUFFIX = r"\.[A-Za-z][A-Za-z0-9]{1,4}\b"
_ROOT = (
    rf"(?:(?i:file|smb|afp|nfs):[/\\]+(?:[A-Za-z][:|][/\\]+)?|[A-Za-z]:[/\\]+|\\\\(?:\?\\\w:\\)?"
    rf"|~(?:[a-z]+\d*)?/(?=[^\W\d])|%\w+%\\|/(?:{_SYSTEM_FOLDERS})/)"
)
_ROOT_AT_WORD = rf"(?<![\w/.:]){_ROOT}"
_SIGN_OF_ROOT = rf":/|~|/(?:{_SYSTEM_FOLDERS})/"  # In a text with no backslash.
# A value that is nothing but a file's path may have blanks anywhere, and either slash.
_WHOLE = rf'(?:{_ROOT}|//(?![^/]*\.)|(?=[^\\/\s]*\\))(?:[^:*?"<>|\n]*[\\/])?(?=[^\\/]+{_SUFFIX}$)'
# Among other words, slashes also part lines and alternatives: "H:/B: 3/4".
_AMONG_WORDS = (
    rf"(?<![\w/\\.:=%-])(?:(?=[A-Za-z]:\\\S|\\\\\w[\w.$-]*\\\w[\w$-]|%\w+%\\){_ROOT}(?:{_FOLDER}\\+)*"
    rf"|(?=\S*{_SUFFIX}|\S*/\w+/\w|(?i:file):[/\\]){_ROOT}"
    rf"(?:(?:{_FOLDER}[/\\]){{1,12}}(?=[^\s/\\]+{_SUFFIX})|(?:[^\s/\\]+[/\\])*))"
)


@cache
def _regex(pattern: str) -> re.Pattern[str]:
    """Compiled late, as most exports never need them."""
    return re.compile(pattern)


def without_folders(text: str) -> str:
    """The text with each local path cut to its last part."""
    if not ("\\" in text or text.startswith("//") or _has_a_root(text)):
        return text
    if whole := _regex(_WHOLE).match(text):
        return text[whole.end() :]
    return _regex(_AMONG_WORDS).sub("", text)


def _has_a_root(text: str) -> bool:
    """The first search is far quicker, and rules out nearly every text."""
    return bool(_regex(_SIGN_OF_ROOT).search(text) and _regex(_ROOT_AT_WORD).search(text))


def file_name(link: str) -> str:
    """For a link that is no web address, and so is a path if it has a root or a backslash."""
    if "\\" in link or link.startswith("/") or _regex(_ROOT).match(link):
        return _regex(r"[\\/]").split(link)[-1]
    return without_folders(link)


def relative_path(link: str) -> str:
    """What of it may follow the address of a media server: no folder of a drive."""
    if _regex(_ROOT).match(link) or link.startswith("//"):
        return file_name(link)
    return link.replace("\\", "/").lstrip("/")
