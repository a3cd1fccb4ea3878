"""The units in which pictures show numbers."""

from dataclasses import dataclass

# The SI unit of a key or a result, by the last word of its name that is known.
WORDS = {
    "m": "length radius size spread standoff meniscus distance diameter z wavelength exit offset",
    "s": "time end duration ramp period start interval step",
    "m/s": "velocity speed",
    "m³": "volume",
    "Pa": "pressure jump",
    "Pa·s": "viscosity",
    "N/m": "tension",
    "kg/m³": "density",
    "Hz": "hz frequency",
    "V": "voltage",
    "J": "energy",
    "°": "angle tilt",
    "1/s": "rate",
    "": "count gain margin cells ratio volt",
}
CAPILLARY = {
    "m": "R",
    "s": r"$\sqrt{\rho R^3/\gamma}$",
    "m/s": r"$\sqrt{\gamma/\rho R}$",
    "m³": "R³",
    "J": "γR²",
    "Pa": "γ/R",
    "°": "°",
    "1/s": r"$\sqrt{\gamma/\rho R^3}$",
}
PREFIXES = {"M": 1e6, "k": 1e3, "": 1.0, "m": 1e-3, "µ": 1e-6, "n": 1e-9, "p": 1e-12, "f": 1e-15}


@dataclass(frozen=True)
class Unit:
    name: str
    size: float = 1.0
    is_si: bool = True

    @staticmethod
    def suiting(value: float, base: str, system: str = "SI") -> "Unit":
        """The unit in which the value lies between 2 and 2000."""
        if system != "SI":
            return Unit(CAPILLARY.get(base, ""), is_si=base == "°")
        if base in ("", "°", "kg/m³", "1/s") or (base == "m/s" and value > 0.1):
            return Unit(base)
        base, scale = ("L", 1e-3) if base == "m³" else (base, 1.0)
        prefix = next((name for name, size in PREFIXES.items() if value >= 2 * size * scale), "f" if value > 0 else "")
        return Unit(prefix + base, PREFIXES[prefix] * scale)

    @staticmethod
    def of(name: str, value: float, system: str) -> "Unit":
        name = name.replace("amplitude", "size") if name.startswith("azimuthal") else name  # Others are fractions.
        words = [] if "_per_" in name else name.rpartition(".")[2].split("_")[::-1]
        return Unit.suiting(
            value, next((unit for word in words for unit in WORDS if word in WORDS[unit].split()), ""), system
        )

    def show(self, value: float) -> str:
        return f"{float(f'{value / self.size:.3g}'):g} {self.name if self.is_si else ''}".strip()

    def label(self, subject: str) -> str:
        return subject if not self.name else f"{subject} ({self.name})" if self.is_si else f"{subject} / {self.name}"
