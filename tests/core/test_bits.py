"""The bit functions, and the C functions that setup.py puts in their place, against Python's own arithmetic."""

import ast
import ctypes
import shlex
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

from sudoku_solver.core.bits import lowest, lowest_lane

WORDS = [0, -1, *(pattern << shift for shift in range(62) for pattern in (1, 3, 0b101101, -1))]
WORDS = [word for word in WORDS if word < 1 << 63]
MASKS = [word for word in WORDS if 0 <= word < 1 << 32]


def lowest_or(word, otherwise):
    return (word & -word).bit_length() - 1 if word else otherwise


def test_the_lowest_bit_in_python():
    assert [lowest(mask) for mask in MASKS] == [lowest_or(mask, 0) for mask in MASKS]
    assert [lowest_lane(word) for word in WORDS] == [lowest_or(word, 63) for word in WORDS]


@pytest.mark.parametrize(
    ("in_c", "in_python", "words"), [("lowest_bit", lowest, MASKS), ("lowest_lane", lowest_lane, WORDS)]
)
def test_the_c_function_is_the_python_one(in_c, in_python, words, tmp_path):
    compiler, headers = shlex.split(sysconfig.get_config_var("CC") or "cc"), Path(sysconfig.get_path("include"))
    if not (shutil.which(compiler[0]) and (headers / "Python.h").exists()):
        pytest.skip("needs a C compiler and Python's headers")
    script = ast.parse((Path(__file__).parents[2] / "setup.py").read_text())
    [prelude] = [node.value.value for node in script.body if ast.unparse(node).startswith("PRELUDE =")]
    (tmp_path / "bits.c").write_text(f"{prelude}int64_t call(int64_t word) {{ return {in_c}(word); }}\n")
    subprocess.run([*compiler, "-shared", "-fPIC", f"-I{headers}", "bits.c", "-o", "bits.so"], cwd=tmp_path, check=True)
    call = ctypes.CDLL(str(tmp_path / "bits.so")).call
    call.argtypes, call.restype = [ctypes.c_int64], ctypes.c_int64
    assert [call(word) for word in words] == [in_python(word) for word in words]
