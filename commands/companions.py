"""pullby circuits, pullby tasks"""

from collections.abc import Callable

from .options import RESULTS, File, Format, Out, Rules, SheetName, Strict
from .running import show


def _command(kind: str, summary: str) -> Callable[..., int]:
    def assess(
        file: File,
        out: Out = RESULTS,
        sheet: SheetName = None,
        strict: Strict = False,
        output: Format = "text",
        rules: Rules = None,
    ) -> int:
        from ..reports.companions import report
        from ..rules.pack import load_pack
        from ..workbooks.companions import assess_file

        pack = load_pack(rules)
        result = assess_file(file, kind, pack, sheet)
        # One workbook may list conduits too, and their results must stay.
        return show(report(result, kind, pack, sheet, strict), output, out / f"{file.name}.{kind}")

    assess.__doc__ = summary
    return assess


circuits = _command("circuits", "Give each circuit's probability of fire-induced spurious operation.")
tasks = _command("tasks", "Give each task's human error probability.")
