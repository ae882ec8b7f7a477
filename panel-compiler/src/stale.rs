//! Removes what a build script wrote for a spec that has since been renamed or deleted.

use std::collections::BTreeMap;
use std::path::{self, Path, PathBuf};
use std::{fs, io};

use crate::Error;
use crate::files::write_whole;

/// The file in the output directory that says which spec each output came from.
const RECORD: &str = ".panel-outputs.json";

/// Records that each of `written`, a spec and an output's name, is current. Removes the outputs of specs that are gone.
pub(crate) fn sweep(out_dir: &Path, written: &[(&Path, &Path)]) -> Result<(), Error> {
    let record = out_dir.join(RECORD);
    let mut origins: BTreeMap<PathBuf, PathBuf> = fs::read(&record)
        .ok()
        .and_then(|json| serde_json::from_slice(&json).ok())
        .unwrap_or_default();
    for (spec, output) in written {
        let spec = path::absolute(spec).map_err(|cause| Error::io("find", spec, cause))?;
        // JSON cannot hold every path. An output that is not recorded is never removed.
        origins.remove(*output);
        origins
            .extend(spec.to_str().and(output.to_str()).map(|output| (output.into(), spec.clone())));
    }
    origins.retain(|output, _| output.file_name() == Some(output.as_os_str()));
    let (current, stale): (BTreeMap<_, _>, BTreeMap<_, _>) =
        origins.into_iter().partition(|(_, spec)| spec.try_exists().unwrap_or(true));
    for path in stale.keys().map(|output| out_dir.join(output)) {
        match fs::remove_file(&path) {
            Err(cause) if cause.kind() != io::ErrorKind::NotFound => {
                return Err(Error::io("remove", &path, cause));
            }
            _ => {}
        }
    }
    write_whole(&record, &serde_json::to_vec(&current).unwrap_or_default(), true)
}
