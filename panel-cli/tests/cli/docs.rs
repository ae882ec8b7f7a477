//! The manual says what the product does.

use std::{fs, path::PathBuf};

use panel_compiler::__internal::edid::names;
use panel_compiler::Spec;

use crate::support::{Desk, assert_holds, root};

fn pages() -> Vec<(String, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name)));
    paths
        .map(|path| {
            (path.display().to_string(), fs::read_to_string(path).unwrap().replace('\r', ""))
        })
        .collect()
}

/// The tag and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// The `panel` blocks of a page, which make up one spec.
fn spec_of(page: &str) -> String {
    let parts = blocks(page).filter(|(tag, _)| *tag == "panel").map(|(_, text)| text);
    parts.collect::<Vec<_>>().join("\n")
}

#[test]
fn the_panel_blocks_of_each_page_are_one_formatted_spec() {
    for (name, page) in pages() {
        let text = spec_of(&page);
        if !text.is_empty() {
            Spec::compile(&name, text.as_bytes()).unwrap();
            assert_eq!(Desk::new().piped("fmt -", text.clone()).ok().out, text);
        }
    }
}

#[cfg(unix)]
fn squeezed(line: &str) -> String {
    line.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Makes the edit of a `diff` block. An old line is known by its start, however it is spaced.
#[cfg(unix)]
fn edit(desk: &Desk, name: &str, diff: &str) {
    let mut lines: Vec<String> = desk.text(name).lines().map(String::from).collect();
    let mut at = 0;
    for (sign, text) in diff.lines().map(|line| line.split_at(1)) {
        if sign == "+" {
            lines.insert(at, text.into());
        } else {
            let found = lines.iter().position(|line| squeezed(line).starts_with(&squeezed(text)));
            at = found.unwrap_or_else(|| panic!("{name} lacks: {text}"));
        }
        if sign == "-" {
            lines.remove(at);
        } else {
            at += 1;
        }
    }
    desk.write(name, lines.join("\n") + "\n");
}

/// Runs a `console` block. Each line after a command is a part of its output. `...` stands for more.
#[cfg(unix)]
fn run_console(desk: &Desk, text: &str) {
    for step in text.strip_prefix("$ ").unwrap().split("\n$ ") {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        let lines: Vec<_> =
            shown.lines().filter(|line| line.trim() != "...").map(squeezed).collect();
        let fails = shown.starts_with("error")
            || [": error: ", "is not a drop-in", "FAILED"].iter().any(|sign| shown.contains(sign));
        let status = if fails && command.starts_with("cargo ") { 101 } else { fails.into() };
        println!("$ {command}");
        let cargo = "export CARGO_NET_OFFLINE=true CARGO_TARGET_DIR=\"$ROOT/target/tutorials\"";
        desk.shell(&format!("{cargo}; {command}"))
            .expect(status, &lines.iter().map(String::as_str).collect::<Vec<_>>());
    }
}

/// Does what a page says, in a directory with the examples, the catalogue and the page's spec as `lcd.panel`.
///
/// After `cargo init`, a `toml` block is the crate's dependencies and a `rust` block its program.
/// Those steps are taken only `with_cargo`.
#[cfg(unix)]
fn follow(page: &str, with_cargo: bool) {
    let desk = Desk::new();
    let spec = spec_of(page);
    if !spec.is_empty() {
        desk.write("lcd.panel", spec);
    }
    for folder in ["examples", "specs"] {
        for entry in fs::read_dir(root().join(folder)).unwrap().map(Result::unwrap) {
            if entry.path().is_file() {
                let name = format!("{folder}/{}", entry.file_name().display());
                desk.write(&name, fs::read(entry.path()).unwrap());
            }
        }
    }
    let mut is_crate = false;
    for (tag, text) in blocks(page) {
        let is_cargo = tag == "console" && text.starts_with("$ cargo ");
        is_crate |= is_cargo;
        match tag {
            "console" if with_cargo || !is_cargo => run_console(&desk, text),
            "diff" if !is_crate => edit(&desk, "lcd.panel", text),
            "diff" if with_cargo => edit(&desk, "src/main.rs", text),
            "rust" if with_cargo => desk.write("src/main.rs", text),
            "toml" if with_cargo => {
                let here = format!("path = {:?}", root().to_str().unwrap());
                let tables = text.replace("git = \"URL\"", &here);
                let manifest = desk.text("Cargo.toml").replace("[dependencies]\n", &tables);
                desk.write("Cargo.toml", manifest);
                desk.write("Cargo.lock", fs::read(root().join("Cargo.lock")).unwrap());
            }
            _ => {}
        }
    }
}

#[cfg(unix)]
#[test]
fn every_console_block_runs_and_prints_what_it_shows() {
    for (name, page) in pages() {
        println!("{name}");
        follow(&page, false);
    }
}

#[cfg(unix)]
#[test]
#[ignore = "slow: builds crates of its own"]
fn each_tutorial_ends_in_a_program_that_prints_what_it_shows() {
    for name in ["docs/tutorial-pdf.md", "docs/tutorial-spi.md"] {
        follow(&fs::read_to_string(root().join(name)).unwrap(), true);
    }
}

#[test]
fn the_editors_page_shows_the_files_that_are_tested_and_the_edid_page_every_flag() {
    let read = |name: &str| fs::read_to_string(root().join(name)).unwrap();
    for name in ["editors/neovim.lua", "editors/helix.toml"] {
        assert!(read("docs/editors.md").contains(&read(name)), "{name}");
    }
    for (word, _) in names::COLORIMETRY.iter().chain(names::HDR) {
        assert_holds(&read("docs/edid.md"), &[&format!("`{word}`")]);
    }
}

#[test]
fn the_language_page_lists_every_key() {
    let page = fs::read_to_string(root().join("docs/language.md")).unwrap();
    for schema in panel_core::tables::SCHEMA {
        let line =
            page.lines().find(|line| line.starts_with(&format!("| `{}` |", schema.block))).unwrap();
        for key in schema.keys {
            assert_holds(line, &[&format!("`{}`", key.name)]);
        }
    }
}

/// The name by which a link leads to each heading of a page.
fn anchors(page: &str) -> Vec<String> {
    let lines = page.split("```").step_by(2).flat_map(str::lines);
    let headings = lines.filter(|line| line.starts_with('#'));
    let is_kept = |c: &char| c.is_alphanumeric() || "-_".contains(*c);
    let words = headings.map(|line| line.trim_start_matches(['#', ' ']).to_lowercase());
    words.map(|words| words.replace(' ', "-").chars().filter(is_kept).collect()).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for (name, page) in pages() {
        let links = page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let mut path = PathBuf::from(&name);
            if !file.is_empty() {
                path.set_file_name(file);
            }
            assert!(path.exists(), "{name}: {link}");
            if !anchor.is_empty() {
                let known = anchors(&fs::read_to_string(path).unwrap());
                assert!(known.iter().any(|known| known == anchor), "{name}: {link}");
            }
        }
    }
}
