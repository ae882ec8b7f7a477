//! Real EDIDs and the datasheets' own text, from the directory that `PANEL_DATA` names.
//!
//! `edid/laptops.tsv` and `edid/monitors.tsv` are samples of the Linux Hardware Project's collection
//! (github.com/linuxhw/EDID, CC BY 4.0), with the columns `id`, `state` and `hex`.

use std::collections::BTreeSet;
use std::{fs, path::PathBuf, process::Command};

use panel_compiler::__internal::model::Model;
use panel_compiler::Spec;
use panel_import::{Error, Settings, import};
use rayon::prelude::*;

use crate::support::{Desk, SPECS, from_hex, root};

fn data(name: &str) -> String {
    let path = PathBuf::from(std::env::var_os("PANEL_DATA").expect("set PANEL_DATA")).join(name);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The id, the state and the bytes of each row.
fn rows(file: &str) -> Vec<(String, String, Vec<u8>)> {
    let text = data(&format!("edid/{file}.tsv"));
    let rows: Vec<_> = text
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>())
        .map(|cells| (cells[0].into(), cells[1].into(), from_hex(cells[2])))
        .collect();
    assert!(rows.len() >= 3000);
    rows
}

fn imported(bytes: &[u8], repair: bool) -> Result<(String, Vec<String>, Spec), Error> {
    let found =
        import(bytes, &Settings { repair, edid_only: true, ..Settings::default() })?.remove(0)?;
    let spec = Spec::compile("imported", found.text.as_bytes()).unwrap();
    Ok((found.text, found.warnings, spec))
}

#[test]
#[ignore = "needs the datasheets in PANEL_DATA"]
fn each_spec_and_each_datasheets_text_give_the_printed_edid() {
    for name in SPECS {
        let printed = from_hex(&data(&format!("datasheets/{name}.edid.hex")));
        assert_eq!(Desk::new().edid(name), printed);
        let text = data(&format!("datasheets/{name}.txt"));
        for text in [text.replace('\t', "   "), text.replace('\t', " "), text] {
            assert_eq!(imported(text.as_bytes(), false).unwrap().2.edid(), printed, "{name}");
        }
    }
}

#[test]
#[ignore = "needs the EDID corpus in PANEL_DATA"]
fn every_row_builds_back_or_is_refused_for_its_fault() {
    [rows("laptops"), rows("monitors")].concat().par_iter().for_each(|(id, state, bytes)| {
        match imported(bytes, false) {
            Ok((_, warnings, spec)) => {
                let has_tail = warnings.iter().any(|warning| warning.contains("left out"));
                assert_eq!(
                    (if has_tail { "tail" } else { "whole" }, spec.edid().len() < bytes.len()),
                    (state.as_str(), has_tail),
                    "{id}"
                );
                assert!(bytes.starts_with(spec.edid()), "{id}");
            }
            Err(why) => assert!(
                why.to_string().contains(state)
                    && imported(bytes, true).unwrap().1[0].starts_with("repaired"),
                "{id}: {why}"
            ),
        }
    });
}

