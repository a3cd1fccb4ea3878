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

# Basilisk, by Oh and time: the neck of that ligament, in a gas with 1/50 of its viscosity.
LIGAMENT_NECK: dict[float, dict[float, float]] = {0.01: {4: 0.608}, 0.001: {4: 0.490, 4.5: 0.27, 4.8: 0.09}}

# Basilisk's test `rising`, the axisymmetric form of case 1 of Hysing et al. (2009), at t = 3.
RISING_BUBBLE = {"front": 1.6760, "rear": 1.3239, "radius": 0.2957}


class Ink(NamedTuple):
    name: str
    flags: str
    volume: float  # pL
    speed: float  # m/s


def _half_sines(push: float, pull: float, duration: str) -> str:
    values = {"1.velocity": push, "2.velocity": pull, "1.duration": duration, "2.duration": duration}
    return " ".join(f"--set inlet.waveform.{key}={value}" for key, value in values.items())


# Gerris, with the nozzle of inkjet.toml: first its own ink, with 64 cells per radius, then four others with 16. The
# satellite is that of a longer run with 32.
INKJET = Ink("4 mPa·s, +6 and −2 m/s", "", 24.91, 4.194)
INKJET_PINCH_OFF = 28.35
INKJET_SATELLITE = 2.37
OTHER_INKS = [
    Ink("2 mPa·s", "--set liquid.viscosity=2cP --set time.end=30us", 25.45, 4.36),
    Ink("10 mPa·s, +7 m/s", "--set liquid.viscosity=10cP --set inlet.waveform.1.velocity=7", 29.04, 4.23),
    Ink("+4.5 and −1.5 m/s", _half_sines(4.5, -1.5, "12us") + " --set time.end=35us", 21.28, 2.55),
    Ink(
        "1.5 mPa·s, a triangle of 10.3 m/s",
        "--set liquid.viscosity=1.5cP --set inlet.waveform=[[0,0],[2e-6,10.3],[9e-6,-2],[14e-6,0]] --set time.end=24us",
        27.16,
        7.07,
    ),
]

# Denner et al. (2022), doi:10.1007/s10494-021-00291-w, as digitised in Lethe: the length in radii at which a jet
# breaks, by the amplitude of its velocity.
FORCED_JET = {0.05: 38.5, 0.1: 26.3, 0.2: 20.2}

# The same jet by the slender-jet equations with the full curvature: the nearest place at which a neck reaches 0.1 R.
SLENDER_JET = {0.05: 32.0, 0.1: 24.0, 0.2: 17.2}

# Gabbard et al. (2025), their simulations: a rebounding drop's largest radius and restitution, by We and Oh.
REBOUND = {(1.39, 0.030): (1.291, 0.720), (10, 0.076): (1.676, 0.412), (10, 0.304): (1.549, 0.249)}

# The roots of the exact linear theories with the viscosity μ(s) = μ₁ + μₚ/(1 + λs) of Oldroyd-B, in capillary units, by
# the solvent's and the polymer's Ohnesorge number, and λ: a thread's growth rate at kR = 0.6, and a drop's frequency.
POLYMER_THREAD = {(0.125, 0.375, 10.0): 0.2308, (0.125, 0.375, 1.0): 0.1739}
POLYMER_DROP = {(0.01, 0.09, 1): 2.9450, (0.03, 0.07, 0.3): 2.9229}

# A bubble that bursts at Oh = 0.01 without gravity: its first jet drop's radius, from the simulations of
# Blanco-Rodríguez and Gordillo (2020). It is second hand.
JET_DROP_RADIUS = 0.085

# Duineveld (1995), J. Fluid Mech. 292, 325, as digitised in the code LENT: an air bubble's final speed in clean water,
# in m/s, by its radius in mm. The points scatter by 2%.
BUBBLE_IN_WATER = {0.5: 0.2605, 0.7: 0.342}

# Gunn and Kinzer (1949), J. Meteorol. 6, 243, quoted second hand: the final speed of a raindrop of 0.5 mm, in m/s.
RAINDROP = 2.06

# Soto et al. (2018), figure 5, as digitised in the code Aphros: the neck of two merging bubbles over their radius, by
# the time over the capillary time. The points scatter by 0.04.
MERGING_NECK = {0.039: 0.280, 0.119: 0.503, 0.203: 0.643, 0.284: 0.740, 0.358: 0.807}

# Bugg and Saad (2002), quoted third hand through Abubakar and Matar, arXiv:2109.09091: a Taylor bubble's U/√(gD).
TAYLOR_BUBBLE = 0.303

# Gabbard et al. (2025), the measurements behind their figure 5(a): the restitution, by We, Oh and Bo.
MEASURED_REBOUND = {(0.412, 0.044, 0.004): 0.763, (4.0, 0.030, 0.021): 0.521, (2.41, 0.293, 0.015): 0.348}

# The slender-jet equations without a gas, run to a neck of 0.003 R: when a thread with a wave of kR = 0.7 and the
# amplitude 0.3 breaks, in capillary times, by its Ohnesorge number.
SLENDER_THREAD = {0.1: 4.40, 1: 13.21, 3: 33.3}
