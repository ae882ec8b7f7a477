//! Lists the files in `chips/`, so that a new one is built in without a line of Rust.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=chips");
    let mut names = Vec::new();
    for entry in fs::read_dir("chips")? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        if let Some(name) = file.strip_suffix(".chip").filter(|name| !name.starts_with('.')) {
            names.push(name.to_owned());
        }
    }
    names.sort();
    let mut list = String::new();
    for name in names {
        let path = format!("/chips/{name}.chip");
        write!(list, "({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),")?;
    }
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("Cargo has not set OUT_DIR")?);
    Ok(fs::write(out_dir.join("chips.rs"), format!("&[{list}]"))?)
}
