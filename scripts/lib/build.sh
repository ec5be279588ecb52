# shellcheck shell=bash
# Configures and builds a CMake preset. Sourced by the other scripts, which set $root.

# configure PRESET FOLDER [CMAKE_ARGUMENT...]
configure() {
  local preset=$1 folder=$2 generator=()
  shift 2
  # A folder that plain CMake has configured keeps its generator.
  if [[ ! -e ${root:?}/$folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S "$root" -B "$root/$folder" --preset "$preset" --log-level=WARNING "${generator[@]}" "$@" >/dev/null
}

# build FOLDER [TARGET...]
build() {
  local folder=$1
  shift
  cmake --build "$root/$folder" --parallel "$(nproc)" ${1:+--target "$@"} >&2
}
