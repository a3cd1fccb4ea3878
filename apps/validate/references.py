"""Values from outside axilb."""

from typing import NamedTuple

# Table I of Srivastava et al. (2013), by forcing and G: planar, axisymmetric.
TABLE_I = {
    "shan-chen": {-4.5: (0.0220, 0.0220), -5.0: (0.0579, 0.0579), -5.5: (0.0995, 0.0996)},
    "guo": {-4.5: (0.0135, 0.0136), -5.0: (0.0376, 0.0378), -5.5: (0.0681, 0.0683)},
}


class Breakup(NamedTuple):
    time: float
    main: float
    satellite: float


# Basilisk, by kR: a thread at Oh = 0.09 that starts from rest with an amplitude of 0.05. It counts as broken when its
# neck is under 1.5 cells. The outer fluid has 1/35 of its density and of its viscosity.
THREAD_IN_VAPOUR = {
    0.28: Breakup(20.80, 2.386, 1.482),
    0.39: Breakup(16.16, 2.195, 1.146),
    0.49: Breakup(13.78, 2.072, 0.898),
    0.65: Breakup(11.98, 1.918, 0.578),
    0.87: Breakup(13.54, 1.754, 0.283),
}

# The same with 1/1000 of its density and 1/200 of its viscosity.
THREAD_IN_GAS = {
    0.39: Breakup(15.84, 2.196, 1.144),
    0.49: Breakup(13.52, 2.071, 0.903),
    0.65: Breakup(11.74, 1.918, 0.584),
    0.87: Breakup(13.26, 1.754, 0.286),
}

# Basilisk, by Oh and time: the tip of a ligament of half-length 15 in that gas.
LIGAMENT_TIP = {
    0.1: {2: 13.77, 4: 12.00, 6: 10.30, 8: 8.54},
    0.01: {2: 13.69, 4: 11.99, 6: 10.60, 8: 9.23},
}
