#!/usr/bin/env bash
# Runs the rain sample on artifacts/lib: in a window when there is a display, and always into a picture.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages "${build_packages[@]}" "${sample_packages[@]}" "${run_packages[@]}"
need_vulkan_device

scripts/library.sh
scripts/samples.sh
LD_LIBRARY_PATH=$PWD/artifacts/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH} \
    artifacts/samples/rain --frames 600 --png artifacts/rain.png "$@"
