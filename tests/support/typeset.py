"""Sets tables again as another edition would: other fonts, rules, alignment, page size and page breaks."""

from dataclasses import dataclass
from html import escape
from itertools import accumulate

from support.pdf_writer import Pdf, text_width
from support.printed import spans

MARGIN = 36
LEADING = 1.2


@dataclass(frozen=True)
class Style:
    rules: str = "grid"
    """grid, rows, three (top, under the header, foot), banded or none."""
    font: str = "Helvetica"
    size: float = 8
    padding: float = 0.6
    align: str = "centre"
    valign: str = "middle"
    page: tuple = (612, 792)
    repeat_header: bool = True
    watermark: bool = False


def typeset(tables, path, style=None):
    """`tables` are dictionaries with a title, a head and a body."""
    style = style or Style()
    setter = _Setter(style)
    for table in tables:
        setter.add(table)
    return setter.pdf.save(path)


class _Setter:
    def __init__(self, style):
        self.style, self.pdf = style, Pdf(*style.page)
        self._start_page()

    def _start_page(self):
        pdf, (width, height) = self.pdf, self.style.page
        if self.style.watermark:
            pdf.text(width / 5, height * 0.7, "SAMPLE 2031", 60, grey=0.85, angle=35)
        pdf.text(MARGIN, 20, "Machine elements, second edition", 7)
        pdf.text(MARGIN, height - 14, "Edition 2031", 7)
        pdf.text(width - MARGIN, height - 14, str(len(pdf.pages)), 7)
        self.y = MARGIN

    def _break_page(self):
        self.pdf.new_page()
        self._start_page()

    def add(self, table):
        head, body = table["head"], table["body"]
        cells = [*spans(head), *spans(body)]
        widths = [0.0] * len(head[0])
        for _, column, _, across, text in sorted(cells, key=lambda cell: cell[3]):
            needed = max(text_width(line, 1, self.style.font) for line in text.split("\n")) + 2 * self.style.padding
            lacking = max(0, needed - sum(widths[column : column + across]))
            widths[column : column + across] = [w + lacking / across for w in widths[column : column + across]]
        self.size = min(self.style.size, (self.style.page[0] - 2 * MARGIN) / sum(widths))
        self.xs = [MARGIN + self.size * x for x in accumulate(widths, initial=0)]
        starts = [r for r, row in enumerate(body) if "^" not in row]
        groups = [body[a:b] for a, b in zip(starts, [*starts[1:], len(body)], strict=True)]
        if not self._has_room(26 + sum(self._heights(head)) + sum(self._heights(groups[0]))):
            self._break_page()
        self.pdf.text(MARGIN, self.y + 12, table["title"], 11, self.style.font)
        self.y += 22
        self._draw(head, is_header=True)
        for number, group in enumerate(groups):
            if not self._has_room(sum(self._heights(group))):
                self._break_page()
                if self.style.repeat_header:
                    self._draw(head, is_header=True)
            self._draw(group, is_shaded=self.style.rules == "banded" and number % 2)
        if self.style.rules == "three":
            self.pdf.line(self.xs[0], self.y, self.xs[-1], self.y)
        self.y += 14

    def _has_room(self, height):
        return self.y + height <= self.style.page[1] - MARGIN

    def _heights(self, rows):
        heights = [0.0] * len(rows)
        for row, _, down, _, text in sorted(spans(rows), key=lambda cell: cell[2]):
            lacking = max(0, (LEADING * (text.count("\n") + 1) + 0.5) * self.size - sum(heights[row : row + down]))
            heights[row : row + down] = [height + lacking / down for height in heights[row : row + down]]
        return heights

    def _draw(self, rows, is_header=False, is_shaded=False):
        pdf, rules, size = self.pdf, self.style.rules, self.size
        ys = list(accumulate(self._heights(rows), initial=self.y))
        if is_shaded or (is_header and rules == "banded"):
            pdf.fill(self.xs[0], ys[0], self.xs[-1], ys[-1], 0.75 if is_header else 0.92)
        for y in (ys[0], ys[-1]) if is_header and rules == "three" else ():
            pdf.line(self.xs[0], y, self.xs[-1], y)
        for row, column, down, across, text in spans(rows):
            x0, x1, top, bottom = self.xs[column], self.xs[column + across], ys[row], ys[row + down]
            for y in (top, bottom) if rules in ("grid", "rows") else ():
                pdf.line(x0, y, x1, y)
            for x in (x0, x1) if rules == "grid" else ():
                pdf.line(x, top, x, bottom)
            lines = text.split("\n") if text else []
            spare = bottom - top - (LEADING * len(lines) + 0.5) * size
            y = top + spare * {"top": 0, "middle": 0.5, "bottom": 1}[self.style.valign] + 1.15 * size
            align = "centre" if is_header and self.style.align == "right" else self.style.align
            for index, line in enumerate(lines):
                room = x1 - x0 - 2 * self.style.padding * size - text_width(line, size, self.style.font)
                x = x0 + self.style.padding * size + room * {"left": 0, "centre": 0.5, "right": 1}[align]
                pdf.text(x, y + index * LEADING * size, line, size, self.style.font)
        self.y = ys[-1]


def as_html(tables, css):
    """The tables as a web page, for a browser to print."""

    def rows(grid, tag):
        lines = [[] for _ in grid]
        for row, _, down, across, text in spans(grid):
            content = escape(text).replace("\n", "<br>")
            lines[row].append(f"<{tag} rowspan={down} colspan={across}>{content}</{tag}>")
        return "".join(f"<tr>{''.join(line)}</tr>" for line in lines)

    parts = (
        f"<h3>{escape(t['title'])}</h3><table><thead>{rows(t['head'], 'th')}</thead>{rows(t['body'], 'td')}</table>"
        for t in tables
    )
    return (
        f"<meta charset=utf-8><style>table{{border-collapse:collapse;white-space:nowrap}}{css}</style>{''.join(parts)}"
    )
