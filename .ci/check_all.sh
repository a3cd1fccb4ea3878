#!/usr/bin/env bash
# ./run check-all: the checks that are too slow for continuous integration.
set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=cmake/bootstrap/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/bootstrap/setup.sh"

readonly stages=(slow validate vectorised sanitize clang neon cuda hip threads sycl kokkos-5 find-package fetch-content
  packages benchmark)

usage() {
  cat <<END
Usage: ./run check-all [STAGE...]     with no stage, all of them

  slow            the tests that are marked as slow
  validate        all comparisons with theory and other codes; it writes docs/validation.md
  vectorised      the loop over a row is still vectorised, by GCC and Clang, for AVX2 and AVX-512
  sanitize        the tests, under AddressSanitizer, UBSan and Kokkos's bounds checks
  clang           the tests, built with Clang
  neon            the short unit tests, built for 64-bit Arm and run under qemu
  cuda, hip       all apps and tests compile and link
  threads, sycl   the tests that each back end must pass; SYCL runs on the CPU, and needs Kokkos 4 or later
  kokkos-5        those tests, with the Kokkos of Debian unstable
  find-package    a program and a copy of each app build against the installed library, moved to a path with a space
  fetch-content   that program fetches and builds the last commit
  packages        a drop runs and is drawn from a moved prefix, the tarball and the .deb
  benchmark       the benchmarks run, and leave the speeds for the manual in out/benchmark; keep the machine idle
END
}

check_slow() {
  use_preset default
  prepare_tests
  OMP_PROC_BIND=false "$build/tests/unit_tests" '[slow]'
  run_pytest -m slow
}

check_validate() { "$root/run" validate; }
check_cuda() { "$root/run" --arch sm_90 build; }
check_hip() { "$root/run" --arch gfx908 build; }

check_benchmark() {
  "$root/run" benchmark --rounds 3
  "$root/run" benchmark --gerris
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 "$root/run" benchmark --scaling # As the tests do.
}

check_vectorised() {
  need "${build_packages[@]}" "${clang_packages[@]}" python3
  use_preset openmp
  compile ''
  "$(system_python)" "$root/perf/check_vectorised.py" --build "$root/build"
}

check_sanitize() {
  use_preset sanitize
  run_tests
}

check_clang() {
  need "${clang_packages[@]}"
  use_preset clang
  run_tests
}

