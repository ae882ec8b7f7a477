//! What a program does to a panel, step by step, and the list that this comes to.

use crate::findings::{FoundReset, Item, Located, Place};

/// One thing that a program does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// A whole write, to which `Data` may add; a wait; or something that is not understood.
    Item(Item),
    /// A statement that is not understood. The text is its `todo`, unless a reset undoes it.
    NotUnderstood(String),
    /// More parameters of the last write.
    Data(Vec<u8>),
    /// A parameter that is written as 16 bits, to a function that may send 8 or 16.
    Word(u16),
    /// A command of 16 bits.
    WideCommand(u16),
    /// A command without a known value. The text says why, and its parameters go with it.
    UnknownCommand(String),
    /// Parameters of the last write without a known value. The text says why.
    UnknownData(String),
    /// The reset pin is set high or low.
    ResetPin(bool),
    /// Another pin or a supply is switched, or the reset pin in a way that is not known.
    Switch {
        /// Whether it is the reset pin.
        is_reset: bool,
    },
    /// Something that was assumed about the writes or their waits.
    Warning(String),
    /// Something that the user should know, and that leaves the writes as they are.
    Aside(String),
    /// Branches, of which the running program takes one. The text is the `todo` for them.
    Choice(String, Vec<Events>),
}

pub(crate) type Events = Vec<Located<Event>>;

pub(crate) const SWITCHES: &str =
    "the source also switches pins or supplies; those and their waits belong in `power`";

impl Event {
    pub(crate) fn todo(text: impl Into<String>) -> Self {
        Self::Item(Item::Todo(text.into()))
    }

    pub(crate) fn is_todo(&self) -> bool {
        matches!(self, Self::Item(Item::Todo(_)) | Self::NotUnderstood(_))
    }

    pub(crate) fn is_command(&self) -> bool {
        matches!(self, Self::Item(Item::Write(_)) | Self::WideCommand(_))
    }

    pub(crate) fn is_data(&self) -> bool {
        matches!(self, Self::Data(_) | Self::Word(_) | Self::UnknownData(_))
    }

    /// Whether it sends something, or may.
    pub(crate) fn may_send(&self) -> bool {
        !self.is_remark()
            && !matches!(self, Self::Item(Item::Wait(_)) | Self::ResetPin(_) | Self::Switch { .. })
    }

    pub(crate) fn is_remark(&self) -> bool {
        matches!(self, Self::Warning(_) | Self::Aside(_))
    }
}

/// Items as events.
pub(crate) fn of_items(items: Vec<Located<Item>>) -> Events {
    items
        .into_iter()
        .map(|item| Located { value: Event::Item(item.value), place: item.place })
        .collect()
}

/// What `events` do, without remarks, and however their parameters are split into calls.
pub(super) fn acts(events: &[Located<Event>]) -> Vec<Event> {
    let mut all = Vec::new();
    for event in events.iter().map(|event| &event.value).filter(|event| !event.is_remark()) {
        match (all.last_mut(), event) {
            (Some(Event::Data(bytes)), Event::Data(more)) => bytes.extend(more),
            _ => all.push(event.clone()),
        }
    }
    all
}

/// The number of events that `is_wanted` takes, with the most that a branch of each choice has.
pub(super) fn count(events: &[Located<Event>], is_wanted: &dyn Fn(&Event) -> bool) -> usize {
    let of_one = |event: &Located<Event>| match &event.value {
        Event::Choice(_, branches) => {
            branches.iter().map(|one| count(one, is_wanted)).max().unwrap_or(0)
        }
        other => usize::from(is_wanted(other)),
    };
    events.iter().map(of_one).sum()
}

/// The number of writes, with those of the longest branch of each choice.
pub(crate) fn count_writes(events: &[Located<Event>]) -> usize {
    count(events, &Event::is_command)
}

/// Where a list of 16-bit registers starts, if this is one. Most of its commands are that wide,
/// or have one word each.
pub(super) fn wide_registers(events: &[Located<Event>]) -> Option<Place> {
    let sent: Vec<&Event> =
        events.iter().map(|event| &event.value).filter(|event| event.may_send()).collect();
    let (mut all, mut wide, mut single, mut words) = (0, 0, 0, 0);
    for write in sent.chunk_by(|_, next| next.is_data()).filter(|write| write[0].is_command()) {
        all += 1;
        wide += usize::from(matches!(write[0], Event::WideCommand(_)));
        single += usize::from(write.len() == 2);
        words += usize::from(matches!(write, [_, Event::Word(_)]));
    }
    let is_wide = wide * 2 > all || (single * 5 >= all * 4 && words * 4 > all);
    events.iter().find(|event| is_wide && event.value.is_command()).map(|event| event.place)
}

