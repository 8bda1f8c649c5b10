#!/usr/bin/env bash
# Packs for every platform, and tests the Windows archive under Wine and the arm64 tarball under QEMU.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages "${build_packages[@]}" "${sample_packages[@]}" "${run_packages[@]}" mesa-vulkan-drivers \
    vulkan-validationlayers xvfb wine wine64 qemu-user

# Debian's arm64 lavapipe and all that it needs. Nothing is installed: apt gets a state of its own.
export ARM64_ROOT=${XDG_CACHE_HOME:-$HOME/.cache}/glesonvk-arm64
unpack_arm64_root() (
    rm -rf "$ARM64_ROOT"
    mkdir -p "$ARM64_ROOT"/apt/{lists,archives}/partial
    cd "$ARM64_ROOT"
    touch apt/status
    apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User=root
        -o "Dir::State=$PWD/apt" -o "Dir::State::status=$PWD/apt/status" -o "Dir::Cache=$PWD/apt")
    "${apt[@]}" update
    "${apt[@]}" install -y --download-only --no-install-recommends mesa-vulkan-drivers vulkan-validationlayers
    for archive in apt/archives/*.deb; do dpkg -x "$archive" .; done
    rm -r apt
    touch "done"
)
[[ -e $ARM64_ROOT/done ]] || unpack_arm64_root

scripts/pack.sh all
scripts/samples.sh
make -s -j"$(nproc)" -C samples WINDOWS=../artifacts/win-x64 OUT=../artifacts/samples-win-x64
for platform in win-x64 linux-arm64; do
    dotnet publish tests/GlesOnVk.Tests -r "$platform" --self-contained -v quiet -o "artifacts/tests-$platform" \
        -p:ArtifactsPath="$PWD/artifacts/build/other-platforms" -p:Flavor=Hosted -p:RunAnalyzers=false
done
dotnet test tests/Host.Tests -c Release -p:RunAnalyzers=false --filter HostTests.Platforms \
    --logger 'console;verbosity=normal'
