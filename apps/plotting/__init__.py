"""The pictures of the apps: one module for each, beside `results`, `style`, `bodies` and `film`, which they share."""

import matplotlib

matplotlib.use("Agg")
