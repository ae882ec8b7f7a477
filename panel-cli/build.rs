//! Links GCC's unwinder into the command where it can, as Rust does for a static program.
//!
//! Loading it as `libgcc_s.so` takes a tenth of a `panel check`.

use std::{env, path::Path, process::Command};

/// Whether the default linker is in use, for this machine, and has the unwinder as an archive.
fn has_archive() -> bool {
    let var = |name| env::var(name).unwrap_or_default();
    var("TARGET").ends_with("-linux-gnu")
        && var("TARGET") == var("HOST")
        && var("RUSTC_LINKER").is_empty()
        && !var("CARGO_ENCODED_RUSTFLAGS").contains("linker")
        && Command::new("cc")
            .arg("-print-file-name=libgcc_eh.a")
            .output()
            .is_ok_and(|found| Path::new(String::from_utf8_lossy(&found.stdout).trim()).is_file())
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if has_archive() {
        println!("cargo::rustc-link-lib=static:-bundle=gcc_eh");
    }
}
