#!/usr/bin/env bash
# Builds artifacts/lib: the NativeAOT core, its symbols, and the fronts; and artifacts/bin/glesonvk.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages "${build_packages[@]}"

core=artifacts/lib/libGlesOnVk.so
stamp=artifacts/build/core.stamp
inputs=(src/{GlesExports,Egl,Runtime,ShaderCompiler,VulkanBackend,Platform} src/*.props Directory.* "$0"
    native/{guest.c,fork.c,fork.h,environment.c})

# MSBuild takes seconds to find that nothing has changed.
if [[ ! -e $core || ! -e $stamp || -n $(find "${inputs[@]}" -newer "$stamp" -print -quit) ]]; then
    mkdir -p artifacts/lib artifacts/build/core
    touch "$stamp.new"
    dotnet publish src/GlesExports --ucr -v quiet -p:RunAnalyzers="${RUN_ANALYZERS:-false}" -o artifacts/build/core
    built=artifacts/build/core/GlesOnVk.GlesExports.so
    objcopy --only-keep-debug "$built" "$core.dbg"
    # A rename leaves the old file whole for programs that are running on it.
    objcopy --strip-all --add-gnu-debuglink="$core.dbg" "$built" "$core.new"
    mv "$core.new" "$core"
    mv "$stamp.new" "$stamp"
fi

make -s -C native all command VERSION="$(project_version)"

exported() {
    (cd artifacts/lib && nm -AD --defined-only --without-symbol-versions lib*.so.[0-9] libGlesOnVk.so) |
        sed 's/:.* / /' | grep -Ev '^libGlesOnVk.so (glesonvk_e?gl[A-Z]|V1.0$)' | LC_ALL=C sort
}
diff <(grep -v '^#' native/exports.txt) <(exported) || fail "the exports (>) differ from native/exports.txt (<)"
