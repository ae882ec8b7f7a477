//! Follows a call: into the file's own function, or else by what its name is known to do.

use super::known_calls::{self, Width};
use super::machine::{Flow, Frame, Machine, Trial};
use super::memory::{Kind, Shape, Value};
use super::objects::group;
use super::parameters::{is_payload, leading_addresses};
use super::pins::Pin;
use super::program::is_own;
use super::roles::{self, Role, Sender};
use crate::c::evaluate::integer_type;
use crate::c::known;
use crate::c::tree::{Expression, ExpressionKind, Function, Span};
use crate::c::walk;
use crate::commands::GENERIC;
use crate::commands::events::{Event, SWITCHES};
use crate::commands::names::words;
use crate::findings::{Item, Located};

/// A number whose two bytes can be told apart in what a function passes on.
const PROBE: u16 = 0xA55A;

/// Whether all that `events` do is to open a window and fill it.
fn draws(events: &[Located<Event>]) -> bool {
    let command = |event: &Located<Event>| match &event.value {
        Event::Item(Item::Write(bytes)) => bytes.first().copied(),
        _ => None,
    };
    let Some(start) = events.iter().position(|event| command(event) == Some(0x2C)) else {
        return false;
    };
    let bytes = |event: &Located<Event>| match &event.value {
        Event::Data(bytes) => bytes.len(),
        other if other.is_data() || other.is_todo() => 2,
        _ => 0,
    };
    let is_for_window = |event: &Located<Event>| match &event.value {
        Event::Item(Item::Write(bytes)) => (0x2A..=0x2C).contains(&bytes[0]),
        Event::Choice(..) | Event::UnknownCommand(_) => false,
        other => other.may_send(),
    };
    // Unknown calls around a window, such as for a chip select, are no pixels by themselves.
    let is_todo = |event: &Located<Event>| event.value.is_todo();
    let fewest = if events[..start].iter().any(is_todo) { 4 } else { 2 };
    events[..start].iter().all(is_for_window)
        && events[start..]
            .iter()
            .filter_map(command)
            .all(|command| (0x2A..=0x2C).contains(&command))
        && events[start..].iter().map(bytes).sum::<usize>() >= fewest
}

impl Role {
    /// Whether the body of a function with this role did what its name says, and nothing unknown.
    fn is_met_by(self, trial: &Trial<'_>) -> bool {
        let all = || trial.events.iter().map(|event| &event.value);
        let is_clear = !all().any(|event| event.is_todo() || matches!(event, Event::Choice(..)));
        let first = all().find(|event| event.may_send());
        match self {
            Self::Send(Sender::Data) => {
                is_clear
                    && first.is_some()
                    && all().all(|event| event.is_data() || !event.may_send())
            }
            Self::Send(_) => is_clear && first.is_some_and(Event::is_command),
            Self::Wait { .. } | Self::WaitUnnamed | Self::WaitTicks | Self::WaitCycles => {
                is_clear && all().any(|event| matches!(event, Event::Item(Item::Wait(_))))
            }
            Self::NamedPin { .. } | Self::SetPin { .. } => {
                first.is_some_and(Event::is_command)
                    || (is_clear && all().all(|event| *event != Event::Switch { is_reset: false }))
            }
            _ => true,
        }
    }
}

