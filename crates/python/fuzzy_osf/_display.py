"""What a notebook and a link show."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from html import escape

_SHOWN_ROWS = 20
_SHOWN_CHARACTERS = 300


def link(site: str, fragment: str) -> str:
    return f"{site.partition('#')[0]}#{fragment}"


def shortened(text: str) -> str:
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "…"


def sentence(result: str, outcome: str, reason: str) -> str:
    code = f"<code>{_text(result)}</code><br>" if result else ""
    return f"<p>{code}<strong>{_text(outcome)}</strong>: {_text(reason)}</p>"


def picture(svg: str) -> str:
    """As an image, since notebooks strip inline SVG from output that they do not trust."""
    data = b64encode(svg.encode()).decode()
    return f'<img alt="A picture of the answer" src="data:image/svg+xml;base64,{data}">'


def table(columns: Sequence[str], rows: Sequence[Mapping[str, object]]) -> str:
    head = "".join(f"<th>{_text(column)}</th>" for column in columns)
    body = "".join(
        "<tr>" + "".join(f"<td>{_text(row[column])}</td>" for column in columns) + "</tr>"
        for row in rows[:_SHOWN_ROWS]
    )
    more = f"<p>The first {_SHOWN_ROWS} of {len(rows):,} rows.</p>"
    whole = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return whole + more if len(rows) > _SHOWN_ROWS else whole


def _text(value: object) -> str:
    # Between two dollar signs, a notebook would read TeX.
    return escape(shortened(str(value))).replace("$", "<span>$</span>")
