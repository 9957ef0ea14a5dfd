"""The jobs on whole programs: run, replay and compare."""
