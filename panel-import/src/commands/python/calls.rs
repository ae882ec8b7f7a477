//! Calls. The file's own functions are followed, and only what it lacks is read by its name.

use super::machine::{Flow, Machine, Names};
use super::value::{Items, Method, Value};
use crate::commands::c::by_name::{Line, line};
use crate::commands::events::{Event, count_writes};
use crate::findings::{Item, Located, Place};
use crate::python::tree::{Argument, Expression, ExpressionKind as Kind};

/// The commands that set a window and fill it.
const DRAWING: [u8; 3] = [0x2A, 0x2B, 0x2C];

pub(super) struct Call<'t> {
    pub(super) place: Place,
    pub(super) quote: &'t str,
    /// The last name of what is called.
    pub(super) name: &'t str,
    /// What stands before that name.
    pub(super) object: Option<&'t Expression>,
    pub(super) arguments: Items<'t>,
    pub(super) keywords: Vec<(&'t str, Value<'t>)>,
}

impl<'t> Call<'t> {
    pub(super) fn argument(&self, at: usize) -> Option<&Value<'t>> {
        Some(&self.arguments.get(at)?.value)
    }

    pub(super) fn keyword(&self, name: &str) -> Option<&Value<'t>> {
        Some(&self.keywords.iter().find(|(known, _)| *known == name)?.1)
    }
}

/// `events`, with the branches of each choice one after the other.
fn flattened(events: &[Located<Event>]) -> Vec<&Event> {
    let mut all = Vec::new();
    for event in events {
        match &event.value {
            Event::Choice(_, branches) => {
                all.extend(branches.iter().flat_map(|one| flattened(one)));
            }
            other => all.push(other),
        }
    }
    all
}

/// Whether `events` do no more than set windows, and write to them. Which of them run, and how
/// often, need not be known.
pub(super) fn only_draws(events: &[Located<Event>]) -> bool {
    flattened(events).into_iter().all(|event| match event {
        Event::Item(Item::Write(bytes)) => bytes.first().is_some_and(|it| DRAWING.contains(it)),
        Event::Item(Item::Todo(_)) => true,
        other => other.is_data() || other.is_remark(),
    })
}

/// Whether the last command of `events` is `memory_write`, and pixels have followed it.
pub(super) fn sends_pixels(events: &[Located<Event>]) -> bool {
    let start = events.iter().rposition(|event| count_writes(std::slice::from_ref(event)) > 0);
    let all = flattened(&events[start.unwrap_or(events.len())..]);
    let last = all.iter().rposition(|event| event.is_command());
    last.is_some_and(|at| {
        *all[at] == Event::Item(Item::Write(vec![DRAWING[2]]))
            && all[at..].iter().any(|event| event.is_data())
    })
}

/// Whether a caller outside the file passes a pin for the parameter `name`.
fn is_wired(name: &str, default: Option<&Value<'_>>, needs_pins: bool) -> bool {
    line(name).is_some() && default.is_none_or(|value| needs_pins && matches!(value, Value::None))
}

