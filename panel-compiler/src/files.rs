//! Finding input files, and writing outputs whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::Error;
use crate::source::read_limited;

/// The files directly in `directory`, by name, without hidden ones. With `extension`, only those that have it.
pub fn list_files(directory: &Path, extension: Option<&str>) -> Result<Vec<PathBuf>, Error> {
    let has_extension = |path: &Path| {
        extension
            .is_none_or(|end| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(end)))
    };
    let list = || {
        let mut files = Vec::new();
        for entry in fs::read_dir(directory)? {
            let entry = entry?;
            let path = entry.path();
            let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            if has_extension(&path) && !is_hidden && !path.is_dir() {
                files.push(path);
            }
        }
        files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
        Ok(files)
    };
    list().map_err(|cause| Error::io("read", directory, cause))
}

fn replace(path: &Path, bytes: &[u8], overwrite: bool) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe cannot be replaced, and holds nothing to lose.
        Some(old) if !old.is_file() => {
            return fs::OpenOptions::new().write(true).open(path)?.write_all(bytes);
        }
        Some(_) if !overwrite => return Err(io::ErrorKind::AlreadyExists.into()),
        Some(_)
            if fs::File::open(path)
                .and_then(|file| read_limited(file, bytes.len()))
                .is_ok_and(|old| old == bytes) =>
        {
            return Ok(());
        }
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    // Through a link, it is the file that is replaced, not the link.
    let target = if old.is_some() { fs::canonicalize(path)? } else { path.to_owned() };
    let directory =
        target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".panel")
        .make_in(directory, |path| fs::File::create_new(path))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
        draft.as_file().sync_all()?;
    }
    if overwrite { draft.persist(&target) } else { draft.persist_noclobber(&target) }?;
    Ok(())
}

/// Makes `path` hold `bytes`. A failure leaves the old file, and so does content that is the same.
pub fn write_whole(path: &Path, bytes: &[u8], overwrite: bool) -> Result<(), Error> {
    replace(path, bytes, overwrite).map_err(|cause| match cause.kind() {
        io::ErrorKind::AlreadyExists => {
            Error::io("write", path, io::Error::other("it exists; pass --force to replace it"))
        }
        _ => Error::io("write", path, cause),
    })
}
