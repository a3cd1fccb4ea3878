# shellcheck shell=bash
# The names of GPU architectures: the vendors', such as sm_90 and gfx90a, and Kokkos's. To be sourced.

declare -rA kokkos_architectures=(
  [sm_70]=VOLTA70 [sm_75]=TURING75 [sm_80]=AMPERE80 [sm_86]=AMPERE86 [sm_89]=ADA89 [sm_90]=HOPPER90
  [sm_100]=BLACKWELL100 [sm_120]=BLACKWELL120
  [gfx906]=VEGA906 [gfx908]=VEGA908 [gfx90a]=AMD_GFX90A [gfx942]=AMD_GFX942 [gfx1030]=AMD_GFX1030 [gfx1100]=AMD_GFX1100
)

# It matches options for Kokkos that choose the GPU by themselves.
# shellcheck disable=SC2034  # The scripts around it use it.
readonly names_a_gpu='Kokkos_ARCH_(PASCAL|VOLTA|TURING|AMPERE|ADA|HOPPER|BLACKWELL|VEGA|NAVI|AMD_GFX)'

# debian_kokkos_serves BACKEND ARCHITECTURE
debian_kokkos_serves() { [[ $1 =~ openmp|threads|serial || $2 =~ ^(sm_(70|75|80|86|90)|gfx90[68])$ ]]; }

# known_architectures cuda|hip
known_architectures() {
  printf '%s\n' "${!kokkos_architectures[@]}" | grep "^$([[ $1 == cuda ]] && echo sm_ || echo gfx)" | sort -V | xargs
}

# visible_architecture cuda|hip: prints that of this machine's first GPU, or nothing.
visible_architecture() {
  case $1 in
    cuda) nvidia-smi --query-gpu=compute_cap --format=csv,noheader | sed -En '1s/^([0-9]+)\.([0-9])$/sm_\1\2/p' ;;
    hip) rocm_agent_enumerator | grep -m 1 '^gfx[1-9]' ;;
  esac 2>/dev/null || true
}
