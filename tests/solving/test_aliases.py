import pytest

from sudoku_solver.solving.ladder import TECHNIQUES, common_names, meanings


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        ("y-wing", ["xy-wing"]),
        ("Hidden Rectangle", ["unique-rectangle"]),
        ("box/line reduction", ["claiming"]),
        ("sashimi", ["finned-x-wing", "finned-swordfish", "finned-jellyfish"]),
        ("XWing", ["x-wing"]),
        ("naked_pairs", ["naked-pair"]),
        ("simple-coloring", ["simple-colouring"]),
        ("als", ["als-xz", "als-xy-wing", "als-aic"]),
        ("x-wnig", []),
        ("", []),
    ],
)
def test_meanings(name, ids):
    assert meanings(name, TECHNIQUES) == ids


def test_every_common_name_leads_to_its_technique():
    for technique, names in common_names().items():
        assert all(technique in meanings(name, TECHNIQUES) for name in names), technique
