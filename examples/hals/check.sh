#!/bin/sh
# Compiles each driver's example for its chip. Debian's rustc-web builds `core` for each.
set -e
cd "$(dirname "$0")"
check() {
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo check -Zbuild-std=core --quiet --release --features "$1" --target "$2"
}
check stm32 thumbv7em-none-eabi
check esp32p4 riscv32imafc-unknown-none-elf
