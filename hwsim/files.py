"""Reading text as people save it, and writing files whole or not at all."""

import codecs
import os
import tomllib
from pathlib import Path
from typing import Any

from hwsim.errors import InputError

MAX_TEXT_BYTES = 16 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: str | os.PathLike[str]) -> str:
    """The file's text with plain newlines, whether it is UTF-8, UTF-16, UTF-32 or Windows-1252."""
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_TEXT_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(data) > MAX_TEXT_BYTES:
        raise InputError(f"{path} is past the limit of {MAX_TEXT_BYTES >> 20} MB for a text file")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:2]:  # UTF-16 with no mark
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        # Names and numbers are ASCII in all our formats, so a wrong code page can only touch a note.
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(f"{path} is not a text file")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")


def read_toml(path: str | os.PathLike[str]) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}") from None


def check_format(path: str | os.PathLike[str], found: Any, newest: int) -> None:
    if type(found) is not int or not 1 <= found <= newest:
        raise InputError(f"{path} has format {found!r}, and this release reads formats up to {newest}")


def write_files(contents: dict[Path, str | bytes]) -> None:
    """Write all the files, or leave what was there: none is replaced until each is safely on disk."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.part") for path in contents}
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise InputError(f"cannot write {path}: it is a folder")
            drafts[path].write_bytes(
                content.encode(errors="replace") if isinstance(content, str) else content
            )
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            if os.path.exists(draft):
                draft.unlink()
