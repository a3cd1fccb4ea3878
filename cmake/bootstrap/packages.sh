# shellcheck shell=bash disable=SC2034,SC2154  # It shares variables with the scripts around it.
# Installs system packages and Python environments. To be sourced after common.sh.

build_packages=(g++ cmake make ninja-build libhdf5-dev zlib1g-dev libfmt-dev nlohmann-json3-dev libcli11-dev
  libtomlplusplus-dev libcsv-dev curl ca-certificates)
# Ubuntu 22.04 has no toml++, so CMake fetches it.
if grep -qsx '\(UBUNTU\|VERSION\)_CODENAME=jammy' "${AXILB_OS_RELEASE:-/etc/os-release}"; then
  build_packages=("${build_packages[@]/libtomlplusplus-dev/git}")
fi
plot_packages=(python3-matplotlib python3-h5py)
python_packages=(python3-venv python3-dev)
clang_packages=(clang libomp-dev)
full_build_packages=(catch2 libopenmpi-dev openmpi-bin)
test_packages=("${full_build_packages[@]}" "${python_packages[@]}")

# The interpreter that the system's python3-* packages serve, which may not be the first on PATH.
system_python() { command -v /usr/bin/python3 || echo python3; }

is_installed() { dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed; }

# need PACKAGE... [-- OPTIONAL_PACKAGE...]: installs those that are missing, or prints the one command that does.
# Without apt, or with AXILB_NO_INSTALL set, the dependencies are the user's business, and CMake names what it misses.
need() {
  [[ -z ${AXILB_NO_INSTALL:-} ]] && command -v apt-get >/dev/null || return 0
  local package missing=() optional=false on_failure=say
  for package; do
    if [[ $package == -- ]]; then
      optional=true
    elif ! is_installed "$package"; then
      missing+=("$package")
      $optional || on_failure=die
    fi
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    $on_failure "some packages are missing. Install them with this command, and then try again:

  sudo sh -c 'apt-get update && apt-get install -y --no-install-recommends ${missing[*]}'
"
    return
  fi
  say "installing with apt: ${missing[*]}"
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 -o Acquire::Retries=3)
  "${apt[@]}" update &>/dev/null || true # One unreachable repository fails this; the next line shows if it matters.
  (quietly "${apt[@]}" install -y --no-install-recommends "${missing[@]}") ||
    $on_failure "apt could not install ${missing[*]}"
}

create_venv() {
  say "installing from PyPI, once, in $venv: $(grep -v '^[#-]' "$1" | xargs)"
  quietly "$(system_python)" -m venv "$venv"
  quietly "$venv/bin/python" -m pip install --requirement "$1"
}

# use_python NAME: sets $venv to an environment with the packages of cmake/bootstrap/requirements/NAME.txt.
use_python() {
  local requirements=$root/cmake/bootstrap/requirements/$1.txt
  venv=$cache/python-$1-$({ cat "$requirements" "${requirements%/*}/package.txt" && "$(system_python)" --version; } | digest)
  cached "$venv" create_venv "$requirements"
}
