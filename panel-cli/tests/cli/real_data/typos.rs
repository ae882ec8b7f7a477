//! How many typos in the catalogue's specs `check --datasheet` finds.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::support::{Desk, root};

const BLOCKS: [&str; 5] = ["absolute_maximum", "electrical", "backlight", "timing", "power"];

/// Every row of this many gets a typo.
const STEP: usize = 3;

/// The row with the last digit of one number made one higher. `choice` picks the number.
fn mistyped_figure(row: &str, choice: usize) -> Option<String> {
    let mut words: Vec<String> = row.split_whitespace().map(String::from).collect();
    let is_number = |at: &usize| words[*at].trim_matches(['(', ')']).parse::<f64>().is_ok();
    let numbers: Vec<usize> = (1..words.len()).filter(is_number).collect();
    let word = &mut words[numbers[choice.checked_rem(numbers.len())?]];
    let at = word.rfind(|c: char| c.is_ascii_digit())?;
    let digit = (word.as_bytes()[at] - b'0' + 1) % 10;
    word.replace_range(at..=at, &digit.to_string());
    Some(words.join(" "))
}

/// The row of a single pin as ground, or as `vdd` if it is ground. It keeps its label.
fn mistyped_pin(row: &str) -> Option<String> {
    let words: Vec<&str> = row.split_whitespace().collect();
    let ["pin", number, function, label @ ..] = &words[..] else { return None };
    let wrong = if function.ends_with("gnd") { "vdd" } else { "gnd" };
    (*function != "to" && !number.contains(','))
        .then(|| format!("pin {number} {wrong} {}", label.join(" ")))
}

/// The spec once for each row that was copied, with a typo in that row, and the sort of the row.
fn typos(spec: &str) -> Vec<(&'static str, String)> {
    let lines: Vec<&str> = spec.lines().collect();
    let mut block = "";
    let mut all = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let row = line.split('#').next().unwrap();
        if !row.starts_with(' ') {
            block = row.split(' ').next().unwrap();
        }
        let typo = match block {
            _ if row.contains("assumed") => None,
            "connector" => mistyped_pin(row).map(|row| ("pins", row)),
            _ if !BLOCKS.contains(&block) || row.contains('"') => None,
            _ if row.trim_start().starts_with("other") => {
                mistyped_figure(row, at).map(|row| ("other rows", row))
            }
            _ => mistyped_figure(row, at).map(|row| ("figures", row)),
        };
        if let Some((sort, row)) = typo {
            all.push((sort, [&lines[..at], &[&row], &lines[at + 1..]].concat().join("\n")));
        }
    }
    all
}

/// Each spec of the catalogue, with its datasheet as a PDF or as text.
fn catalogue() -> Vec<(PathBuf, PathBuf)> {
    let data = PathBuf::from(std::env::var_os("PANEL_DATA").unwrap());
    let with_sheet = |spec: PathBuf| {
        let name = Path::new(spec.file_name()?);
        let places = [("sheets", "pdf"), ("sheets/more", "pdf"), ("datasheets", "txt")];
        let sheets =
            places.map(|(folder, ending)| data.join(folder).join(name.with_extension(ending)));
        let sheet = sheets.into_iter().find(|sheet| sheet.exists())?;
        (spec.extension()? == "panel").then_some((spec, sheet))
    };
    let specs = std::fs::read_dir(root().join("specs")).unwrap().map(|entry| entry.unwrap().path());
    specs.filter_map(with_sheet).collect()
}

#[test]
#[ignore = "needs the datasheets in PANEL_DATA"]
fn each_spec_passes_against_its_datasheet_and_most_typos_do_not() {
    // For each sort of row: the typos, those that fail, and those that only give a warning.
    let mut counts: BTreeMap<&str, [usize; 3]> = BTreeMap::new();
    let catalogue = catalogue();
    assert!(catalogue.len() >= 19, "{}", catalogue.len());
    for (spec, sheet) in catalogue {
        let (desk, text) = (Desk::new(), std::fs::read_to_string(&spec).unwrap());
        let typos: Vec<_> = typos(&text).into_iter().step_by(STEP).collect();
        desk.write("all/true.panel", &text);
        for (number, (_, text)) in typos.iter().enumerate() {
            desk.write(&format!("all/{number}.panel"), text);
        }
        let command =
            format!("panel check all --message-format json --datasheet '{}'", sheet.display());
        let out = desk.shell(&format!("{command} || true")).expect(0, &["all/true.panel: "]).out;
        let findings: Vec<serde_json::Value> =
            out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let count = |name: &str, level: &str, check: Option<&str>| {
            let file = format!("all/{name}.panel");
            let of_file = findings.iter().filter(|found| found["file"] == file.as_str());
            let of_level = of_file.filter(|found| found["level"] == level);
            of_level.filter(|found| check.is_none_or(|check| found["check"] == check)).count()
        };
        assert_eq!(count("true", "error", None), 0, "{}", spec.display());
        let doubts = count("true", "warning", Some("datasheet"));
        for (number, (sort, _)) in typos.iter().enumerate() {
            let fails = count(&number.to_string(), "error", Some("datasheet")) > 0;
            let warns = !fails && count(&number.to_string(), "warning", Some("datasheet")) > doubts;
            let [all, failed, warned] = counts.entry(sort).or_default();
            (*all, *failed, *warned) =
                (*all + 1, *failed + usize::from(fails), *warned + usize::from(warns));
        }
    }
    for (sort, [all, failed, warned]) in &counts {
        println!("{sort}: of {all} typos, {failed} fail and {warned} give a warning");
    }
    for sort in ["figures", "pins"] {
        let [all, failed, _] = counts[sort];
        assert!(failed * 100 >= all * 75, "{sort}");
    }
}
