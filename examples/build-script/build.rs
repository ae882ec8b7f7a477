//! Compiles every spec to Rust and to C, then the C driver that includes one of the headers.

use std::{env, error::Error};

use panel_compiler::{Builder, Format};

fn main() -> Result<(), Box<dyn Error>> {
    Builder::new().format(Format::C).compile("../../specs")?;
    println!("cargo::rerun-if-changed=src/driver.c");
    cc::Build::new().file("src/driver.c").include(env::var("OUT_DIR")?).try_compile("driver")?;
    Ok(())
}
