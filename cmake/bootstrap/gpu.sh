# shellcheck shell=bash disable=SC2154  # common.sh and setup.sh set the variables.
# Finds GPUs, and sets up toolchains that compile for them on a machine that has none. To be sourced by setup.sh.

# has_gpu cuda|hip
has_gpu() {
  case $1 in
    cuda) nvidia-smi --list-gpus 2>/dev/null | grep -q '^GPU' ;;
    hip) rocm_agent_enumerator 2>/dev/null | grep -q '^gfx[1-9]' ;;
  esac
}

# Prints the back end for this machine's GPU, or "default" if it has none that we can compile for.
detect_backend() {
  local pair
  for pair in cuda:nvcc hip:hipcc; do
    has_gpu "${pair%:*}" || continue
    command -v "${pair#*:}" >/dev/null && echo "${pair%:*}" && return
    say "found a GPU, but no ${pair#*:} on PATH, so the CPU is used"
  done
  echo default
}

install_cuda() {
  local conda
  conda=$(command -v micromamba || command -v mamba || command -v conda) ||
    die "compiling for CUDA without a GPU takes CUDA 12.4 from conda-forge; install micromamba, mamba or conda first"
  say "installing CUDA 12.4 from conda-forge, once, in $1"
  quietly "$conda" create --yes --prefix "$1" --override-channels --channel conda-forge \
    cuda-version=12.4 cuda-nvcc-tools cuda-nvcc-impl cuda-cudart-dev cuda-driver-dev
}

# Debian's Kokkos, and the newest CUDA that it compiles with.
cross_compile_cuda() {
  say "no NVIDIA GPU here: compiling for an A100 with CUDA 12.4"
  local toolkit=$cache/cuda-12.4/toolkit
  cached "$cache/cuda-12.4" install_cuda "$toolkit"
  export PATH=$toolkit/bin:$PATH CUDA_ROOT=$toolkit
  options+=(-DAXILB_KOKKOS_SOURCE=debian -DAXILB_KOKKOS_OPTIONS=-DKokkos_ARCH_AMPERE80=ON)
}

cross_compile_hip() {
  say "no AMD GPU here: compiling for an MI100"
  need hipcc libamdhip64-dev rocm-device-libs
  export HCC_AMDGPU_TARGET=gfx908
  options+=(-DAXILB_KOKKOS_SOURCE=debian -DAXILB_KOKKOS_OPTIONS=-DKokkos_ARCH_VEGA908=ON)
}
