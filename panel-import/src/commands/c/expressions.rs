//! The values of expressions, and what assignments change.

use super::machine::{Flow, Machine};
use super::memory::{Address, Kind, Object, SIZE_OF_STRUCT, Shape, Value};
use super::objects::{group, size_of};
use super::program::root_name;
use super::rows::field_position;
use crate::c::evaluate::{converted, integer_type};
use crate::c::known;
use crate::c::tree::{Binary, Expression, ExpressionKind, Span, Unary};

/// `FreeRTOS`'s names for the milliseconds in a tick.
const TICK_PERIODS: [&str; 2] = ["portTICK_PERIOD_MS", "portTICK_RATE_MS"];

/// Fields that hold an error, and are zero when all goes well.
const ERROR_FIELDS: [&str; 1] = ["accum_err"];

/// Where an assignment goes.
enum Target {
    Known(Address),
    /// Some part of this object.
    Within(usize),
    /// Memory that the file does not declare.
    Outside,
}

pub(super) fn is_capitals(name: &str) -> bool {
    !name.contains(|c: char| c.is_ascii_lowercase())
}

fn combine(operator: Binary, left: &Value, right: &Value, span: Span) -> Value {
    let pointer = |address: Option<Address>| address.map_or(Kind::Unknown, Kind::Pointer);
    let kind = match (&left.kind, operator, &right.kind) {
        (_, Binary::Comma, _) => return right.clone(),
        (Kind::Integer(first), _, Kind::Integer(second)) => {
            // The result stands where its first number does, which may be in a table.
            let is_inside = (span.start..span.end).contains(&left.span.start);
            return Value::number(
                operator.apply(*first, *second),
                if is_inside { span } else { left.span },
            );
        }
        (Kind::Pointer(address), Binary::Add, Kind::Integer(by)) => {
            pointer(address.clone().moved(*by))
        }
        (Kind::Pointer(address), Binary::Subtract, Kind::Integer(by)) => {
            pointer(by.checked_neg().and_then(|by| address.clone().moved(by)))
        }
        (Kind::Pointer(_), Binary::Equal | Binary::NotEqual, Kind::Integer(0)) => {
            Kind::Integer((operator == Binary::NotEqual).into())
        }
        (Kind::Pointer(first), _, Kind::Pointer(second)) => {
            let position = |address: &Address| i64::try_from(*address.path.last()?).ok();
            let is_one_array = first.object == second.object
                && first.path.split_last().map(|(_, rest)| rest)
                    == second.path.split_last().map(|(_, rest)| rest);
            let both = position(first).zip(position(second)).filter(|_| is_one_array);
            return Value::number(
                both.and_then(|(first, second)| operator.apply(first, second)),
                span,
            );
        }
        _ => Kind::Unknown,
    };
    Value { kind, span }
}

impl<'t> Machine<'t> {
    pub(super) fn evaluate(&mut self, expression: &'t Expression) -> Value {
        self.step(|this| this.value_of(expression)).unwrap_or(Value::unknown(expression.span))
    }

    fn member(&self, address: Address, name: &str) -> Target {
        let position =
            self.memory.get(&address).and_then(|value| field_position(value.group()?, name));
        position.map_or(Target::Outside, |position| Target::Known(address.part(position)))
    }

    fn target(&mut self, expression: &'t Expression) -> Target {
        let pointed = |value: Value| match value.kind {
            Kind::Pointer(address) => Target::Known(address),
            _ => Target::Outside,
        };
        match &expression.kind {
            ExpressionKind::Name(name) => {
                self.variable(name).map_or(Target::Outside, Target::Known)
            }
            ExpressionKind::Unary(Unary::Dereference, inner) => pointed(self.evaluate(inner)),
            ExpressionKind::Index(parts) => {
                match (self.evaluate(&parts[0]).kind, self.evaluate(&parts[1]).integer()) {
                    (Kind::Pointer(address), index) => {
                        let object = address.object;
                        index
                            .and_then(|index| address.moved(index))
                            .map_or(Target::Within(object), Target::Known)
                    }
                    _ => Target::Outside,
                }
            }
            ExpressionKind::Member(owner, name) => match self.step(|this| this.target(owner)) {
                Some(Target::Known(address)) => {
                    if let Some(Kind::Pointer(inner)) =
                        self.memory.get(&address).map(|value| &value.kind)
                    {
                        self.member(inner.clone(), name)
                    } else {
                        let is_array = |value: &Value| {
                            value
                                .group()
                                .is_some_and(|group| matches!(group.shape, Shape::Array { .. }))
                        };
                        let is_array = self.memory.get(&address).is_some_and(is_array);
                        self.member(if is_array { address.part(0) } else { address }, name)
                    }
                }
                other => other.unwrap_or(Target::Outside),
            },
            // Whatever else has a member is a pointer or a literal.
            _ => {
                let value = self.evaluate(expression);
                match value.kind {
                    Kind::Pointer(_) => Target::Known(self.memory.add(Object::literal(value))),
                    _ => Target::Outside,
                }
            }
        }
    }

