//! `panel verify`

use panel_import::findings::MAX_INPUT_BYTES;
use panel_verify::Verdict;
use panel_verify::board::{Judge, Stated, count};

use crate::args::{MessageFormat, Verify};
use crate::console::{Failure, Outcome, Status, print, tell, warning};
use crate::{batch, report};

pub(super) fn run(args: &Verify) -> Outcome {
    let spec = batch::open_spec(&args.spec)?;
    let stated = Stated {
        panel: args.panel.clone(),
        host: args.host,
        vdd: args.vdd,
        vled: args.vled,
        logic: args.logic,
        pwm: args.pwm,
        mapping: args.mapping,
        links: args.links,
    };
    let mut judge = Judge::new(&spec, &stated);
    for path in batch::expand(&args.files, None)? {
        let name = batch::name(&path);
        let bytes = batch::read(&path, MAX_INPUT_BYTES)?;
        let beside = Some(path.as_path()).filter(|path| !batch::is_stdin(path));
        judge
            .file(name.clone(), &bytes, beside)
            .map_err(|why| Failure::trouble(&format!("{name}: {why}")))?;
    }
    let sections = judge.finish();
    print(match args.messages.message_format {
        MessageFormat::Human => report::verify_text(spec.model(), &sections),
        MessageFormat::Json => report::verify_json(spec.model(), &sections),
    })?;
    let [passed, failed] =
        [Verdict::Passed, Verdict::Failed].map(|verdict| count(&sections, verdict));
    if passed + failed == 0 {
        tell(&warning("nothing was checked"));
    }
    Ok(if passed > 0 && failed == 0 { Status::Fine } else { Status::WrongInput })
}
