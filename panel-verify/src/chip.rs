//! A file's lists of commands against a chip's datasheet.

use panel_compiler::__internal::chip::{
    Chip, Finding, Judge, Judgement, Level, Setup, built_in, built_in_names,
};
use panel_core::commands::dcs;
use panel_import::findings::{FoundCommands, FoundList, Item, Located, Place};

/// Fewer misfits than this say nothing about which chip a list is for.
const FEWEST_TELLING_MISFITS: usize = 4;

/// What the judge says of one list.
#[derive(Debug)]
pub struct ListVerdict {
    /// The list's name.
    pub name: String,
    /// Its findings, in the order of the file.
    pub judgement: Judgement<Place>,
    /// What could not be read, and so was not judged.
    pub unread: Vec<Located<String>>,
    /// Whether it wakes the chip and switches the picture on or, on the way down, sends it to
    /// sleep. Many a driver does some of that outside its list.
    pub is_whole: bool,
}

impl ListVerdict {
    /// How many findings have this level.
    pub fn count(&self, level: Level) -> usize {
        self.judgement.findings.iter().filter(|finding| finding.level == level).count()
    }
}

fn sends(list: &FoundList, command: u8) -> bool {
    let is_it = |item: &Located<Item>| matches!(&item.value, Item::Write(write) if write.first() == Some(&command));
    list.items.iter().any(is_it)
}

/// Judges `list`, which is one of `found`. `setup` is what a spec asks for, or else the default.
pub fn judge_list(
    chip: &Chip,
    setup: Setup,
    found: &FoundCommands,
    list: &FoundList,
) -> ListVerdict {
    let mut judge = Judge::new(chip, setup);
    let is_start = list.name == "init";
    if is_start {
        judge.start_fresh();
    }
    if let Some(reset) = found.reset.as_ref().filter(|_| is_start) {
        // Without a wait the pulse lasts as long as the pin takes, which no file shows.
        if reset.width_us > 0 {
            judge.pulse(&reset.place, reset.width_us);
        }
        judge.reset(&reset.place);
        judge.wait(reset.after_us);
    }
    let mut unread = Vec::new();
    for (position, item) in list.items.iter().enumerate() {
        match &item.value {
            Item::Wait(time_us) => judge.wait(*time_us),
            Item::Write(write) => {
                let next = list.items.get(position + 1).map(|next| &next.value);
                // What follows may be the rest of its parameters.
                if !matches!(next, Some(Item::Todo(_))) || !judge.is_short(write) {
                    judge.write(&item.place, write);
                }
            }
            Item::Todo(why) => {
                judge.unread();
                unread.push(Located { value: why.clone(), place: item.place });
            }
        }
    }
    if is_start {
        judge.compare();
        // A library that sends some commands from its settings also wakes the chip.
        if found.sent_from_settings.is_empty() {
            judge.compare_sleep();
        }
    } else {
        judge.compare_windows();
    }
    let mut judgement = judge.finish();
    if is_start && found.reset.as_ref().is_none_or(|reset| reset.width_us == 0) {
        judgement.not_checked.push("the reset pulse, whose length the list does not show".into());
    }
    let order = |finding: &Finding<Place>| (finding.level, finding.place.map(Place::number));
    judgement.findings.sort_by_key(order);
    let is_whole = match list.name.as_str() {
        "exit" | "sleep" => sends(list, dcs::SLEEP_IN),
        _ => sends(list, dcs::SLEEP_OUT) && sends(list, dcs::DISPLAY_ON),
    };
    ListVerdict { name: list.name.clone(), judgement, unread, is_whole }
}

/// A note that names a built-in chip with at most a third of the misfits that `verdict` has.
fn better_fit(
    chip: &Chip,
    verdict: &ListVerdict,
    found: &FoundCommands,
    list: &FoundList,
) -> Option<Finding<Place>> {
    let Judgement { misfits, writes, .. } = verdict.judgement;
    if misfits < FEWEST_TELLING_MISFITS {
        return None;
    }
    let others = built_in_names().into_iter().filter_map(built_in);
    let counts = others.map(|other| {
        (judge_list(&other, Setup::default(), found, list).judgement.misfits, other.model)
    });
    let (fewest, model) = counts.min().filter(|(fewest, _)| fewest * 3 <= misfits)?;
    Some(Finding::note(
        None,
        format!(
            "this list fits the {model} much better: {misfits} of its {writes} writes depart from \
             the datasheet of the {}, and {fewest} from that of the {model}",
            chip.model
        ),
    ))
}

/// Judges each list of a file by the chip alone.
pub fn judge_lists(chip: &Chip, found: &FoundCommands) -> Vec<ListVerdict> {
    let judged = |list: &FoundList| {
        let mut verdict = judge_list(chip, Setup::default(), found, list);
        let note = better_fit(chip, &verdict, found, list);
        verdict.judgement.findings.extend(note);
        verdict
    };
    found.lists.iter().map(judged).collect()
}
