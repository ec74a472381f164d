"""What each kind of list holds."""

from .circuits import CIRCUITS
from .conduits import CONDUITS, PLANNING
from .tasks import TASKS

FORMS = {"conduits": PLANNING, "circuits": CIRCUITS, "tasks": TASKS}
TEMPLATES = FORMS | {"conduits": CONDUITS}
