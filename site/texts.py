"""The site's own wording, in both languages."""

import tomllib
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "ja")


@cache
def site_texts(language: str) -> dict[str, str]:
    entries = tomllib.loads(Path(__file__).with_name("texts.toml").read_text(encoding="utf-8"))
    return {key: texts[LANGUAGES.index(language)] for key, texts in entries.items()}
