"""Run the named benchmarks, or all. Exit with 1 if a target is missed."""

import sys

from threadpoolctl import threadpool_info

from benchmarks import sliders, solver

PARTS = {
    "peers": solver.against_peers,
    "memory": solver.memory_and_scaling,
    "shared": solver.shared_machine,
    "choice": solver.choice_of_path,
    "solvers": solver.each_way_pays,
    "controls": sliders.slowest_change,
    "sliders": sliders.in_the_browser,
    "paint": sliders.page_to_paint_on,
}

# The speed of a matrix product depends on the kernel, which OPENBLAS_CORETYPE can choose.
libraries = [pool for pool in threadpool_info() if pool["user_api"] == "blas"]
kernels = {f"{pool['internal_api']}, kernel {pool.get('architecture')}" for pool in libraries}
print(f"BLAS: {'; '.join(sorted(kernels)) or 'unknown'}")

missed = False
for part in sys.argv[1:] or PARTS:
    if part not in PARTS:
        sys.exit(f"There is no benchmark {part!r}. Choose from: {', '.join(PARTS)}.")
    for name, result, holds in PARTS[part]():
        verdict = "skip" if holds is None else "ok" if holds else "MISS"
        missed |= verdict == "MISS"
        print(f"{verdict:<5}{name:<31}{result}", flush=True)
sys.exit(missed)
