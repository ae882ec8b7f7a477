//! Where the models are kept, and how they get there.

use std::env;
use std::fmt::Write as _;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::download;
use super::engine::Engine;
use crate::error::ModelError;

/// Names a folder with both models. Nothing is downloaded then.
pub(crate) const FOLDER_VARIABLE: &str = "PANEL_OCR_MODELS";
/// Names a mirror of [`HUB`].
const HUB_VARIABLE: &str = "PANEL_OCR_HUB";
/// As `default_models.yaml` of the Python package `rapidocr` 3.10.0 gives it.
const HUB: &str = "https://www.modelscope.cn/models/RapidAI/RapidOCR/resolve/v3.10.0/onnx/PP-OCRv6";

struct ModelFile {
    /// Its folder on the hub.
    folder: &'static str,
    name: &'static str,
    length: u64,
    sha256: &'static str,
}

const DETECTOR: ModelFile = ModelFile {
    folder: "det",
    name: "PP-OCRv6_det_small.onnx",
    length: 9_929_594,
    sha256: "090f04abcd9d9a7498bc4ebf677e4cb9bdce1fe4197ddb7e529f1ef44e1ff94f",
};
const RECOGNISER: ModelFile = ModelFile {
    folder: "rec",
    name: "PP-OCRv6_rec_small.onnx",
    length: 21_234_383,
    sha256: "6f327246b50388f3c176ae304bd95767ea6dc0c9ae92153ef8cbe210b3c14884",
};

impl ModelFile {
    fn is(&self, bytes: &[u8]) -> bool {
        let sum = || {
            Sha256::digest(bytes).iter().fold(String::new(), |mut hex, byte| {
                let _ = write!(hex, "{byte:02x}");
                hex
            })
        };
        bytes.len() as u64 == self.length && sum() == self.sha256
    }

    fn read_from(&self, folder: &Path) -> Result<Vec<u8>, ModelError> {
        let path = folder.join(self.name);
        let mut bytes = Vec::new();
        match File::open(&path).and_then(|file| file.take(self.length + 1).read_to_end(&mut bytes))
        {
            Ok(_) if self.is(&bytes) => Ok(bytes),
            Ok(_) => Err(ModelError::OtherFile { path, expected: self.sha256 }),
            Err(cause) => Err(ModelError::Unreadable { path, cause }),
        }
    }

    fn save_in(&self, folder: &Path, bytes: &[u8]) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(bytes)?;
        file.persist(folder.join(self.name))?;
        Ok(())
    }
}

/// Is told about each download.
pub trait Progress {
    /// So many `bytes` are about to be fetched from `address` into `folder`.
    fn begin(&self, address: &str, bytes: u64, folder: &Path);
    /// So many more have come.
    fn advance(&self, bytes: u64);
}

/// Where the models are.
#[derive(Debug)]
pub enum Store {
    /// A folder that the user has filled.
    Folder(PathBuf),
    /// A folder that is filled from a hub when it lacks a model, or has a damaged one.
    Cache {
        /// The folder.
        folder: PathBuf,
        /// The address under which the hub has `det/` and `rec/`.
        hub: String,
    },
}

fn path_in(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn cache_folder() -> Option<PathBuf> {
    let usual = || {
        if cfg!(windows) {
            path_in("LOCALAPPDATA")
        } else {
            let within = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
            path_in("HOME").map(|home| home.join(within))
        }
    };
    path_in("XDG_CACHE_HOME").filter(|path| path.is_absolute()).or_else(usual)
}

impl Store {
    /// The store that the user's environment names.
    pub fn from_environment() -> Result<Self, ModelError> {
        if let Some(folder) = path_in(FOLDER_VARIABLE) {
            return Ok(Self::Folder(folder));
        }
        // A mirror that is named wrongly is an error, and no reason to ask the hub.
        let hub = env::var_os(HUB_VARIABLE).map_or(HUB.into(), |hub| hub.to_string_lossy().into());
        Ok(Self::Cache { folder: cache_folder().ok_or(ModelError::NoCache)?.join("panel"), hub })
    }

    fn bytes(&self, file: &ModelFile, progress: &dyn Progress) -> Result<Vec<u8>, ModelError> {
        let (folder, hub) = match self {
            Self::Folder(folder) => return file.read_from(folder),
            Self::Cache { folder, hub } => (folder, hub.trim_end_matches('/')),
        };
        if let Ok(bytes) = file.read_from(folder) {
            return Ok(bytes);
        }
        let address = format!("{hub}/{}/{}", file.folder, file.name);
        progress.begin(&address, file.length, folder);
        let bytes = match download::fetch(&address, file.length, |count| progress.advance(count)) {
            Ok(bytes) if file.is(&bytes) => bytes,
            Ok(_) => return Err(ModelError::OtherDownload { address, expected: file.sha256 }),
            Err(cause) => return Err(ModelError::Download { address, cause }),
        };
        let saved = file.save_in(folder, &bytes);
        saved.map_err(|cause| ModelError::NotSaved { path: folder.clone(), cause })?;
        Ok(bytes)
    }

    /// Loads both models, once their SHA-256 is checked.
    pub fn load(&self, progress: &dyn Progress) -> Result<Engine, ModelError> {
        Engine::new(self.bytes(&DETECTOR, progress)?, self.bytes(&RECOGNISER, progress)?)
    }
}
