"""Bytes to text, whatever saved them."""

import codecs
import re
from collections.abc import Collection

import charset_normalizer

from storefill.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_CODE_PAGES = [
    f"cp{page}" for page in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 936, 949, 950, 850)
]
_CODE_PAGES.append("mac_roman")
# What text in another code page looks like when read as Western European: signs in words, runs of accents.
_NOT_WESTERN = re.compile(r"[^\W\d][³¹¿¥£¯¾¼ƒ‚„†‡ˆ‰Ÿ¤¦¨¬¸ÞþÐðÝýŽ]|[³¹¿¯¾ƒ‚†‡ˆ‰ÞþŽ][a-z]|[À-ÿ]{4}")


def detect_encoding(data: bytes, name: str, known_words: Collection[str] = ()) -> str:
    """By the file's mark, else UTF-8, else the code page that spells most of the known words."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if b"\0" in head:
        odd, even = head[1::2].count(0), head[::2].count(0)
        if min(odd, even) * 10 > max(odd, even) or max(odd, even) * 10 < len(head):
            raise InputError(f"{name} is not a text file. Save it as CSV or xlsx.")
        return "utf-16-le" if odd > even else "utf-16-be"
    if data.isascii() or _decodes(data, "utf-8"):
        return "utf-8"
    text = data.decode(errors="replace")
    if len(re.findall("[^\0-\x7f\ufffd]", text[:1_000_000])) > 2 * text.count("\ufffd"):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError(
            f"{name}, row {line}: a damaged character in otherwise UTF-8 text. Retype it and save again."
        )
    sample = b"\n".join(dict.fromkeys(line for line in data.splitlines() if not line.isascii()))[:200_000]
    return _code_page(sample.rsplit(b"\n", 1)[0] if len(sample) == 200_000 else sample, name, known_words)


def decode(data: bytes, name: str, encoding: str) -> str:
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except LookupError:
        raise InputError(f"'{encoding}' is no known encoding. Try utf-8, cp1252 or cp1250.") from None
    except UnicodeError:
        raise InputError(f"{name} is not valid {encoding} text. Save it again as 'CSV UTF-8'.") from None


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


def _is_japanese(text: str) -> bool:
    """A few words are too little for statistics. Other code pages read as Shift-JIS give rare or half-width signs."""
    foreign = "".join(sign for sign in text if not sign.isascii())
    common = [sign for sign in foreign if b"\x81\x40" <= sign.encode("cp932") <= b"\x98\x72"]
    stands_in_words = re.search(r"[a-zA-Z]{2}[\u4e00-\u9fff]|[\u4e00-\u9fff][a-z]{2}", text)
    return (
        len(common) >= max(2, 0.9 * len(foreign))
        and bool(re.search(r"[^\0-\x7f]{2}", text))
        and not stands_in_words
    )


def _code_page(sample: bytes, name: str, known_words: Collection[str]) -> str:
    readings = {page: sample.decode(page) for page in _CODE_PAGES if _decodes(sample, page)}
    words = [word.lower() for word in known_words if not word.isascii()][:200]
    spelled = {page: sum(map(text.lower().__contains__, words)) for page, text in readings.items()}
    if any(spelled.values()):
        return max(spelled, key=spelled.__getitem__)
    if (text := readings.get("cp932")) and _is_japanese(text):
        return "cp932"
    if "cp1252" in readings and not _NOT_WESTERN.search(readings["cp1252"]):
        return "cp1252"
    best = charset_normalizer.from_bytes(
        sample, cp_isolation=[page for page in readings if page != "cp1252"]
    ).best()
    if best is None:
        raise InputError(f"The encoding of {name} cannot be told. Save it again as 'CSV UTF-8'.")
    return best.encoding
