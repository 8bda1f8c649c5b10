#!/usr/bin/env bash
# Checks the analyzers, formatting, scripts and generated files. It leaves every project built.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages shellcheck

status=0
check() {
    echo "== $1"
    "${@:2}" || status=1
}

check analyzers dotnet build GlesOnVk.sln -c Release -v quiet -p:RunAnalyzers=true
# The build has already run the analyzers, which are most of what a plain `dotnet format` spends its time on.
check whitespace dotnet format whitespace --folder --verify-no-changes --exclude artifacts
check style dotnet format style GlesOnVk.sln --no-restore --verify-no-changes
mapfile -t scripts < <(grep -rlIs --exclude-dir={artifacts,.git} '^#!/usr/bin/env bash' .)
check scripts shellcheck -x scripts/common.sh "${scripts[@]}"
check "generated files" scripts/generate.sh --check
exit "$status"
