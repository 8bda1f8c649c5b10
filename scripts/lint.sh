#!/usr/bin/env bash
# Checks the analyzers, formatting, scripts and generated files. With --built, the solution is taken as analyzed.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages shellcheck

status=0
check() {
    echo "== $1"
    "${@:2}" || status=1
}

[[ ${1:-} == --built ]] || check analyzers build_solution
check format dotnet format GlesOnVk.sln --no-restore --verify-no-changes
mapfile -t scripts < <(grep -rlIs --exclude-dir={artifacts,.git} '^#!/usr/bin/env bash' .)
check scripts shellcheck -x scripts/common.sh "${scripts[@]}"
check "generated files" scripts/generate.sh --check
exit "$status"
