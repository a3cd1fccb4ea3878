# shellcheck shell=bash
# What every script of the build needs: the checkout, the cache, messages and locks. To be sourced.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/axilb
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(env -u OMP_NUM_THREADS nproc)}
export root cache jobs

say() { printf 'axilb: %s\n' "$*" >&2; }

die() {
  say "$@"
  exit 1
}

# Ends with the status of bad input.
refuse() {
  say "$@"
  exit 2
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  tail -n 40 <<<"$output" >&2
  die "this failed: $*"
}

# A short digest of standard input, which names an entry of the cache.
digest() { sha256sum | cut -c1-10; }

# lock DESCRIPTOR WHAT: waits until no other build holds it. Some file systems of clusters cannot lock.
lock() {
  local status=0 held=75
  flock --nonblock --conflict-exit-code "$held" "$1" 2>/dev/null || status=$?
  if ((status == held)); then
    say "waiting for another build of $2"
    flock "$1"
  elif ((status != 0)); then
    say "this file system has no locks, so start no other build of $2 meanwhile"
  fi
}

# cached FOLDER COMMAND...: has the command fill the folder, unless it has done so before. A folder counts only once it
# is marked complete, so an interrupted attempt is begun again, and a concurrent one is waited for.
cached() {
  local folder=$1
  shift
  [[ -e $folder/.complete ]] && return
  mkdir -p "$(dirname "$folder")" || die "cannot write the cache; set XDG_CACHE_HOME to a folder of your own"
  (
    lock 9 "$folder"
    [[ -e $folder/.complete ]] && exit
    rm -rf "$folder"
    mkdir "$folder"
    "$@"
    touch "$folder/.complete"
  ) 9>"$folder.lock"
}
