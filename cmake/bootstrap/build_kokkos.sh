#!/usr/bin/env bash
# Builds Kokkos and Kokkos Kernels into the cache, and prints the prefix.
#
#   cmake/bootstrap/build_kokkos.sh openmp|threads|serial|cuda|hip|sycl [auto|debian|upstream] [CMAKE_OPTION...]
#
# "debian" takes 3.4.01 from Debian's trilinos source package, through the system's own mirror and without root.
# "upstream" downloads the release below. "auto" takes that, or Debian's if the download fails.
# The options go to Kokkos. CXX names the compiler, and AXILB_ARCH the GPU unless an option does or one is visible.
set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=cmake/bootstrap/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# shellcheck source=cmake/bootstrap/architectures.sh
source "$root/cmake/bootstrap/architectures.sh"

readonly trilinos_version=13.2.0
readonly upstream_version=4.7.04
declare -rA sha256=(
  [trilinos]=0ddb47784ba7b8a6b9a07a4822b33be508feb4ccd54301b2a5d10c9e54524b90
  [kokkos]=4213b248c39e112299fa94ee08817e51126fc02996ed6e2ab56aec4cdb80ee1f
  [kokkos-kernels]=dc357de6f57c42ad6dd45228d38da65dc835788f66309aaed6feeb65cae62210
)
readonly remedy="point CMAKE_PREFIX_PATH at your own Kokkos and Kokkos Kernels, or choose another AXILB_KOKKOS_SOURCE"

verify() {
  sha256sum --check --status <<<"${sha256[$1]}  $2" || die "$(basename "$2") has the wrong sha256; $remedy"
}

# Prints a deb-src line for each of the distribution's own repositories that apt is set up to use.
# source_repositories [APT_OPTION...]
source_repositories() {
  # shellcheck disable=SC2016  # apt expands these fields
  apt-get "$@" indextargets --format '$(ORIGIN) $(REPO_URI) $(RELEASE)' 'Created-By: Packages' | sort -u |
    awk '$3 ~ /-(security|updates|backports)$/ { next }
         $1 == "Debian" { print "deb-src", $2, $3, "main" }
         $1 == "Ubuntu" { print "deb-src", $2, $3, "universe" }'
}

# Reads the mirror's lists of sources into the current folder, and sets $apt to the command that uses them.
find_sources() {
  command -v apt-get >/dev/null || return
  mkdir -p lists/partial archives/partial empty
  local state=(-o "Dir::State::lists=$PWD/lists" -o "Dir::Cache=$PWD" -o Acquire::Retries=3)
  source_repositories >sources.list
  if [[ ! -s sources.list ]]; then # Container images come without package lists.
    apt-get "${state[@]}" update &>/dev/null || true
    source_repositories "${state[@]}" >sources.list
  fi
  [[ -s sources.list ]] || return
  apt=(apt-get "${state[@]}" -o "Dir::Etc::sourcelist=$PWD/sources.list" -o "Dir::Etc::sourceparts=$PWD/empty")
  "${apt[@]}" update &>/dev/null || true # What follows shows if that matters.
}

offers_our_trilinos() { [[ $("${apt[@]}" source --print-uris trilinos 2>&1) == *trilinos_$trilinos_version.orig* ]]; }

download_trilinos() {
  find_sources || die "Debian's Kokkos needs apt, with a mirror of Debian or Ubuntu; $remedy"
  offers_our_trilinos || die "this system's mirror has no trilinos $trilinos_version; $remedy"
  say "downloading Kokkos 3.4.01 in the source package trilinos (166 MB)"
  quietly "${apt[@]}" source --download-only trilinos
}

# This release is older than Hopper, and than CUDA 12 and 13.
update_for_cuda() {
  local cuda=$1/core/src/Cuda
  sed -i 's/^default_arch=.*/default_arch="sm_80"/' "$1/bin/nvcc_wrapper"
  sed -i -E '/^[A-Z_]+\(AMPERE86/ { p; s/AMPERE86/HOPPER90/; s/sm_86/sm_90/ }' "$1/cmake/kokkos_arch.cmake"
  sed -i 's/CUDA_VERSION < 11100/1/' "$cuda/Kokkos_Cuda_Half.hpp"
  # This call has other arguments now. It only serves managed memory, which axilb does not use.
  sed -i '/SAFE_CALL(cudaMemPrefetchAsync/,/;/d' "$cuda/Kokkos_CudaSpace.cpp"
  # Without this barrier, parallel_reduce may hand on its result before that is complete.
  sed -i 's/if (CudaTraits::WarpSize < word_count.value)/if (true)/' "$cuda/Kokkos_Cuda_Parallel.hpp"
}

fetch_debian() {
  local archive=$sources/apt/trilinos_$trilinos_version.orig.tar.gz
  mkdir "$sources/apt"
  (cd "$sources/apt" && download_trilinos)
  verify trilinos "$archive"
  tar -xf "$archive" -C "$sources" --no-same-owner --strip-components=2 --wildcards --no-wildcards-match-slash \
    '*/packages/kokkos' '*/packages/kokkos-kernels'
  rm -rf "$sources/apt"
  update_for_cuda "$sources/kokkos"
}

upstream_url() { echo "https://github.com/kokkos/$1/releases/download/$upstream_version/$1-$upstream_version.tar.gz"; }

download() { curl --fail --silent --location --connect-timeout 10 "$@"; }