/// A list, and what goes with it.
#[derive(Default)]
pub(super) struct Assembled {
    pub(super) items: Vec<Located<Item>>,
    pub(super) reset: Option<FoundReset>,
    pub(super) warnings: Vec<String>,
    pub(super) asides: Vec<String>,
    /// The position of the write, or of its `todo`, that parameters belong to.
    open: Option<usize>,
}

fn waited(events: &[Located<Event>]) -> u64 {
    let time = |event: &Located<Event>| match event.value {
        Event::Item(Item::Wait(time)) => time,
        _ => 0,
    };
    events.iter().map(time).fold(0, u64::saturating_add)
}

fn is_switch(event: &Located<Event>) -> bool {
    matches!(event.value, Event::ResetPin(_) | Event::Switch { .. })
}

/// The last pulse of the reset pin in some events.
struct Pulse {
    reset: FoundReset,
    /// The position of the event that ends it.
    end: usize,
    ends_high: bool,
}

fn pulse(lead: &[Located<Event>]) -> Option<Pulse> {
    let level = |at: &usize| match lead[*at].value {
        Event::ResetPin(level) => Some(level),
        _ => None,
    };
    let changes: Vec<usize> = (0..lead.len()).filter(|at| level(at).is_some()).collect();
    let mut runs = changes.chunk_by(|first, second| level(first) == level(second)).rev();
    let (end, begin) = (runs.next()?[0], runs.next()?[0]);
    let reset = FoundReset {
        place: lead[begin].place,
        before_us: waited(&lead[..begin]),
        width_us: waited(&lead[begin..end]),
        after_us: waited(&lead[end..]),
    };
    let is_repeated =
        lead[end..].iter().any(|event| event.value == Event::Switch { is_reset: true });
    Some(Pulse { reset, end, ends_high: level(&end)? }).filter(|_| !is_repeated)
}

impl Assembled {
    fn todo(&mut self, place: Place, text: impl Into<String>) {
        self.items.push(Located { value: Item::Todo(text.into()), place });
        self.open = None;
    }

    /// Puts a `todo` in the place of a write. It takes the parameters that follow.
    fn todo_for_write(&mut self, place: Place, text: String) {
        self.todo(place, text);
        self.open = Some(self.items.len() - 1);
    }

    fn add_data(&mut self, place: Place, data: Result<&[u8], &str>) {
        let Some(open) = self.open.map(|at| &mut self.items[at]) else {
            let text = data.err().unwrap_or("these parameters follow no known command");
            return self.todo_for_write(place, text.into());
        };
        match (&mut open.value, data) {
            (Item::Write(bytes), Ok(more)) => bytes.extend(more),
            (Item::Write(bytes), Err(why)) => {
                let text = format!("command {:02X} is left out: {why}", bytes[0]);
                *open = Located { value: Item::Todo(text), place };
            }
            _ => {}
        }
    }

    fn add(&mut self, Located { value, place }: &Located<Event>) {
        let place = *place;
        match value {
            Event::Item(item) => {
                match item {
                    Item::Write(_) => self.open = Some(self.items.len()),
                    Item::Todo(_) => self.open = None,
                    Item::Wait(_) => {}
                }
                self.items.push(Located { value: item.clone(), place });
            }
            Event::NotUnderstood(text) => self.todo(place, text),
            Event::Data(bytes) => self.add_data(place, Ok(bytes)),
            Event::Word(word) => match u8::try_from(*word) {
                Ok(byte) => self.add_data(place, Ok(&[byte])),
                Err(_) => self.add_data(place, Err(&format!("0x{word:04X} has 16 bits"))),
            },
            Event::WideCommand(word) => self.todo_for_write(
                place,
                format!("the command 0x{word:04X} has 16 bits, and a spec's commands have 8"),
            ),
            Event::UnknownCommand(why) => self.todo_for_write(place, why.clone()),
            Event::UnknownData(why) => self.add_data(place, Err(why)),
            Event::Choice(text, branches) => {
                let adds_data = |branch: &Events| {
                    branch
                        .iter()
                        .find(|event| event.value.may_send())
                        .is_some_and(|event| event.value.is_data())
                };
                let has_command = branches.iter().any(|branch| count_writes(branch) > 0);
                let is_open =
                    self.open.is_some_and(|at| matches!(self.items[at].value, Item::Write(_)));
                if is_open && !has_command && branches.iter().any(adds_data) {
                    self.add_data(place, Err(text));
                } else {
                    self.todo(place, text);
                }
            }
            Event::ResetPin(_) | Event::Switch { is_reset: true } => {
                self.todo(place, "the panel is reset here, which undoes the writes before it");
            }
            Event::Switch { .. } => {
                self.todo(place, "a pin or a supply is switched here, between two writes");
            }
            Event::Warning(text) => self.warnings.push(text.clone()),
            Event::Aside(text) => self.asides.push(text.clone()),
        }
    }

