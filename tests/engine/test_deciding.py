from pullby.engine.conduit import Conduit
from pullby.engine.deciding import ConduitList, decide_list


def test_deciding_a_list_leaves_it_unchanged(study):
    given = [Conduit("1", "C1", "V3", 2, 90, 58, recorded_group="G"), Conduit("1", "C2", valid=False)]
    before = [each.copy() for each in given]
    conduits, decisions, flags, *_ = decide_list(ConduitList(given), study)
    assert [each.disposition for each in decisions] == ["replace", "hold"]
    assert [flag[:3] for flag in flags] == [(0, "recorded_group", "group-differs")]
    assert (given, conduits[0].swbp > 2000) == (before, True)
