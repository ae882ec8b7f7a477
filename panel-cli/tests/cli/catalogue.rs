//! Files in the repository that our own code makes are current. `UPDATE_FILES=1` rewrites them.

use std::fs;

use panel_compiler::__internal::files::list_files;
use panel_compiler::__internal::text::put;
use panel_compiler::Spec;

use crate::support::waves::Board;
use crate::support::{Desk, root};

#[track_caller]
fn assert_current(name: &str, bytes: &[u8]) {
    let path = root().join(name);
    if std::env::var_os("UPDATE_FILES").is_some() {
        fs::write(&path, bytes).unwrap();
    }
    let without_returns =
        |bytes: &[u8]| bytes.iter().copied().filter(|byte| *byte != b'\r').collect::<Vec<_>>();
    assert!(
        without_returns(&fs::read(path).unwrap()) == without_returns(bytes),
        "{name}: run this test with UPDATE_FILES=1"
    );
}

#[test]
fn the_list_of_specs() {
    let page = fs::read_to_string(root().join("specs/README.md")).unwrap();
    let mut text = page.split("| Spec |").next().unwrap().to_owned();
    put!(
        text,
        "| Spec | Maker | Model | Pixels | Interface | Datasheet | Assumed | Errata |\n|---|---|---|---|---|---|---|---|"
    );
    for path in list_files(&root().join("specs"), Some("panel")).unwrap() {
        let spec = Spec::open(&path).unwrap();
        let (model, file) = (spec.model(), path.file_name().unwrap().display());
        assert_eq!(model.format, 3);
        let cells = [
            format!("[{file}]({file})"),
            model.vendor.clone().unwrap(),
            model.name.clone(),
            format!("{} x {}", model.timing.horizontal.active, model.timing.vertical.active),
            model.interface_text().unwrap(),
            model.datasheet.clone().unwrap(),
            model.assumed.len().to_string(),
            model.errata.len().to_string(),
        ];
        put!(text, "| {} |", cells.join(" | "));
    }
    assert_current("specs/README.md", text.as_bytes());
}

#[test]
fn the_examples_and_the_readmes_diagram() {
    assert_current("examples/boot.vcd", Board::legal().vcd().as_bytes());
    assert_current(
        "examples/edid.bin",
        &Desk::new().panel("build specs/edp.panel --format bin").ok().bytes,
    );
    let spec = Spec::open(root().join("specs/b140xw03.panel")).unwrap();
    assert_current(
        "docs/power.svg",
        panel_cli::report::power_diagram(&spec.model().power).as_bytes(),
    );
}
