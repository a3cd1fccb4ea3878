#!/bin/sh
# Starts the bundle's program of this name, with the bundle's libraries.
bundle=$(dirname "$(dirname "$(readlink -f "$0")")")
if [ "$(uname -m)" = x86_64 ] && ! grep -qw avx2 /proc/cpuinfo; then
  echo "axilb: this bundle needs a processor with AVX2; build axilb on this machine instead" >&2
  exit 1
fi
# A CUDA runtime that the machine offers suits its driver best, so the bundle's comes last.
export LD_LIBRARY_PATH="$bundle/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}:$bundle/lib/cuda"
export AXILB_SOURCE_DIR="$bundle/source"
exec "$bundle/libexec/$(basename "$0")" "$@"
