"""What lies over an OpenDocument sheet: text boxes, pictures and form controls."""

import posixpath
from xml.etree.ElementTree import Element

from .ods_styles import Styles
from .overlays import Corner, Grid, points
from .package import attributes, children, descendants, local
from .sheet import Mark, Sheet


class Shapes:
    """Collects them, and places them once the sizes of all rows are known."""

    def __init__(self, styles: Styles) -> None:
        self.grid = Grid()
        self._styles = styles
        self._controls: dict[str, Mark] = {}
        self._found: list[tuple[Mark, Corner, Corner]] = []

    def take_forms(self, element: Element) -> None:
        for control in descendants(element, "checkbox", "radio", "text", "textarea", "combobox"):
            found = attributes(control)
            state = found.get("current-state") or found.get("current-selected")
            if (state or found.get("state") or found.get("selected")) in ("checked", "unknown", "true"):
                self._controls[found.get("id", "")] = Mark("ticked", found.get("label", ""))
            elif found.get("current-value"):
                self._controls[found.get("id", "")] = Mark("note", found["current-value"])

    def take(self, element: Element, row: int, column: int) -> None:
        """Its place counts from the cell that it is anchored to."""
        if local(element.tag) in ("g", "a", "shapes"):
            for child in element:
                self.take(child, row, column)
        elif "drawing" in element.tag and (mark := self._mark(element)):
            found = attributes(element)
            y, x, height, width = (points(found.get(name, "")) for name in ("y", "x", "height", "width"))
            start = Corner(row, column, y or points(found.get("y1", "")), x or points(found.get("x1", "")))
            self._found.append((mark, start, start.moved(height, width)))

    def _mark(self, element: Element) -> Mark | None:
        found, inside = attributes(element), children(element)
        if local(element.tag) == "control":
            return self._controls.get(found.get("control", ""))
        if "object" in inside:  # a chart
            return None
        if text := self._styles.plain_text(element):
            return Mark("note", text)
        described = (inside[tag].text for tag in ("desc", "title") if tag in inside)
        file = posixpath.basename(attributes(inside["image"]).get("href", "")) if "image" in inside else ""
        return Mark("picture", next(filter(None, described), file or found.get("name", "")))

    def place(self, sheet: Sheet) -> None:
        for mark, start, end in self._found:
            self.grid.add(sheet, mark, start, end)
