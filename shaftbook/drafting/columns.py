"""Drafts a table's columns: the form of their cells, and the field and unit of each figure."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from shaftbook.drafting.draft import Draft, Entry, Keys, slug
from shaftbook.drafting.vocabulary import Label, Term, terms
from shaftbook.extract.binding.forms import is_blank
from shaftbook.extract.binding.headers import Header
from shaftbook.numbers import FRACTION, NUMBER, parse_number
from shaftbook.spec.catalog import Column
from shaftbook.text import fold, squeeze
from shaftbook.units import BY_SPELLING, BY_SUFFIX, UNITS, Unit, unit_of

MOST = 0.85  # share of a column's cells that must have its form; the others will be findings
MAX_FIGURES = 3  # in one cell
_RATED = ("rated", "nominal", "transmi", "TKN", "nenn", "übertrag", "常用", "定格", "伝達")
_FRACTION = re.compile(FRACTION)
Shape = tuple[str, ...]
"""The words round the numbers of a cell."""
PLAIN: Shape = ("", "")


def _unit_after(text: str) -> Unit | None:
    """Of a cell such as 12 kg. In 40N the letter is part of a name."""
    found = re.fullmatch(rf"{NUMBER}( \S+|\S{{2,}})", fold(text))
    return BY_SPELLING.get(squeeze(found[1])) if found else None


def shape(text: str) -> Shape:
    folded = " ".join(fold(text).split())
    if _unit_after(text) or _FRACTION.fullmatch(folded):
        return PLAIN
    if re.fullmatch(NUMBER, folded):
        return PLAIN if parse_number(folded, ".") is not None or parse_number(folded, ",") is not None else (folded,)
    parts = re.split(NUMBER.removeprefix("[-+]?"), folded)
    return tuple(
        re.sub(r"^[xX](?=M?$)", "×", squeeze(part)) or " " * (0 < at < len(parts) - 1) for at, part in enumerate(parts)
    )


@dataclass(frozen=True)
class Printed:
    index: int
    label: Label
    texts: list[str]

    @cached_property
    def filled(self) -> list[str]:
        return [text for text in self.texts if not is_blank(text)]

    @cached_property
    def shapes(self) -> list[Shape]:
        """The forms of its cells, the commonest first. None where it holds text."""
        counts = Counter(map(shape, self.filled))
        usual = next(iter(counts.most_common(1)))[0] if counts else PLAIN
        # A size in brackets is the same form with a mark on it.
        alike = [s for s, _ in counts.most_common() if [w.strip("()*※") for w in s] == [w.strip("()*※") for w in usual]]
        is_form = 1 < len(usual) <= MAX_FIGURES + 1 and sum(counts[s] for s in alike) >= MOST * len(self.filled)
        return alike if is_form else []

    @property
    def is_name(self) -> bool:
        """Whether its cells could tell the rows apart."""
        return len(set(map(squeeze, self.filled))) >= 0.9 * len(self.filled) > 0


class ColumnDrafter:
    def __init__(self, draft: Draft, header: Header, columns: list[Printed], context: str) -> None:
        self.draft, self.header, self.columns, self.context = draft, header, columns, context
        self.taken: list[str] = []
        self.units = {column.index: self._unit(column) for column in columns}
        self.terms: dict[int, tuple[Term, str]] = {}
        self._name_columns()

    def entries(self) -> list[Entry]:
        return [self._entry(column) for column in self.columns]

    def _unit(self, column: Printed) -> Unit | None:
        """Its own, or the one that a group prints once under its first column."""
        label, in_cells = column.label, Counter(map(_unit_after, column.filled)).most_common(1)
        if in_cells and in_cells[0][0]:
            return in_cells[0][0]
        groups = [cell for cell in label.cells if cell not in label.own]
        before = [other.label for other in self.columns if other.index < column.index]
        shared = [unit for other in before if groups and groups[-1] in other.cells for unit in other.units[:1]]
        is_symbol = all(len(line) < 4 for line in label.lines) and not re.search("[-–—]$", label.cells[-1].text)
        return next(iter(label.units), shared[-1] if shared and is_symbol else None)

    def _name_columns(self) -> None:
        """Words count for more than symbols, and a rated torque for more than any other."""
        offers = []
        for column in self.columns:
            for rank, (term, has_words) in enumerate(column.label.terms(self.units[column.index])):
                is_screws = rank and term.field == "torque_nm"  # the only torque that comes before it
                if self._suits(term, column) and not is_screws:
                    is_extreme = term.field == "torque_nm" and not column.label.says(_RATED)
                    offers.append(
                        ((not has_words, rank > 0, is_extreme, terms().index(term), column.index), column, term)
                    )
        is_ring = {"torque_nm", "shaft_mm", "outer_mm"} <= {term.field for *_, term in offers} or any(
            map(_is_size, self.columns)
        )
        # Elsewhere than at the start of a table, d, D and B may be any hole, boss or flange.
        is_round = is_ring or any(term.field == "shaft_mm" and column.index < 4 for _, column, term in offers)
        offers = [offer for offer in offers if is_round or not offer[0][0] or not offer[2].field.endswith("_mm")]
        for (by_symbol, *_), column, term in sorted(offers, key=lambda offer: offer[0]):
            if column.index in self.terms or term.field in self.taken or (term.rings_only and not is_ring):
                continue
            if _is_size(column) and term.field != "designation":
                continue
            rivals = [
                c
                for key, c, t in offers
                if t.field == term.field and c is not column and key[:2] == (by_symbol, False) and t is term
            ]
            unsure = "named by its symbol alone" if by_symbol and not term.sure else ""
            unsure = f"'{rivals[0].label.title}' may be this field instead" if rivals else unsure
            self.terms[column.index] = term, unsure
            self.taken.append(term.field)

    def _suits(self, term: Term, column: Printed) -> bool:
        if term.field == "designation":
            return column.is_name
        unit = unit_of(term.field)
        if term.field == "bolt_count":
            return column.shapes[:1] == [PLAIN] and all(text.strip().isdecimal() for text in column.filled[:3])
        # A length is in millimetres unless it says otherwise. Any other figure with no unit could be in several.
        has_unit = self.units[column.index] is not None or (unit is not None and unit.quantity in ("length", "speed"))
        return has_unit and (
            column.shapes[:1] in ([PLAIN], [("", "(", ")")]) or _is_size(column) or _is_prefixed(column)
        )

    def _entry(self, column: Printed) -> Entry:
        keys: Keys = {"header": self._header(column)}
        if not column.filled:
            return Entry(keys | {"ignore": True})
        term, unsure = self.terms.get(column.index, (None, ""))
        shapes, unit = column.shapes, self.units[column.index]
        names = self._known_form(column, term) if shapes else []
        if not names and (not shapes or (term and term.field == "designation") or self._is_designation(column)):
            field = self._text_field(column, term)
            if field != "designation" and 3 * sum(shape(text) == PLAIN for text in column.filled) > len(column.filled):
                unsure = (
                    "kept as text, since some of its cells are no numbers; it is neither checked nor calculated with"
                )
            return Entry(keys | {"field": field} | _optional(column), unsure)
        if not names:
            if not unit and self._is_length(column, term):
                unit = BY_SUFFIX["in" if re.search(r"\binch", self.context, re.IGNORECASE) else "mm"]
                unsure = (
                    unsure if "mm" in self.context or self._has_mm() else f"no unit is printed; taken as {unit.symbol}"
                )
            names = self._figure_fields(column, term, unit)
            unsure = unsure or ("" if unit or term else "no unit was found; end the field's name in one if it has any")
        forms = ["".join(f"{words}{{{name}}}" for words, name in zip(s, names, strict=False)) + s[-1] for s in shapes]
        keys |= {"field": names[0]} if shapes == [PLAIN] else {"cell": forms if len(forms) > 1 else forms[0]}
        if unit and (own := unit_of(names[0])) and own.quantity == unit.quantity and own != unit:
            keys["unit"] = unit.symbol
        keys |= {"times": column.label.times} if column.label.times != 1 else {}
        return Entry(keys | _optional(column), unsure)

    def _has_mm(self) -> bool:
        return any(unit and unit.symbol == "mm" for unit in self.units.values())

    def _is_length(self, column: Printed, term: Term | None) -> bool:
        if term:
            return term.field.endswith("_mm")
        return bool(re.fullmatch(r"[Øøφ]?[A-Za-z]{1,2} ?\d?'?", column.label.title)) and column.label.title not in (
            "n",
            "z",
            "Z",
        )

    def _is_designation(self, column: Printed) -> bool:
        """With no header to say so: names with letters, in the first column."""
        has_letters = any(words.strip("()*※#× ") not in ("", "M") for words in column.shapes[0])
        return column.index == 0 and has_letters and column.is_name and "designation" not in self.taken

    def _known_form(self, column: Printed, term: Term | None) -> list[str]:
        """The fields of cells that tell by their form what they hold."""
        words = tuple(part.strip("()") for part in column.shapes[0])
        names = {
            ("M", ""): ["bolt_mm"],
            ("", "×M", ""): ["bolt_count", "bolt_mm"],
            ("", "-M", ""): ["bolt_count", "bolt_mm"],
        }.get(words, [])
        if words == ("M", "×", "") and "bolt_mm" not in self.taken:
            names = ["bolt_mm", self.draft.declare("bolt_length_or_pitch", "mm", "Bolt length or pitch", self.taken)]
        if _is_size(column):
            names = ["shaft_mm", "outer_mm"]
        is_named = (term and term.field == "designation") or self._is_designation(column)
        if is_named and len(words) == 2 and {"bore_max_mm", "torque_nm"} <= set(self.taken):
            is_whole = all(not re.search(r"\d[.,]\d", text) for text in column.filled)
            names = ["size"] if is_whole else []
        if (
            not names
            and column.index == 0
            and words == PLAIN
            and not term
            and column.label.says(("size", "größe", "サイズ", "呼び"))
        ):
            names = ["size"] if all(text.strip().isdecimal() for text in column.filled) else []
        if set(names) & set(self.taken):
            return []
        self.taken += names
        return names

    def _text_field(self, column: Printed, term: Term | None) -> str:
        is_coded = 2 * sum(any(map(str.isdigit, text)) for text in column.filled) > len(column.filled)
        is_first_name = column.index == 0 and column.is_name and is_coded and "designation" not in self.taken
        if (term and term.field == "designation") or is_first_name:
            self.taken.append("designation")
            return "designation"
        return self._own(column, "", "text")

    def _figure_fields(self, column: Printed, term: Term | None, unit: Unit | None) -> list[str]:
        suffix = (
            next(u.suffix for u in UNITS if u.quantity == unit.quantity)
            if unit and unit.suffix != "um"
            else "um" * bool(unit)
        )
        first = self._own(column, suffix) if term is None else term.field
        if term and term.title:
            self.draft.own_fields[first] = {"title": term.title.model_dump(), "unsafe": term.unsafe}
        others = [other for other in column.label.units[1:] if unit and other.quantity == unit.quantity]
        if column.shapes[0] == ("", "(", ")") and others and unit == unit_of(first):  # the same figure in another unit
            twin = f"{first.rpartition('_')[0]}_{others[0].suffix}"
            self.draft.own_fields |= {twin: self.draft.own_fields[first]} if first in self.draft.own_fields else {}
            return [first, twin]
        return [first, *(self._own(column, suffix * (not others), part=at) for at in range(2, len(column.shapes[0])))]

    def _own(self, column: Printed, suffix: str, kind: str = "number", part: int = 0) -> str:
        title = column.label.title or f"Column {column.index + 1}"
        stem = slug(title)
        if len(title) < 4 and stem[:1].isalpha():
            stem = f"{'dimension' if suffix == 'mm' else 'symbol'}_{stem}"
        stem = stem if stem[:1].isalpha() else f"column_{column.index + 1}"
        title, stem = (f"{title} ({part})", f"{stem}_part{part}") if part else (title, stem)
        self.taken.append(self.draft.declare(stem, suffix, title, self.taken, kind))
        return self.taken[-1]

    def _header(self, column: Printed) -> str | list[str]:
        """The fewest of its words that lead to this column alone."""
        lines, group = column.label.lines, column.label.group
        whole = [" ".join(fold(cell.text).split()) for cell in column.label.cells]
        own = [line for line in (" ".join(lines), *reversed(lines)) if line]
        own = own if len(" ".join(lines)) <= 30 else own[1:]
        options = [
            *([line] for line in own),
            *([above, line] for above in reversed(group) for line in own),
            whole[-1:],
            whole,
        ]
        for header in options:
            matches = self.header.bind((Column.model_validate({"header": header, "ignore": True}),)).matches
            if [match.index for match in matches] == [column.index]:
                return header if len(header) > 1 else header[0]
        return whole


def _is_size(column: Printed) -> bool:
    """Whether its cells give shaft and outside diameter, as in 20 × 47 or R-20×47."""
    shapes = column.shapes
    if not shapes or len(shapes[0]) != 3 or shapes[0][1] != "×" or not column.is_name:
        return False
    is_labelled = column.label.says(("d×D", "軸径×外径")) or column.index == 0
    pairs = [re.findall(r"\d+(?:\.\d+)?", fold(text).replace(",", ".")) for text in column.filled]
    return is_labelled and all(float(pair[0]) < float(pair[1]) for pair in pairs[:3] if len(pair) == 2)


def _is_prefixed(column: Printed) -> bool:
    return any(column.shapes[:1] == [(sign, "")] for sign in "Øø⌀φΦ")


def _optional(column: Printed) -> Keys:
    """A few gaps in a full column are more likely lost figures, which the checks should name."""
    blanks = [text for text in column.texts if is_blank(text)]
    return {"optional": True} if any(blanks) or len(blanks) > max(1, 0.05 * len(column.texts)) else {}
