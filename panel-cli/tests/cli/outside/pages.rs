//! The web pages in a browser.

use crate::support::waves::Board;
use crate::support::{Desk, FIXTURES, SPECS};

/// Loads the page in a frame of each width, and lists what is wrong with its layout.
const PROBE: &str = r"<body><script>
let left = 2, faults = [], labels = 0;
for (const width of [360, 1200]) {
  const frame = Object.assign(document.createElement('iframe'), { width, height: 800, src: 'page.html' });
  frame.onload = () => {
    const page = frame.contentDocument, root = page.documentElement;
    if (root.scrollWidth > root.clientWidth) faults.push('the page scrolls sideways at ' + width);
    if (page.scripts.length || frame.contentWindow.performance.getEntriesByType('resource').length) faults.push('it loads or runs something');
    for (const svg of page.querySelectorAll('svg')) {
      const edge = svg.getBoundingClientRect(), texts = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
      texts.forEach(([text, a], i) => {
        labels++;
        if (a.left < edge.left - 1 || a.right > edge.right + 1 || a.top < edge.top - 1 || a.bottom > edge.bottom + 1) faults.push('cut off: ' + text);
        if (texts.slice(0, i).some(([, b]) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)) faults.push('overlaps: ' + text);
      });
    }
    const byte = page.querySelector('.bytes > span:nth-child(9)');
    if (byte) {
      const before = byte.innerText;
      byte.focus();
      if (before.includes('Byte') || !byte.innerText.includes('Byte 0x08: manufacturer')) faults.push('a byte is not explained on focus');
    }
    if (!--left) document.body.textContent = 'faults: ' + JSON.stringify(faults) + (labels > 4 ? ', with labels' : '');
  };
  document.body.append(frame);
}
</script>";

/// Chromium's sandbox cannot start as root, which is what CI runs as.
const BROWSE: &str = "chromium --headless $([ $(id -u) = 0 ] && echo --no-sandbox) --disable-gpu --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --user-data-dir=profile --allow-file-access-from-files --virtual-time-budget=5000 --dump-dom probe.html 2>/dev/null";

#[test]
#[ignore = "needs chromium"]
fn no_label_overlaps_or_is_cut_off_on_a_phone_or_a_desktop() {
    let (desk, mut board) = (Desk::new(), Board::legal());
    board.on[4][0][0] = 20.0;
    desk.write("fault.vcd", board.vcd());
    desk.write("probe.html", PROBE);
    let pages = SPECS.into_iter().chain(FIXTURES).map(|name| format!("show specs/{name}.panel"));
    for command in pages.chain(["trace specs/b140xw03.panel fault.vcd".into()]) {
        println!("{command}");
        desk.write("page.html", desk.panel(&format!("{command} --html")).out);
        desk.shell(BROWSE).expect(0, &["<body>faults: [], with labels"]);
    }
    let traced = desk.text("page.html");
    desk.shell("panel import \"$ROOT/examples/datasheet.pdf\" --review review.html; mv review.html page.html").ok();
    desk.shell(BROWSE).expect(0, &["<body>faults: []"]);
    desk.write("page.html", traced.replace("<text x=\"4\" y=\"64\"", "<text x=\"4\" y=\"28\""));
    desk.shell(BROWSE).expect(0, &["overlaps: video"]);
}
