"""What a curve of effort did."""

import pytest

from abm.play.trends import last_stretch, trend_of


@pytest.mark.parametrize(
    ("shares", "shape"),
    [
        ([0.3, 0.55], "stayed"),  # a quarter exactly, whatever floats make of it
        ([0.55, 0.3], "stayed"),
        ([0.3, 0.56], "rose"),
        ([0.1, 0.2, 0.3, 0.4], "rose"),  # though no one step is large
        ([0.4, 0.3, None, 0.2, 0.1], "fell"),
        ([0.5, 0.8, 0.5], "swung"),
    ],
)
def test_a_trend_needs_more_than_a_quarter_of_the_team(shares, shape):
    assert trend_of(shares).shape == shape


def test_without_choices_there_is_no_trend():
    assert trend_of([]) is trend_of([None, None]) is None


def test_without_choices_the_stretch_is_the_last_there_is():
    assert last_stretch(range(1, 6), slumps=[3], chosen_in=[]) == [4, 5]
    assert last_stretch(range(1, 3), slumps=[1, 2], chosen_in=[1, 2]) == []
