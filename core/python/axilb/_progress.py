"""Progress bars."""

import sys
import warnings
from typing import Any


def progress_bar(is_wanted: bool, unit: str, **options: Any) -> Any:
    """A bar of tqdm's, which shows in a terminal or a notebook, and not in a log."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # A notebook without widgets gets a bar of text, which is no cause to warn.
        from tqdm.auto import tqdm

    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    is_seen = sys.stderr is not None and (sys.stderr.isatty() or hasattr(shell, "kernel"))
    return tqdm(disable=not (is_wanted and is_seen), unit=f" {unit}", leave=False, **options)
