#!/bin/sh
# Runs a script with a Python that has matplotlib and h5py. The first on PATH may not be the one that the system's
# python3-* packages serve.
probe='import importlib.util as util, sys; sys.exit(not all(map(util.find_spec, ["matplotlib", "h5py"])))'
for python in /usr/bin/python3 python3; do
  if "$python" -c "$probe" 2>/dev/null; then exec "$python" -B "$@"; fi
done
echo "axilb: drawing needs Python with matplotlib and h5py (on Debian: python3-matplotlib python3-h5py)" >&2
exit 1
