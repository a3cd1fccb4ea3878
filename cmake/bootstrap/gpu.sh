# shellcheck shell=bash disable=SC2154  # common.sh and setup.sh set the variables.
# Finds GPUs, and the toolchains that compile for them. To be sourced by setup.sh.

# shellcheck source=cmake/bootstrap/architectures.sh
source "$root/cmake/bootstrap/architectures.sh"

find_nvcc() { PATH=$PATH:${CUDA_ROOT:-/usr/local/cuda}/bin command -v nvcc; }

# Prints the back end for this machine's GPU, or "default" if it has none that we can compile for.
detect_backend() {
  if [[ $(visible_architecture cuda) ]]; then
    find_nvcc >/dev/null && echo cuda && return
    say "found a GPU, but no nvcc on PATH, so the CPU is used"
  elif [[ $(visible_architecture hip) ]]; then
    command -v hipcc >/dev/null && echo hip && return
    say "found a GPU, but no hipcc on PATH, so the CPU is used"
  fi
  echo default
}

install_cuda() {
  local conda
  conda=$(command -v micromamba || command -v mamba || command -v conda) ||
    die "there is no nvcc; put one on PATH, or install micromamba, mamba or conda, which can fetch CUDA 12.4"
  say "installing CUDA 12.4 from conda-forge, once, in $1"
  quietly "$conda" create --yes --prefix "$1" --override-channels --channel conda-forge \
    cuda-version=12.4 cuda-nvcc-tools cuda-nvcc-impl cuda-cudart-dev cuda-driver-dev
}

# The machine's own nvcc, or else one from conda-forge.
use_toolchain_cuda() {
  local nvcc
  if ! nvcc=$(find_nvcc); then
    cached "$cache/cuda-12.4" install_cuda "$cache/cuda-12.4/toolkit"
    nvcc=$cache/cuda-12.4/toolkit/bin/nvcc
  fi
  export PATH=${nvcc%/*}:$PATH CUDA_ROOT=${CUDA_ROOT:-${nvcc%/*/*}}
}

use_toolchain_hip() {
  command -v hipcc >/dev/null || need hipcc libamdhip64-dev rocm-device-libs
  if [[ $architecture ]]; then export HCC_AMDGPU_TARGET=$architecture; fi
}

# Sets $architecture to the one that was asked for, the visible one, or that of the last build in this folder.
choose_architecture() {
  local options_of_kokkos
  options_of_kokkos=${AXILB_CMAKE_OPTIONS:-}$(grep -s ^AXILB_KOKKOS_OPTIONS "$build/CMakeCache.txt" || true)
  [[ ! $options_of_kokkos =~ $names_a_gpu ]] || return 0
  : "${architecture:=$(visible_architecture "$preset")}"
  : "${architecture:=$(sed -n 's/^AXILB_ARCH:.*=//p' "$build/CMakeCache.txt" 2>/dev/null)}"
  local known
  known=$(known_architectures "$preset")
  [[ $architecture ]] || refuse "no GPU is visible here, so name the one that will run this: add --arch with one of $known"
  [[ " $known " == *" $architecture "* ]] || refuse "--arch for $preset must be one of $known, not '$architecture'"
}
