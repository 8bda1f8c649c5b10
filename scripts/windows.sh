#!/usr/bin/env bash
# Cross-builds artifacts/win-x64: the core, the fronts and the command, with import libraries and headers.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages "${build_packages[@]}" gcc-mingw-w64-x86-64-win32 lld

out=artifacts/win-x64
publish_core core-win-x64 -r win-x64
mkdir -p "$out"/{lib,include}
cp artifacts/build/core-win-x64/GlesOnVk.GlesExports.dll "$out/libGlesOnVk.dll"
cp -R /usr/include/{EGL,KHR,GLES2,GLES3} native/include/GLES2 "$out/include"
cp LICENSE native/package/NOTICE "$out"
make -s -C native/windows VERSION="$(project_version)"
