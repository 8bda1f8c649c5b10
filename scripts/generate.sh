#!/usr/bin/env bash
# Rewrites the generated files, or with --check only lists those that are out of date.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages khronos-api libegl-dev

dotnet run --project tools/Generator -c Release -- . "$@"
