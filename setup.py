"""The compile step. Without a working C compiler the same modules are installed to run interpreted."""

import os
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, Extension, find_packages, setup
from setuptools.errors import BaseError, CCompilerError

COMPILED = ["grid/*.py", "search/*.py", "techniques/**/*.py", "engine.py", "proofs.py", "steps.py", "rating/features.py"]
INTERPRETED = ["__init__.py", "catalogue.py"]
"""These run once, so compiling them would only lengthen the build."""
INLINING = [
    "--param=max-inline-insns-auto=120",
    "--param=inline-unit-growth=400",
    "--param=large-function-growth=800",
    "--param=large-function-insns=8000",
]
"""For GCC, to which bounds checks make a one-line table look-up seem too long to inline. It gains about 15%."""


def can_compile(flags: list[str]) -> bool:
    """Whether an empty extension builds here, which takes both a compiler and Python's headers."""
    with tempfile.TemporaryDirectory() as folder:
        probe = Path(folder, "probe.c")
        probe.write_text("#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) { return NULL; }\n")
        build = Distribution({"ext_modules": [Extension("probe", [str(probe)], extra_compile_args=flags)]}).get_command_obj("build_ext")
        build.build_lib = build.build_temp = folder
        try:
            build.ensure_finalized()
            build.run()
        except (BaseError, CCompilerError, OSError):
            return False
    return True


def extensions() -> list[Extension]:
    if os.environ.get("SUDOKU_SOLVER_INTERPRETED") or not can_compile([]):
        print("sudoku-solver: not compiling; it will run interpreted, and slowly", file=sys.stderr)
        return []
    from mypyc.build import mypycify

    paths = sorted(path for pattern in COMPILED for path in Path("sudoku_solver").glob(pattern))
    modules = [str(path) for path in paths if path.name not in INTERPRETED]
    # The build environment holds none of the run-time dependencies, which only uncompiled modules import.
    flags = ["--ignore-missing-imports", "--follow-imports=silent"]
    built = mypycify([*flags, *modules], opt_level="3", debug_level="0", group_name="sudoku_solver.native")
    if can_compile(["-Werror", *INLINING]):
        for extension in built:
            extension.extra_compile_args = [*extension.extra_compile_args, *INLINING]
    return built


setup(
    packages=[*find_packages(include=["sudoku_solver*"]), "sudoku_solver.rules", "sudoku_solver.puzzles"],
    package_dir={"sudoku_solver.rules": "rules", "sudoku_solver.puzzles": "puzzles"},
    package_data={"": ["py.typed", "*.toml", "*.txt", "*.css", "*.js", "*.html"]},
    ext_modules=extensions(),
)