# unpack_packages ARCHITECTURE FOLDER PACKAGE...: with all that they need, and with an apt state of its own.
unpack_packages() {
  local deb apt=(apt-get -o "APT::Architecture=$1" -o "APT::Architectures=$1" -o Dir::State::status=/dev/null
    -o "Dir::State::lists=$scratch/lists" -o "Dir::Cache=$scratch")
  mkdir -p "$scratch"/{lists,archives}/partial
  quietly "${apt[@]}" update
  quietly "${apt[@]}" install --yes --download-only --no-install-recommends "${@:3}"
  (cd "$scratch/archives" && quietly "${apt[@]}" download libhdf5-dev) # Without its Fortran compiler.
  rm "$scratch"/archives/{libc6-dev,linux-libc-dev}* # The cross-compiler brings its own.
  for deb in "$scratch"/archives/*.deb; do dpkg-deb --extract "$deb" "$2"; done
}

check_neon() {
  need "${build_packages[@]}" catch2 g++-aarch64-linux-gnu qemu-user
  export AXILB_SYSROOT=$cache/arm64
  cached "$AXILB_SYSROOT" unpack_packages arm64 "$AXILB_SYSROOT" \
    libgomp1 libhdf5-103-1 zlib1g-dev libfmt-dev libtomlplusplus-dev libcsv-dev
  use_preset neon
  compile unit_tests -DAXILB_BUILD_TESTS=ON
  # Emulation would take hours for the long runs. The short ones cover every kernel, on every schedule.
  ctest --test-dir "$build" --output-on-failure --no-tests=error --parallel "$jobs" \
    --exclude-regex '^(same_bits|solver|theory|two_fluid|inks|real_fluids|measures|manual)'
}

# test_backend PRESET [-DNAME=VALUE...]
test_backend() {
  need "${build_packages[@]}" catch2
  use_preset "$1"
  compile backend_tests -DAXILB_BUILD_TESTS=ON "${@:2}"
  OMP_PROC_BIND=false KOKKOS_NUM_THREADS=2 "$build/tests/backend_tests"
}

check_threads() { test_backend threads; }
check_sycl() { test_backend sycl; }

# unpack_unstable FOLDER: its Kokkos, and the C and C++ libraries which that needs. The system stays as it is.
unpack_unstable() {
  local deb mirror libraries=$1/usr/lib/x86_64-linux-gnu
  # shellcheck disable=SC2016  # apt expands this field
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sort -u | head -n 1)
  mkdir -p "$scratch"/{lists/partial,empty}
  echo "deb $mirror unstable main" >"$scratch/sources.list"
  local apt=(apt-get -o "Dir::Etc::sourcelist=$scratch/sources.list" -o "Dir::Etc::sourceparts=$scratch/empty"
    -o "Dir::State::lists=$scratch/lists" -o "Dir::Cache=$scratch" -o Dir::State::status=/dev/null)
  quietly "${apt[@]}" update
  (cd "$scratch" && quietly "${apt[@]}" download libkokkos-dev '?name(^libkokkos5)' libc6 libstdc++6 libgcc-s1 libgomp1)
  for deb in "$scratch"/*.deb; do dpkg-deb --extract "$deb" "$1"; done
  sed -i "s#\"/usr#\"$1/usr#g" "$libraries"/cmake/Kokkos/*.cmake
  for deb in algorithms simd; do ar rc "$libraries/libkokkos$deb.a"; done # Its CMake files name these, which it lacks.
}

check_kokkos_5() {
  local libraries=$cache/unstable/usr/lib/x86_64-linux-gnu
  cached "$cache/unstable" unpack_unstable "$cache/unstable"
  test_backend kokkos-5 "-DKokkos_DIR=$libraries/cmake/Kokkos" "-DKokkosKernels_DIR=$root/.ci/kernels_stand_in" \
    "-DCMAKE_EXE_LINKER_FLAGS=-Wl,--allow-shlib-undefined,--disable-new-dtags,-rpath,$libraries,-I,$libraries/ld-linux-x86-64.so.2"
}

# Installs a portable build, and moves it to $prefix.
install_and_move() {
  use_preset portable
  need "${build_packages[@]}"
  build_targets all
  prefix="$scratch/moved prefix"
  quietly cmake --install "$build" --prefix "$scratch/first"
  mv "$scratch/first" "$prefix"
}

# use_library CMAKE_OPTION...: builds and runs tests/install, outside the checkout.
use_library() {
  cp -rT "$root/tests/install" "$scratch/source"
  quietly cmake -S "$scratch/source" -B "$scratch/build" -G Ninja -DCMAKE_BUILD_TYPE=Release "$@"
  quietly cmake --build "$scratch/build" --parallel "$jobs"
  local command
  command=$(ninja -C "$scratch/build" -t commands CMakeFiles/drop.dir/main.cpp.o | tail -n 1)
  [[ ! $command =~ \ -(W|march|ffp-|fno-) ]] || die "axilb's flags have reached its user: $command"
  # The drop must shorten, and then grow again.
  OMP_PROC_BIND=false "$scratch/build/drop" | grep '^step' |
    awk 'NR == 1 { first = least = $4 } $4 < least { least = $4 } $4 > least + 1 { back = 1 }
         END { exit !(least < 0.85 * first && back) }' || die "the drop does not oscillate"
  OMP_PROC_BIND=false quietly "$scratch/build/own_feature"
}

check_find_package() {
  install_and_move
  mkdir -p "$scratch/source/apps"
  cp "$root"/apps/*.cpp "$scratch/source/apps"
  use_library "-DCMAKE_PREFIX_PATH=$prefix"
  quietly "$scratch/build/oscillating_drop" --radius 12 --output "$scratch/drop"
}

check_fetch_content() {
  need "${build_packages[@]}" git
  use_library "-DAXILB_REPOSITORY=file://$root" "-DAXILB_TAG=$(git -C "$root" rev-parse HEAD)"
}

# run_installed PREFIX: runs the main job from there, draws it, and checks an example case.
run_installed() {
  local output
  output=$(mktemp -d -p "$scratch")
  quietly "$1/bin/axilb-oscillating_drop" --output "$output"
  grep -q '"frequency": *[0-9]' "$output/summary.json" || die "the drop from $1 has no frequency"
  quietly "$1/bin/axilb-plot" "$output"
  compgen -G "$output/*.png" >/dev/null || die "axilb-plot from $1 drew nothing"
  quietly "$1/bin/axilb-simulate" "$1/share/axilb/cases/inkjet.toml" --check
}

check_packages() {
  need "${plot_packages[@]}" dpkg-dev file
  install_and_move
  run_installed "$prefix"
  quietly cpack --config "$build/CPackConfig.cmake" -B "$scratch/packages"
  mkdir "$scratch/tarball"
  tar -xf "$scratch"/packages/*.tar.gz -C "$scratch/tarball" --strip-components=1
  run_installed "$scratch/tarball"
  # A check leaves the system as it is: apt only says whether it could install the package.
  quietly apt-get install --simulate "$scratch"/packages/*.deb
  dpkg-deb --extract "$scratch"/packages/*.deb "$scratch/deb"
  run_installed "$scratch/deb/usr"
}

for stage; do
  [[ $stage == -h || $stage == --help ]] && usage && exit
  [[ " ${stages[*]} " == *" $stage "* ]] || refuse "there is no stage '$stage'; the stages are: ${stages[*]}"
done

if (($# == 1)); then
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  "check_${1//-/_}"
  say "check-all: $1 passed"
  exit
fi

# Each stage is a process of its own, so that its first error ends it and the others still run.
(($#)) || set -- "${stages[@]}"
failed=()
for stage; do
  say "check-all: $stage"
  "$0" "$stage" || failed+=("$stage")
done
echo "check-all: $(($# - ${#failed[@]})) passed, ${#failed[@]} failed"
((${#failed[@]} == 0)) || die "these stages failed: ${failed[*]}"
