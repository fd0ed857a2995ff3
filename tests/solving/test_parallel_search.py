import psutil
import pytest
from batch.harness import bundled
from click.testing import CliRunner
from results import assessed

from sudoku_solver import verify
from sudoku_solver.cli import command
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.parallel_search import ParallelSearch
from sudoku_solver.solving.solver import Settings, Solver

LINE = bundled("forcing-net")[0]
NESTED = Settings(load_ladder("se").without(["forcing-net"]), steps=True)


def children():
    return set(psutil.Process().children())


@pytest.fixture(scope="module")
def alone():
    result = assessed(Solver(NESTED), to_puzzle(LINE))
    assert result.rating.hardest == "nested-forcing-net"
    assert verify(result.to_dict())
    return result.to_dict()


@pytest.mark.parametrize("jobs", [2, 3])
def test_any_number_gives_the_same_log_and_all_stop(jobs, alone):
    before = children()
    with ParallelSearch(jobs) as parallel:
        assert assessed(Solver(NESTED, parallel.measure), to_puzzle(LINE)).to_dict() == alone
        assert len(children() - before) == jobs
    assert children() <= before


def test_a_death_changes_nothing(alone):
    before = children()
    with ParallelSearch(2) as parallel:
        solver = Solver(NESTED, parallel.measure)
        solver.assess(to_puzzle(LINE))
        (children() - before).pop().kill()
        assert assessed(solver, to_puzzle(LINE)).to_dict() == alone


def test_none_starts_for_a_puzzle_without_nested_nets():
    before = children()
    with ParallelSearch(2) as parallel:
        assert assessed(Solver(NESTED, parallel.measure), to_puzzle(bundled("chain")[0])).status == "solved"
        assert children() <= before


@pytest.mark.parametrize("name", ["solve", "rate"])
def test_the_commands_print_the_same_with_any_jobs(name):
    arguments = [name, LINE, "--json", "--ladder", "se", "--without", "forcing-net", "--jobs"]
    one, two = (CliRunner().invoke(command, [*arguments, jobs], catch_exceptions=False).stdout for jobs in "12")
    assert one == two
    assert "nested-forcing-net" in one
