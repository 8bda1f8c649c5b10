#!/usr/bin/env bash
# Runs the benchmark on our library and on the peers. Arguments are those of bench/compare, and options
# alone keep the usual implementations.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages "${run_packages[@]}" python3 mesa-vulkan-drivers libegl-mesa0 libgl1-mesa-dri libgles2
scripts/library.sh

if [[ ${1:--} == -* ]]; then
    peers=(zink)
    if command -v npm >/dev/null; then
        peers=(angle zink)
    else
        echo "ANGLE is left out: its build comes in an npm package, and there is no npm command."
    fi
    set -- artifacts/lib "${peers[@]}" --runs 5 "$@"
fi
exec bench/compare "$@"
