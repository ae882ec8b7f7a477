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
        format!("python3 \"$ROOT/panel-cli/tests/outside/kernel.py\" '{}'", source().display());
    let ran = Desk::new().shell(&script).expect(0, &["equal GCC's", "boards equal dtc's"]);
    println!("{}", ran.out);
}
