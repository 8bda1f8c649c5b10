#!/usr/bin/env bash
# Builds artifacts/lib: the NativeAOT core, its symbols, and the fronts; and artifacts/bin/glesonvk.
# With the argument linux-arm64, cross-builds the same into artifacts/linux-arm64.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

case ${1:-} in
    "") out=artifacts tools='' options=(--ucr) compiler=() ;;
    linux-arm64)
        out=artifacts/$1 tools=aarch64-linux-gnu-
        options=(-r "$1" -p:CppCompilerAndLinker="${tools}gcc") compiler=(CC="${tools}gcc")
        build_packages+=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross) ;;
    *) fail "usage: ./build.sh library [linux-arm64]" ;;
esac
need_packages "${build_packages[@]}"

core=$out/lib/libGlesOnVk.so
built=artifacts/build/core${1:+-$1}/GlesOnVk.GlesExports.so
publish_core "core${1:+-$1}" "${options[@]}"
if [[ $built -nt $core ]]; then
    mkdir -p "$out/lib"
    "${tools}objcopy" --only-keep-debug "$built" "$core.dbg"
    # A rename leaves the old file whole for programs that are running on it.
    "${tools}objcopy" --strip-all --add-gnu-debuglink="$core.dbg" "$built" "$core.new"
    mv "$core.new" "$core"
fi

make -s -C native all command VERSION="$(project_version)" OUT="../$out/lib" BIN="../$out/bin" "${compiler[@]}"

exported() {
    (cd "$out/lib" && "${tools}nm" -AD --defined-only --without-symbol-versions lib*.so.[0-9] libGlesOnVk.so) |
        sed 's/:.* / /' | grep -Ev '^libGlesOnVk.so (glesonvk_e?gl[A-Z]|V1.0$)' | LC_ALL=C sort
}
diff <(grep -v '^#' native/exports.txt) <(exported) || fail "the exports (>) differ from native/exports.txt (<)"
