#!/usr/bin/env bash
# Writes the tarball and the NuGet package to artifacts/packages.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

name=glesonvk-$(project_version)-linux-$(uname -m)
stage=artifacts/build/tarball
rm -rf "$stage" artifacts/packages
mkdir -p artifacts/packages

scripts/install.sh "$stage/$name"
tar -C "$stage" --owner=0 --group=0 --sort=name -czf "artifacts/packages/$name.tar.gz" "$name"
dotnet pack src/GlesOnVk -c Release -v quiet -p:RunAnalyzers="${RUN_ANALYZERS:-false}" -o artifacts/packages
ls artifacts/packages/*
