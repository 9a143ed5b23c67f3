"""Text as people and vendors write it: encodings, and the many spellings of one sign."""

import codecs
import re
import unicodedata
from functools import lru_cache
from pathlib import Path

from shaftbook.errors import InputError

_SAME = str.maketrans(
    dict.fromkeys("‐‑‒–—―−─", "-")
    | dict.fromkeys("〜∼˜", "~")
    | dict.fromkeys("×✕✖⨯", "x")
    | dict.fromkeys("・･⋅•∙", "·")
    | dict.fromkeys("’′‘`", "'")
    | dict.fromkeys("[〔{【", "(")
    | dict.fromkeys("]〕}】", ")")
    | {"≦": "≤", "≧": "≥", "⩽": "≤", "⩾": "≥", "µ": "μ", "\u200b": "", "\ufeff": ""}
)
RAISED = str.maketrans("0123456789+-−()abcdefn", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾ᵃᵇᶜᵈᵉᶠⁿ")
_RAISED = "⁰¹²³⁴-⁹"
_FOOTNOTE = re.compile(
    rf"""( ⁽?[{_RAISED}ᵃᵇᶜᵈᵉᶠ]++⁾
         | (?<=[\d)]) (?<!(?<![\d.,])10) [{_RAISED}ᵃᵇᶜᵈᵉᶠ]++  # after a bare 10 it may be a power
         | (?<=\d) \s? [†‡※]++ \d*+
         | (?<=\d) \s? \*++
         ) (?!(?<=\*)\d)""",
    re.VERBOSE,
)
# Normalising makes plain digits of raised, lowered and circled ones, which would then join the number beside them.
_ODD_DIGIT = f"[{_RAISED}₀-₉①-⑳⓪]"
_DIGITS_MEET = re.compile(rf"(?<=\d)(?={_ODD_DIGIT})|(?<={_ODD_DIGIT})(?=\d)|^(?=[{_RAISED}])")
_BOMS = ((codecs.BOM_UTF8, "utf-8-sig"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))


@lru_cache(maxsize=20_000)
def fold(text: str) -> str:
    """One spelling for each sign, without footnote marks. Case is kept: d and D are different sizes.

    >>> fold("２０ × ４７¹⁾")
    '20 x 47'
    """
    if not text.isascii() or "*" in text:
        text = _DIGITS_MEET.sub("^", _FOOTNOTE.sub(_footnote_gap, text))
    return unicodedata.normalize("NFKC", text.translate(_SAME)).translate(_SAME).strip()


def _footnote_gap(mark: re.Match[str]) -> str:
    """The digits on the two sides of a mark are two numbers, which a line break keeps apart."""
    before, after = mark.string[: mark.start()][-1:], mark.string[mark.end() :][:1]
    return "\n" if before.isdecimal() and after.isdecimal() else ""


@lru_cache(maxsize=20_000)
def squeeze(text: str) -> str:
    """Folded, with no white space: for telling whether two texts say the same."""
    return "".join(fold(text).split())


def read_text(path: Path) -> str:
    """A file in UTF-8, UTF-16 or, failing those, as Japanese or Western Windows saves it."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path and its permissions.") from error
    marked = [encoding for mark, encoding in _BOMS if data.startswith(mark)]
    if not marked and b"\0" in data[:200]:
        marked = ["utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"]
    for encoding in marked or ("utf-8", "cp932", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if _is_credible(text, encoding):
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{path}: the text is not UTF-8, UTF-16, CP932 or CP1252. Save it as UTF-8.")


def _is_credible(text: str, encoding: str) -> bool:
    """Either code page decodes much of the other. Japanese comes in runs, and Western accents and signs do not."""
    if encoding == "cp932":
        is_common = all(character.encode("cp932", "replace")[0] < 0xA0 for character in set(text))
        return is_common or bool(re.search("[ぁ-ヿ一-鿿]{2}|[ｦ-ﾟ]{4}", text))
    return encoding != "cp1252" or not re.search(r"[^\x00-\x7f]{5}|[ÃÂ][^\x00-\x7f]|[\x00-\x08]", text)
