#!/usr/bin/env bash
# Installs the command, the libraries and the pkg-config and CMake files under a prefix.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
(($# == 1 || $# == 2)) || fail "usage: ./build.sh install PREFIX [linux-arm64]"
built=artifacts${2:+/$2}
prefix=$(callers_path "$1")

scripts/library.sh "${@:2}"

# The libraries get a folder of their own: straight in lib, they could replace the system's for every program.
libraries=$prefix/lib/glesonvk
mkdir -p "$prefix"/{bin,lib/pkgconfig,lib/cmake/GlesOnVk,share/doc/glesonvk} "$libraries"
cp -P --remove-destination "$built"/lib/{libGlesOnVk.so,libEGL*.so*,libGLESv2.so*,*.json} "$libraries"
cp --remove-destination "$built/bin/glesonvk" "$prefix/bin"
cp -R native/include "$prefix"
cp LICENSE native/package/NOTICE "$prefix/share/doc/glesonvk"

fill_in() { sed "s/@VERSION@/$(project_version)/" "native/package/$1.in" >"$prefix/$2/$1"; }
fill_in glesonvk.pc lib/pkgconfig
fill_in GlesOnVkConfig.cmake lib/cmake/GlesOnVk
fill_in GlesOnVkConfigVersion.cmake lib/cmake/GlesOnVk

echo "Installed in $prefix"
