# shellcheck shell=bash disable=SC2034
# Sourced by every command: enters the repository, and installs system packages.
set -euo pipefail

caller_folder=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDTERMINALLOGGER=off
# .NET's tools end before profiling their own code pays off, and it takes a third of the formatter's time.
export DOTNET_TieredPGO=0

build_packages=(gcc libc6-dev binutils make libegl-dev libgles-dev libglvnd-core-dev)
run_packages=(libvulkan1)
sample_packages=(pkg-config libpng-dev libx11-dev)
test_packages=(mesa-vulkan-drivers vulkan-validationlayers spirv-tools glslang-tools libegl-mesa0 libgl1-mesa-dri
    xvfb libx11-xcb1 libxcb1-dev libxrandr-dev libglfw3-dev libvulkan-dev glmark2-es2-x11 cmake khronos-api
    libsdl2-2.0-0 libopengl0 libgl-dev libglx-mesa0 weston libwayland-dev wayland-protocols shellcheck astcenc)

fail() {
    echo "build.sh: $*" >&2
    exit 1
}

command -v dotnet >/dev/null || fail "the .NET 10 SDK is needed, and no dotnet command was found"

is_debian() { command -v dpkg-query >/dev/null && command -v apt-get >/dev/null; }

# Installs those of the named Debian packages that are missing. Other systems get the list.
need_packages() {
    if ! is_debian; then
        echo "This step needs your system's equivalents of these Debian packages: $*"
        return
    fi

    local installed package missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status}:${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "installed:$package" <<<"$installed" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    echo "Installing missing system packages: ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || fail "as root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    "${apt[@]}" update || echo "Could not refresh the package lists; trying those at hand."
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null
}

# Mesa's package has lavapipe, the device for machines without a GPU.
need_vulkan_device() {
    compgen -G '/usr/share/vulkan/icd.d/*.json' >/dev/null || compgen -G '/etc/vulkan/icd.d/*.json' >/dev/null ||
        need_packages mesa-vulkan-drivers
}

project_version() { sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props; }

# A path that the user gave, which is relative to where they stood.
callers_path() { (cd "$caller_folder" && realpath -m -- "$1"); }

# publish_core FOLDER [OPTIONS]: compiles the core into artifacts/build/FOLDER.
publish_core() {
    local stamp=artifacts/build/$1/stamp
    local inputs=(src/{GlesExports,Egl,Runtime,ShaderCompiler,VulkanBackend,Platform} src/*.props Directory.* "$0"
        native/{guest.c,fork.c,fork.h,environment.c} native/windows/*.c)

    # MSBuild takes seconds to find that nothing has changed.
    [[ ! -e $stamp || -n $(find "${inputs[@]}" -newer "$stamp" -print -quit) ]] || return 0
    mkdir -p "artifacts/build/$1"
    touch "$stamp.new"
    dotnet publish src/GlesExports "${@:2}" -v quiet -p:RunAnalyzers="${RUN_ANALYZERS:-false}" \
        -o "artifacts/build/$1"
    mv "$stamp.new" "$stamp"
}

# Builds every project, tests included, under the analyzers.
build_solution() { dotnet build GlesOnVk.sln -c Release -v quiet -p:RunAnalyzers=true; }
