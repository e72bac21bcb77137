#!/bin/sh
# Builds the Rust library. Makevars runs this in src/.
#
# The package must build without the rest of the checkout. So tools/ links to the crates that it needs,
# R CMD build copies what those links lead to, and here they become a workspace of their own.
set -eu
PATH="$PATH:$HOME/.cargo/bin"
if ! command -v cargo > /dev/null; then
    echo "kgraphnull is built with Rust; install it from https://rustup.rs" >&2
    exit 1
fi

target="${CARGO_TARGET_DIR:-$PWD/build/target}"
# Beside the target, its path stays the same, which lets cargo use earlier work again.
workspace="$target/../kgraphnull-workspace"
trap 'rm -rf build' EXIT
rm -rf "$workspace"
mkdir -p "$workspace/crates/kgraph-r/src"
cp -pRL ../tools/crates/* "$workspace/crates"
cp -p ../Cargo.toml "$workspace/crates/kgraph-r"
cp -pR rust "$workspace/crates/kgraph-r/src"
cp -L ../tools/workspace.lock "$workspace/Cargo.lock"
{
    printf '[workspace]\nresolver = "3"\nmembers = ["crates/kgraph-r"]\n\n'
    sed -n '/^\[workspace.package\]/,$p' ../tools/workspace.toml | sed '/^\[profile.dev\]/,/^\[profile.release\]/{/^\[profile.release\]/!d;}'
    printf '\n[profile.dev]\ndebug = false\nincremental = false\n'
} > "$workspace/Cargo.toml"

profile="${KGRAPH_PROFILE:-release}"
cargo build --lib --package kgraph-r --profile "$profile" \
    --manifest-path "$workspace/Cargo.toml" --target-dir "$target"
[ "$profile" = dev ] && profile=debug
cp "$target/$profile/libkgraph_r.a" .