# Whether upstream's Kokkos is here already, or can be had.
has_upstream() { [[ -e $upstream_sources/.complete ]] || download --head --max-time 20 "$(upstream_url kokkos)" >/dev/null; }

fetch_upstream() {
  local name archive
  for name in kokkos kokkos-kernels; do
    archive=$name-$upstream_version.tar.gz
    say "downloading $archive"
    download --show-error --output "$sources/$archive" "$(upstream_url "$name")" ||
      die "cannot download $archive; $remedy"
    verify "$name" "$sources/$archive"
    mkdir "$sources/$name"
    tar -xf "$sources/$archive" -C "$sources/$name" --no-same-owner --strip-components=1
    rm "$sources/$archive"
  done
}

# install_package NAME CMAKE_OPTION...
install_package() {
  local name=$1 folder=$prefix/build-$1
  shift
  quietly cmake -S "$sources/$name" -B "$folder" -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_COMPILER="$compiler" \
    -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_POSITION_INDEPENDENT_CODE=ON \
    -DCMAKE_POLICY_VERSION_MINIMUM=3.5 "$@"
  quietly cmake --build "$folder" --parallel "$jobs"
  quietly cmake --install "$folder"
  rm -rf "$folder"
}

install_both() {
  say "building Kokkos and Kokkos Kernels for $backend, once, in $prefix"
  install_package kokkos "${options[@]}"
  install_package kokkos-kernels -DKokkos_DIR="$prefix/lib/cmake/Kokkos" -DKokkosKernels_ADD_DEFAULT_ETI=OFF \
    -DKokkosKernels_ENABLE_TPL_{CUBLAS,CUSPARSE,CUSOLVER}=OFF
  install -D -m 644 "$sources/kokkos/LICENSE" "$prefix/share/licenses/kokkos"
  install -D -m 644 "$sources/kokkos-kernels/LICENSE" "$prefix/share/licenses/kokkos-kernels"
}

backend=${1:-}
origin=${2:-auto}
compiler=${CXX:-c++}
options=(-DKokkos_ENABLE_SERIAL=ON -DCMAKE_CXX_STANDARD=17)
case $backend in
  serial | threads) ;;
  openmp) options+=(-DKokkos_ENABLE_OPENMP=ON) ;;
  cuda) options+=(-DKokkos_ENABLE_CUDA{,_LAMBDA,_CONSTEXPR}"=ON" -DKokkos_ENABLE_OPENMP=ON) ;; # Outlines are found on the host.
  hip) options+=(-DKokkos_ENABLE_HIP=ON) ;;
  sycl) options+=(-DKokkos_ENABLE_SYCL=ON -DKokkos_ENABLE_ONEDPL=OFF) ;;
  *) die "the back end must be openmp, threads, serial, cuda, hip or sycl, not '$backend'" ;;
esac
options+=("${@:3}")

# The GPU is always named, so that nodes with different ones can share a cache.
architecture=''
if [[ $backend =~ cuda|hip && ! ${options[*]} =~ $names_a_gpu ]]; then
  architecture=${AXILB_ARCH:-$(visible_architecture "$backend")}
  [[ " $(known_architectures "$backend") " == *" $architecture "* ]] ||
    die "set AXILB_ARCH to your GPU's architecture, one of: $(known_architectures "$backend")"
  options+=("-DKokkos_ARCH_${kokkos_architectures[$architecture]}=ON")
elif [[ $backend =~ cuda|hip && ${AXILB_ARCH:-} ]]; then
  die "both AXILB_ARCH and AXILB_KOKKOS_OPTIONS name a GPU; give only one, in a fresh build folder"
fi

debian_sources=$cache/sources/trilinos-$trilinos_version-$(declare -f update_for_cuda | digest)
upstream_sources=$cache/sources/kokkos-$upstream_version
if [[ $origin == auto ]]; then
  origin=upstream
  if debian_kokkos_serves "$backend" "$architecture" && ! has_upstream; then
    say "Kokkos $upstream_version cannot be downloaded, so Debian's 3.4.01 is used"
    origin=debian
  fi
fi
if [[ $backend == threads ]]; then
  options+=("-DKokkos_ENABLE_$([[ $origin == debian ]] && echo PTHREAD || echo THREADS)=ON")
fi
if [[ $origin == upstream && $backend == hip ]]; then options=(-DKokkos_ENABLE_ROCTHRUST=OFF "${options[@]}"); fi
case $origin in
  debian) sources=$debian_sources ;;
  upstream) sources=$upstream_sources ;;
  *) die "the source of Kokkos must be auto, debian or upstream, not '$origin'" ;;
esac

# Everything that changes the binaries names the prefix.
fingerprint() {
  echo "$(basename "$sources") ${options[*]}"
  "$compiler" -dM -E -x c++ /dev/null | grep -w -e __VERSION__ -e __aarch64__
  if [[ $backend == cuda ]]; then nvcc --version && echo "${NVCC_APPEND_FLAGS:-}"; fi
}
prefix=$cache/kokkos-$backend-$(fingerprint | digest)

cached "$sources" "fetch_$origin"
if [[ $backend == cuda ]]; then
  export NVCC_WRAPPER_DEFAULT_COMPILER=$compiler
  compiler=$sources/kokkos/bin/nvcc_wrapper
fi
cached "$prefix" install_both
echo "$prefix"
