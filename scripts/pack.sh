#!/usr/bin/env bash
# Writes the tarball and the NuGet package to artifacts/packages. With "all", also the arm64 tarball and the Windows
# archive, and the NuGet package holds all three.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
[[ $* =~ ^(all)?$ ]] || fail "usage: ./build.sh pack [all]"
[[ $# == 0 || $(uname -m) == x86_64 ]] || fail "pack all cross-builds, and needs an x86-64 machine"

name=glesonvk-$(project_version)
stage=artifacts/build/tarball
rm -rf "$stage" artifacts/packages
mkdir -p artifacts/packages

# tarball MACHINE [PLATFORM]
tarball() {
    scripts/install.sh "$stage/$name-linux-$1" "${@:2}"
    tar -C "$stage" --owner=0 --group=0 --sort=name -czf "artifacts/packages/$name-linux-$1.tar.gz" "$name-linux-$1"
}

tarball "$(uname -m)"
if (($# > 0)); then
    tarball aarch64 linux-arm64
    need_packages zip
    scripts/windows.sh
    cp -R artifacts/win-x64 "$stage/$name-win-x64"
    (cd "$stage" && zip -qrX "../../packages/$name-win-x64.zip" "$name-win-x64")
fi
dotnet pack src/GlesOnVk -c Release -v quiet -p:RunAnalyzers="${RUN_ANALYZERS:-false}" ${1:+-p:AllPlatforms=true} \
    -o artifacts/packages
ls artifacts/packages/*
