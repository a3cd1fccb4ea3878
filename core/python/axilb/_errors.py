"""The exceptions of axilb. Each message names the cause and a remedy."""


class Error(Exception):
    """The base of all errors of axilb."""

    status = 1
    """The exit status with which a program ends on this error."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class InputError(Error, ValueError):
    """A setting is out of range, or contradicts another."""

    status = 2


class DivergenceError(Error):
    """The solution has blown up, or has left what the model can do."""

    status = 3


class RangeWarning(UserWarning):
    """A run has left the range in which its model is accurate."""


class OutOfReachWarning(UserWarning):
    """A search has not met its targets, and gives the nearest that it came."""
