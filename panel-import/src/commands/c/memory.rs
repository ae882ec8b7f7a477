//! The values and variables of a program that is being followed.

use std::rc::Rc;

use crate::c::tree::Span;

/// The size that stands for that of any struct. It divides a table's size into its rows, and is
/// too large to pass for a count of bytes.
pub(super) const SIZE_OF_STRUCT: i64 = 1 << 20;

/// A value, and the code that it comes from.
#[derive(Clone, Debug)]
pub(super) struct Value {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Integer(i64),
    /// A number of a scheduler's ticks that comes to these milliseconds.
    Ticks(i64),
    Pointer(Address),
    Group(Rc<Group>),
    /// Something from outside that may be a device, rather than a number.
    Handle,
    Unknown,
}

/// An array or a struct.
#[derive(Clone, Debug)]
pub(super) struct Group {
    pub(super) shape: Shape,
    pub(super) items: Vec<Value>,
    /// How many of the items its initializer gives. The others are zeros.
    pub(super) given: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Array {
        element_bytes: i64,
    },
    /// The names of the fields, if the file has the type.
    Struct(Rc<[String]>),
}

/// A variable, and the positions that lead to a part of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Address {
    pub(super) object: usize,
    pub(super) path: Vec<usize>,
}

impl Address {
    pub(super) fn part(mut self, position: usize) -> Self {
        self.path.push(position);
        self
    }

    /// The address of the element `by` further on.
    pub(super) fn moved(mut self, by: i64) -> Option<Self> {
        if by != 0 {
            let last = self.path.last_mut()?;
            *last = last.checked_add_signed(by.try_into().ok()?)?;
        }
        Some(self)
    }
}

impl Value {
    pub(super) fn unknown(span: Span) -> Self {
        Self { kind: Kind::Unknown, span }
    }

    /// A number, if there is one.
    pub(super) fn number(value: Option<i64>, span: Span) -> Self {
        Self { kind: value.map_or(Kind::Unknown, Kind::Integer), span }
    }

    pub(super) fn integer(&self) -> Option<i64> {
        match self.kind {
            Kind::Integer(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn byte(&self) -> Option<u8> {
        self.integer()?.try_into().ok()
    }

    pub(super) fn group(&self) -> Option<&Group> {
        match &self.kind {
            Kind::Group(group) => Some(group),
            _ => None,
        }
    }

    /// Whether it is a pointer or an array, and so may hold parameters.
    pub(super) fn is_buffer(&self) -> bool {
        matches!(self.kind, Kind::Pointer(_) | Kind::Group(_))
    }

    pub(super) fn truth(&self) -> Option<bool> {
        match self.kind {
            Kind::Integer(value) | Kind::Ticks(value) => Some(value != 0),
            Kind::Pointer(_) => Some(true),
            _ => None,
        }
    }

    /// This value if `other` is the same, and otherwise none.
    pub(super) fn or_else_unknown(&self, other: &Self, cause: Span) -> Self {
        let is_same = match (&self.kind, &other.kind) {
            (Kind::Integer(first), Kind::Integer(second)) => first == second,
            (Kind::Pointer(first), Kind::Pointer(second)) => first == second,
            (Kind::Group(first), Kind::Group(second)) => Rc::ptr_eq(first, second),
            (Kind::Handle, Kind::Handle) => true,
            _ => false,
        };
        if is_same { self.clone() } else { Self::unknown(cause) }
    }
}

/// A variable or a literal.
pub(super) struct Object<'t> {
    pub(super) value: Value,
    /// The variable's name. A literal has none.
    pub(super) name: &'t str,
    /// The integer type of the variable or of its elements, or nothing.
    pub(super) integer_type: &'t str,
    pub(super) is_const: bool,
    pub(super) is_array: bool,
}

impl Object<'_> {
    /// A value that no variable holds.
    pub(super) fn literal(value: Value) -> Self {
        Self { value, name: "", integer_type: "", is_const: true, is_array: false }
    }
}

/// The elements from some address to the end of their array.
pub(super) struct Elements<'m> {
    pub(super) items: &'m [Value],
    /// How many of them the initializer gives.
    pub(super) given: usize,
    pub(super) element_bytes: i64,
    /// Whether they are all of an array that was written for one use, as in a table's row.
    pub(super) is_literal: bool,
}