    /// Takes what comes before the first write: a reset pulse, other switches, and what is unknown.
    fn add_lead(&mut self, lead: &[Located<Event>], is_exit: bool) {
        let found = pulse(lead).filter(|_| !is_exit);
        let is_explained =
            |event: &Located<Event>| found.is_some() && matches!(event.value, Event::ResetPin(_));
        if lead.iter().any(|event| is_switch(event) && !is_explained(event)) {
            self.asides.push(SWITCHES.into());
        }
        if let Some(Pulse { reset, ends_high: false, .. }) = &found {
            self.warnings.push(format!(
                "{}: the reset pin is left low, which is taken as released; most panels need high",
                reset.place
            ));
        }
        let released = found.as_ref().map_or(0, |pulse| pulse.end);
        let begun =
            lead[..released].iter().rposition(|event| matches!(event.value, Event::ResetPin(_)));
        self.reset = found.map(|pulse| pulse.reset);
        let last_switch = lead.iter().rposition(is_switch);
        for (at, event) in lead.iter().enumerate() {
            let is_for_power = matches!(event.value, Event::Item(Item::Wait(_)))
                && (self.reset.is_some() || Some(at) < last_switch);
            if let Event::NotUnderstood(text) = &event.value
                && Some(at) < begun
            {
                self.asides.push(format!(
                    "{}: {text}, but the reset undoes whatever it sends",
                    event.place
                ));
            } else if !is_switch(event) && !is_for_power {
                self.add(event);
            }
        }
    }

    /// A function that is read by its name may take a port or a count before the command. That
    /// shows in all writes alike.
    fn doubt_first_arguments(&mut self) {
        let writes: Vec<(&[u8], Place)> = (self.items.iter())
            .filter_map(|item| match &item.value {
                Item::Write(bytes) => Some((&bytes[..], item.place)),
                _ => None,
            })
            .collect();
        let [([first, ..], place), _, _, ..] = writes[..] else { return };
        let all = |holds: &dyn Fn(u8, usize) -> bool| {
            writes
                .iter()
                .all(|(bytes, _)| matches!(bytes, [byte, _, ..] if holds(*byte, bytes.len())))
        };
        let text = if all(&|byte, _| byte == *first) {
            format!(
                "every write starts with {first:02X}, which may be a port or a pin and no command"
            )
        } else if (1..=2).any(|rest| all(&|byte, len| usize::from(byte) + rest == len)) {
            "every write starts with its own length, which may be a count and no command".into()
        } else {
            return;
        };
        self.items.insert(0, Located { value: Item::Todo(text), place });
    }

    /// The list of `events`. What is switched before its first write and after its last belongs to
    /// the power table, but only a list for switching off may end with a reset.
    pub(super) fn new(events: &[Located<Event>], is_exit: bool) -> Self {
        let sends = |event: &Located<Event>| {
            count_writes(std::slice::from_ref(event)) > 0
                || event.value.is_data()
                || matches!(event.value, Event::UnknownCommand(_))
        };
        let start = events.iter().position(sends).unwrap_or(0);
        let last = events.iter().rposition(sends).unwrap_or(0);
        let end = (last..events.len()).find(|at| is_switch(&events[*at])).unwrap_or(events.len());
        let mut list = Self::default();
        list.add_lead(&events[..start], is_exit);
        for event in &events[start..end] {
            list.add(event);
        }
        let mut is_reset_named = is_exit;
        for event in &events[end..] {
            match event.value {
                Event::ResetPin(_) | Event::Switch { is_reset: true } if !is_reset_named => {
                    is_reset_named = true;
                    list.add(event);
                }
                Event::ResetPin(_) | Event::Switch { .. } => list.asides.push(SWITCHES.into()),
                Event::Item(Item::Wait(_)) => {}
                _ => list.add(event),
            }
        }
        list.doubt_first_arguments();
        list
    }
}
