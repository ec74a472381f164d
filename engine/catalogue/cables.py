"""What is said of a cable schedule, and what its cables say of their conduits."""

from .kind import kinds_of

_WEIGHED = "{says}, {against}. {outcome} Find out whether the list or the cable schedule is right, and mend the other."

CABLE_DOUBTS = kinds_of(
    "error",
    {
        "fill-by-cables": ("The cables fill more than is listed", _WEIGHED),
        "pullby-by-dates": ("The pull dates show a pullby", _WEIGHED),
    },
)
_ERRORS = kinds_of(
    "error",
    {
        "raceway-unknown": (
            "Raceway that no list has",
            "Raceway '{raceway}'{unit} is neither a listed conduit nor set aside, so it may be a conduit that no list "
            "has. It is on the route of {cables}.{near} Add it to a list or mend its id. If it is no conduit, say so "
            "in the profile.",
        ),
        "cable-not-routed": (
            "Cable with no route",
            "No file gives a route for {cables}, so nothing shows which conduits they pass through. Add a file with "
            "their routes, or name its column in the profile.",
        ),
        "cable-routes-differ": (
            "Cable listed with two routes",
            "This cable also stands at {other}, with another route. It is counted in the raceways of both, and is "
            "held unless it is to be replaced. Keep the right row.",
        ),
        "cable-diameter-implausible": (
            "Outside diameter may be in another unit",
            "{heading} is {value}, and no cable is that thick or thin. Enter it in inches, or put its unit in the "
            "cell or the heading, as in 'Outside Diameter (mm)'.",
        ),
    },
)
_WARNINGS = kinds_of(
    "warning",
    {
        "conduit-without-cables": (
            "Conduit to replace has no cable",
            "This conduit is to be replaced, but no cable's route names it, so its cables are missing from the cable "
            "list. Add them to the cable schedule.",
        ),
        "cable-values-differ": (
            "Cable listed with two values",
            "This cable also stands at {other}, with another {title}. {outcome} Keep the right value.",
        ),
        "raceway-in-several-units": (
            "Raceway stands in several units",
            "Conduit '{raceway}' stands in units {units}, and this cable does not say which. It is counted in each. "
            "Enter its Unit.",
        ),
    },
)
CABLES = _ERRORS | CABLE_DOUBTS | _WARNINGS