impl<'t> Machine<'t> {
    /// Runs the body of `function`.
    pub(super) fn enter(
        &mut self,
        function: &'t Function,
        arguments: Vec<Value>,
        span: Span,
    ) -> Value {
        let inner = Frame { class: function.class.as_deref(), ..Frame::default() };
        let outer = std::mem::replace(&mut self.frame, inner);
        let start = self.events.len();
        let mut arguments = arguments.into_iter();
        for parameter in &function.parameters {
            let value = arguments
                .next()
                .or_else(|| parameter.value.as_ref().map(|value| self.evaluate(value)));
            let value = self.as_type(value.unwrap_or(Value::unknown(span)), &parameter.kind);
            let object = self.add_variable(parameter, value);
            // An array is passed as a pointer.
            self.memory.objects[object].is_const = false;
            self.frame.locals.push((&parameter.name, object));
        }
        self.calls += 1;
        let flow = self.block(&function.body);
        self.calls -= 1;
        let frame = std::mem::replace(&mut self.frame, outer);
        self.spend(self.events.len() - start);
        if let Some((at, condition)) = frame.guard
            && self
                .events
                .get(at..)
                .is_some_and(|rest| rest.iter().any(|event| event.value.may_send()))
        {
            let value = Event::todo(self.dependence(condition));
            self.events.insert(at, Located { value, place: condition.place });
        }
        if draws(&self.events[start..]) {
            self.events.truncate(start);
            self.mention(
                span.place,
                &format!("`{}` draws, and pixels are no part of a list", function.name),
            );
            self.bus.since_command = 0;
        }
        match flow {
            Flow::Return(Some(value)) if !frame.may_have_returned => value,
            Flow::Goto(label) => {
                self.emit(span.place, Event::todo(format!("`goto {label}` is not followed")));
                Value::unknown(span)
            }
            _ => Value::unknown(span),
        }
    }

    /// How a sender of the file's own sends its last argument, if that is a number.
    fn width_of(
        &mut self,
        function: &'t Function,
        arguments: &[Value],
        span: Span,
    ) -> Option<Width> {
        let last = function.parameters.last().filter(|last| !last.kind.is_pointer)?;
        let probe = self.as_type(Value::number(Some(PROBE.into()), span), &last.kind);
        if probe.byte().is_some() {
            return Some(Width::Byte);
        }
        let mut probed = arguments.to_vec();
        *probed.last_mut()? = probe;
        self.passed_on.clear();
        self.trial(|this| {
            this.enter(function, probed, span);
            Flow::Next
        });
        let [high, low] =
            PROBE.to_be_bytes().map(|byte| self.passed_on.iter().position(|seen| *seen == byte));
        let mut tests_top_bit = false;
        walk::expressions(&function.body, &mut |part| {
            tests_top_bit |= matches!(part.kind, ExpressionKind::Integer(0x8000));
        });
        match (high, low) {
            (Some(high), Some(low)) if low < high => Some(Width::LowFirst),
            (Some(_), _) => Some(Width::HighFirst),
            _ => tests_top_bit.then_some(Width::HighFirst),
        }
    }

    /// Runs a function with `role`, if its body does what the role says.
    fn follow_as(
        &mut self,
        role: Role,
        function: &'t Function,
        arguments: &[Value],
        span: Span,
    ) -> Option<Value> {
        let mut result = Value::unknown(span);
        let mut trial = self.trial(|this| {
            result = this.enter(function, arguments.to_vec(), span);
            Flow::Next
        });
        if !role.is_met_by(&trial) {
            return None;
        }
        if let Role::Send(_) = role {
            // The pins and the short waits of a sender are those of the bus.
            trial.events.retain(|event| {
                !matches!(
                    event.value,
                    Event::Item(Item::Wait(..1000)) | Event::Switch { is_reset: false }
                )
            });
        }
        self.commit(trial);
        Some(result)
    }

    fn call_defined(&mut self, function: &'t Function, arguments: &[Value], span: Span) -> Value {
        let Some(role) = roles::of(&function.name) else {
            return self.enter(function, arguments.to_vec(), span);
        };
        let known_width = self.opaque.get(&function.span.start).copied();
        if known_width.is_none()
            && let Some(result) = self.follow_as(role, function, arguments, span)
        {
            return result;
        }
        // Its body is beyond us, such as a loop that shifts out bits, so its name must tell.
        let mut arguments: Vec<Value> = arguments.to_vec();
        for (value, parameter) in arguments.iter_mut().zip(&function.parameters) {
            *value = self.as_type(value.clone(), &parameter.kind);
            let holds_numbers = integer_type(self.program.resolved(&parameter.kind).0).is_some();
            if holds_numbers && matches!(value.kind, Kind::Handle) {
                value.kind = Kind::Unknown;
            }
        }
        let mut width = known_width.flatten();
        if known_width.is_none() && matches!(role, Role::Send(Sender::Command | Sender::Data)) {
            width = self.width_of(function, &arguments, span);
            if arguments.last().is_some_and(|last| last.integer() > Some(0)) {
                self.opaque.insert(function.span.start, width);
            }
        }
        self.bus.is_data = None;
        if matches!(role, Role::Send(Sender::Command | Sender::Data | Sender::Packet { .. })) {
            for address in arguments.iter_mut().take(leading_addresses(function)) {
                *address = Value { kind: Kind::Handle, span: Span { end: span.start, ..span } };
            }
        }
        self.act(&function.name, role, &arguments, width, span)
    }

