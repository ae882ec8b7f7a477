//! `panel build`

use std::io::{self, IsTerminal};

use panel_compiler::{EdidChoice, Format, Options};

use crate::args::{Build, Edid};
use crate::batch::{self, Destination};
use crate::console::{Failure, Outcome, counted, tell, warning};
use crate::guard::Guard;

pub(super) fn run(args: Build) -> Outcome {
    let format = args.format;
    if args.pad.is_some() && !format.is_edid_image() {
        return Err(Failure::trouble("--pad goes with --format bin, hex or ihex"));
    }
    let files = batch::expand(&args.specs, Some("panel"))?;
    let destination = Destination::new(args.output.as_deref())?;
    if files.len() > 1 && !destination.is_directory() {
        return Err(Failure::trouble("several specs need a directory to write to: pass `-o DIR/`"));
    }
    if matches!(format, Format::Bin | Format::MipiDbi)
        && matches!(destination, Destination::Stdout)
        && io::stdout().is_terminal()
    {
        return Err(Failure::trouble(if format == Format::Bin {
            "the EDID is binary: pass `-o FILE`, or use `--format hex`"
        } else {
            "the file is binary: pass `-o FILE`"
        }));
    }
    let mut options = Options::default();
    options.edid =
        if args.edid == Edid::Conformant { EdidChoice::Conformant } else { EdidChoice::Datasheet };
    options.pad = args.pad;
    options.name = args.name;
    options.runtime_crate = args.runtime_crate;
    options.compatible = args.compatible;
    options.supply = args.supply;
    options.backlight_supply = args.backlight_supply;
    options.pwm = args.pwm;
    options.backlight_gpio = args.backlight_gpio;
    options.endpoints = args.endpoint;
    options.controller = args.controller;
    options.reset_gpio = args.reset_gpio;
    options.dc_gpio = args.dc_gpio;
    options.host = args.host;
    options.panel_simple = args.panel_simple;

    let ending = format!(".{}", format.extension());
    let guard = Guard::new(&files, args.force);
    destination.claim_in_order(&files, &ending);
    let totals = batch::run(&files, |path, report| {
        let spec = batch::compile_spec(path)?;
        report.stderr.extend(spec.warnings().iter().map(|text| warning(text)));
        destination.put(
            path,
            &ending,
            &spec.render(format, &options)?,
            &guard,
            &mut report.stdout,
        )?;
        report.stderr.extend(
            spec.remarks(format, &options)
                .iter()
                .map(|remark| warning(&format!("{}: {remark}", batch::name(path)))),
        );
        report.made = 1;
        Ok(())
    })?;
    if files.len() > 1 {
        tell(&format!("built {}: {} failed", counted(totals.made, "file"), totals.failed));
    }
    Ok(totals.status)
}
