#!/usr/bin/env bash
# usage: ./build.sh [COMMAND]
#
#   (none)           build the libraries into artifacts/lib
#   demo [OPTIONS]   run the rain sample on them; options go to the sample
#   samples          build the C samples into artifacts/samples
#   test             lint, then run every test
#   test-platforms   test the Windows build under Wine, and the arm64 build under QEMU
#   lint             check formatting, analyzers, scripts and generated files
#   bench [OPTIONS]  compare speed with ANGLE and Zink
#   generate         rewrite the generated files from the Khronos registry
#   pack [all]       write the tarball and the NuGet package to artifacts/packages; all adds arm64 and Windows
#   windows          build the libraries for Windows into artifacts/win-x64
#   install PREFIX   install what the tarball holds
#   hosted           build artifacts/lib-hosted, which runs on the installed .NET
#   dnne [SOURCE]    the same through the DNNE package, into artifacts/lib-dnne
set -euo pipefail

root=$(dirname "$(realpath "$0")")
command=${1:-library}
usage() { sed -n '2,/^set /s/^# \?//p' "$0"; }

if [[ $command == --help || $command == -h ]]; then
    usage
elif [[ $command =~ ^[a-z-]+$ && -x $root/scripts/$command.sh ]]; then
    exec "$root/scripts/$command.sh" "${@:2}"
else
    echo "build.sh: unknown command '$command'" >&2
    usage >&2
    exit 2
fi
