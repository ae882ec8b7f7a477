//! `panel verify`

use panel_compiler::__internal::model::Block;
use panel_compiler::__internal::text::suggest;
use panel_import::findings::MAX_INPUT_BYTES;
use panel_verify::Verdict;
use panel_verify::board::{Input, Stated, count, judge};

use crate::args::{MessageFormat, Verify};
use crate::console::{Failure, Outcome, Status, print, tell, warning};
use crate::{batch, report};

pub(super) fn run(args: &Verify) -> Outcome {
    if let Some(chip) = crate::chips::named(&args.spec)? {
        return super::verify_chip::run(&chip, args, &args.build.options());
    }
    let spec = batch::open_spec(&args.spec)?;
    let stated = Stated {
        panel: args.panel.clone(),
        build: args.build.options(),
        host: args.host,
        vdd: args.vdd,
        vled: args.vled,
        rails: args.rail.clone(),
        bits: args.bits,
        logic: args.logic,
        pwm: args.pwm,
        mapping: args.mapping,
        links: args.links,
    };
    let supplies: Vec<&str> = spec.model().supplies().into_iter().map(|(name, _)| name).collect();
    for (name, _) in &args.rail {
        let is_rated = spec.model().figure(Block::AbsoluteMaximum, name).is_some();
        if !supplies.contains(&name.as_str()) && !is_rated {
            let advice =
                if supplies.is_empty() { "it has none".into() } else { suggest(name, &supplies) };
            return Err(Failure::trouble(&format!("the spec has no supply `{name}`; {advice}")));
        }
    }
    let mut inputs = Vec::new();
    for path in batch::expand(&args.files, None)? {
        inputs.push(Input {
            name: batch::name(&path),
            bytes: batch::read(&path, MAX_INPUT_BYTES)?,
            path: Some(path).filter(|path| !batch::is_stdin(path)),
        });
    }
    let sections =
        judge(&spec, &inputs, &stated).map_err(|why| Failure::trouble(&why.to_string()))?;
    print(match args.messages.message_format {
        MessageFormat::Human => report::verify_text(spec.model(), &sections, &inputs),
        MessageFormat::Json => report::verify_json(spec.model(), &sections),
    })?;
    let [passed, failed] =
        [Verdict::Passed, Verdict::Failed].map(|verdict| count(&sections, verdict));
    if passed + failed == 0 {
        tell(&warning("nothing was checked"));
    }
    Ok(if passed > 0 && failed == 0 { Status::Fine } else { Status::WrongInput })
}
