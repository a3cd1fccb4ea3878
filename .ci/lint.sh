#!/usr/bin/env bash
# ./run lint: checks the format and style of all C++, Python and shell code. It needs no compiled code.
set -euo pipefail
shopt -s inherit_errexit globstar nullglob
# shellcheck source=cmake/bootstrap/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/bootstrap/setup.sh"
cd "$root"

need "${build_packages[@]}" "${test_packages[@]}" clang-format clang-tidy doxygen libomp-dev shellcheck
use_bindings tests
use_preset default
compile '' -DAXILB_MPI=ON -DAXILB_BUILD_TESTS=ON "${bindings[@]}"

# It checks what the build compiles, and with that each header and each source that is compiled as part of a folder.
tidy() {
  mkdir -p "$build/tidy"
  sed -E 's/ (--param=|-fsched)[^ ]*//g' "$build/compile_commands.json" >"$build/tidy/compile_commands.json" # GCC's own
  sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$build/compile_commands.json" | grep -v -e '\.hpp\.cpp$' -e /nanobind/ | sort -u |
    xargs -d '\n' -n 1 -P "$jobs" clang-tidy -p "$build/tidy" --config-file=.clang-tidy --quiet 2>&1 |
    sed '/warnings\? generated/d'
}

# Each of Doxygen's warnings is an error, but data members, constructors and operators need no comment.
comments() {
  local warnings exempt='Member (.*\(variable\) of|operator\W|(\w+)\(.* of \w+ \S*::\2 is).*not documented'
  mkdir -p "$build/doxygen"
  warnings=$(echo "OUTPUT_DIRECTORY = \"$build/doxygen\"" | cat docs/Doxyfile - | doxygen - 2>&1) || {
    echo "$warnings"
    return 1
  }
  ! grep -Ev -e "$exempt" -e '^$' <<<"$warnings"
}

failed=()
check() {
  say "lint: $1"
  "${@:2}" || failed+=("$1")
}

check clang-format clang-format --dry-run --Werror {.ci,core,apps,perf,tests}/**/*.[ch]pp
check doxygen comments
check shellcheck shellcheck --external-sources run .ci/run .ci/*.sh cmake/**/*.sh
check "ruff format" "$venv/bin/ruff" format --check
check "ruff check" "$venv/bin/ruff" check
check mypy "$venv/bin/mypy"
check reference run_pytest -q tests/programs/test_reference.py
check clang-tidy tidy
((${#failed[@]} == 0)) || die "lint failed: ${failed[*]}"
say "lint passed"
