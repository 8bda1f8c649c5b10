#!/usr/bin/env bash
# Fuzzes the shader compiler with SharpFuzz and afl-fuzz (Debian's afl++), then has spirv-val judge whatever linked.
#
#   tools/Fuzzer/fuzz.sh preprocessor|parser|binary [SECONDS]
set -euo pipefail
cd "$(dirname "$0")/../.."
target=${1:?name a target: preprocessor, parser or binary}
seconds=${2:-900}
work=artifacts/fuzz/$target
tools=artifacts/fuzz/tools
seeds=tests/ShaderCompiler.Tests/Programs

rm -rf "$work"
[ -x "$tools/sharpfuzz" ] || dotnet tool install --tool-path "$tools" SharpFuzz.CommandLine --version 2.3.0
dotnet build tools/Fuzzer -c Release -o "$work/plain" -v quiet --nologo
cp -r "$work/plain" "$work/instrumented"
DOTNET_ROLL_FORWARD=Major "$tools/sharpfuzz" "$work/instrumented/GlesOnVk.ShaderCompiler.dll"
if [ "$target" = binary ]; then
    dotnet "$work/plain/Fuzzer.dll" payloads "$seeds" "$work/seeds"
    seeds=$work/seeds
fi

AFL_SKIP_BIN_CHECK=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 \
    afl-fuzz -i "$seeds" -o "$work/afl" -x tools/Fuzzer/glsl.dict -t 10000 -m none -V "$seconds" \
    -- dotnet "$work/instrumented/Fuzzer.dll" "$target"

found=$work/afl/default
grep -E '^(execs_done|corpus_count|saved_crashes|saved_hangs)' "$found/fuzzer_stats"
dotnet "$work/plain/Fuzzer.dll" modules "$found/queue" "$work/modules"
find "$work/modules" -name '*.spv' -print0 | xargs -0 -r -n 1 spirv-val --target-env vulkan1.3
[ -z "$(find "$found/crashes" "$found/hangs" -name 'id*')" ]
