//! `panel fmt`

use proptest::prelude::*;

use crate::support::{Desk, SPECS};

#[test]
fn aligns_tables_and_keeps_comments() {
    let messy = "\n# top\nmodel   \"A  B\"\n\n\npower\n{ # why\n\nT1 vdd.rising->vdd.on 0.5/-/10 ms   # ramp\n  # own line\nT10 a.on -> b.on 200/-/- ms\n\n}\nedid 1.4 { descriptor vendor 0 bytes 1E  0F }";
    let tidy = "# top
model \"A  B\"

power {
    # why

    T1  vdd.rising -> vdd.on 0.5 / - / 10 ms # ramp
    # own line
    T10 a.on       -> b.on   200 / - /  - ms
}
edid 1.4 {
    descriptor vendor 0 bytes 1E 0F
}
";
    assert_eq!(Desk::new().piped("fmt -", messy).ok().out, tidy);
}

#[test]
fn a_second_run_changes_nothing_even_in_rows_that_mean_nothing() {
    let desk = Desk::new();
    for text in ["a/b\nlonger c", "other a->b\nlonger_still c"] {
        let once = desk.piped("fmt -", text).ok().out;
        assert_eq!(desk.piped("fmt -", once.clone()).ok().out, once);
    }
}

#[test]
fn check_changes_nothing_and_broken_syntax_is_left_alone() {
    let desk = Desk::new();
    desk.panel("fmt --check specs").ok();
    desk.write("a.panel", "model  \"x\"\n");
    desk.write("b.panel", "general {  ");
    desk.panel("fmt --check a.panel").expect(1, &["a.panel:1: not formatted"]);
    assert_eq!(desk.text("a.panel"), "model  \"x\"\n");
    desk.panel("fmt b.panel a.panel").expect(1, &["never closed"]);
    assert_eq!([desk.text("a.panel"), desk.text("b.panel")], ["model \"x\"\n", "general {  "]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 10, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_spacing_formats_to_the_same_text(name in prop::sample::select(&SPECS[..]), gaps in prop::collection::vec(prop::sample::select(&[" ", "\t", "    "][..]), 1..9)) {
        let desk = Desk::new();
        let (text, mut gaps) = (desk.text(&format!("specs/{name}.panel")), gaps.into_iter().cycle());
        let respace = |line: &str| if line.contains(['"', '#']) { line.into() } else { line.split_whitespace().flat_map(|word| [gaps.next().unwrap(), word]).collect::<String>() };
        prop_assert_eq!(desk.piped("fmt -", text.lines().map(respace).collect::<Vec<_>>().join("\r\n")).ok().out, text);
    }
}
