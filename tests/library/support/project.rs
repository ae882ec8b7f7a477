//! A crate of a user's, made on disk and built with Cargo.

use std::path::{Path, PathBuf};
use std::{fs, process::Command};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Project(pub PathBuf);

impl Project {
    /// `tables` follows `[dependencies]`, with `ROOT` for this repository. `specs/` is copied in.
    pub fn new(name: &str, tables: &str) -> Self {
        let project =
            Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("user's projects é").join(name));
        let _ = fs::remove_dir_all(&project.0);
        let tables = tables.replace("ROOT", &ROOT.replace('\\', "/"));
        project.write("Cargo.toml", &format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{tables}\n"));
        fs::copy(Path::new(ROOT).join("Cargo.lock"), project.0.join("Cargo.lock")).unwrap();
        for directory in ["specs", "tests/fixtures"] {
            for entry in fs::read_dir(Path::new(ROOT).join(directory)).unwrap().map(Result::unwrap)
            {
                project.write(
                    &format!("specs/{}", entry.file_name().display()),
                    &fs::read_to_string(entry.path()).unwrap(),
                );
            }
        }
        project
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.0.join(path)).unwrap()
    }

    /// Standard output if Cargo succeeds, and standard error if it fails.
    pub fn cargo(&self, arguments: &str) -> Result<String, String> {
        let mut command = Command::new(env!("CARGO"));
        command.arg("--offline").args(arguments.split(' ')).current_dir(&self.0);
        let output = command
            .env("CARGO_TARGET_DIR", self.0.join("../target"))
            .env("CARGO_TERM_COLOR", "never")
            .output()
            .unwrap();
        if output.status.success() {
            Ok(String::from_utf8(output.stdout).unwrap())
        } else {
            Err(String::from_utf8(output.stderr).unwrap())
        }
    }
}
