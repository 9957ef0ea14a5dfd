"""A figure as an element of a page, at about half the size that matplotlib writes."""

import hashlib
import io
import re

from markupsafe import Markup
from matplotlib.figure import Figure

from reports.charts.canvas import INK, styled

# What the page's own style supplies, and what changes nothing.
_NEEDLESS = re.compile(
    rf'(?<=^<g) id="[^"]*"|font-family: [^;"]*(; )?|font-size: 9px; |text-anchor: start(; )?|fill: {INK}(?=")'
    r'| transform="rotate\(-0 [^"]*"|; stroke-linejoin: miter|(?<=\.\d\d)\d+'
)
_ID = re.compile(r'(?:(?<= id=")|(?<=href="#)|(?<=url\(#))\w+')


@styled()
def svg(figure: Figure, description: str) -> Markup:
    """`description` is read out for the chart, and must differ from the others on the page."""
    file = io.StringIO()
    figure.savefig(file, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    text = file.getvalue()
    body = re.sub(r"<style.*?</style>", "", text[text.index(">", text.index("<svg")) + 1 :], flags=re.S)
    prefix = "c" + hashlib.sha256(description.encode(errors="replace")).hexdigest()[:6]
    names: dict[str, str] = {}
    groups: list[bool] = []  # for each open group, whether it is kept

    def tighten(match: re.Match[str]) -> str:
        tag = _NEEDLESS.sub("", " ".join(match[1].split()))
        if re.fullmatch(r"<g( .*[^/])?>", tag):
            groups.append(tag != "<g>")
        if tag in ("<g>", "<g/>") or (tag == "</g>" and not groups.pop()):
            return ""
        # Ids are shared by the whole page, and matplotlib's own vary from run to run.
        return _ID.sub(lambda found: names.setdefault(found[0], f"{prefix}{len(names)}"), tag)

    width, height = figure.get_size_inches() * 72
    opening = Markup('<svg role="img" aria-label="{}" viewBox="0 0 {:.1f} {:.1f}">')
    return opening.format(description, width, height) + Markup(re.sub(r"\s*(<[^>]*>)\s*", tighten, body))
