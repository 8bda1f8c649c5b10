#!/usr/bin/env bash
# Lints, builds, and runs every test suite in each of its configurations. The last line counts the results.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages "${build_packages[@]}" "${sample_packages[@]}" "${run_packages[@]}" "${test_packages[@]}"

logs=artifacts/test-logs
rm -rf "$logs"
mkdir -p "$logs"
passed=0
failed=0
export RUN_ANALYZERS=true GLESONVK_VALIDATE=fatal

# Tests neither read nor fill the user's pipeline cache.
export XDG_CACHE_HOME=$PWD/$logs/cache

finish() {
    echo "$passed passed, $failed failed"
    exit $((failed > 0))
}

# suite NAME PROJECT FILTER [VARIABLE=VALUE...]
suite() {
    local name=$1 project=$2 filter=$3 log=$logs/$1.log start=$SECONDS status=0 good bad
    env "${@:4}" dotnet test "artifacts/build/bin/$project/release/$project.dll" ${filter:+--filter "$filter"} \
        --results-directory "$logs" --blame-hang-timeout 4m --blame-hang-dump-type none >"$log" 2>&1 || status=$?
    good=$(sed -n 's/^.*! *- Failed:.* Passed: *\([0-9]*\),.*/\1/p' "$log")
    bad=$(sed -n 's/^.*! *- Failed: *\([0-9]*\),.*/\1/p' "$log")

    # A crash or an empty run has no failed test to show for it.
    if ((status != 0 || ${good:-0} == 0)); then
        cat "$log"
        bad=$((${bad:-0} > 0 ? bad : 1))
    fi
    echo "== $name: ${good:-0} passed and $bad failed in $((SECONDS - start)) s"
    passed=$((passed + ${good:-0}))
    failed=$((failed + bad))
}

scripts/lint.sh || failed=$((failed + 1))
echo "== libraries, samples and packages"
if ! { scripts/pack.sh && scripts/samples.sh; }; then
    failed=$((failed + 1))
    finish
fi

suite compiler ShaderCompiler.Tests ""
suite native GlesOnVk.Tests "" GLES_TEST_MODE=native
suite in-process GlesOnVk.Tests "" GLES_TEST_MODE=in-process
suite fallbacks GlesOnVk.Tests "" GLES_TEST_MODE=native GLESONVK_DISABLE=all
suite capture-counters GlesOnVk.Tests TransformFeedback GLES_TEST_MODE=native GLESONVK_DISABLE=capture_offsets
suite hosts Host.Tests ""
finish