    fn read(&self, target: &Target, span: Span) -> Value {
        match target {
            Target::Known(address) => self.load(address.clone(), span),
            Target::Within(_) => Value::unknown(span),
            Target::Outside => Value { kind: Kind::Handle, span },
        }
    }

    fn store(&mut self, target: &Target, mut value: Value) {
        match target {
            Target::Known(address) => {
                if let Kind::Integer(number) = &mut value.kind {
                    *number = converted(*number, self.memory.objects[address.object].integer_type);
                }
                let copied = self.memory.set(address, value);
                self.spend(copied);
            }
            Target::Within(object) => self.memory.forget(*object),
            Target::Outside => {}
        }
    }

    fn assign(
        &mut self,
        operator: Option<Binary>,
        [place, given]: &'t [Expression; 2],
        span: Span,
    ) -> Value {
        let mut value = self.evaluate(given);
        self.declare_member(place);
        let target = self.target(place);
        if let Some(operator) = operator {
            value = combine(operator, &self.read(&target, place.span), &value, span);
        }
        // A register has a fixed address, or a name in capitals from a header.
        let is_register =
            root_name(place).is_none_or(|name| is_capitals(name) && self.variable(name).is_none());
        if matches!(target, Target::Outside) && is_register && !is_cast_variable(place) {
            self.store_to_hardware(place, operator.is_none().then_some(&value), span);
        }
        self.store(&target, value.clone());
        value
    }

    fn name(&mut self, name: &str, span: Span) -> Value {
        let Some(address) = self.variable(name) else {
            return match (self.program.undecided)(name).or_else(|| known::constant(name)) {
                None if !is_capitals(name) => Value { kind: Kind::Handle, span },
                value => Value::number(value, span),
            };
        };
        // A constant counts as written where it is used. A parameter keeps its argument's place.
        let is_local = self.frame.locals.iter().any(|(_, object)| *object == address.object);
        let value = self.load(address, span);
        if is_local { value } else { Value { span, ..value } }
    }

