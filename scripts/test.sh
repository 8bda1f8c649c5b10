#!/usr/bin/env bash
# Builds, lints, and runs every test suite in each of its configurations. The last line counts the results.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

logs=$PWD/artifacts/test-logs
rm -rf "$logs"
mkdir -p "$logs"
export RUN_ANALYZERS=true GLESONVK_VALIDATE=fatal

# record NAME PASSED FAILED SECONDS [REMARK]
record() {
    (($3 == 0)) || grep -vE '\[SKIP\]$|^  Skipped ' "$logs/$1.log" | tee "$logs/$1.failure" || true
    echo "== $1: $2 passed and $3 failed in $4 s${5:-}"
    echo "$2 $3" >"$logs/$1.count"
}

# Failures are named again here, since a long output may be cut to its end.
count_results() {
    (cd "$logs" && grep -sH -A 3 -m 4 -E '^  Failed |[Ee]rror|Aborted' -- *.failure | cut -c 1-300) || true
    awk '{ good += $1; bad += $2 } END { print good " passed, " bad " failed"; exit bad > 0 }' "$logs"/*.count
}

# check NAME COMMAND...: one that counts as a single test.
check() {
    local start=$SECONDS failed=0
    "${@:2}" >"$logs/$1.log" 2>&1 || failed=1
    record "$1" $((1 - failed)) "$failed" $((SECONDS - start))
    return "$failed"
}

# suite NAME PROJECT FILTER [VARIABLE=VALUE...] [WRAPPER...]
suite() {
    local log=$logs/$1.log start=$SECONDS status=0 passed failed skipped

    # Tests neither read nor fill the user's pipeline cache.
    env XDG_CACHE_HOME="$logs/cache" "${@:4}" dotnet test "artifacts/build/bin/$2/release/$2.dll" ${3:+--filter "$3"} \
        --results-directory "$logs" --blame-hang-timeout 4m --blame-hang-dump-type none >"$log" 2>&1 || status=$?
    passed=$(sed -n 's/^.*! *- Failed:.* Passed: *\([0-9]*\),.*/\1/p' "$log")
    failed=$(sed -n 's/^.*! *- Failed: *\([0-9]*\),.*/\1/p' "$log")
    skipped=$(sed -n 's/^.*! *- Failed:.* Skipped: *\([1-9][0-9]*\),.*/\1/p' "$log")

    # A crash or an empty run has no failed test to show for it.
    if ((${failed:-0} == 0)); then
        failed=$((status != 0 || ${passed:-0} == 0))
    fi
    record "$1" "${passed:-0}" "$failed" $((SECONDS - start)) "${skipped:+; $skipped were skipped}"
}

# gl_suite NAME FILTER [VARIABLE=VALUE...] [WRAPPER...]
gl_suite() { suite "$1" GlesOnVk.Tests "$2" GLES_TEST_MODE=native GLESONVK_DUMP= "${@:3}"; }

# random_sequences [VARIABLE=VALUE...] [WRAPPER...]: the driver prints nothing unless it has met a fault.
random_sequences() {
    local tests=artifacts/build/bin/GlesOnVk.Tests/release/GlesOnVk.Tests.dll output status=0
    output=$(env GLES_TEST_MODE=native GLESONVK_DUMP= "$@" timeout 4m \
        dotnet "$tests" SequenceTests RunSeeds 1 2 2>&1) || status=1
    echo "$output"
    ((status == 0)) && ! grep -q '^GlesOnVk: ' <<<"$output"
}

# A filter for the tests whose names have none of these words.
without() { printf 'FullyQualifiedName!~%s\n' "$@" | paste -sd '&'; }

# Fetches a device of tools/with-gl, or says why it is left out.
has_device() {
    tools/with-gl "llvmpipe@$1" true 2>"$logs/$1.fetch" && return
    echo "== $1 is left out, as it cannot be had here: $(tail -n 1 "$logs/$1.fetch")"
    return 1
}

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
declare -A on
for device in lavapipe25 swiftshader radv:navi21 radv:renoir; do
    ! has_device "$device" || on[$device]=artifacts/lib@$device
done
{ wait "$building" && check pack scripts/pack.sh && check samples scripts/samples.sh &&
    check hosted scripts/hosted.sh; } || {
    count_results
    exit 1
}

# These do the same on every device, so two runs are enough.
no_device=(Tests.Diagnostics.{Command,Settings}Tests Labels_groups_and_markers Tests.Api.{Loading,TwoRuntimes}Tests
    CacheFileTests RangeAllocatorTests TexelConversionTests ExportRuleTests)
# Where nothing is drawn, Skia reads unseen, a property test shrinks every case, and only a wait ends a batch.
needs_work=(OtherBindingsTests RandomExpressionTests Polling_)

# The longest start first. The validation layer checks SPIR-V everywhere; where it is dumped, spirv-val does too.
start suite hosts Host.Tests "$(without HostTests.Platforms)"
start check lint scripts/lint.sh --built
start gl_suite in-process "" GLES_TEST_MODE=in-process GLESONVK_DUMP="$logs/shaders"
start gl_suite "native${on[lavapipe25]:+-lavapipe25}" "" ${on[lavapipe25]:+tools/with-gl "${on[lavapipe25]}"}
# With nothing dynamic, random sequences need many pipelines, which AMD's compiler builds far sooner than lavapipe's.
start gl_suite fallbacks "$(without "${no_device[@]}" ${on[radv:navi21]:+SequenceTests})" GLESONVK_DISABLE=all \
    GLESONVK_DUMP="$logs/fallback-shaders"
if [[ -v on[radv:navi21] ]]; then
    start check radv-fallbacks random_sequences GLESONVK_DISABLE=all tools/with-gl "${on[radv:navi21]}"
    start suite radv-hosts Host.Tests A_discrete_GPU tools/with-gl "${on[radv:navi21]}"
fi
if [[ -v on[swiftshader] ]]; then
    start gl_suite swiftshader "$(without "${no_device[@]}" SequenceTests)" tools/with-gl "${on[swiftshader]}"
fi
for chip in navi21 renoir; do
    if [[ -v on[radv:$chip] ]]; then
        start gl_suite "radv-$chip" "$(without "${no_device[@]}" "${needs_work[@]}")" tools/with-gl "${on[radv:$chip]}"
    fi
done
start gl_suite capture-counters TransformFeedback GLESONVK_DISABLE=capture_offsets
start suite compiler ShaderCompiler.Tests ""
start suite architecture Architecture.Tests ""
wait
count_results
