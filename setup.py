"""The compile step. Where it cannot be done, the same modules are installed to run interpreted.

Set SUDOKU_SOLVER_INTERPRETED=1 to skip it, or SUDOKU_SOLVER_COMPILED=1 to make its failure an error.
"""

import os
import re
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.errors import BaseError, CCompilerError

COMPILED = {
    "core": "bits board memo pattern_proofs position proofs shape spelling steps weak_links clues/*",
    "search": "*",
    "techniques": "**/*",
    "rating": "*",
    "solving": "diagnosis engine path_search pruning record solver",
    "explain": "proof_data variants/arithmetic variants/reasoning variants/sum_reasons",
    "explain/wording": "chain_names chains claims counts eureka grounds lemmas links members outline parts sight",
    "views": "step_log",
    "verifier": "checker cover forms ratings replay",
}
"""By folder, the modules in which the time goes."""
INTERPRETED = ["__init__.py", "catalogue.py", "building.py", "derived.py"]
"""These run once, so compiling them would only lengthen the build."""
INLINING = [
    "--param=max-inline-insns-auto=120",
    "--param=inline-unit-growth=400",
    "--param=large-function-growth=800",
    "--param=large-function-insns=8000",
    "--param=max-completely-peeled-insns=800",
    "--param=max-peel-branches=128",
]
"""For GCC, to which bounds checks make a one-line table look-up seem too long to inline, or a loop to unroll."""
OPTIONS = [
    # A newer compiler's warning would be an error, and GCC takes a minute to check the indentation of so long a file.
    ["-Wno-error"],
    ["-Wno-misleading-indentation"],
    # Python's own flags, which a CFLAGS in the environment would replace.
    ["-fwrapv", "-DNDEBUG"],
    INLINING,
    # It lets the one large file be compiled on every core.
    ["-flto=auto"],
]
"""Each is used if the compiler takes it."""
INSTRUCTIONS = {
    "sudoku_solver.core.bits.lowest": "lowest_bit",
    "sudoku_solver.core.bits.lowest_lane": "lowest_lane",
}
"""Python functions whose calls are compiled as calls of these C functions, which are a processor instruction or two."""
PRELUDE = """\
#define PY_SSIZE_T_CLEAN
#include <Python.h>
static inline int64_t lowest_bit(int64_t mask) { return __builtin_ctzll(mask | (int64_t)1 << 32) & 31; }
static inline int64_t lowest_lane(int64_t mask) { return __builtin_ctzll(mask | INT64_MIN); }
PyObject *PyErr_Occurred(void) __attribute__((pure, cold));
void CPy_AddTraceback(const char *, const char *, int, PyObject *) __attribute__((cold));
"""
"""For GCC and Clang. After each call that returns an i64, mypyc's code may ask whether an error is set. Told that this
is rare and changes nothing, the compiler can keep tables in registers across such calls."""
SELDOM_RUN = re.compile(r"^(?=(char CPyDef_\w+__top_level__|PyObject \*CPyPy_\w+)\(.*\{$)", re.MULTILINE)
"""Modules' set-up and the wrappers for calls from Python: a quarter of the C, and not worth optimising."""
BOUNDS_CHECK = re.compile(r"(?<= = )\(uint64_t\)\w+ < \(uint64_t\)\w+(?=;)")
"""They stay, but the compiler is told that they pass."""
SOURCE_ONLY_COMMANDS = {"dist_info", "egg_info", "sdist", "editable_wheel"}
"""In an editable install, extensions would hide every later edit of their modules."""
BUILD_ERRORS = (BaseError, CCompilerError, OSError)


def fall_back(cause: str) -> None:
    if os.environ.get("SUDOKU_SOLVER_COMPILED") or "build_ext" in sys.argv:
        sys.exit(f"sudoku-solver: {cause}")
    print(f"sudoku-solver: {cause}; it will run interpreted, with the same results but slowly", file=sys.stderr)


