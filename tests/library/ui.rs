//! Each check fails the build, with the error that a user sees. The specs are the manual's examples.

use std::{fs, path::Path};

#[test]
#[ignore = "slow: builds a crate of its own"]
fn each_check_fails_the_build() {
    // trybuild compiles the cases in a project of its own, beside this directory.
    let specs = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/specs");
    fs::create_dir_all(&specs).unwrap();
    fs::write(specs.join("empty.panel"), "").unwrap();
    let manual = include_str!("../../docs/checks.md").replace('\r', "");
    let code = |text: &str, fence| {
        text.split(fence).nth(1).unwrap().split("```").next().unwrap().to_owned()
    };
    let mode = code(&manual, "```text\n");
    for section in manual.split("\n## ").skip(1).filter(|section| !section.starts_with("datasheet"))
    {
        let (check, example) = (section.lines().next().unwrap(), code(section, "```panel,fails\n"));
        let text = format!("{example}model \"Example 7\"\n{mode}");
        let error = panel_compiler::Spec::compile(check, text.as_bytes()).unwrap_err();
        assert!(error.checks().eq([check]), "{error}");
        assert!(Path::new(&format!("tests/ui/{check}.rs")).exists());
        fs::write(specs.join(format!("{check}.panel")), text).unwrap();
    }
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
