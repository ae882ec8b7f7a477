//! A struct of a C file with the fields that are in force, and which of them a dialect has read.

use std::cell::Cell;
use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use super::reason::Reason;
use crate::findings::{Located, Place, Reading, Remark, Unknown};

#[derive(Clone, Debug)]
pub(super) enum Value {
    Number(i64),
    /// Names without a value here, joined by `|`. `&name` is a name too.
    Names(Vec<String>),
    Text(String),
    /// Values in braces, without designators.
    List(Vec<Field>),
    Call(String, Vec<Field>),
    Other,
}

#[derive(Clone, Debug)]
pub(super) struct Field {
    pub(super) value: Value,
    /// The start of its text.
    pub(super) quote: String,
    pub(super) place: Place,
    pub(super) doubt: Option<Reason>,
    /// The innermost branch of an `if` or an `#if` that holds it, as offsets.
    pub(super) branch: Range<usize>,
    /// The function that sets it, by its position.
    pub(super) function: Option<usize>,
    pub(super) is_read: Cell<bool>,
}

/// A branch of an undecided `#if` that was not parsed.
#[derive(Debug)]
pub(super) struct Hidden {
    pub(super) condition: String,
    pub(super) place: Place,
    pub(super) range: Range<usize>,
    /// The names that it assigns to or calls.
    pub(super) targets: HashSet<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Object {
    pub(super) name: String,
    /// The name of its type, if the file declares it.
    pub(super) kind: String,
    pub(super) place: Place,
    /// By their paths, such as `timings.flags.de_idle_high`. A value that is not taken apart
    /// stands under the path of the whole, which may be empty.
    pub(super) fields: BTreeMap<String, Field>,
    /// Whether a field that is not set is zero.
    pub(super) is_zeroed: bool,
    /// Whether another object has taken its fields.
    pub(super) is_copied: bool,
    /// The branches that may set its fields.
    pub(super) hidden: Vec<Rc<Hidden>>,
}

/// A field that does nothing to a panel, perhaps only with some values, and the reason.
pub(super) struct Harmless(
    pub(super) &'static [&'static str],
    pub(super) &'static [i64],
    #[allow(dead_code, reason = "it is for those who read the table")] pub(super) &'static str,
);

pub(super) fn join(prefix: &str, name: &str) -> String {
    match (prefix, name) {
        ("", path) | (path, "") => path.into(),
        _ => format!("{prefix}.{name}"),
    }
}

/// `path` from `prefix` on, if it lies under that.
pub(super) fn under<'p>(path: &'p str, prefix: &str) -> Option<&'p str> {
    match path.strip_prefix(prefix)? {
        rest if prefix.is_empty() || rest.is_empty() => Some(rest),
        rest => rest.strip_prefix('.'),
    }
}

impl Field {
    /// What `read` makes of the value, unless that is in doubt.
    pub(super) fn read<'f, T>(&'f self, read: impl FnOnce(&'f Value) -> Option<T>) -> Reading<T> {
        let value = match &self.doubt {
            Some(doubt) => Err(doubt.clone()),
            None => read(&self.value).ok_or_else(|| Reason::NoValue(self.quote.clone())),
        };
        Located { value: value.map_err(Unknown::from), place: self.place }
    }

    pub(super) fn number(&self) -> Reading<i64> {
        self.read(|value| if let Value::Number(number) = value { Some(*number) } else { None })
    }

    /// Its place, if it is the number of a pin and stands for none.
    pub(super) fn no_pin(&self) -> Option<Place> {
        let is_none = matches!(self.value, Value::Number(-1))
            || ["GPIO_NUM_NC", "GFX_NOT_DEFINED"].contains(&self.quote.as_str());
        (is_none && self.doubt.is_none()).then_some(self.place)
    }

    /// The flags that it names. `bits` has the names of the lowest bits, for a plain number.
    pub(super) fn flags(&self, bits: &[&str]) -> Reading<Vec<String>> {
        self.read(|value| match value {
            Value::Names(names) => Some(names.clone()),
            Value::Number(number) if number >> bits.len() == 0 => {
                let set = bits.iter().enumerate().filter(|(bit, _)| number >> bit & 1 == 1);
                Some(set.map(|(_, name)| (*name).into()).collect())
            }
            _ => None,
        })
    }

    /// The meaning of the one name that it is. That of 0 comes first.
    pub(super) fn choice<T: Copy>(&self, table: &[(&str, T)]) -> Reading<T> {
        self.flags(&[]).and_then(|names| {
            let found = match &names[..] {
                [] => table.first(),
                [name] => table.iter().find(|(known, _)| known == name),
                _ => None,
            };
            Ok(found.ok_or_else(|| Reason::UnknownChoice(self.quote.clone()))?.1)
        })
    }

    /// The values in its braces, or the arguments of its call. They share its doubt.
    pub(super) fn items(&self) -> Vec<Self> {
        let (Value::List(items) | Value::Call(_, items)) = &self.value else { return Vec::new() };
        let shared =
            |item: &Self| Self { doubt: self.doubt.clone().or(item.doubt.clone()), ..item.clone() };
        items.iter().map(shared).collect()
    }
}

impl Object {
    pub(super) fn new(name: &str, kind: &str, place: Place) -> Self {
        Self {
            name: name.into(),
            kind: kind.into(),
            place,
            fields: BTreeMap::new(),
            is_zeroed: false,
            is_copied: false,
            hidden: Vec::new(),
        }
    }

