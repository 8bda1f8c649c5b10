#!/usr/bin/env bash
# Builds, lints, and runs every test suite in each of its configurations. The last line counts the results.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

logs=$PWD/artifacts/test-logs
rm -rf "$logs"
mkdir -p "$logs"
export RUN_ANALYZERS=true GLESONVK_VALIDATE=fatal

# record NAME PASSED FAILED SECONDS
record() {
    (($3 == 0)) || cat "$logs/$1.log"
    echo "== $1: $2 passed and $3 failed in $4 s"
    echo "$2 $3" >"$logs/$1.count"
}

count_results() {
    awk '{ good += $1; bad += $2 } END { print good " passed, " bad " failed"; exit bad > 0 }' "$logs"/*.count
}

# check NAME COMMAND...: one that counts as a single test.
check() {
    local start=$SECONDS failed=0
    "${@:2}" >"$logs/$1.log" 2>&1 || failed=1
    record "$1" $((1 - failed)) "$failed" $((SECONDS - start))
    return "$failed"
}

# suite NAME PROJECT FILTER [VARIABLE=VALUE...]
suite() {
    local log=$logs/$1.log start=$SECONDS status=0 passed failed

    # Tests neither read nor fill the user's pipeline cache.
    env XDG_CACHE_HOME="$logs/cache" "${@:4}" dotnet test "artifacts/build/bin/$2/release/$2.dll" ${3:+--filter "$3"} \
        --results-directory "$logs" --blame-hang-timeout 4m --blame-hang-dump-type none >"$log" 2>&1 || status=$?
    passed=$(sed -n 's/^.*! *- Failed:.* Passed: *\([0-9]*\),.*/\1/p' "$log")
    failed=$(sed -n 's/^.*! *- Failed: *\([0-9]*\),.*/\1/p' "$log")

    # A crash or an empty run has no failed test to show for it.
    if ((${failed:-0} == 0)); then
        failed=$((status != 0 || ${passed:-0} == 0))
    fi
    record "$1" "${passed:-0}" "$failed" $((SECONDS - start))
}

# gl_suite NAME FILTER VARIABLE=VALUE...
gl_suite() { suite "$1" GlesOnVk.Tests "$2" GLESONVK_DUMP="$logs/$1-shaders" "${@:3}"; }

# start KIND NAME...: most suites use one core, so they run side by side. One that never reports has failed.
start() {
    echo "0 1" >"$logs/$2.count"
    while (($(jobs -rp | wc -l) >= $(nproc))); do
        wait -n || true
    done
    "$@" &
}

# The compiler needs none of the packages, so it works while they arrive.
check analyzers build_solution &
building=$!
need_packages "${build_packages[@]}" "${sample_packages[@]}" "${run_packages[@]}" "${test_packages[@]}"
{ wait "$building" && check pack scripts/pack.sh && check samples scripts/samples.sh; } || {
    count_results
    exit 1
}

start suite hosts Host.Tests ""
start check lint scripts/lint.sh --built
start gl_suite in-process "" GLES_TEST_MODE=in-process
start gl_suite native "" GLES_TEST_MODE=native
start gl_suite fallbacks "" GLES_TEST_MODE=native GLESONVK_DISABLE=all
start gl_suite capture-counters TransformFeedback GLES_TEST_MODE=native GLESONVK_DISABLE=capture_offsets
start suite compiler ShaderCompiler.Tests ""
wait
count_results
