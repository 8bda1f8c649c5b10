#!/usr/bin/env bash
# Builds artifacts/lib-hosted: the same exports, running on the installed .NET.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
need_packages "${build_packages[@]}"

# Its own intermediate folder keeps it from undoing the default build's restore.
options=(src/GlesExports -v quiet -p:Flavor=Hosted -p:ArtifactsPath="$PWD/artifacts/build/hosted" -p:RunAnalyzers=false)
dotnet build "${options[@]}" -c Release -o artifacts/lib-hosted
app_host=$(dotnet msbuild src/GlesExports -p:Flavor=Hosted -p:ArtifactsPath="$PWD/artifacts/build/hosted" \
    -p:UseAppHost=true -t:ResolveFrameworkReferences -getProperty:AppHostSourcePath)
make -s -C native hosted OUT=../artifacts/lib-hosted HOSTING="$(dirname "$app_host")"
make -s -C native OUT=../artifacts/lib-hosted
