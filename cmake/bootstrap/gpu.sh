# shellcheck shell=bash disable=SC2154  # common.sh and setup.sh set the variables.
# Finds GPUs, and the toolchains that compile for them. To be sourced by setup.sh.

# shellcheck source=cmake/bootstrap/architectures.sh
source "$root/cmake/bootstrap/architectures.sh"

find_nvcc() { PATH=$PATH:${CUDA_ROOT:-/usr/local/cuda}/bin command -v nvcc; }

# Prints the back end for this machine's GPU, or "default" if it has none that we can compile for.
detect_backend() {
  local backend visible
  for backend in cuda hip; do
    visible=$(visible_architecture "$backend")
    [[ $visible ]] || continue
    if [[ " $(known_architectures "$backend") " != *" $visible "* ]]; then
      say "found a GPU of the kind $visible, which axilb does not know, so the CPU is used"
    elif [[ $backend == cuda ]] && ! find_nvcc >/dev/null; then
      say "found a GPU, but no nvcc on PATH, so the CPU is used"
    elif [[ $backend == hip ]] && ! command -v hipcc >/dev/null; then
      say "found a GPU, but no hipcc on PATH, so the CPU is used"
    else
      echo "$backend"
      return
    fi
  done
  echo default
}

# install_toolkit COMPILER FOLDER PACKAGE...
install_toolkit() {
  local conda
  conda=$(command -v micromamba || command -v mamba || command -v conda) ||
    die "there is no $1; put one on PATH, or install micromamba, mamba or conda, which can fetch one"
  say "installing $1 from conda-forge, once, in $2"
  quietly "$conda" create --yes --prefix "$2" --override-channels --channel conda-forge "${@:3}"
}

# The machine's own nvcc, or else one from conda-forge.
use_toolchain_cuda() {
  local nvcc
  if ! nvcc=$(find_nvcc); then
    cached "$cache/cuda-12.4" install_toolkit nvcc "$cache/cuda-12.4/toolkit" \
      cuda-version=12.4 cuda-nvcc-tools cuda-nvcc-impl cuda-cudart-dev cuda-driver-dev
    nvcc=$cache/cuda-12.4/toolkit/bin/nvcc
  fi
  export PATH=${nvcc%/*}:$PATH CUDA_ROOT=${CUDA_ROOT:-${nvcc%/*/*}}
}

use_toolchain_hip() {
  command -v hipcc >/dev/null || need hipcc libamdhip64-dev rocm-device-libs
  if [[ $architecture ]]; then export HCC_AMDGPU_TARGET=$architecture; fi
}

# The machine's own icpx, or else one from conda-forge, which brings a device that runs on the CPU.
use_toolchain_sycl() {
  command -v icpx >/dev/null && return
  local toolkit=$cache/dpcpp-2025.3.2/toolkit
  cached "${toolkit%/*}" install_toolkit icpx "$toolkit" dpcpp_linux-64=2025.3.2 gxx_linux-64=13
  rm -f "$toolkit/include/iconv.h" # It would hide that of the C library.
  export PATH=$PATH:$toolkit/bin OCL_ICD_VENDORS=$toolkit/etc/OpenCL/vendors LDFLAGS="${LDFLAGS:-} -Wl,-rpath,$toolkit/lib"
}

# Refuses at once if the compiler does not know $architecture, and names one that does.
try_toolchain() {
  [[ $architecture ]] || return 0
  local compiler=(nvcc "-arch=$architecture" -x cu) wanted='CUDA 12.4 or later'
  [[ $preset == cuda ]] || compiler=(hipcc "--offload-arch=$architecture" -x hip) wanted='ROCm 6 or later'
  [[ $architecture != sm_70 ]] || wanted='CUDA 12'
  [[ $architecture != sm_1?? ]] || wanted='CUDA 12.8 or later'
  : >"$build/empty"
  "${compiler[@]}" -c "$build/empty" -o "$build/empty.o" &>"$build/empty.log" ||
    die "$(command -v "${compiler[0]}") cannot compile for $architecture, as $build/empty.log shows; put that of $wanted first on PATH"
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
