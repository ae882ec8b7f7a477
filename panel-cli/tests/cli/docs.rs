//! The manual says what the product does.

use std::fs;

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

#[test]
fn the_panel_blocks_of_each_page_are_one_formatted_spec() {
    for (name, page) in pages() {
        let text = blocks(&page)
            .filter(|(tag, _)| *tag == "panel")
            .map(|(_, text)| text)
            .collect::<Vec<_>>()
            .join("\n");
        if !text.is_empty() {
            Spec::compile(&name, text.as_bytes()).unwrap();
            assert_eq!(Desk::new().piped("fmt -", text.clone()).ok().out, text);
        }
    }
}

/// In a `console` block, each line after a command is a part of its output. `...` stands for more.
#[cfg(unix)]
#[test]
fn every_console_block_runs_and_prints_what_it_shows() {
    for (name, page) in pages() {
        let desk = Desk::new();
        desk.write(
            "lcd.panel",
            blocks(&page)
                .filter(|(tag, _)| *tag == "panel")
                .map(|(_, text)| text)
                .collect::<Vec<_>>()
                .join("\n"),
        );
        for name in [
            "examples/datasheet.pdf",
            "examples/boot.vcd",
            "examples/board.dts",
            "examples/edid.bin",
            "examples/spi.panel",
            "examples/lcd_init.c",
        ] {
            desk.write(name, fs::read(root().join(name)).unwrap());
        }
        for step in blocks(&page)
            .filter(|(tag, _)| *tag == "console")
            .flat_map(|(_, text)| text.strip_prefix("$ ").unwrap().split("\n$ "))
        {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            let lines: Vec<_> = shown
                .lines()
                .filter(|line| line.trim() != "...")
                .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
                .collect();
            let fails = shown.starts_with("error")
                || shown.contains("is not a drop-in")
                || shown.contains("FAILED");
            println!("{name}: {command}");
            desk.shell(command)
                .expect(fails.into(), &lines.iter().map(String::as_str).collect::<Vec<_>>());
        }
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
fn the_language_page_lists_every_key_and_every_link_leads_somewhere() {
    let page = fs::read_to_string(root().join("docs/language.md")).unwrap();
    for schema in panel_core::tables::SCHEMA {
        let line =
            page.lines().find(|line| line.starts_with(&format!("| `{}` |", schema.block))).unwrap();
        for key in schema.keys {
            assert_holds(line, &[&format!("`{}`", key.name)]);
        }
    }
    for (name, page) in pages() {
        for link in page
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap())
            .filter(|link| !link.contains("://"))
        {
            assert!(
                std::path::Path::new(&name).parent().unwrap().join(link).exists(),
                "{name}: {link}"
            );
        }
    }
}
