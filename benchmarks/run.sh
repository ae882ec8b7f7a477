#!/bin/bash
# Runs the benchmarks of docs/performance.md, each beside its peer.
#
#     benchmarks/run.sh [PART...]      parts: build check corpus sheets lsp codec trace growth size
#
# `sheets` reads the PDFs in the directory SHEETS, or else the example.
# Needs hyperfine, edid-decode, pdftotext, xxd, Python and GNU time. `corpus` reads EDID_CORPUS, a directory of .tsv files
# whose third column is an EDID in hex; without it, that part uses 2,000 copies of the specs' EDIDs.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cargo build --quiet --release --manifest-path "$root/Cargo.toml" -p panel-cli
panel=${CARGO_TARGET_DIR:-$root/target}/release/panel
spec=$root/specs/b140xw03.panel
cd "$work"

# A library crate named $1 with the dependency $2. Its source comes from standard input.
project() {
    mkdir -p "$1/src"
    printf '[package]\nname = "%s"\nedition = "2024"\n[dependencies]\n%s\n' "$1" "$2" >"$1/Cargo.toml"
    cat >"$1/src/lib.rs"
    cargo fetch --quiet --manifest-path "$1/Cargo.toml"
}

# A crate with $1 panels, which are the five frozen specs in turn.
panels() {
    local all=("$root"/tests/frozen/*.panel) i
    for i in $(seq "$1"); do echo "panel_spec::panel!(pub Lcd$i = \"${all[i % ${#all[@]}]}\");"; done |
        project "panels$1" "panel-spec.path = \"$root\""
}

# Runs hyperfine $1 times with the other arguments, so that the commands take turns while the machine's
# speed drifts. Prints each command's median over the rounds, and its ratio to the last command's.
rounds() {
    local count=$1
    shift
    for _ in $(seq "$count"); do
        hyperfine --style none --export-csv round.csv "$@" 2>round.log || { cat round.log >&2; exit 1; }
        awk -F, 'NR > 1 { print NR, $(NF - 4) * 1000, $1 }' round.csv
    done | sort -k1,1n -k2,2g | awk -v count="$count" '
        NR % count == int((count + 1) / 2) { time[++n] = $2; $1 = $2 = ""; name[n] = $0 }
        END { for (i = 1; i <= n; i++) printf "%10.2f ms %6.2f%s\n", time[i], time[i] / time[n], name[i] }'
}

part_build() {
    panels 1
    project peer 'device-driver = "1"' <<'RUST'
device_driver::create_device!(device_name: Chip, dsl: {
    config { type RegisterAddressType = u8; }
    register Status { const ADDRESS = 0; const SIZE_BITS = 8; ready: bool = 0, }
});
RUST
    rounds 3 --runs 1 --prepare 'rm -rf clean' --parameter-list crate panels1,peer \
        'cargo build --manifest-path {crate}/Cargo.toml --target-dir clean'
}

part_check() {
    for count in 1 10 100; do panels $count; done
    local commands=()
    for count in 100 10 1; do
        commands+=(--prepare "echo '// edited' >>panels$count/src/lib.rs" -n "$count panels"
            "CARGO_INCREMENTAL=0 cargo check --manifest-path panels$count/Cargo.toml --target-dir checked")
    done
    rounds 5 --runs 1 "${commands[@]}"
}

part_corpus() {
    mkdir edids
    if [ -n "${EDID_CORPUS:-}" ]; then
        tail -q -n +2 "$EDID_CORPUS"/*.tsv | cut -f 3
    else
        for file in "$root"/specs/*.panel; do
            hex=$("$panel" build "$file" --format hex 2>/dev/null | tr -d ' \n')
            for _ in $(seq 400); do echo "$hex"; done
        done
    fi | cat -n | while read -r number hex; do xxd -r -p <<<"$hex" >"edids/$number.bin"; done
    echo "$(find edids -type f | wc -l) EDIDs"
    rounds 5 --ignore-failure --runs 1 --prepare 'rm -rf specs bins; sync' \
        -n 'panel import and build' "'$panel' import edids --repair -o specs/; '$panel' build specs --format bin -o bins/" \
        -n 'edid-decode --check on each' 'for file in edids/*; do edid-decode --check $file; done'
}

part_sheets() {
    local sheets=("${SHEETS:-$root/examples}"/*.pdf) file
    printf '%s\0' "${sheets[@]}" >sheets.txt
    echo "${#sheets[@]} PDFs"
    rounds 3 --ignore-failure --runs 1 \
        -n 'panel import on each' "xargs -0 -a sheets.txt -n 1 '$panel' import" \
        -n 'pdftotext -layout on each' 'xargs -0 -a sheets.txt -I {} pdftotext -layout {} -'
    for file in "${sheets[@]}"; do measure "the most memory" "$panel" import "$file"; done | sort -t, -k2,2n | tail -n 1
}

part_lsp() {
    python3 "$root/benchmarks/lsp.py" "$panel" "$spec"
}

part_codec() {
    cargo bench --quiet --manifest-path "$root/benchmarks/Cargo.toml" -- --warm-up-time 1 --measurement-time 2 2>/dev/null | grep 'time:'
}

# $1 samples, 0.1 µs apart, of one power cycle with 1 kHz PWM. With $2 = analog, vdd is a noisy ramp.
capture() {
    awk -v count="$1" -v kind="$2" 'BEGIN {
        print "time (us),vdd,video,vled,pwm,backlight"
        for (i = 0; i < count; i++) {
            t = i * 1e6 / count; ms = t / 1000; vdd = ms >= 10 && ms < 820
            if (kind == "analog") { ramp = ms < 400 ? ms - 10 : 821 - ms; vdd = sprintf("%.3f", 3.3 * (ramp < 0 ? 0 : ramp > 1 ? 1 : ramp) + rand() / 20) }
            printf "%.1f,%s,%d,%d,%d,%d\n", t, vdd, (ms >= 30 && ms < 800), (ms >= 10 && ms < 600), (ms >= 200 && ms < 560 && t % 1000 < 500), (ms >= 240 && ms < 540)
        }
    }'
}

measure() {
    local label=$1
    shift
    /usr/bin/time -o time.txt -f "$label: %e s, %M KiB" "$@" >/dev/null 2>&1 || true
    tail -n 1 time.txt
}

part_trace() {
    for kind in digital analog; do
        for count in 1000000 10000000; do
            capture $count $kind >capture.csv
            "$panel" trace "$spec" capture.csv | tail -n 1
            measure "$count $kind samples" "$panel" trace "$spec" capture.csv
        done
    done
    measure "peer: awk adds up one column of the last file" awk -F, '{ sum += $2 } END { print sum }' capture.csv
}

part_growth() {
    for rows in 2000 20000; do
        { cat "$spec"; seq -f 'note "remark %g"' $rows; } >notes$rows.panel
        { cat "$spec"; seq -f 'mistake %g' $rows; } >errors$rows.panel
        { seq -f '[%g] (II) a line of a long log, with nothing in it' $((rows * 7)); "$panel" build "$spec" --format hex; } >log$rows.txt
    done
    hyperfine -N --ignore-failure --runs 5 --parameter-list n 2000,20000 \
        "'$panel' check notes{n}.panel" "'$panel' check errors{n}.panel" "'$panel' import log{n}.txt" | grep -E 'Benchmark|Time'
    measure "check /dev/zero" "$panel" check /dev/zero
    measure "import /dev/zero" "$panel" import /dev/zero
    measure "trace /dev/zero" "$panel" trace "$spec" /dev/zero
}

part_size() {
    "$root/examples/firmware/sizes.sh"
}

[ $# -gt 0 ] || set -- build check corpus sheets lsp codec trace growth size
for part in "$@"; do
    printf '\n== %s ==\n' "$part"
    "part_$part"
done