def can_compile(flags: list[str], prelude: str = "#include <Python.h>\n") -> bool:
    """Whether an empty extension builds here, which takes both a compiler and Python's headers."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "probe.c")
        source.write_text(prelude + "PyMODINIT_FUNC PyInit_probe(void) { return NULL; }\n")
        probe = Extension("probe", [str(source)], extra_compile_args=flags, extra_link_args=flags)
        build = Distribution({"ext_modules": [probe]}).get_command_obj("build_ext")
        build.build_lib = build.build_temp = folder
        try:
            build.ensure_finalized()
            build.run()
        except BUILD_ERRORS:
            return False
    return True


def add_instructions() -> None:
    from mypyc.ir.ops import ERR_NEVER
    from mypyc.ir.rtypes import int64_rprimitive
    from mypyc.primitives.registry import function_op

    for name, in_c in INSTRUCTIONS.items():
        function_op(name, [int64_rprimitive], int64_rprimitive, in_c, ERR_NEVER)


def add_hints(source: Path) -> None:
    """Tell the compiler what is seldom run. No hint changes what the C does."""
    code = SELDOM_RUN.sub('__attribute__((optimize("O0"))) ', source.read_text(encoding="utf-8"))
    code = BOUNDS_CHECK.sub(r"likely(\g<0>)", code)
    source.write_text(PRELUDE + code, encoding="utf-8")


def translate_to_c() -> list[Extension]:
    from mypyc.build import mypycify

    patterns = [f"{folder}/{name}.py" for folder, names in COMPILED.items() for name in names.split()]
    paths = sorted(path for pattern in patterns for path in Path("sudoku_solver").glob(pattern))
    modules = [str(path) for path in paths if path.name not in INTERPRETED]
    # The build environment holds none of the run-time dependencies, which only uncompiled modules import.
    flags = ["--ignore-missing-imports", "--follow-imports=silent"]
    takes_hints = can_compile([], PRELUDE)
    if takes_hints:
        add_instructions()
    built = mypycify([*flags, *modules], opt_level="3", debug_level="0", group_name="sudoku_solver.native")
    if takes_hints:
        add_hints(Path(built[0].sources[0]))
    extras = [flag for flags in OPTIONS if can_compile(["-Werror", *flags]) for flag in flags]
    library, *stubs = built
    library.extra_compile_args = [*library.extra_compile_args, *extras]
    library.extra_link_args = [*library.extra_link_args, *extras]
    for stub in stubs:
        stub.extra_compile_args = [*stub.extra_compile_args, *extras[:1]]
    return built


def extensions() -> list[Extension]:
    if os.environ.get("SUDOKU_SOLVER_INTERPRETED") or SOURCE_ONLY_COMMANDS & set(sys.argv):
        return []
    if not can_compile([]):
        fall_back("no C compiler with Python's headers was found")
        return []
    try:
        return translate_to_c()
    except (Exception, SystemExit) as error:
        fall_back(f"mypyc failed ({error!r})")
        return []


class BuildAllOrNone(build_ext):
    """The extensions share one library, so a part of them would not import."""

    def run(self) -> None:
        self.parallel = self.parallel or True
        try:
            super().run()
        except BUILD_ERRORS as error:
            for path in self.get_outputs():
                Path(path).unlink(missing_ok=True)
            self.extensions = []
            fall_back(f"the C compiler failed ({error})")


class BuildWithoutLeftovers(build_py):
    """Whatever an earlier build left would be installed too. Extensions stay, to spare compiling them again."""

    def run(self) -> None:
        reusable = set(map(Path, self.get_finalized_command("build_ext").get_outputs()))
        for path in set(Path(self.build_lib).rglob("*")) - reusable:
            if path.is_file():
                path.unlink()
        super().run()


setup(
    packages=[*find_packages(include=["sudoku_solver*"]), "sudoku_solver.rules", "sudoku_solver.puzzles"],
    package_dir={"sudoku_solver.rules": "rules", "sudoku_solver.puzzles": "puzzles"},
    package_data={"": ["py.typed", "*.toml", "*.txt", "*.css", "*.js", "*.html", "*.svg", "*.npz"]},
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildAllOrNone, "build_py": BuildWithoutLeftovers},
)
