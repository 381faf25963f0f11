"""Our figures beside published ones and outside solvers. Run `python -m benchmarks.validation`."""