/// All variables. Each change is logged, so that a branch can be tried and taken back.
#[derive(Default)]
pub(super) struct Memory<'t> {
    pub(super) objects: Vec<Object<'t>>,
    log: Vec<(usize, Value)>,
}

impl<'t> Memory<'t> {
    pub(super) fn add(&mut self, object: Object<'t>) -> Address {
        self.objects.push(object);
        Address { object: self.objects.len() - 1, path: Vec::new() }
    }

    fn at(&self, object: usize, path: &[usize]) -> Option<&Value> {
        path.iter().try_fold(&self.objects[object].value, |value, at| value.group()?.items.get(*at))
    }

    pub(super) fn get(&self, address: &Address) -> Option<&Value> {
        self.at(address.object, &address.path)
    }

    /// The array or struct that `address` is a part of.
    pub(super) fn parent(&self, address: &Address) -> Option<&Group> {
        self.at(address.object, address.path.split_last()?.1)?.group()
    }

    pub(super) fn replace(&mut self, object: usize, value: Value) {
        let old = std::mem::replace(&mut self.objects[object].value, value);
        self.log.push((object, old));
    }

    pub(super) fn forget(&mut self, object: usize) {
        if !self.objects[object].is_const {
            let mut value = self.objects[object].value.clone();
            match &mut value.kind {
                Kind::Group(group) => Rc::make_mut(group).items.fill(Value::unknown(value.span)),
                kind => *kind = Kind::Unknown,
            }
            self.replace(object, value);
        }
    }

    /// Stores `value`, and returns how many items that had to copy.
    pub(super) fn set(&mut self, address: &Address, value: Value) -> usize {
        let mut whole = self.objects[address.object].value.clone();
        let mut copied = 0;
        let part = address.path.iter().try_fold(&mut whole, |value, at| {
            let Kind::Group(group) = &mut value.kind else { return None };
            let group = Rc::make_mut(group);
            copied += group.items.len();
            group.given = group.given.max(at + 1).min(group.items.len());
            group.items.get_mut(*at)
        });
        match part {
            Some(part) => *part = value,
            None => whole.kind = Kind::Unknown,
        }
        self.replace(address.object, whole);
        copied
    }

    /// What a pointer points to, or what an array holds.
    pub(super) fn elements<'m>(&'m self, buffer: &'m Value) -> Option<Elements<'m>> {
        let of_array = |group: &'m Group, start: usize, is_literal: bool| {
            let Shape::Array { element_bytes } = group.shape else { return None };
            let (items, given) = (group.items.get(start..)?, group.given.saturating_sub(start));
            Some(Elements { items, given, element_bytes, is_literal: is_literal && start == 0 })
        };
        let Kind::Pointer(address) = &buffer.kind else {
            return of_array(buffer.group()?, 0, true);
        };
        let object = &self.objects[address.object];
        let is_literal = object.name.is_empty() || address.path.len() > 1;
        let within = || of_array(self.parent(address)?, *address.path.last()?, is_literal);
        let whole = || of_array(self.get(address)?.group()?, 0, is_literal);
        whole().or_else(within).or_else(|| {
            let bits =
                crate::c::evaluate::integer_type(object.integer_type).map_or(8, |(bits, _)| bits);
            let items = std::slice::from_ref(self.get(address)?);
            Some(Elements {
                items,
                given: 1,
                element_bytes: i64::from(bits / 8),
                is_literal: false,
            })
        })
    }

    /// A point to go back to.
    pub(super) fn mark(&self) -> usize {
        self.log.len()
    }

    /// Takes back the changes since `mark`, and returns them with the newest last.
    pub(super) fn undo(&mut self, mark: usize) -> Vec<(usize, Value)> {
        let mut changes = Vec::new();
        for (object, old) in self.log.drain(mark..).rev() {
            changes.push((object, std::mem::replace(&mut self.objects[object].value, old)));
        }
        changes.reverse();
        changes
    }
}
