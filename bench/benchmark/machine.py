"""Says what the figures are measured on."""

import os
import platform
from pathlib import Path

from benchmark import program

VECTOR_UNITS = {"avx512f": "AVX-512", "avx2": "AVX2", "sve": "SVE", "asimd": "NEON"}


def description() -> str:
    facts = {}
    for line in Path("/proc/cpuinfo").read_text().splitlines():
        key, _, value = line.partition(":")
        facts[key.strip()] = value.strip()
    processor = facts.get("model name", platform.machine())
    if "cpu family" in facts:
        processor += f" (family {facts['cpu family']}, model {facts['model']})"
    features = facts.get("flags", facts.get("Features", "")).split()
    units = [name for feature, name in VECTOR_UNITS.items() if feature in features]
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    hardware = [processor, *units[:1], f"{len(os.sched_getaffinity(0))} cores", f"{memory:.0f} GiB"]
    return (
        f"{', '.join(hardware)}; {program.java().version}.\n"
        "G/s is 10⁹ cell updates a second, counting every cell in every step, skipped or not."
    )
