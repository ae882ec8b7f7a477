#!/bin/bash
# Prints what each use of panel adds to a Cortex-M3 program, and fails if one is over its budget.
set -euo pipefail
cd "$(dirname "$0")"
elf=${CARGO_TARGET_DIR:-target}/thumbv7m-none-eabi/release/examples/size

# Builds with a feature, and prints the bytes of code, of constants and of static RAM.
weigh() {
    ./cargo.sh build --quiet --release --example size --features "$1"
    size -A "$elf" | awk '$1 == ".text" { t = $2 } $1 == ".rodata" { r = $2 } $1 ~ /^\.(data|bss)$/ { m += $2 } END { print t, r, m }'
}

read -r base_code base_constants base_ram < <(weigh "")
printf '%-14s %6s %10s %6s %6s\n' form code constants flash ram
status=0
# Each form, then its budgets: flash, constants alone, RAM.
while read -r form most_flash most_constants most_ram; do
    read -r code constants ram < <(weigh "$form")
    code=$((code - base_code)) constants=$((constants - base_constants)) ram=$((ram - base_ram))
    printf '%-14s %6d %10d %6d %6d\n' "$form" "$code" "$constants" $((code + constants)) "$ram"
    if ((code + constants > most_flash || constants > most_constants || ram > most_ram)); then
        echo "$form is over its budget" >&2
        status=1
    fi
    if nm --demangle "$elf" | grep -E 'core::(fmt|panicking)'; then
        echo "$form links formatting or panic code" >&2
        status=1
    fi
done <<'FORMS'
hand-written 1024 0 0
sequencer 1536 1536 48
edid 160 128 0
unused-panel 0 0 0
unused-chip 0 0 0
FORMS

# The same first pixel, through mipidsi's own model and through a spec. The spec may take a tenth more.
declare -A flash
for form in mipidsi-model spec-model; do
    read -r code constants ram < <(weigh "$form")
    code=$((code - base_code)) constants=$((constants - base_constants))
    flash[$form]=$((code + constants))
    printf '%-14s %6d %10d %6d %6d\n' "$form" "$code" "$constants" "${flash[$form]}" $((ram - base_ram))
done
if ((flash[spec-model] * 10 > flash[mipidsi-model] * 11)); then
    echo "spec-model is over its budget" >&2
    status=1
fi
exit $status
