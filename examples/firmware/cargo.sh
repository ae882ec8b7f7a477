#!/bin/sh
# Runs cargo for the Cortex-M target: with rustup's target if it is installed, and otherwise with
# Debian's rustc-web, which builds `core` from its sources.
if [ -d "$(rustc --print target-libdir --target thumbv7m-none-eabi)" ]; then
    exec cargo "$@"
fi
command=$1
shift
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_THUMBV7M_NONE_EABI_LINKER=ld.lld \
    exec /usr/bin/cargo "$command" -Zbuild-std=core "$@"
