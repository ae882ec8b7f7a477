//! What a reader met in its scope, and has no value for.

use super::place::Place;
use super::unknown::Unknown;

/// A property, a field, a parameter or a statement that gave no value, or that its driver refuses.
#[derive(Clone, Debug)]
pub struct Remark {
    /// Its name as the file writes it, or the start of its text.
    pub name: String,
    /// Where it stands.
    pub place: Place,
    /// What is the matter with it. Without a reason, we just do not know what it does.
    pub why: Option<Unknown>,
}

impl Remark {
    /// Something that the reader does not know.
    pub fn unknown(name: &str, place: Place) -> Self {
        Self { name: name.into(), place, why: None }
    }

    /// Something that the reader knows, and has this to say of.
    pub fn because(name: &str, place: Place, why: impl Into<Unknown>) -> Self {
        Self { name: name.into(), place, why: Some(why.into()) }
    }
}
