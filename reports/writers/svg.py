"""The few SVG shapes that the charts are made of. Their look comes from the page's style sheet."""

from collections.abc import Iterable
from html import escape


class Drawing:
    def __init__(self, width: float, height: float, description: str) -> None:
        self._head = (
            f'<svg viewBox="0 0 {width:g} {height:g}" width="{width:g}" role="img" aria-label="{escape(description)}">'
        )
        self._shapes: list[str] = []

    def text(self, x: float, y: float, words: str, style: str = "") -> None:
        self._shapes.append(f'<text x="{x:.1f}" y="{y:.1f}" class="{style}">{escape(words)}</text>')

    def box(self, x: float, y: float, width: float, height: float, style: str) -> None:
        self._shapes.append(
            f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" class="{style}"/>'
        )

    def line(self, points: Iterable[tuple[float, float]], style: str) -> None:
        self._path("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points), style)

    def dots(self, points: Iterable[tuple[float, ...]], style: str) -> None:
        self._path("".join([f"M{round(x)} {round(y)}h0" for x, y in points]), style)

    def _path(self, steps: str, style: str) -> None:
        self._shapes.append(f'<path d="{steps}" class="{style}"/>')

    def __str__(self) -> str:
        return "".join([self._head, *self._shapes, "</svg>"])