#[test]
#[ignore = "needs the EDID corpus in PANEL_DATA"]
fn at_most_12_percent_of_laptop_bytes_stay_raw() {
    let count = |(_, _, bytes): &(String, String, Vec<u8>)| {
        let (text, _, spec) = imported(bytes, false).unwrap();
        let listed = text
            .lines()
            .filter_map(|line| line.split_once(" bytes "))
            .map(|(_, hex)| hex.split('#').next().unwrap().split_whitespace().count());
        (listed.sum::<usize>() + text.matches("\\x").count(), spec.edid().len())
    };
    let (raw, all) =
        rows("laptops").par_iter().map(count).reduce(|| (0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
    println!("{raw} of {all} bytes are raw");
    assert!(raw > 0 && raw * 100 <= all * 12);
}

/// Clock in kHz, then active, front and sync of each axis, from `edid-decode -L`.
fn peer_modes(report: &str) -> BTreeSet<[u64; 7]> {
    let lines: Vec<Vec<_>> = report.lines().map(|line| line.split_whitespace().collect()).collect();
    let timings = lines.windows(3).filter(|three| {
        three[0].first().is_some_and(|word| word.starts_with("DTD"))
            && three[1].first() == Some(&"Hfront")
    });
    let modes = timings.map(|three| {
        let (width, height) = three[0].iter().find_map(|word| word.split_once('x')).unwrap();
        let clock =
            three[0][three[0].iter().position(|word| *word == "MHz").unwrap() - 1].replace('.', "");
        let fields = if height.ends_with('i') { 2 } else { 1 };
        let [clock, width, height, h_front, h_sync, v_front, v_sync] = [
            &clock,
            width,
            height.trim_end_matches('i'),
            three[1][1],
            three[1][3],
            three[2][1],
            three[2][3],
        ]
        .map(|n| n.parse::<u64>().unwrap());
        [clock / 1000, width, h_front, h_sync, height / fields, v_front, v_sync]
    });
    modes.collect()
}

fn our_modes(model: &Model) -> BTreeSet<[u64; 7]> {
    let modes = model.modes.iter().map(|mode| {
        let (h, v) = (mode.shape.horizontal, mode.shape.vertical);
        [
            u32::try_from(mode.clock / 1_000_000).unwrap(),
            h.active,
            h.front,
            h.sync,
            v.active,
            v.front,
            v.sync,
        ]
        .map(u64::from)
    });
    modes.collect()
}

/// The one place where edid-decode is wrong: it takes a descriptor below 10 MHz for invalid data, which
/// no standard says, and prints no mode for it.
fn peer_skips(mode: &[u64; 7]) -> bool {
    mode[0] < 10_000
}

#[test]
#[ignore = "needs the EDID corpus in PANEL_DATA, and edid-decode"]
fn modes_sizes_and_names_agree_with_edid_decode() {
    let desk = Desk::new();
    let disagrees = |(id, _, bytes): &(String, String, Vec<u8>)| {
        let (text, _, spec) = imported(bytes, false).ok()?;
        let mut command = Command::new("edid-decode");
        command.args(["-s", "-L"]);
        let report = desk.run(command, spec.edid()).out;
        let after = |text: &str, key: &str| {
            text.lines().find_map(|line| {
                Some(
                    line.split_whitespace()
                        .collect::<Vec<_>>()
                        .join(" ")
                        .strip_prefix(key)?
                        .to_owned(),
                )
            })
        };
        let size = after(&report, "Maximum image size: ").map(|size| size.replacen(" cm", "", 1));
        let name = after(&report, "Display Product Name: '")
            .map(|name| name.trim_end_matches(['\'', ' ']).trim().to_owned());
        let own_size = after(text.split("\nedid ").nth(1)?, "size ")
            .filter(|size| !size.starts_with("0 x") && !size.contains("x 0"));
        let (theirs, ours) = (peer_modes(&report), our_modes(spec.model()));
        let agrees = theirs.is_subset(&ours)
            && ours.difference(&theirs).all(peer_skips)
            && size == own_size
            && name.as_ref().is_none_or(|name| spec.name().starts_with(name));
        (!agrees).then(|| {
            format!(
                "{id}: {:?} {size:?} {name:?}",
                theirs.symmetric_difference(&ours).collect::<Vec<_>>()
            )
        })
    };
    let found: Vec<_> =
        [rows("laptops"), rows("monitors")].concat().par_iter().filter_map(disagrees).collect();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
#[ignore = "needs the EDID corpus in PANEL_DATA"]
fn the_200_most_varied_specs_go_through_the_macro() {
    let specs: Vec<_> = [rows("laptops"), rows("monitors")]
        .concat()
        .par_iter()
        .filter_map(|(_, _, bytes)| imported(bytes, false).ok())
        .collect();
    // A spec's kind is the set of keywords in it. Those that bring a new one come first.
    let words = |text: &str| {
        text.split_whitespace()
            .filter(|word| word.bytes().all(|c| c.is_ascii_lowercase() || c == b'_'))
            .map(String::from)
            .collect::<BTreeSet<_>>()
    };
    let (mut kinds, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut chosen: Vec<_> = specs
        .iter()
        .filter(|(text, ..)| kinds.insert(words(text)))
        .map(|spec| {
            (words(&spec.0).into_iter().filter(|word| seen.insert(word.clone())).count() == 0, spec)
        })
        .collect();
    chosen.sort_by_key(|(adds_no_word, _)| *adds_no_word);
    let (desk, mut code) = (Desk::new(), Vec::new());
    for (i, (_, (text, _, spec))) in chosen[..200].iter().enumerate() {
        desk.write(&format!("{i}.panel"), text);
        desk.write(&format!("{i}.bin"), spec.edid());
        code.push(format!("{{ panel_spec::panel!(P = \"{i}.panel\"); assert_eq!(&P::EDID, include_bytes!(\"../{i}.bin\")); print!(\".\"); }}"));
    }
    desk.write("src/main.rs", format!("#![deny(warnings)]\nfn main() {{\n{}\n}}", code.join("\n")));
    desk.write("Cargo.toml", format!("[package]\nname = \"many\"\nedition = \"2024\"\n[dependencies]\npanel-spec.path = \"{}\"", root().display()));
    let run = format!(
        "cp \"$ROOT/Cargo.lock\" .; cargo run --offline --quiet --target-dir '{}/many'",
        env!("CARGO_TARGET_TMPDIR")
    );
    assert_eq!(desk.shell(&run).ok().out, ".".repeat(200));
}
