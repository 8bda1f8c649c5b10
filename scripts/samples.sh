#!/usr/bin/env bash
# Builds the C samples into artifacts/samples.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages "${build_packages[@]}" "${sample_packages[@]}"

make -s -j"$(nproc)" -C samples