    /// One of `parts`, each of which is taken or not by a condition that is not known.
    fn either(&mut self, condition: Span, parts: [&'t Expression; 2]) -> Value {
        let mut values = Vec::new();
        let trials = parts.map(|part| {
            self.trial(|this| {
                values.push(this.evaluate(part));
                Flow::Next
            })
        });
        self.join(condition, trials.into());
        self.forks.push(condition);
        values[0].or_else_unknown(&values[1], condition)
    }

    fn binary(
        &mut self,
        operator: Binary,
        [left, right]: &'t [Expression; 2],
        span: Span,
    ) -> Value {
        let first = self.evaluate(left);
        if let Binary::And | Binary::Or = operator {
            let settling = operator == Binary::Or;
            let truth = match first.truth() {
                Some(truth) if truth == settling => Some(truth),
                Some(_) => self.evaluate(right).truth(),
                None => {
                    let mut second = None;
                    let run = self.trial(|this| {
                        second = this.evaluate(right).truth();
                        Flow::Next
                    });
                    let skip = self.trial(|_| Flow::Next);
                    self.join(left.span, vec![run, skip]);
                    second.filter(|truth| *truth == settling)
                }
            };
            return Value::number(truth.map(i64::from), span);
        }
        if let (Binary::Divide, Some(time), Some(name)) =
            (operator, first.integer(), right.last_name())
            && TICK_PERIODS.contains(&name)
        {
            return Value { kind: Kind::Ticks(time), span: first.span };
        }
        combine(operator, &first, &self.evaluate(right), span)
    }

    fn size_of(&mut self, inner: &'t Expression) -> Option<i64> {
        let bytes = |name: &str| integer_type(name).map(|(bits, _)| i64::from(bits / 8));
        if let ExpressionKind::Cast(kind, list) = &inner.kind {
            return size_of(&self.initial(kind, 0, Some(list), inner.span));
        }
        match (self.target(inner), &inner.kind) {
            (Target::Known(address), _) => {
                let of_element = match self.memory.parent(&address).map(|parent| &parent.shape) {
                    Some(Shape::Array { element_bytes }) => Some(*element_bytes),
                    _ => None,
                };
                let of_variable = bytes(self.memory.objects[address.object].integer_type);
                let is_scalar = !self.memory.objects[address.object].is_array;
                of_element
                    .or(size_of(self.memory.get(&address)?))
                    .or(of_variable.filter(|_| is_scalar))
            }
            (_, ExpressionKind::Name(name)) => bytes(name).or(Some(SIZE_OF_STRUCT)),
            _ => None,
        }
    }

    fn value_of(&mut self, expression: &'t Expression) -> Value {
        let span = expression.span;
        match &expression.kind {
            ExpressionKind::Integer(value) => Value::number(Some(*value), span),
            ExpressionKind::Fraction => Value::unknown(span),
            ExpressionKind::Text(text) => {
                let bytes = text.iter().map(|byte| Value::number(Some((*byte).into()), span));
                self.spend(text.len());
                self.add_literal(group(Shape::Array { element_bytes: 1 }, bytes.collect(), span))
            }
            ExpressionKind::List(elements) => {
                let items = elements.iter().map(|element| self.evaluate(&element.value)).collect();
                group(Shape::Array { element_bytes: 1 }, items, span)
            }
            ExpressionKind::Name(name) => self.name(name, span),
            ExpressionKind::Member(_, field) if ERROR_FIELDS.contains(&field.as_str()) => {
                Value::number(Some(0), span)
            }
            ExpressionKind::Member(..)
            | ExpressionKind::Index(_)
            | ExpressionKind::Unary(Unary::Dereference, _) => {
                let target = self.target(expression);
                let value = self.read(&target, span);
                let is_member = matches!(expression.kind, ExpressionKind::Member(..));
                if is_member || matches!(target, Target::Known(_)) {
                    value
                } else {
                    Value::unknown(span)
                }
            }
            ExpressionKind::Unary(Unary::Address, inner) => match self.target(inner) {
                Target::Known(address) => Value { kind: Kind::Pointer(address), span },
                _ if matches!(inner.kind, ExpressionKind::Index(_)) => Value::unknown(span),
                other => self.read(&other, span),
            },
            ExpressionKind::Unary(Unary::Not, inner) => {
                Value::number(self.evaluate(inner).truth().map(|truth| (!truth).into()), span)
            }
            ExpressionKind::Unary(operator, inner) => Value::number(
                self.evaluate(inner).integer().and_then(|value| operator.apply(value)),
                span,
            ),
            ExpressionKind::Binary(operator, parts) => self.binary(*operator, parts, span),
            ExpressionKind::Assign(operator, parts) => self.assign(*operator, parts, span),
            ExpressionKind::PostStep(place, by) => {
                let target = self.target(place);
                let old = self.read(&target, span);
                self.store(
                    &target,
                    combine(Binary::Add, &old, &Value::number(Some(*by), span), span),
                );
                old
            }
            ExpressionKind::Conditional(parts) => {
                let value = self.evaluate(&parts[0]).truth();
                match self.holds(value, parts[0].span) {
                    Some(holds) => self.evaluate(&parts[if holds { 1 } else { 2 }]),
                    None => Value { span, ..self.either(parts[0].span, [&parts[1], &parts[2]]) },
                }
            }
            ExpressionKind::Call(callee, arguments) => self.call(callee, arguments, span),
            ExpressionKind::Cast(kind, inner) if matches!(inner.kind, ExpressionKind::List(_)) => {
                let literal = self.initial(kind, 0, Some(inner), span);
                self.add_literal(literal)
            }
            ExpressionKind::Cast(kind, inner) => {
                let value = self.evaluate(inner);
                self.as_type(value, kind)
            }
            ExpressionKind::SizeOf(inner) => Value::number(self.size_of(inner), span),
            ExpressionKind::Unreadable => {
                self.not_understood(span);
                Value::unknown(span)
            }
        }
    }
}

/// Whether `place` is reached through a cast of a variable, as in `((struct a *)b)->c`.
fn is_cast_variable(place: &Expression) -> bool {
    let mut has_variable = false;
    place.walk(&mut |part| {
        has_variable |= matches!(&part.kind, ExpressionKind::Name(name) if !is_capitals(name));
    });
    has_variable && root_name(place).is_none()
}
