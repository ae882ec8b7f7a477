//! `panel verify CHIP FILE`

use panel_compiler::__internal::chip::{Chip, Level};
use panel_import::Options;
use panel_import::findings::{Found, MAX_INPUT_BYTES};
use panel_verify::chip::judge_lists;

use crate::args::{MessageFormat, Verify};
use crate::batch;
use crate::console::{Failure, Outcome, Status, print};
use crate::report::{JudgedFile, chip_json, chip_text};

pub(super) fn run(chip: &Chip, args: &Verify, options: &Options) -> Outcome {
    let states_a_board = args.host.is_some()
        || [args.vdd, args.vled, args.logic].iter().any(Option::is_some)
        || !args.rail.is_empty()
        || args.pwm.is_some()
        || args.mapping.is_some()
        || args.links.or(args.bits).is_some();
    if states_a_board {
        return Err(Failure::trouble(
            "a chip judges only lists of commands; these flags need a spec",
        ));
    }
    if args.files.is_empty() {
        return Err(Failure::trouble("name a file with a list of commands after the chip"));
    }
    let mut files = Vec::new();
    for path in batch::expand(&args.files, None)? {
        let name = batch::name(&path);
        let bytes = batch::read(&path, MAX_INPUT_BYTES)?;
        let beside = Some(path.as_path()).filter(|path| !batch::is_stdin(path));
        let options = Options { panel: args.panel.clone(), ..options.for_file(beside) };
        let (found, refusal) = match panel_import::find(&bytes, &options) {
            Ok(Found::Commands(found) | Found::Panels(_, Some(found))) => (Some(found), None),
            Ok(_) => (None, Some("it holds no list of commands".into())),
            Err(why) => (None, Some(why.to_string())),
        };
        let found = found.unwrap_or_default();
        let lists = judge_lists(chip, &found);
        let refusal = refusal.or_else(|| {
            let is_empty = lists.iter().all(|list| list.judgement.writes == 0);
            is_empty.then(|| "no write could be read in it".into())
        });
        files.push(JudgedFile { name, bytes, refusal, found, lists });
    }
    print(match args.messages.message_format {
        MessageFormat::Human => chip_text(chip, &files),
        MessageFormat::Json => chip_json(chip, &files),
    })?;
    let has_failed = files.iter().any(|file| file.count(Level::Error) > 0);
    Ok(if has_failed { Status::WrongInput } else { Status::Fine })
}
