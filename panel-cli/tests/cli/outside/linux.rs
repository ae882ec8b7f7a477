//! Linux 6.12's own drivers and device trees.

use std::path::PathBuf;

use crate::support::Desk;

/// The parts of Linux that `.ci/run` unpacks.
pub fn source() -> PathBuf {
    std::env::var_os("LINUX_SOURCE").expect("LINUX_SOURCE names the source of Linux 6.12").into()
}

#[test]
#[ignore = "needs gcc, dtc, Python and the source of Linux 6.12"]
fn every_panel_of_linux_comes_in_with_the_modes_that_gcc_and_dtc_find() {
    let script =
        format!("python3 \"$ROOT/panel-cli/tests/cli/outside/kernel.py\" '{}'", source().display());
    let ran = Desk::new().shell(&script).expect(0, &["equal GCC's", "boards equal dtc's"]);
    println!("{}", ran.out);
}

#[test]
#[ignore = "needs dtc"]
fn compiled_trees_and_overlays_get_the_verdicts_of_their_source() {
    let desk = Desk::new();
    let compile = "cp \"$ROOT/examples/board.dts\" .; dtc -q -o board.dtb board.dts; dtc -q -O dts -o again.dts board.dtb";
    desk.shell(compile).ok();
    for file in ["board.dts", "board.dtb", "again.dts"] {
        desk.panel(&format!("verify specs/b140xw03.panel {file}"))
            .expect(1, &["pwm_frequency 20 kHz", "vled 12 V", "16 passed, 2 failed"]);
    }
    let overlay = "(echo '/dts-v1/; /plugin/;'; panel build specs/b140xw03.panel --format dts | sed 's|^/ {|\\&{/} {|') | dtc -q -@ -o lcd.dtbo";
    desk.shell(&format!("{overlay}; panel verify specs/b140xw03.panel lcd.dtbo"))
        .expect(0, &["pwm_frequency 1 kHz", "the label `panel_vdd`"]);

    let blob = desk.read("board.dtb");
    for at in 0..blob.len() {
        assert!(panel_import::find(&blob[..at], None).is_err(), "cut at {at}");
        let mut damaged = blob.clone();
        damaged[at] ^= 0x81;
        drop(panel_import::import(&damaged, &panel_import::Settings::default()));
    }
}