    /// The value of a library's macro that only computes.
    fn computed(&mut self, name: &str, arguments: &[Value], span: Span) -> Option<Value> {
        let number = |value: Option<i64>| Value::number(value, span);
        let row = |items: [Value; 4]| group(Shape::Struct([].into()), items.into(), span);
        Some(match (name, arguments) {
            ("pdMS_TO_TICKS" | "K_MSEC" | "rt_tick_from_millisecond", [time]) => {
                Value { kind: time.integer().map_or(Kind::Unknown, Kind::Ticks), span: time.span }
            }
            ("ARRAY_SIZE", [array]) => {
                number(self.memory.elements(array).and_then(|all| all.items.len().try_into().ok()))
            }
            ("pgm_read_byte" | "pgm_read_byte_near" | "pgm_read_word", [pointer]) => {
                match &pointer.kind {
                    Kind::Pointer(address) => self.load(address.clone(), span),
                    _ => number(None),
                }
            }
            // The rows of ESP32_Display_Panel's `esp_panel_lcd_vendor_types.h`.
            ("ESP_PANEL_LCD_CMD_WITH_NONE_PARAM", [wait, command]) => row([
                command.clone(),
                group(Shape::Array { element_bytes: 1 }, Vec::new(), span),
                number(Some(0)),
                wait.clone(),
            ]),
            ("ESP_PANEL_LCD_CMD_WITH_8BIT_PARAM", [wait, command, data]) => row([
                command.clone(),
                data.clone(),
                number(data.group()?.items.len().try_into().ok()),
                wait.clone(),
            ]),
            (_, [only]) => {
                known::function(name, 0)?;
                number(only.integer().and_then(|only| known::function(name, only)))
            }
            _ => return None,
        })
    }

    fn wait(&mut self, time: &Value, unit_us: u64) {
        let count = match time.kind {
            Kind::Integer(count) | Kind::Ticks(count) => u32::try_from(count).ok(),
            _ => None,
        };
        let item = count.map_or_else(
            || {
                Item::Todo(format!(
                    "the wait `{}` is no time that the file settles",
                    self.quote(time.span)
                ))
            },
            |count| Item::Wait(u64::from(count) * unit_us),
        );
        self.emit(time.span.place, Event::Item(item));
    }

