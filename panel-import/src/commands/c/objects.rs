//! Variables: how they are declared, initialized and found.

use std::rc::Rc;

use super::expressions::is_capitals;
use super::machine::{Frame, Machine};
use super::memory::{Address, Group, Kind, Object, SIZE_OF_STRUCT, Shape, Value};
use crate::c::evaluate::{converted, integer_type};
use crate::c::tree::{Element, Expression, ExpressionKind, Record, Span, Type, Variable};

/// The longest array that is filled up with zeros. A longer one is a buffer for pixels.
const LONGEST_FILLED: usize = 1024;

pub(super) fn group(shape: Shape, items: Vec<Value>, span: Span) -> Value {
    Value { kind: Kind::Group(Rc::new(Group { shape, given: items.len(), items })), span }
}

impl<'t> Machine<'t> {
    /// The name of the integer type that a variable or its elements have, or nothing.
    pub(super) fn integer_type_of(&self, kind: &'t Type) -> &'t str {
        match self.program.resolved(kind) {
            (name, false) if integer_type(name).is_some() => name,
            _ => "",
        }
    }

    /// The value of a variable that the file does not settle.
    pub(super) fn unsettled(&self, variable: &'t Variable) -> Value {
        let is_number = !self.integer_type_of(&variable.kind).is_empty();
        Value { kind: if is_number { Kind::Unknown } else { Kind::Handle }, span: variable.span }
    }

    /// `value` as a variable of `kind` holds it.
    pub(super) fn as_type(&self, value: Value, kind: &'t Type) -> Value {
        let name = self.integer_type_of(kind);
        match value.kind {
            _ if !kind.dimensions.is_empty() => value,
            Kind::Integer(number) => Value::number(Some(converted(number, name)), value.span),
            Kind::Handle if !name.is_empty() => Value::unknown(value.span),
            _ => value,
        }
    }

    fn array(
        &mut self,
        kind: &'t Type,
        depth: usize,
        given: Option<&'t Expression>,
        span: Span,
    ) -> Value {
        let length =
            kind.dimensions[depth].as_ref().and_then(|length| self.evaluate(length).integer());
        let length = length.and_then(|length| usize::try_from(length).ok());
        let mut items: Vec<Value> = match given.map(|given| &given.kind) {
            Some(ExpressionKind::List(all)) if all.iter().all(|one| one.designators.is_empty()) => {
                all.iter()
                    .map(|one| self.initial(kind, depth + 1, Some(&one.value), one.value.span))
                    .collect()
            }
            Some(ExpressionKind::Text(text)) => text
                .iter()
                .chain(&[0])
                .map(|byte| Value::number(Some((*byte).into()), span))
                .collect(),
            None if length.is_some() => Vec::new(),
            _ => return Value::unknown(span),
        };
        let count = items.len();
        if let Some(length) = length.filter(|length| *length <= LONGEST_FILLED) {
            let is_flat =
                depth + 1 == kind.dimensions.len() && !self.integer_type_of(kind).is_empty();
            let filler = Value::number(given.filter(|_| is_flat).map(|_| 0), span);
            items.resize(length, filler);
        }
        self.spend(items.len());
        let element_bytes = match integer_type(self.integer_type_of(kind)) {
            _ if depth + 1 < kind.dimensions.len() => {
                items.first().and_then(size_of).unwrap_or(SIZE_OF_STRUCT)
            }
            Some((bits, _)) => i64::from(bits / 8),
            None => SIZE_OF_STRUCT,
        };
        let group =
            Group { shape: Shape::Array { element_bytes }, given: count.min(items.len()), items };
        Value { kind: Kind::Group(group.into()), span }
    }

    fn of_record(&mut self, record: &'t Record, elements: &'t [Element], span: Span) -> Value {
        let mut items = vec![Value::number(Some(0), span); record.fields.len()];
        self.spend(items.len() * 4);
        let mut next = 0;
        for element in elements {
            let named = |name: &String| record.fields.iter().position(|field| field.name == *name);
            let at = element.designators.first().map_or(Some(next), named);
            let Some(at) = at.filter(|at| *at < items.len()) else { return Value::unknown(span) };
            items[at] = match element.designators.len() {
                0 | 1 => self.initial(
                    &record.fields[at].kind,
                    0,
                    Some(&element.value),
                    element.value.span,
                ),
                _ => Value::unknown(element.value.span),
            };
            next = at + 1;
        }
        group(
            Shape::Struct(record.fields.iter().map(|field| field.name.clone()).collect()),
            items,
            span,
        )
    }

    /// A struct whose type is in a header that is missing. Its braces are taken for arrays.
    fn of_unknown_type(&mut self, elements: &'t [Element], span: Span) -> Value {
        let names = elements.iter().map(|element| element.designators.first().cloned());
        let names: Vec<String> = names.collect::<Option<_>>().unwrap_or_default();
        let items = elements.iter().map(|element| self.evaluate(&element.value)).collect();
        group(Shape::Struct(names.into()), items, span)
    }

    /// The value that an object of `kind`, less its first `depth` dimensions, starts with.
    pub(super) fn initial(
        &mut self,
        kind: &'t Type,
        depth: usize,
        given: Option<&'t Expression>,
        span: Span,
    ) -> Value {
        let value = self.step(|this| {
            if depth < kind.dimensions.len() {
                return Some(this.array(kind, depth, given, span));
            }
            let given = given?;
            let name = this.integer_type_of(kind);
            if let ExpressionKind::List(elements) = &given.kind {
                return Some(
                    match (this.program.record(this.program.resolved(kind).0), &elements[..]) {
                        (_, [only]) if !name.is_empty() => this.evaluate(&only.value),
                        _ if !name.is_empty() => return None,
                        (Some(record), _) => this.of_record(record, elements, given.span),
                        (None, _) => this.of_unknown_type(elements, given.span),
                    },
                );
            }
            let value = this.evaluate(given);
            let Some(number) = value.integer() else { return Some(value) };
            // A number that is written too large for its place is a slip, and no cut is guessed.
            let is_slip = matches!(given.kind, ExpressionKind::Integer(_))
                && integer_type(name).is_some_and(|(bits, _)| number >> bits > 0);
            Some(Value::number((!is_slip).then(|| converted(number, name)), value.span))
        });
        value.flatten().unwrap_or(Value::unknown(span))
    }

    pub(super) fn add_variable(&mut self, variable: &'t Variable, value: Value) -> usize {
        let kind = &variable.kind;
        let is_const = kind.is_const && !self.program.resolved(kind).1;
        let object = Object {
            value,
            name: &variable.name,
            integer_type: self.integer_type_of(kind),
            is_const,
            is_array: !kind.dimensions.is_empty(),
        };
        self.memory.add(object).object
    }

    /// The value that a variable starts with.
    pub(super) fn declared(&mut self, variable: &'t Variable) -> Value {
        let value = self.initial(&variable.kind, 0, variable.value.as_ref(), variable.span);
        match value.kind {
            Kind::Unknown | Kind::Handle => self.unsettled(variable),
            _ => value,
        }
    }

    /// A pointer to a literal.
    pub(super) fn add_literal(&mut self, value: Value) -> Value {
        let span = value.span;
        let address = self.memory.add(Object::literal(value));
        self.load(address, span)
    }

    pub(super) fn global(&mut self, variable: &'t Variable) -> usize {
        if let Some(object) = self.globals.get(&variable.span.start) {
            return *object;
        }
        let object = self.add_variable(variable, self.unsettled(variable));
        self.globals.insert(variable.span.start, object);
        let is_assigned = self.program.assigned.contains(variable.name.as_str())
            && !self.memory.objects[object].is_const;
        let is_array = !variable.kind.dimensions.is_empty();
        // Any other function may have run before, so only a table keeps what it starts with.
        if is_array || !is_assigned {
            let inner = Frame { class: variable.class.as_deref(), ..Frame::default() };
            let (outer, events) = (std::mem::replace(&mut self.frame, inner), self.events.len());
            self.memory.objects[object].value = self.declared(variable);
            self.events.truncate(events);
            self.frame = outer;
        }
        if is_assigned && is_array && variable.value.is_some() {
            let text =
                format!("the program changes `{}`, which is read as it starts", variable.name);
            self.warn(variable.span.place, &text);
        }
        object
    }

    /// A name that a method assigns to, and that the file lacks, is a member of its base class.
    pub(super) fn declare_member(&mut self, place: &'t Expression) {
        if let (ExpressionKind::Name(name), Some(_)) = (&place.kind, self.frame.class)
            && !is_capitals(name)
            && self.variable(name).is_none()
        {
            let outside = Value { kind: Kind::Handle, span: place.span };
            let object = self.memory.add(Object { is_const: false, ..Object::literal(outside) });
            self.members.insert(name, object.object);
        }
    }

    /// The variable called `name`, if the file has it and does not give it two values.
    pub(super) fn variable(&mut self, name: &str) -> Option<Address> {
        self.spend(self.frame.locals.len());
        let local =
            self.frame.locals.iter().rfind(|(known, _)| *known == name).map(|(_, object)| *object);
        let object = local.or(self.members.get(name).copied()).or_else(|| {
            let all = self.program.variables(name, self.frame.class);
            let objects: Vec<usize> =
                all.into_iter().map(|variable| self.global(variable)).collect();
            let number = |object: &usize| self.memory.objects[*object].value.integer();
            let (first, rest) = objects.split_first()?;
            if rest.iter().all(|other| number(other).is_some() && number(other) == number(first)) {
                return Some(*first);
            }
            let value = Value::unknown(self.memory.objects[*first].value.span);
            Some(self.memory.add(Object::literal(value)).object)
        })?;
        Some(Address { object, path: Vec::new() })
    }

    /// The value at `address`. An array gives a pointer to its start.
    pub(super) fn load(&self, address: Address, span: Span) -> Value {
        let Some(value) = self.memory.get(&address) else { return Value::unknown(span) };
        match value.group().map(|group| &group.shape) {
            Some(Shape::Array { .. }) => Value { kind: Kind::Pointer(address.part(0)), span },
            _ => value.clone(),
        }
    }
}

/// The bytes of an array or a struct.
pub(super) fn size_of(value: &Value) -> Option<i64> {
    let group = value.group()?;
    match group.shape {
        Shape::Array { element_bytes } => {
            element_bytes.checked_mul(group.items.len().try_into().ok()?)
        }
        Shape::Struct(_) => Some(SIZE_OF_STRUCT),
    }
}
