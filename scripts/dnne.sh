#!/usr/bin/env bash
# Builds artifacts/lib-dnne: the same exports through the DNNE package, running on the installed .NET.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
(($# <= 1)) || fail "usage: ./build.sh dnne [FOLDER_WITH_THE_DNNE_PACKAGE]"
need_packages "${build_packages[@]}" g++

# Its own intermediate folder keeps the default build from ever seeing the package.
options=(src/GlesExports -v quiet -p:Flavor=Dnne -p:ArtifactsPath="$PWD/artifacts/build/dnne" -p:RunAnalyzers=false)
(($# == 0)) || options+=(-p:RestoreAdditionalProjectSources="$(callers_path "$1")")

version=$(sed -n 's/.*"DNNE" Version="\([^"]*\)".*/\1/p' Directory.Packages.props)
dotnet restore "${options[@]}" ||
    fail "this needs the NuGet package DNNE $version. If no source has it, put it in a folder: ./build.sh dnne FOLDER"

dotnet build "${options[@]}" -c Release --no-restore -o artifacts/lib-dnne
make -s -C native OUT=../artifacts/lib-dnne
echo "Built artifacts/lib-dnne"