impl<'t> Machine<'t> {
    /// The parameters of `method`, with the arguments of `call`. Without a call, only those that
    /// have a default are known.
    fn parameters(&mut self, method: Method<'t>, call: Option<&Call<'t>>) -> Names<'t> {
        let mut locals = Names::new();
        let mut given = call.map_or(&[][..], |call| &call.arguments).iter();
        // A default of `None` for the D/C pin only lets it be passed by name.
        let needs_pins = method.function.parameters.iter().any(|parameter| {
            let has_none =
                parameter.default.as_ref().is_some_and(|it| matches!(it.kind, Kind::None));
            has_none && line(&parameter.name) == Some(Line::DataOrCommand)
        });
        let is_open = call.is_some_and(|call| call.keyword("**").is_some());
        for (at, parameter) in method.function.parameters.iter().enumerate() {
            let name = parameter.name.as_str();
            let value = match parameter.stars {
                // `Base.method(self, ...)` passes what `self.method(...)` implies.
                0 if at == 0 && name == "self" => {
                    if given
                        .as_slice()
                        .first()
                        .is_some_and(|it| matches!(it.value, Value::Instance))
                    {
                        given.next();
                    }
                    Some(Value::Instance)
                }
                0 => (given.next().map(|it| it.value.clone()))
                    .or_else(|| call?.keyword(name).cloned())
                    .or_else(|| {
                        let default = parameter.default.as_ref().filter(|_| !is_open);
                        let default = default.map(|value| self.evaluate(value));
                        let is_pin = call.is_none() && is_wired(name, default.as_ref(), needs_pins);
                        if is_pin { Some(Value::Pin) } else { default }
                    }),
                1 => call
                    .map(|_| Value::Sequence(given.by_ref().cloned().collect::<Vec<_>>().into())),
                _ => None,
            };
            locals.insert(name, value.unwrap_or_else(|| Value::unknown(name)));
        }
        locals
    }

    pub(super) fn run(&mut self, method: Method<'t>, call: Option<&Call<'t>>) -> Flow<'t> {
        let locals = self.parameters(method, call);
        let outer = self.state.locals.replace(locals);
        let outer_class = std::mem::replace(&mut self.class_of_method, method.class);
        let outer_doubt = self.may_have_left.take();
        let outer_globals = std::mem::take(&mut self.declared_global);
        let flow = self.block(&method.function.body);
        let is_sure = self.finish();
        (self.state.locals, self.class_of_method) = (outer, outer_class);
        (self.may_have_left, self.declared_global) = (outer_doubt, outer_globals);
        match flow {
            _ if !is_sure => Flow::Return(Value::unknown(&method.function.name)),
            Flow::Next | Flow::Break | Flow::Continue => Flow::Return(Value::None),
            flow => flow,
        }
    }

    fn call_own(&mut self, methods: &[Method<'t>], call: &Call<'t>) -> Option<Value<'t>> {
        let first = self.events.len();
        self.used.extend(methods.iter().map(|method| method.function.name.as_str()));
        let flows = match methods {
            [only] => vec![self.run(*only, Some(call))],
            _ => self.choose(call.place, call.quote, methods.len(), |this, way| {
                this.run(methods[way], Some(call))
            }),
        };
        let events = &self.events[first..];
        let has_todo = events.iter().any(|it| it.value.is_todo());
        let is_raised = flows.iter().all(|flow| matches!(flow, Flow::Raise));
        let is_sent = events.iter().any(|it| {
            it.value.is_command()
                || it.value.is_data()
                || matches!(it.value, Event::UnknownCommand(_))
        });
        // A function that builds a row of a table may have a sender's name.
        let makes_value = matches!(&flows[..], [Flow::Return(value)] if value.items().is_some());
        if sends_pixels(events) && only_draws(events) {
            self.events.truncate(first);
            let text =
                format!("{}: `{}` draws, which is left out of the list", call.place, call.quote);
            self.emit(call.place, Event::Aside(text));
        } else if !is_sent && !makes_value && (has_todo || is_raised || events.is_empty()) {
            let followed = self.events.split_off(first);
            if self.send_by_name(call) {
                let text =
                    format!("`{}` could not be followed, and is read by its name", call.name);
                self.emit(call.place, Event::Warning(text));
            } else if is_raised {
                self.not_understood(call.place, call.quote);
            } else {
                self.events.extend(followed);
            }
        }
        self.relocate(first, call.place);
        if let [Flow::Return(value)] = &flows[..] { Some(value.clone()) } else { None }
    }

    pub(super) fn call(
        &mut self,
        whole: &'t Expression,
        callee: &'t Expression,
        arguments: &'t [Argument],
    ) -> Option<Value<'t>> {
        let (mut object, mut receiver) = (None, Value::None);
        let function = match &callee.kind {
            Kind::Attribute(before, name) if before.quote.starts_with("super(") => {
                object = Some(&**before);
                let base = self.class_of_method.and_then(|class| self.base(class));
                self.of_class(base, name)
            }
            Kind::Attribute(before, name) => {
                (object, receiver) = (Some(&**before), self.evaluate(before));
                self.attribute(&receiver, name)
            }
            _ => Some(self.evaluate(callee)),
        };
        let positional = arguments.iter().filter(|it| it.keyword.is_none()).map(|it| &it.value);
        let spread = self.spread(positional);
        let mut call = Call {
            place: whole.place,
            quote: &whole.quote,
            name: callee.last_name().unwrap_or_default(),
            object,
            arguments: Vec::new(),
            keywords: Vec::new(),
        };
        for argument in arguments {
            let Some(keyword) = &argument.keyword else { continue };
            let value = self.evaluate(&argument.value);
            if let (None, Some(_)) = (&self.state.locals, value.items()) {
                // The first argument of such a call names a model.
                let name = match spread.as_ref().and_then(|all| Some(&all.first()?.value)) {
                    Some(Value::Text(model)) => format!("{model}_{keyword}"),
                    _ => keyword.clone(),
                };
                self.tables.push((name, Located { value: value.clone(), place: call.place }));
            }
            call.keywords.push((keyword, value));
        }
        match (spread, function) {
            (None, _) if call.name != "__init__" => self.not_understood(call.place, call.quote),
            (spread, function) => {
                call.arguments = spread.unwrap_or_default();
                return match function {
                    Some(Value::Functions(methods)) => self.call_own(&methods, &call),
                    // A class is followed by itself, and not from where a module makes one.
                    Some(Value::Class(_)) if self.state.locals.is_none() => None,
                    Some(Value::Imported(dotted)) => {
                        self.call_outside(&call, &dotted, &receiver, arguments)
                    }
                    _ => self.call_outside(&call, &callee.quote, &receiver, arguments),
                };
            }
        }
        None
    }
}
