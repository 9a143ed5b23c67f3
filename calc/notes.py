"""Messages as a key and values, so that the command line and both languages of the site can word them."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from shaftbook.errors import InputError


@dataclass(frozen=True)
class Note:
    key: str
    values: dict[str, Any]

    def __str__(self) -> str:
        from shaftbook.calc.wording import worded

        return worded(self, messages()["en"])


class RefusalError(InputError):
    """An input that no calculation can start from. `field` names it."""

    def __init__(self, field: str, note: Note) -> None:
        super().__init__(field, note)
        self.field, self.note = field, note

    def __str__(self) -> str:
        return f"{self.field}: {self.note}"


@cache
def messages() -> dict[str, dict[str, str]]:
    """The text of each key, by language."""
    import tomllib

    entries = tomllib.loads(Path(__file__).with_name("messages.toml").read_text(encoding="utf-8"))
    return {language: {key: texts[language] for key, texts in entries.items()} for language in ("en", "ja")}
