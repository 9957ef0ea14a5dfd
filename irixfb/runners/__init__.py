"""Ways to run a program against a session: Python scripts of either API, and C."""
