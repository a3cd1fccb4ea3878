# shellcheck shell=bash disable=SC2154  # setup.sh sets the variables.
# ./run bundle and ./run wheel: the programs or the Python package with their libraries, for a machine that has no
# compiler. To be sourced.

# The other machine's processor is not known. Any x86 one of a cluster has AVX2.
portable_flags() { if [[ $(uname -m) == x86_64 ]]; then echo -march=x86-64-v3; fi; }

# The C library, and what belongs to a GPU's driver, are the other machine's own.
readonly left_out='/(ld-linux[^/]*|lib(c|m|dl|rt|pthread|resolv|cuda|amdhip64|amd_comgr|hsa[^/]*|drm[^/]*)\.so[^/]*)$'

# libraries_of FILE...: those that they need, but not through one that is left out.
libraries_of() {
  local file name path
  for file; do
    for name in $(readelf --dynamic "$file" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
      [[ /$name =~ $left_out || -v seen[$name] ]] && continue
      path=$(ldd "$file" | sed -n "s|^\s*$name => \(/.*\) (0x.*|\1|p")
      [[ $path ]] || die "cannot find $name, which $file needs"
      seen[$name]=1
      echo "$path"
      libraries_of "$path"
    done
  done
}

pack_bundle() {
  local name=axilb-${preset/default/openmp}
  local -A seen=()
  build=$root/build/bundle-${name#axilb-}
  # The programs and the library must share one CUDA runtime.
  [[ $preset != cuda || ${NVCC_APPEND_FLAGS:-} == *-cudart=shared* ]] || export NVCC_APPEND_FLAGS+=' -cudart=shared'
  need "${build_packages[@]}" catch2
  compile "$(apps | xargs) throughput unit_tests" -DAXILB_SHARED=ON -DAXILB_NATIVE=OFF -DAXILB_BUILD_TESTS=ON \
    "-DCMAKE_CXX_FLAGS=$(portable_flags)"

  local folder=$build/pack/$name app library programs=("$build/perf/throughput" "$build/tests/unit_tests")
  for app in $(apps); do programs+=("$build/apps/$app"); done
  rm -rf "$folder"
  mkdir -p "$folder"/{bin,lib/cuda,libexec,source/apps,source/tests} "$root/out"
  cp "${programs[@]}" "$folder/libexec"
  libraries_of "${programs[@]}" | while read -r library; do cp -L "$library" "$folder/lib"; done
  find "$folder/lib" -maxdepth 1 -name 'libcudart*' -exec mv {} "$folder/lib/cuda" \;
  strip --strip-unneeded "$folder"/libexec/* "$folder"/lib/libaxilb*
  for app in "${programs[@]}"; do install "$root/cmake/bundle/launch.sh" "$folder/bin/${app##*/}"; done
  install "$root/cmake/bundle/check.sh" "$folder/check"
  cp "$root/LICENSE" "$folder"
  cp -r "$root/apps/cases" "$folder/source/apps"
  cp -r "$root/tests/fixtures" "$folder/source/tests"
  { git -C "$root" describe --always --dirty 2>/dev/null || echo unknown; } >"$folder/commit"

  tar -C "$build/pack" -czf "$root/out/$name.tar.gz" "$name"
  say "wrote out/$name.tar.gz ($(du -m "$root/out/$name.tar.gz" | cut -f 1) MB). On the other machine:

  tar -xf $name.tar.gz && $name/check
"
}

pack_wheel() {
  [[ $preset =~ default|openmp ]] || refuse "the wheel is for CPUs; add --backend openmp"
  need "${build_packages[@]}" "${python_packages[@]}"
  use_python wheel
  local folder=$root/build/wheel
  rm -f "$folder"/*.whl
  say "building the package"
  quietly "$venv/bin/python" -m pip wheel "$root" --no-deps --wheel-dir "$folder" \
    --config-settings=cmake.define.{AXILB_NATIVE=OFF,"CMAKE_CXX_FLAGS=$(portable_flags)"}
  PATH=$venv/bin:$PATH quietly auditwheel repair "$folder"/*.whl --wheel-dir "$root/out"
  say "wrote $(cd "$root" && echo out/axilb-*.whl), which pip installs"
}
