//! The sections of a `config.txt`: "Conditional filters" in the Raspberry Pi's documentation.

/// Each model's filter, and the others that such a board also reads.
const MODELS: [(&str, &[&str]); 17] = [
    ("pi0", &[]),
    ("pi0w", &["pi0"]),
    ("pi02", &["pi0w", "pi0"]),
    ("pi1", &[]),
    ("cm1", &["pi1"]),
    ("pi2", &[]),
    ("pi3", &[]),
    ("pi3+", &["pi3"]),
    ("cm3", &["pi3"]),
    ("cm3+", &["pi3+", "pi3"]),
    ("pi4", &[]),
    ("pi400", &["pi4"]),
    ("cm4", &["pi4"]),
    ("cm4s", &["pi4"]),
    ("pi5", &[]),
    ("pi500", &["pi5"]),
    ("cm5", &["pi5"]),
];

/// The most filters of other types that are kept at once. The firmware has fewer types.
const MOST_TYPES: usize = 16;

/// The filters in force at a line. They also stand for a board that passes just those.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Filters {
    model: Option<&'static str>,
    /// Those of other types, each with its type.
    others: Vec<(String, String)>,
    is_never: bool,
}

impl Filters {
    /// The filters after the line `[filter]`. It replaces one of its own type only.
    pub(super) fn then(&self, filter: &str) -> Self {
        let mut next = self.clone();
        if filter == "all" {
            return Self::default();
        } else if filter == "none" {
            next.is_never = true;
        } else if let Some((model, _)) = MODELS.iter().find(|(model, _)| *model == filter) {
            next.model = Some(model);
        } else {
            let kind = match filter.strip_prefix("0x") {
                Some(_) => "serial",
                None => filter.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default(),
            };
            next.others.retain(|(other, _)| other != kind);
            next.others.truncate(MOST_TYPES);
            next.others.push((kind.into(), filter.into()));
            next.others.sort();
        }
        next
    }

    pub(super) fn is_never(&self) -> bool {
        self.is_never
    }

    /// Whether a board with these filters reads `[model]`.
    pub(super) fn reads(&self, model: &str) -> bool {
        let entry = MODELS.iter().find(|(name, _)| Some(*name) == self.model);
        entry.is_some_and(|(name, others)| *name == model || others.contains(&model))
    }

    pub(super) fn has_model(&self) -> bool {
        self.model.is_some()
    }

    /// Whether `board` reads a line under these filters.
    pub(super) fn apply_to(&self, board: &Self) -> bool {
        !self.is_never
            && self.model.is_none_or(|model| board.reads(model))
            && self.others.iter().all(|filter| board.others.contains(filter))
    }

    /// What `--panel` calls the section.
    pub(super) fn name(&self) -> String {
        let others = self.others.iter().map(|(_, filter)| filter.as_str());
        let names: Vec<&str> = self.model.into_iter().chain(others).collect();
        if names.is_empty() { "all".into() } else { names.join(":") }
    }
}
