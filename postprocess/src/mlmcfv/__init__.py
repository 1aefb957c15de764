"""Opens the results of the mlmcfv program. `mlmcfv.plot` draws them.

Modules and names that start with an underscore are internal.
"""

from mlmcfv._result import ResultError, open_result

__all__ = ["ResultError", "open_result"]
