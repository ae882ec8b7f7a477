//! The values of expressions, and assignments to them.

use std::rc::Rc;

use super::machine::{DEEPEST, Flow, Machine};
use super::value::{Items, LONGEST, Value};
use crate::findings::Located;
use crate::python::tree::{Class, Expression, ExpressionKind as Kind};

/// The most levels of sequences inside each other, and of classes that derive from each other.
const MOST_LEVELS: usize = 8;

impl<'t> Machine<'t> {
    /// The class of the file that `class` derives from.
    pub(super) fn base(&self, class: &Class) -> Option<&'t Class> {
        class.bases.iter().find_map(|name| match self.state.globals.get(name.as_str()) {
            Some(Value::Class(base)) if !std::ptr::eq(*base, class) => Some(*base),
            _ => None,
        })
    }

    /// `class`, and the classes of the file that it derives from.
    pub(super) fn lineage(&self, class: Option<&'t Class>) -> Vec<&'t Class> {
        std::iter::successors(class, |class| self.base(class)).take(MOST_LEVELS).collect()
    }

    pub(super) fn of_class(&mut self, class: Option<&'t Class>, name: &str) -> Option<Value<'t>> {
        self.spend(self.classes.len());
        self.lineage(class).into_iter().find_map(|class| {
            self.classes.iter().find(|(known, _)| std::ptr::eq(*known, class))?.1.get(name).cloned()
        })
    }

    pub(super) fn attribute(&mut self, object: &Value<'t>, name: &'t str) -> Option<Value<'t>> {
        self.used.insert(name);
        match object {
            Value::Instance => self.state.attributes.get(name).cloned().or_else(|| {
                // Methods that were pasted without their class stand in the module.
                let pasted = self.state.globals.get(name).filter(|_| self.class_of_self.is_none());
                let pasted = pasted.filter(|it| matches!(it, Value::Functions(_))).cloned();
                pasted.or_else(|| self.of_class(self.class_of_self, name))
            }),
            Value::Class(class) => self.of_class(Some(class), name),
            Value::Imported(module) => Some(Value::Imported(format!("{module}.{name}").into())),
            _ => None,
        }
    }

    /// The values of a sequence, or `None` if it spreads one that is not known.
    pub(super) fn spread(
        &mut self,
        parts: impl Iterator<Item = &'t Expression>,
    ) -> Option<Items<'t>> {
        let (mut items, mut is_whole) = (Vec::new(), true);
        for part in parts {
            match &part.kind {
                Kind::Spread(inner) => match self.evaluate(inner).items() {
                    Some(more) if items.len() <= LONGEST => items.extend_from_slice(more),
                    _ => is_whole = false,
                },
                _ => items.push(Located { value: self.evaluate(part), place: part.place }),
            }
        }
        is_whole.then_some(items)
    }

    /// The value of one of `ways`, where the condition is not known. `None` is not followed.
    fn undecided_value(
        &mut self,
        whole: &Expression,
        ways: [Option<&'t Expression>; 2],
    ) -> Option<Value<'t>> {
        let flows = self.choose(whole.place, &whole.quote, 2, |this, way| {
            ways[way].map_or(Flow::Next, |value| Flow::Return(this.evaluate(value)))
        });
        let [Flow::Return(first), Flow::Return(second)] = &flows[..] else { return None };
        Some(first.either(second, &whole.quote))
    }

    fn value(&mut self, expression: &'t Expression) -> Option<Value<'t>> {
        Some(match &expression.kind {
            Kind::Integer(value) => Value::Integer(*value),
            Kind::Float(value) => Value::Float(*value),
            Kind::None => Value::None,
            Kind::Text(text) => Value::Text(text.as_str().into()),
            Kind::Bytes(bytes) if bytes.len() > LONGEST => return None,
            Kind::Bytes(bytes) => {
                let item = |it: &Located<u8>| Located {
                    value: Value::Integer(it.value.into()),
                    place: it.place,
                };
                Value::Bytes(Rc::new(bytes.iter().map(item).collect()))
            }
            Kind::Name(name) => {
                self.used.insert(name);
                let local = self.state.locals.as_ref().and_then(|all| all.get(name.as_str()));
                let found = local.or(self.state.globals.get(name.as_str())).cloned();
                return found.or((name == "self").then_some(Value::Instance));
            }
            Kind::Attribute(object, name) => {
                let object = self.evaluate(object);
                self.attribute(&object, name)?
            }
            Kind::Call(callee, arguments) => self.call(expression, callee, arguments)?,
            Kind::Sequence(parts) => Value::Sequence(self.spread(parts.iter())?.into()),
            Kind::Dictionary(pairs) => {
                let pair = |pair: &'t [Expression; 2]| pair.each_ref().map(|it| self.evaluate(it));
                Value::Dictionary(Rc::new(pairs.iter().map(pair).collect()))
            }
            Kind::Unary(operator, inner) => match (*operator, self.evaluate(inner)) {
                ("not", value) => Value::Integer((!value.truth()?).into()),
                ("~", value) => Value::Integer(!value.integer()?),
                (sign, value) => Value::Integer(0).binary(sign, &value)?,
            },
            Kind::Binary(operator @ ("and" | "or"), sides) => {
                let left = self.evaluate(&sides[0]);
                match left.truth() {
                    Some(holds) if holds == (*operator == "or") => left,
                    Some(_) => self.evaluate(&sides[1]),
                    None => self.undecided_value(expression, [Some(&sides[1]), None])?,
                }
            }
            Kind::Binary(operator, sides) => {
                let [left, right] = sides.each_ref().map(|side| self.evaluate(side));
                self.spend(right.weight(MOST_LEVELS));
                left.binary(operator, &right)?
            }
            Kind::Conditional(parts) => match self.evaluate(&parts[0]).truth() {
                Some(holds) => self.evaluate(&parts[if holds { 1 } else { 2 }]),
                None => self.undecided_value(expression, [Some(&parts[1]), Some(&parts[2])])?,
            },
            Kind::Index(parts) => {
                let [values, index] = parts.each_ref().map(|part| self.evaluate(part));
                values.index(&index)?
            }
            Kind::Slice(parts) => {
                let [values, from, to] = parts.each_ref().map(|part| self.evaluate(part));
                values.slice(&from, &to)?
            }
            Kind::Spread(_) | Kind::Unreadable { has_call: false } => return None,
            Kind::Unreadable { has_call: true } => {
                self.not_understood(expression.place, &expression.quote);
                return None;
            }
        })
    }

    pub(super) fn evaluate(&mut self, expression: &'t Expression) -> Value<'t> {
        let mut value = None;
        if self.depth >= DEEPEST {
            self.not_understood(expression.place, &expression.quote);
        } else if self.spend(1) {
            self.depth += 1;
            value = self.value(expression);
            self.depth -= 1;
        }
        // A value that is only looked up was weighed when it was made.
        if !matches!(expression.kind, Kind::Name(_) | Kind::Attribute(..)) {
            let weight = value.as_ref().map_or(0, |value| value.weight(MOST_LEVELS));
            self.spend(weight / 4);
            value = value.filter(|_| weight <= LONGEST);
        }
        value.unwrap_or_else(|| Value::unknown(&expression.quote))
    }

    /// Gives a sequence that was changed in place to `target`. Another name for the same
    /// sequence is no longer known.
    pub(super) fn mutate(
        &mut self,
        target: &'t Expression,
        old: &Value<'t>,
        new: Option<Value<'t>>,
    ) {
        let state = &mut self.state;
        let all = [&mut state.globals, &mut state.attributes].into_iter().chain(&mut state.locals);
        let mut steps = old.weight(MOST_LEVELS) / 4;
        for (name, value) in all.flatten() {
            steps += 1;
            if value.items().zip(old.items()).is_some_and(|(one, other)| std::ptr::eq(one, other)) {
                *value = Value::unknown(name);
            }
        }
        self.spend(steps);
        let new = new.filter(|new| new.weight(MOST_LEVELS) <= LONGEST);
        self.assign(target, new.unwrap_or_else(|| Value::unknown(&target.quote)));
    }

    pub(super) fn assign(&mut self, target: &'t Expression, value: Value<'t>) {
        let place = target.place;
        match &target.kind {
            Kind::Name(name) => {
                if self.state.locals.is_none() && value.items().is_some() {
                    self.tables.push((name.clone(), Located { value: value.clone(), place }));
                }
                self.bind(name, value);
            }
            Kind::Attribute(object, name) => match self.evaluate(object) {
                Value::Instance => drop(self.state.attributes.insert(name, value)),
                _ => self.set_attribute(target, object, name, &value),
            },
            Kind::Sequence(parts) => {
                let items = value.items().filter(|items| items.len() == parts.len());
                let is_plain = !parts.iter().any(|part| matches!(part.kind, Kind::Spread(_)));
                for (at, part) in parts.iter().enumerate() {
                    let item = items.filter(|_| is_plain).map(|items| items[at].value.clone());
                    self.assign(part, item.unwrap_or_else(|| Value::unknown(&part.quote)));
                }
            }
            Kind::Spread(inner) => self.assign(inner, value),
            Kind::Index(parts) => {
                let [old, index] = parts.each_ref().map(|part| self.evaluate(part));
                let new = old.items().cloned().and_then(|mut items| {
                    let at = Value::position(&index, items.len())?;
                    *items.get_mut(at)? = Located { value, place };
                    old.with_items(items)
                });
                self.mutate(&parts[0], &old, new);
            }
            Kind::Slice(parts) => {
                let old = self.evaluate(&parts[0]);
                self.mutate(&parts[0], &old, None);
            }
            _ => self.not_understood(place, &target.quote),
        }
    }
}
