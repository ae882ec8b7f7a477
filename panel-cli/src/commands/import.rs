//! `panel import`

use crate::args::Import;
use crate::batch::{self, Destination};
use crate::console::{Failure, Outcome, Status, counted, tell, warning};
use panel_import::findings::MAX_INPUT_BYTES;
use panel_import::{Settings, import};

pub(super) fn run(args: &Import) -> Outcome {
    let files = batch::expand(&args.files, None)?;
    let destination = Destination::new(args.output.as_deref())?;
    if files.len() > 1 && !destination.is_directory() {
        return Err(Failure::trouble("several files need a directory to write to: pass `-o DIR/`"));
    }
    destination.claim_in_order(&files, ".panel");
    let settings = Settings { repair: args.repair, size: args.size };
    let totals = batch::run(&files, |path, report| {
        let name = batch::name(path);
        let found = import(&batch::read(path, MAX_INPUT_BYTES)?, &settings)
            .map_err(|why| Failure::wrong_input(&format!("{name}: {why}")))?;
        let count = found.len();
        match destination {
            Destination::File(_) if count > 1 => {
                return Err(Failure::trouble(&format!(
                    "{name} holds {count} EDIDs: pass `-o DIR/` for a file each"
                )));
            }
            Destination::Stdout if count > 1 => report.stderr.push(warning(&format!(
                "{name} holds {count} EDIDs; pass `-o DIR/` for a file each"
            ))),
            _ => {}
        }
        for (number, result) in (1..).zip(found) {
            let (name, ending) = if count == 1 {
                (name.clone(), ".panel".into())
            } else {
                (format!("{name}, EDID {number}"), format!("-{number}.panel"))
            };
            let written = result
                .map_err(|why| Failure::wrong_input(&format!("{name}: {why}")))
                .and_then(|imported| {
                    if !report.stdout.is_empty() {
                        report
                            .stdout
                            .extend(format!("\n# ---- EDID {number} of {count} ----\n").bytes());
                    }
                    destination
                        .put(
                            path,
                            &ending,
                            imported.text.as_bytes(),
                            args.force,
                            &mut report.stdout,
                        )
                        .map(|()| imported.warnings)
                });
            match written {
                Ok(warnings) => {
                    report.made += 1;
                    report
                        .stderr
                        .extend(warnings.iter().map(|text| warning(&format!("{name}: {text}"))));
                }
                Err(failure) => {
                    report.status = report.status.max(failure.status);
                    report.stderr.push(failure.text);
                }
            }
        }
        Ok(())
    })?;
    if destination.is_directory() && (files.len() > 1 || totals.status == Status::Fine) {
        let specs = counted(totals.made, "spec");
        let inputs = counted(files.len(), "file");
        tell(&format!(
            "imported {specs} from {inputs}: {} with warnings, {} refused",
            totals.warned, totals.failed
        ));
    }
    Ok(totals.status)
}
