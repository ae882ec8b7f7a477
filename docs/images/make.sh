#!/bin/bash
# Makes the pictures in this folder again, from invented input. It needs Chromium.
# Set PANEL to use a `panel` command that is built already.
set -euo pipefail
cd "$(dirname "$0")/../.."
images=$PWD/docs/images
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

panel() {
    if [ -n "${PANEL:-}" ]; then "$PANEL" "$@"; else cargo run --quiet -p panel-cli -- "$@"; fi
}

# The power diagram of the tutorial's panel, cut from its page.
panel show - --html <<'SPEC' | sed -n '/aria-label="The power sequence"/,/<\/svg>/p' | sed 's/<\/\?div[^>]*>//g' >"$images/power.svg"
format 3
model "EX070WV01"
general { resolution 800 x 480 }
power {
    T1 vdd.rising    -> vdd.on        0.5 / - / 10 ms
    T2 vdd.on        -> video.rising    0 / - / 50 ms
    T3 video.on      -> backlight.on  200 / - /  - ms
    T4 backlight.off -> video.falling assumed
    T5 video.off     -> vdd.falling   assumed
}
SPEC

# The top of the datasheet's second page, on the review page. Chromium's sandbox cannot start as root.
panel import examples/datasheet.pdf -o "$work/draft.panel" --review "$work/review.html"
echo '<style>#page2 { position: fixed; inset: -55px auto auto -30px; width: 1200px; background: white }</style>' >>"$work/review.html"
options=(--headless --disable-gpu --no-first-run --disable-background-networking --disable-component-update --hide-scrollbars)
if [ "$(id -u)" = 0 ]; then options+=(--no-sandbox); fi
chromium "${options[@]}" --user-data-dir="$work/profile" --window-size=980,340 \
    --screenshot="$images/review.png" "$work/review.html" 2>/dev/null

# What a simulated SPI module shows.
cargo run --quiet --example mipidsi -- "$images/glass.png"
