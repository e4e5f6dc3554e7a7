"""Has CMake build the extension module. CMAKE_ARGS in the environment adds options."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
TREE = ROOT / "build-python"


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        if shutil.which("cmake") is None:
            sys.exit("CMake is missing: run tools/scripts/install-packages engine io python")
        module = Path(self.get_ext_fullpath(extension.name)).resolve()
        # The cache would remember the interpreter of an earlier build.
        (TREE / "CMakeCache.txt").unlink(missing_ok=True)
        options = [
            "-DISTHMUS_BUILD_PYTHON=ON",
            "-DISTHMUS_BUILD_CLI=OFF",
            "-DISTHMUS_BUILD_TESTS=OFF",
            "-DCMAKE_UNITY_BUILD=ON",
            f"-DPython_EXECUTABLE={sys.executable}",
            f"-DCMAKE_LIBRARY_OUTPUT_DIRECTORY={module.parent}",
            *shlex.split(os.environ.get("CMAKE_ARGS", "")),
        ]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(TREE), *options], check=True)
        subprocess.run(
            ["cmake", "--build", str(TREE), "--parallel", jobs, "--target", "isthmus_python"],
            check=True,
        )


setup(
    version=re.findall(r"project\(isthmus VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("isthmus._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": f"{TREE.name}/setuptools"}},
)