    /// The arguments of a maker's sender, without the devices before them.
    fn without_handles<'v>(&self, name: &str, mut arguments: &'v [Value]) -> &'v [Value] {
        // Allwinner's functions start with the number of the screen.
        if ["sunxi_", "dsi_dcs_wr", "dsi_gen_wr"].iter().any(|start| name.starts_with(start)) {
            return arguments.get(1..).unwrap_or_default();
        }
        let names_payload = |value: &Value| {
            let text = self.program.source.text(value.span.start..value.span.end);
            let last = text.rsplit(['.', '>']).next().unwrap_or_default();
            is_payload(last)
        };
        let is_device = |value: &Value| match &value.kind {
            Kind::Pointer(address) => self.memory.get(address).is_none_or(|target| {
                (matches!(target.kind, Kind::Handle) && !names_payload(value))
                    || target.group().is_some_and(|group| matches!(group.shape, Shape::Struct(_)))
            }),
            kind => matches!(kind, Kind::Handle) && !names_payload(value),
        };
        while let [first, rest @ ..] = arguments
            && !rest.is_empty()
            && is_device(first)
        {
            arguments = rest;
        }
        arguments
    }

    fn act_as_sender(
        &mut self,
        name: &str,
        sender: Sender,
        arguments: &[Value],
        width: Option<Width>,
        span: Span,
    ) -> Option<()> {
        let is_makers = matches!(sender, Sender::Command | Sender::Data | Sender::Packet { .. });
        let sent = if is_makers { self.without_handles(name, arguments) } else { arguments };
        // With a lone number left, what looked like a device may be a buffer that we cannot see.
        if is_makers
            && sent.len() < arguments.len()
            && sender == Sender::Data
            && self.is_length(sent)
        {
            return None;
        }
        let words = words(name);
        if words.iter().any(|word| word == "generic" || word == "gen") {
            self.emit(span.place, Event::Warning(GENERIC.into()));
        }
        let named_width = words.iter().any(|word| word == "16").then_some(Width::HighFirst);
        self.send(name, sender, sent, width.or(named_width), span)?;
        if is_makers {
            self.bus.is_data = None;
        }
        Some(())
    }

    /// Whether a lone argument is written as a length is, rather than as a register's value.
    fn is_length(&self, arguments: &[Value]) -> bool {
        let text = |value: &Value| self.program.source.text(value.span.start..value.span.end);
        let [only] = arguments else { return false };
        ["sizeof", "ARRAY_SIZE"].iter().any(|start| text(only).starts_with(start))
    }

    fn try_to_act(
        &mut self,
        name: &str,
        role: Role,
        arguments: &[Value],
        width: Option<Width>,
        span: Span,
    ) -> Option<()> {
        let place = span.place;
        match (role, arguments) {
            (Role::Harmless, _) => {}
            (Role::Plays, [table]) if table.integer() == Some(0) => {}
            (Role::Fills, _) => self.forget_pointed(arguments.get(..1)?),
            (Role::Remark(text), _) => {
                self.forget_pointed(arguments);
                self.warn(place, &format!("`{name}` {text}"));
            }
            (Role::Aside(text), _) => {
                self.forget_pointed(arguments);
                self.mention(place, &format!("`{name}` {text}"));
            }
            (Role::Send(sender), _) => self.act_as_sender(name, sender, arguments, width, span)?,
            (Role::Plays, _) => self.play_argument(arguments, true)?,
            (Role::Wait { unit_us, at }, _)
                if arguments.len() == 1 || known_calls::role(name).is_some() =>
            {
                self.wait(arguments.get(at)?, unit_us);
            }
            (Role::WaitUnnamed | Role::WaitTicks, [time @ Value { kind: Kind::Ticks(_), .. }]) => {
                self.wait(time, 1000);
            }
            (Role::WaitUnnamed, [time]) => {
                self.emit(
                    place,
                    Event::Warning(format!("`{name}` names no unit, and is taken as milliseconds")),
                );
                self.wait(time, 1000);
            }
            (Role::WaitTicks | Role::WaitCycles, _) => {
                let text = format!(
                    "the time of this wait depends on the board's clock: {}",
                    self.quote(span)
                );
                self.emit(place, Event::todo(text));
            }
            (Role::SetPin { level, is_inverted }, [others @ .., last]) => {
                let naming = if level.is_some() { arguments } else { others };
                let spans: Vec<Span> = naming.iter().map(|value| value.span).collect();
                let pin = self.pin_in(&spans);
                if pin.is_none() && known_calls::role(name).is_none() {
                    return None;
                }
                // Of the pins that we know, only the reset is active low in a device tree.
                let is_inverted = is_inverted && pin == Some(Pin::Reset);
                self.set_pin(pin, level.or(last.truth().map(|level| level != is_inverted)), place);
            }
            (Role::NamedPin { pin, level: level @ Some(_) }, []) => {
                self.set_pin(Some(pin), level, place);
            }
            (Role::NamedPin { pin, level: None }, [level]) if level.integer().is_some() => {
                self.set_pin(Some(pin), level.truth(), place);
            }
            (Role::NamedPin { pin: Pin::Reset, .. }, _) => {
                self.set_pin(Some(Pin::Reset), None, place);
            }
            (Role::Switch { is_reset }, _) => self.emit(place, Event::Switch { is_reset }),
            (Role::Light, _) => self.emit(place, Event::Aside(SWITCHES.into())),
            _ => return None,
        }
        Some(())
    }

    /// Does what a function with `role` does. One that sends or switches is taken to succeed.
    fn act(
        &mut self,
        name: &str,
        role: Role,
        arguments: &[Value],
        width: Option<Width>,
        span: Span,
    ) -> Value {
        match (self.try_to_act(name, role, arguments, width, span), role) {
            (None, _) => self.call_unknown(name, arguments, span),
            (
                _,
                Role::Send(Sender::Write { .. } | Sender::Helper(..))
                | Role::Switch { is_reset: false },
            ) => Value::number(Some(0), span),
            _ => Value { kind: Kind::Handle, span },
        }
    }

    fn forget_pointed(&mut self, arguments: &[Value]) {
        for argument in arguments {
            if let Kind::Pointer(address) = &argument.kind {
                self.memory.forget(address.object);
            }
        }
    }

    fn call_unknown(&mut self, name: &str, arguments: &[Value], span: Span) -> Value {
        self.pass_on(arguments.iter());
        self.bus.is_data = None;
        if self.play_argument(arguments, false).is_some() {
            self.warn(
                span.place,
                &format!("`{name}` is not in this file, and is taken to play its whole table"),
            );
        } else {
            self.forget_pointed(arguments);
            self.not_understood(span);
        }
        Value { kind: Kind::Handle, span }
    }

    pub(super) fn call(
        &mut self,
        callee: &'t Expression,
        arguments: &'t [Expression],
        span: Span,
    ) -> Value {
        // Looking up a name costs as much as some operations.
        self.spend(64);
        let start = self.events.len();
        let values: Vec<Value> = arguments.iter().map(|argument| self.evaluate(argument)).collect();
        let Some(name) = callee.last_name() else {
            return self.call_unknown("the call", &values, span);
        };
        let owner = match &callee.kind {
            ExpressionKind::Member(owner, _) => Some(owner),
            _ => None,
        };
        let text = self.program.source.text(callee.span.start..callee.span.end);
        let scope = text.rsplit("::").nth(1).map(str::trim).filter(|_| owner.is_none());
        let is_meant = |function: &&Function| match function.class.as_deref() {
            // A struct's pointer to a function is none of the file's free functions.
            None => owner.is_none(),
            // `Base::begin` and `pin->setup` are no methods of the class that calls them.
            class if class == self.frame.class => {
                is_own(callee) && scope.is_none_or(|scope| Some(scope) == class)
            }
            _ => true,
        };
        let function = self.program.function(name, values.len(), self.frame.class);
        if let Some(function) = function.filter(is_meant) {
            return self.call_defined(function, &values, span);
        }
        if let Some(value) = self.computed(name, &values, span) {
            return value;
        }
        let owner_name = owner.map(|owner| {
            self.evaluate(owner);
            owner.last_name().unwrap_or_default()
        });
        let qualified = owner_name.and_then(|owner| known_calls::role(&format!("{owner}.{name}")));
        let Some(role) = qualified.or_else(|| roles::of(name)) else {
            return self.call_unknown(name, &values, span);
        };
        // A log's format may be pieced together from macros that are missing.
        let is_unreadable =
            |argument: &Expression| matches!(argument.kind, ExpressionKind::Unreadable);
        let has_call = |argument: &Expression| {
            self.program.source.text(argument.span.start..argument.span.end).contains('(')
        };
        if role == Role::Harmless
            && arguments.iter().any(is_unreadable)
            && !arguments.iter().any(has_call)
        {
            self.events.truncate(start);
        }
        self.act(name, role, &values, None, span)
    }
}
