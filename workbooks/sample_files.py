"""Where the samples are that come with pullby."""

from pathlib import Path

_NAMES = {
    "conduits": "table_5_1.xlsx",
    "cables": "synthetic_cables.csv",
    "circuits": "synthetic_circuits.xlsx",
    "tasks": "synthetic_tasks.xlsx",
    "export": "synthetic_routing_export.csv",
    "plant": "synthetic_plant",
    "profile": "synthetic_routing_profile.xlsx",
}
SAMPLES = {kind: Path(__file__).parent / "samples" / name for kind, name in _NAMES.items()}
