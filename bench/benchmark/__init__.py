"""The benchmark of mlmcfv. Each section measures the program and a baseline, and yields rows."""
