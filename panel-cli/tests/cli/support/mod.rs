//! Runs `panel`, and other programs, in a directory of the test's own.

pub mod sheets;
pub mod waves;

use std::path::{Path, PathBuf};
use std::{fs, process::Command};

pub const PANEL: &str = env!("CARGO_BIN_EXE_panel");
pub const SPECS: [&str; 5] = ["b140xw03", "b133xw01", "b101evn07", "b140rw03", "b140xtn06"];
pub const FIXTURES: [&str; 4] = ["edp", "rgb", "hostile", "minimal"];

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub struct Ran {
    pub code: i32,
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// Asserts the exit status, and that the output, with runs of spaces made one, holds each of `parts`.
    #[track_caller]
    pub fn expect(self, code: i32, parts: &[&str]) -> Self {
        let all = format!("{}\n{}", self.out, self.err);
        assert_eq!(self.code, code, "{all}");
        assert_holds(&all, parts);
        self
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        self.expect(0, &[])
    }
}

#[track_caller]
pub fn assert_holds(text: &str, parts: &[&str]) {
    let squeezed = text.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    for part in parts {
        assert!(squeezed.contains(part), "missing: {part}\n{text}");
    }
}

/// A temporary directory, with a space and an accent in its path, that holds every spec and fixture as `specs/NAME.panel`.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Self {
        let desk = Self(tempfile::Builder::new().prefix("my désk ").tempdir().unwrap());
        for (directory, names) in [("specs", &SPECS[..]), ("tests/fixtures", &FIXTURES[..])] {
            for name in names {
                desk.write(
                    &format!("specs/{name}.panel"),
                    fs::read(root().join(format!("{directory}/{name}.panel"))).unwrap(),
                );
            }
        }
        for (name, path) in [("spi", "examples/spi.panel"), ("dsi", "tests/fixtures/dsi.panel")] {
            desk.write(&format!("{name}.panel"), fs::read(root().join(path)).unwrap());
        }
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn run(&self, mut command: Command, input: impl Into<Vec<u8>>) -> Ran {
        command.current_dir(self.0.path());
        // No test may ask the real hub for the models.
        if !command.get_envs().any(|(name, _)| name == "PANEL_OCR_HUB") {
            command.env("PANEL_OCR_MODELS", self.path("no models")).env("PANEL_OCR_HUB", "");
        }
        let output = assert_cmd::Command::from_std(command).write_stdin(input).output().unwrap();
        let [out, err] = [&output.stdout, &output.stderr]
            .map(|bytes| String::from_utf8_lossy(bytes).into_owned());
        Ran { code: output.status.code().unwrap_or(-1), bytes: output.stdout, out, err }
    }

    pub fn piped(&self, arguments: &str, input: impl Into<Vec<u8>>) -> Ran {
        let mut command = Command::new(PANEL);
        command.args(arguments.split(' '));
        self.run(command, input)
    }

    pub fn panel(&self, arguments: &str) -> Ran {
        self.piped(arguments, [])
    }

    /// Runs a script in bash, with `panel` on the path and the repository in `$ROOT`. Any failing command fails it.
    pub fn shell(&self, script: &str) -> Ran {
        let mut command = Command::new("bash");
        let path = format!(
            "{}:{}",
            Path::new(PANEL).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        command.args(["-euo", "pipefail", "-c", script]).env("PATH", path).env("ROOT", root());
        self.run(command, [])
    }

    /// The EDID of a spec.
    pub fn edid(&self, name: &str) -> Vec<u8> {
        self.panel(&format!("build specs/{name}.panel --format bin")).ok().bytes
    }
}

pub fn from_hex(hex: &str) -> Vec<u8> {
    let digits: Vec<_> = hex.bytes().filter(u8::is_ascii_hexdigit).collect();
    digits
        .chunks(2)
        .map(|pair| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap())
        .collect()
}

/// `bytes` with each block's last byte made its checksum.
pub fn sealed(mut bytes: Vec<u8>) -> Vec<u8> {
    for block in bytes.chunks_mut(128) {
        block[127] = block[..127].iter().fold(0_u8, |sum, byte| sum.wrapping_sub(*byte));
    }
    bytes
}
