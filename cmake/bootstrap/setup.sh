# shellcheck shell=bash
# Configures and builds the project for ./run and its checks. To be sourced.

# shellcheck source=cmake/bootstrap/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
# shellcheck source=cmake/bootstrap/packages.sh
source "$root/cmake/bootstrap/packages.sh"
# shellcheck source=cmake/bootstrap/gpu.sh
source "$root/cmake/bootstrap/gpu.sh"

# use_preset NAME: chooses a preset of CMakePresets.json, and sets $build to its folder.
use_preset() {
  preset=$1
  build=$root/build
  [[ $preset == default || $preset == openmp ]] || build+=/$preset
}

# choose_backend BACKEND [ARCHITECTURE]
choose_backend() {
  architecture=${2:-}
  case $1 in
    auto)
      case $architecture in
        '') use_preset "$(detect_backend)" ;;
        gfx*) use_preset hip ;;
        *) use_preset cuda ;;
      esac
      ;;
    openmp | threads | serial | cuda | hip | sycl) use_preset "$1" ;;
    *) refuse "--backend must be auto, openmp, threads, serial, cuda, hip or sycl, not '$1'" ;;
  esac
  [[ -z $architecture || $preset =~ cuda|hip ]] || refuse "--arch names a GPU, and does not go with --backend $1"
}

# is_configured -DNAME=VALUE...: whether the build folder has these settings already.
is_configured() {
  local option
  for option; do
    grep -qxF -- "${option#-D}" <(sed -E 's/^([^:=]*):[A-Z]+=/\1=/' "$build/CMakeCache.txt" 2>/dev/null) || return
  done
}

# configure [-DNAME=VALUE...]: these settings, and those in AXILB_CMAKE_OPTIONS, stay with the build folder.
configure() {
  local options=("$@") user_options
  if [[ $preset =~ cuda|hip && -z ${Kokkos_ROOT:-} ]]; then
    choose_architecture
    "use_toolchain_$preset"
    is_configured "-DAXILB_ARCH=$architecture" || try_toolchain
    options+=("-DAXILB_ARCH=$architecture")
  fi
  read -ra user_options <<<"${AXILB_CMAKE_OPTIONS:-}"
  options+=("${user_options[@]}")
  if ! is_configured "-DCMAKE_HOME_DIRECTORY=$root" || [[ ! -e $build/build.ninja ]]; then
    rm -f "$build/CMakeCache.txt" # It is of another checkout, or of an attempt that failed.
    options=(-DAXILB_BUILD_TESTS=OFF "${options[@]}")
  elif is_configured "${options[@]}"; then
    return
  fi
  say "configuring $build"
  cmake -S "$root" -B "$build" --preset "$preset" --no-warn-unused-cli "${options[@]}" >/dev/null
}

# compile TARGETS [-DNAME=VALUE...]: configures, and builds the targets (separated by spaces, or none), one ./run at a
# time.
compile() {
  mkdir -p "$build" || true
  [[ -w $build ]] || die "cannot write $build; use a copy of the project that is yours"
  [[ $preset != sycl ]] || use_toolchain_sycl # Its programs need it too.
  (
    lock 8 "$build"
    configure "${@:2}"
    [[ $1 ]] || exit 0
    # shellcheck disable=SC2086  # One word per target.
    cmake --build "$build" --parallel "$jobs" --target $1 | sed -u '/Re-checking globbed\|no work to do/d' >&2
  ) 8>>"$build/.lock"
}

build_targets() { compile "$*"; }

# build_all [-DNAME=VALUE...]
build_all() {
  need "${build_packages[@]}" "${full_build_packages[@]}"
  compile all -DAXILB_MPI=ON -DAXILB_BUILD_TESTS=ON "$@"
}

# use_bindings NAME: as use_python, and sets $bindings to the options that build the package for that environment.
use_bindings() {
  use_python "$1"
  bindings=(-DAXILB_PYTHON=ON "-DPython_EXECUTABLE=$(system_python)"
    "-Dnanobind_DIR=$("$venv/bin/python" -m nanobind --cmake_dir)")
}

prepare_tests() {
  need "${build_packages[@]}" "${test_packages[@]}"
  use_bindings tests
  [[ $preset == sanitize ]] && bindings=() # Python cannot load a module that was built with the sanitizers.
  build_all "${bindings[@]}"
}

run_pytest() { (cd "$root" && AXILB_BUILD=$build OMP_PROC_BIND=false "$venv/bin/python" -m pytest "$@"); }

run_tests() {
  prepare_tests
  ctest --test-dir "$build" --output-on-failure --no-tests=error --parallel "$jobs"
  run_pytest -m "not slow"
}
