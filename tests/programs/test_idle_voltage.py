"""A print head feels only the changes of its voltage."""

import numpy as np

from conftest import ROOT


def test_a_pulse_on_an_idle_level_drives_the_head_as_one_from_zero(run, tmp_path):
    def pressures(idle):
        path = tmp_path / f"{idle}.csv"
        rows = "".join(f"{time},{idle + volts}\n" for time, volts in ((-3, 0), (0, 0), (2, 16), (7, 16), (9, 0)))
        path.write_text("time (us),voltage (V)\n" + rows)
        changes = (f"printhead.voltage={path}", "resolution.cells_per_radius=12", "time.end=12us")
        flags = [word for change in changes for word in ("--set", change)]
        return run("simulate", ROOT / "apps/cases/piezo_head.toml", *flags).history["chamber_pressure"]

    plain = pressures(0)
    assert np.ptp(plain) > 5e4
    np.testing.assert_allclose(pressures(24), plain, rtol=0, atol=1e-3 * np.ptp(plain))
