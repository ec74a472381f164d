"""A watcher or a desk runs for weeks, so what it has read must be freed."""

import gc

import pandas as pd


def test_no_validated_frame_outlives_its_file(check):
    def frames_after_a_check():
        check([["C-1", "V3", 2, 9, 58]])
        gc.collect()
        return sum(type(found) is pd.DataFrame for found in gc.get_objects())

    assert frames_after_a_check() == frames_after_a_check()
