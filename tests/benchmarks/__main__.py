"""The benchmark. Run it on a quiet machine, with the Python that has the package: python tests/benchmarks --help

A FILE holds a puzzle a line, or is a TSV table whose header names a `puzzle` column. Output is Markdown.
"""

import argparse
from importlib import import_module
from pathlib import Path

from measuring import describe_machine


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def existing_file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"no such file: {text}")
    return Path(text)


ARGUMENTS = {
    "files": {"type": existing_file, "nargs": "+", "metavar": "FILE"},
    "quick": {"type": existing_file, "help": "puzzles that are repeated to make up COUNT, and ten times COUNT"},
    "hard": {"type": existing_file, "help": "puzzles for measuring the gain from a second job"},
    "--peer": {"help": "a rater's shell command, such as 'skfr -i{}', where {}.txt is the file of puzzles"},
    "--ladders": {"type": lambda text: text.split(","), "default": "se,human", "help": "default: %(default)s"},
    "--ladder": {"default": "human", "help": "default: %(default)s"},
    "--repeats": {"type": positive, "default": 3, "help": "take the best of so many runs (default: %(default)s)"},
    "--positions": {"type": positive, "default": 200, "help": "the most to take from a file (default: %(default)s)"},
    "--count": {"type": positive, "default": 100_000, "help": "default: %(default)s"},
    "--clients": {"type": positive, "default": 20, "help": "default: %(default)s"},
    "--seconds": {"type": positive, "default": 60, "help": "how long they ask (default: %(default)s)"},
}
BENCHMARKS = {
    "throughput": ("CPU time and memory of `grade`, beside a peer's", "files --peer --ladders --repeats"),
    "explaining": ("`grade --steps`, `verify` and `--essential`, beside rating", "files --repeats"),
    "compilation": ("the compiled build against the interpreted one", "files --repeats"),
    "nishio": ("our sweep against the paper's search and pattern overlay", "files --positions --repeats"),
    "startup": ("`solve` on each file's first puzzle, against importing numpy and rich", "files --repeats"),
    "latency": ("the median and worst time for one puzzle", "files --ladder --repeats"),
    "agreement": ("the `se` ladder against a table's er, ep and ed columns", "files"),
    "scaling": ("time and memory as a collection grows, and a second job", "quick hard --count --repeats"),
    "variants": ("the time to rate each group of variants, and their levels against Solo's grades", "files"),
    "drafts": ("a setter's questions, on each variant with one clue taken away or mistyped", "files"),
    "play": ("the server's latency, then its errors and memory under many clients", "files --clients --seconds"),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python tests/benchmarks", description=__doc__)
    subcommands = parser.add_subparsers(dest="benchmark", required=True)
    for name, (summary, arguments) in BENCHMARKS.items():
        subcommand = subcommands.add_parser(name, help=summary, description=summary)
        for argument in arguments.split():
            subcommand.add_argument(argument, **ARGUMENTS[argument])
    options = vars(parser.parse_args())
    print(describe_machine(), end="\n\n", flush=True)
    # Only the chosen module is loaded, since a child's peak memory starts at that of this process.
    import_module(options.pop("benchmark")).run(**options)


main()