    pub(super) fn whole(&self) -> Struct<'_> {
        Struct { object: self, prefix: String::new() }
    }

    /// Each struct in it that has one of the fields `telling`, or itself if it is of `kind`.
    pub(super) fn find(&self, kind: &str, telling: &[&str]) -> Vec<Struct<'_>> {
        if self.kind == kind {
            return vec![self.whole()];
        }
        let holder = |path: &'_ String| {
            let prefix = telling.iter().find_map(|name| path.strip_suffix(name))?;
            prefix.strip_suffix('.').or(prefix.is_empty().then_some("")).map(String::from)
        };
        let mut prefixes: Vec<String> = self.fields.keys().filter_map(holder).collect();
        prefixes.dedup();
        prefixes.into_iter().map(|prefix| Struct { object: self, prefix }).collect()
    }
}

/// An object, or a struct inside one.
#[derive(Clone)]
pub(super) struct Struct<'o> {
    pub(super) object: &'o Object,
    prefix: String,
}

impl<'o> Struct<'o> {
    pub(super) fn inner(&self, name: &str) -> Self {
        Self { object: self.object, prefix: join(&self.prefix, name) }
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = (&'o str, &'o Field)> {
        let from = self.object.fields.range(self.prefix.clone()..);
        from.take_while(|(path, _)| path.starts_with(&self.prefix))
            .filter_map(|(path, field)| Some((under(path, &self.prefix)?, field)))
    }

    /// Where its first field stands.
    pub(super) fn place(&self) -> Place {
        let places = self.fields().map(|(_, field)| field.place);
        places.min_by_key(|place| place.number()).unwrap_or(self.object.place)
    }

    /// Whether the file sets the field itself.
    pub(super) fn has(&self, name: &str) -> bool {
        self.inner(name).fields().next().is_some()
    }

    /// A field, which then counts as read. It is doubtful if the struct around it has no value.
    pub(super) fn get(&self, name: &str) -> Option<Field> {
        let (path, object) = (join(&self.prefix, name), self.object);
        let around = path.rmatch_indices('.').map(|(at, _)| &path[..at]).chain([""]);
        let mut found = object.fields.get(&path).inspect(|it| it.is_read.set(true)).cloned();
        if found.is_none() {
            let whole = around.into_iter().find_map(|path| object.fields.get(path));
            found = whole.map(|whole| Field { value: Value::Other, ..whole.clone() });
        }
        let is_set = |hidden: &&Rc<Hidden>| {
            path.split('.').chain([&*object.name]).any(|part| hidden.targets.contains(part))
        };
        let Some(hidden) = object.hidden.iter().find(is_set) else { return found };
        let unset = Field {
            value: Value::Other,
            quote: name.into(),
            place: hidden.place,
            doubt: None,
            branch: hidden.range.clone(),
            function: None,
            is_read: Cell::new(true),
        };
        let doubt = Some(Reason::UnderDirective(hidden.condition.clone()));
        Some(Field { doubt, ..found.unwrap_or(unset) })
    }

    pub(super) fn number(&self, name: &str) -> Option<Reading<i64>> {
        Some(self.get(name)?.number())
    }

    /// `value`, as what a field that is left out means, if such a field is zero.
    pub(super) fn by_default<T>(&self, value: T) -> Option<Reading<T>> {
        self.object.is_zeroed.then(|| Reading::at(self.place(), value))
    }

    pub(super) fn is_set(&self, name: &str) -> Option<Reading<bool>> {
        let given = self.number(name).map(|number| number.map(|number| number != 0));
        given.or_else(|| self.by_default(false))
    }

    /// Leaves all its fields out of what a struct around it has unread.
    pub(super) fn close(&self) {
        self.fields().for_each(|(_, field)| field.is_read.set(true));
    }

    /// The fields that were not read and are not harmless.
    pub(super) fn unread(&self, harmless: &[Harmless]) -> Vec<Remark> {
        let mut unread = Vec::new();
        for (name, field) in self.fields().filter(|(_, field)| !field.is_read.get()) {
            let entry = harmless.iter().find(|entry| entry.0.contains(&name));
            let why = match (entry.map(|entry| entry.1), field.number().value) {
                (None, _) => None,
                (Some([]), _) => continue,
                (Some(usual), Ok(number)) if usual.contains(&number) => continue,
                (Some([usual, ..]), Ok(_)) => Some(Reason::Unusual(*usual).into()),
                (Some(_), Err(why)) => Some(why),
            };
            let name = if name.is_empty() { &field.quote } else { name };
            unread.push(Remark { name: name.into(), place: field.place, why });
        }
        unread.sort_by_key(|remark| remark.place.number());
        unread
    }
}

/// Sets `slot`, which is in doubt if the file gives it two values.
pub(super) fn agree<T: Clone + PartialEq>(slot: &mut Option<Reading<T>>, new: Option<Reading<T>>) {
    match (slot.as_mut(), new) {
        (None, new) => *slot = new,
        (Some(old), Some(new)) if old.value.is_ok() && old.known() != new.known() => {
            old.value = new.value.and(Err(Reason::SetTwice(new.place).into()));
        }
        _ => {}
    }
}
