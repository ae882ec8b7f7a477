//! Follows a C file's initializers and assignments to the fields that are in force.

use std::collections::HashMap;
use std::ops::Range;

use super::object::{Field, Object, Value, join, under};
use super::reason::Reason;
use super::values::Values;
use crate::c::tree::{
    Element, Expression, ExpressionKind as Kind, Span, Statement, StatementKind, Unary, Variable,
};
use crate::findings::Place;

/// The most fields that one struct takes from another.
const MOST_COPIED: usize = 64;
/// The most hidden branches, and elements of an array, that are told apart for one object.
const MOST_COMPARED: usize = 32;
const EVERYWHERE: Range<usize> = 0..usize::MAX;

/// How the names of the functions start that take a configuration as it is.
const TAKERS: [&str; 3] = ["esp_lcd_new_", "HAL_LTDC_Init", "LTDC_Init"];
/// The same of those that change no field of a panel.
const ONLOOKERS: [&str; 6] =
    ["HAL_LTDC_", "__HAL_", "HAL_DSI_", "LTDC_StructInit", "drm_", "mipi_dsi_"];
/// The same of the calls and constructors that a dialect reads.
const CALLS: [&str; 2] = ["esp_lcd_", "Arduino_"];

/// The fields in their order, for the structs that people initialize without names.
#[rustfmt::skip]
const ORDERS: [(&str, &[&str]); 2] = [
    ("fb_videomode", &[
        "name", "refresh", "xres", "yres", "pixclock", "left_margin", "right_margin",
        "upper_margin", "lower_margin", "hsync_len", "vsync_len", "sync", "vmode", "flag",
    ]),
    ("esp_lcd_rgb_timing_t", &[
        "pclk_hz", "h_res", "v_res", "hsync_pulse_width", "hsync_back_porch", "hsync_front_porch",
        "vsync_pulse_width", "vsync_back_porch", "vsync_front_porch", "flags",
    ]),
];

/// What is known of an object while the file is followed.
struct Tracked {
    object: Object,
    /// From the first to the last place that sets it, as offsets.
    extent: Option<Range<usize>>,
    /// Where its name means it.
    scope: Range<usize>,
    is_const: bool,
    is_array: bool,
    /// The function in which a driver has taken it, if one has.
    #[allow(clippy::option_option, reason = "a pasted call stands in no function")]
    taken_in: Option<Option<usize>>,
}

pub(super) struct Collector<'t> {
    values: &'t Values<'t>,
    tracked: Vec<Tracked>,
    /// The objects that each name stands for, in a function or outside all.
    names: HashMap<(Option<usize>, &'t str), Range<usize>>,
    /// Each call that a dialect may read, as a field under the function's name.
    calls: Object,
    /// For each function of the file, whether it leaves each of its parameters unused.
    ignores: HashMap<&'t str, Vec<bool>>,
    function: Option<(usize, Span)>,
    /// The innermost body of an `if`, a loop or a `switch`.
    branch: Range<usize>,
}

/// The variable that `target` is a part of, the index if that is an array, and the field's path.
fn path(target: &Expression) -> Option<(&str, Option<&Expression>, String)> {
    match &target.kind {
        Kind::Name(name) => Some((name, None, String::new())),
        Kind::Unary(Unary::Dereference, inner) => path(inner),
        Kind::Member(inner, name) => path(inner).map(|(root, at, p)| (root, at, join(&p, name))),
        Kind::Index(parts) => match path(&parts[0])? {
            (root, None, path) if path.is_empty() => Some((root, Some(&parts[1]), path)),
            // An element stands for its whole array.
            other => Some(other),
        },
        _ => None,
    }
}

fn elements(value: &Expression) -> Option<&[Element]> {
    match &value.kind {
        Kind::List(elements) => Some(elements),
        Kind::Cast(_, inner) => elements(inner),
        _ => None,
    }
}

/// Which parameters each function never names in its body, in any branch. A function with several
/// definitions has none.
fn unused_parameters<'t>(values: &'t Values<'t>) -> HashMap<&'t str, Vec<bool>> {
    let mut all = HashMap::new();
    for function in &values.source.unit.functions {
        let text = values.source.text(function.span.start..function.span.end);
        let body = text.split_once('{').map_or(text, |(_, body)| body);
        let is_unused = |it: &Variable| !body.contains(&it.name);
        let unused = function.parameters.iter().take(MOST_COMPARED).map(is_unused).collect();
        all.entry(function.name.as_str()).and_modify(Vec::clear).or_insert(unused);
    }
    all
}

fn holds(outer: &Range<usize>, inner: &Range<usize>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

impl<'t> Collector<'t> {
    fn function(&self) -> Option<usize> {
        self.function.map(|(index, _)| index)
    }

    fn field(&self, value: &Expression) -> Field {
        self.values.field(value, &self.branch, self.function())
    }

    fn lookup(&self, name: &'t str) -> Option<Range<usize>> {
        self.names.get(&(self.function(), name)).or(self.names.get(&(None, name))).cloned()
    }

    fn track(&mut self, name: &str, kind: &str, place: Place, is_local: bool) -> usize {
        let function = self.function.filter(|_| is_local);
        self.tracked.push(Tracked {
            object: Object::new(name, kind, place),
            extent: None,
            scope: function.map_or(EVERYWHERE, |(_, span)| span.start..span.end),
            is_const: false,
            is_array: false,
            taken_in: None,
        });
        self.tracked.len() - 1
    }

    /// The fields of the struct that `value` names.
    fn copied(&mut self, value: &'t Expression) -> Option<Vec<(String, Field)>> {
        let (name, None, prefix) = path(value)? else { return None };
        let only = self.lookup(name).filter(|objects| objects.len() == 1)?;
        // The name of an array is a pointer.
        if self.tracked[only.start].is_array {
            return None;
        }
        let source = &mut self.tracked[only.start].object;
        let is_plain = source.is_zeroed && self.values.mentions(name).is_empty();
        if source.fields.len() > MOST_COPIED || !is_plain || source.name != name {
            return None;
        }
        let fields = source.fields.iter();
        let fields: Vec<_> = fields
            .filter_map(|(path, field)| Some((under(path, &prefix)?.to_owned(), field.clone())))
            .collect();
        let is_struct = fields.iter().any(|(path, _)| !path.is_empty());
        source.is_copied |= is_struct && prefix.is_empty();
        is_struct.then_some(fields)
    }

    /// Adds the fields that `value` gives the struct at `prefix`, whose fields are in `order`.
    fn flatten(
        &mut self,
        prefix: &str,
        value: &'t Expression,
        order: &[&str],
        fields: &mut Vec<(String, Field)>,
    ) {
        let has_names = |all: &&[Element]| all.iter().any(|it| !it.designators.is_empty());
        let elements = match elements(value) {
            Some([] | [Element { value: Expression { kind: Kind::Integer(0), .. }, .. }])
                if !elements(value).is_some_and(|all| has_names(&all)) =>
            {
                return;
            }
            Some(all) if has_names(&all) || !order.is_empty() => all,
            _ => return fields.push((prefix.into(), self.field(value))),
        };
        for (position, element) in elements.iter().enumerate() {
            let first = fields.len();
            let mut doubt = None;
            let name = if element.designators.is_empty() {
                doubt = self.values.directive_in(value.span);
                let is_in_order = elements[0].designators.is_empty();
                let name = order.get(position).filter(|_| is_in_order).map(|name| (*name).into());
                name.unwrap_or_else(|| self.values.source.quote(element.value.span))
            } else {
                element.designators.join(".")
            };
            self.give(&join(prefix, &name), &element.value, &[], fields);
            // A hidden branch that starts with no designator goes on with this value.
            let next = elements.get(position + 1).map_or(value.span.end, |it| it.value.span.start);
            for hidden in self.values.hidden_in(element.value.span.end..next) {
                if !self.values.source.text(hidden.range.clone()).trim_start().starts_with('.') {
                    doubt = Some(Reason::UnderDirective(hidden.condition.clone()));
                }
            }
            for (_, field) in &mut fields[first..] {
                field.doubt = field.doubt.take().or(doubt.clone());
            }
        }
    }

    /// As [`flatten`](Self::flatten), for a value that may name another struct.
    fn give(
        &mut self,
        prefix: &str,
        value: &'t Expression,
        order: &[&str],
        fields: &mut Vec<(String, Field)>,
    ) {
        let Some(copied) = self.copied(value) else {
            return self.flatten(prefix, value, order, fields);
        };
        let here = self.field(value);
        for (path, mut field) in copied {
            if !holds(&field.branch, &(value.span.start..value.span.end)) {
                field.doubt.get_or_insert(Reason::Conditional(field.place));
            }
            let (branch, function) = (here.branch.clone(), here.function);
            fields.push((join(prefix, &path), Field { branch, function, ..field }));
        }
    }

    /// Gives `value` to the part of an object at `prefix`.
    fn set(&mut self, index: usize, prefix: &str, value: &'t Expression, doubt: Option<Reason>) {
        let kind = &self.tracked[index].object.kind;
        let order = ORDERS.iter().find(|(known, _)| known == kind && prefix.is_empty());
        let mut fields = Vec::new();
        self.give(prefix, value, order.map_or(&[], |(_, order)| order), &mut fields);
        let (span, function) = (value.span, self.function());
        let is_whole = !matches!(&fields[..], [(path, _)] if path == prefix);
        let here = self.field(value);
        let tracked = &mut self.tracked[index];
        let before = tracked.extent.take().unwrap_or(span.start..span.end);
        tracked.extent = Some(before.start.min(span.start)..before.end.max(span.end));
        let is_late = tracked.taken_in == Some(function);
        let doubt = doubt.or(is_late.then_some(Reason::SetTooLate(span.place)));
        let object = &mut tracked.object;
        let hidden = self.values.hidden_in(span.start..span.end);
        object.hidden.extend(hidden.iter().cloned());
        object.is_zeroed |= prefix.is_empty() && is_whole;
        // What the new value leaves out is zero, or as unknown as that value.
        let old = object.fields.range_mut(prefix.to_owned()..);
        for (path, old) in old.take_while(|(path, _)| path.starts_with(prefix)) {
            if under(path, prefix).is_some_and(|rest| is_whole || !rest.is_empty()) {
                let value = if is_whole { Value::Number(0) } else { Value::Other };
                *old = Field { value, function: old.function, ..here.clone() };
            }
        }
        for (path, mut field) in fields {
            let rival = object.fields.get(&path).filter(|old| {
                old.function.is_some()
                    && old.function != function
                    && (old.quote != field.quote || old.doubt.is_some())
            });
            let rival = rival.map(|old| Reason::SetTwice(old.place));
            field.doubt = field.doubt.or(doubt.clone()).or(rival);
            object.fields.insert(path, field);
        }
    }

    fn declare(&mut self, variable: &'t Variable) {
        let (first, kind) = (self.tracked.len(), &variable.kind);
        let is_array = !kind.dimensions.is_empty();
        let values: Vec<Option<&Expression>> = match variable.value.as_ref() {
            Some(value) if is_array => {
                let is_struct =
                    |it: &&Expression| matches!(it.kind, Kind::List(_) | Kind::Call(..));
                let all = elements(value).unwrap_or_default().iter();
                all.map(|element| &element.value).filter(is_struct).map(Some).collect()
            }
            value => vec![value],
        };
        for value in values {
            let index = self.track(&variable.name, &kind.name, variable.span.place, true);
            let tracked = &mut self.tracked[index];
            (tracked.is_const, tracked.is_array) = (kind.is_const, is_array);
            tracked.object.is_zeroed = self.function.is_none() && !kind.is_pointer;
            match value {
                Some(value) if !kind.is_pointer => self.set(index, "", value, None),
                _ => {}
            }
        }
        // What is set through a pointer to a whole object is set in that object.
        let pointee = match variable.value.as_ref().map(|value| &value.kind) {
            Some(Kind::Unary(Unary::Address, inner)) if kind.is_pointer => path(inner),
            _ => None,
        };
        let mut objects = first..self.tracked.len();
        match pointee {
            Some((name, None, path)) if path.is_empty() => {
                objects = self.lookup(name).unwrap_or(objects);
            }
            Some((name, ..)) if !kind.is_const => self.lend(name, &variable.name),
            _ => {}
        }
        self.names.insert((self.function(), &variable.name), objects);
        if let Some(value) = &variable.value {
            self.expression(value);
        }
    }

    fn assign(&mut self, target: &'t Expression, value: &'t Expression, is_plain: bool) {
        let Some((name, index, path)) = path(target) else { return };
        let mut objects = self.lookup(name).unwrap_or_default();
        if objects.is_empty() {
            let index = self.track(name, "", target.span.place, false);
            objects = index..index + 1;
            self.names.insert((None, name), objects.clone());
        }
        let mut doubt = (!is_plain).then_some(Reason::SetTwice(target.span.place));
        let position = index.map(|it| usize::try_from(self.values.number(it)?).ok());
        match position {
            Some(Some(at)) if at < objects.len() => {
                objects = objects.start + at..objects.start + at + 1;
            }
            Some(_) => doubt = Some(Reason::Conditional(target.span.place)),
            None => {}
        }
        for object in objects.take(MOST_COMPARED) {
            self.set(object, &path, value, doubt.clone());
        }
    }

    /// Takes note that `borrower` gets the address of the object `name`.
    fn lend(&mut self, name: &'t str, borrower: &str) {
        let is_among = |starts: &[&str]| starts.iter().any(|start| borrower.starts_with(start));
        let function = self.function();
        for index in self.lookup(name).unwrap_or_default().take(MOST_COMPARED) {
            let tracked = &mut self.tracked[index];
            if is_among(&TAKERS) {
                tracked.taken_in = Some(function);
            } else if borrower == "memset" && tracked.object.fields.is_empty() {
                tracked.object.is_zeroed = true;
            } else if !is_among(&ONLOOKERS) && !tracked.is_const && tracked.taken_in.is_none() {
                tracked.object.is_zeroed = false;
                for field in tracked.object.fields.values_mut() {
                    field.doubt.get_or_insert_with(|| Reason::PassedOn(borrower.into()));
                }
            }
        }
    }

    fn call(&mut self, call: &'t Expression, name: &str, arguments: &'t [Expression]) {
        for (position, argument) in arguments.iter().enumerate() {
            if let Kind::Unary(Unary::Address, inner) = &argument.kind
                && let Some((object, ..)) = path(inner)
                && self.ignores.get(name).and_then(|unused| unused.get(position)) != Some(&true)
            {
                self.lend(object, name);
            }
        }
        if !CALLS.iter().any(|start| name.starts_with(start)) {
            return;
        }
        let mut field = self.field(call);
        if self.function.is_some_and(|(_, span)| !holds(&field.branch, &(span.start..span.end))) {
            field.doubt.get_or_insert(Reason::Conditional(field.place));
        }
        if let Some(old) = self.calls.fields.get(name) {
            let quotes = |field: &Field| {
                field.items().into_iter().map(|item| item.quote).collect::<Vec<_>>()
            };
            let [before, now] = [old, &field].map(quotes);
            // The first argument is the panel.
            let is_later = old.function == field.function
                && name.starts_with(CALLS[0])
                && before.first() == now.first();
            if !is_later && (before != now || old.doubt.is_some()) {
                field.doubt.get_or_insert(Reason::SetTwice(old.place));
            }
        }
        self.calls.fields.insert(name.into(), field);
    }

    fn expression(&mut self, whole: &'t Expression) {
        let outer = self.branch.clone();
        let mut conditional = 0..0;
        whole.walk(&mut |part| {
            let span = part.span;
            let is_conditional = conditional.contains(&span.start);
            self.branch = if is_conditional { span.start..span.end } else { outer.clone() };
            match &part.kind {
                Kind::Assign(operator, sides) => {
                    self.assign(&sides[0], &sides[1], operator.is_none());
                }
                Kind::PostStep(target, _) => self.assign(target, part, false),
                Kind::Call(callee, arguments) => {
                    self.call(part, callee.last_name().unwrap_or_default(), arguments);
                }
                Kind::Conditional(parts) if !is_conditional => {
                    conditional = parts[1].span.start..span.end;
                }
                _ => {}
            }
        });
        self.branch = outer;
    }

    /// Follows statements that may not run.
    fn conditional(&mut self, body: &'t [Statement]) {
        let is_case = |statement: &Statement| matches!(statement.kind, StatementKind::Case(_));
        for run in body.split(is_case) {
            let (Some(first), Some(last)) = (run.first(), run.last()) else { continue };
            let outer = std::mem::replace(&mut self.branch, first.span.start..last.span.end);
            self.statements(run);
            self.branch = outer;
        }
    }

    fn statements(&mut self, body: &'t [Statement]) {
        for statement in body {
            match &statement.kind {
                StatementKind::Expression(value) | StatementKind::Return(Some(value)) => {
                    self.expression(value);
                }
                StatementKind::Declare(variables) => {
                    for variable in variables {
                        self.declare(variable);
                    }
                }
                StatementKind::Block(inner) => self.statements(inner),
                StatementKind::If(condition, first, second) => {
                    self.expression(condition);
                    match self.field(condition).number().known() {
                        Some(0) => self.statements(second),
                        Some(_) => self.statements(first),
                        None => [first, second].into_iter().for_each(|it| self.conditional(it)),
                    }
                }
                StatementKind::Loop(repeated) if repeated.is_do => self.statements(&repeated.body),
                StatementKind::Loop(repeated) => self.conditional(&repeated.body),
                StatementKind::Switch(_, cases) => self.conditional(cases),
                // These set nothing. What does not parse is named by the caller.
                _ => {}
            }
        }
    }

    /// The object, with what may not be in force marked as doubtful.
    fn settle(&self, Tracked { mut object, extent, scope, .. }: Tracked) -> Object {
        let preprocessed = &self.values.source.preprocessed;
        let extent = extent.unwrap_or_default();
        for field in object.fields.values_mut().filter(|field| !holds(&field.branch, &extent)) {
            let branch = preprocessed.branch_at(field.branch.start);
            let directive = branch.filter(|id| !holds(&preprocessed.branch(*id).range, &extent));
            field.doubt.get_or_insert(directive.map_or(Reason::Conditional(field.place), |id| {
                Reason::UnderDirective(preprocessed.doubts[id.doubt].branches[0].condition.clone())
            }));
        }
        let mentions = self.values.mentions(&object.name);
        let first = mentions.partition_point(|hidden| hidden.range.start < scope.start);
        let near = mentions[first..].iter().take_while(|it| scope.contains(&it.range.start));
        object.hidden.extend(near.take(MOST_COMPARED + 1).cloned());
        if let Some(further) = object.hidden.get(MOST_COMPARED) {
            let doubt = Reason::UnderDirective(further.condition.clone());
            object.fields.values_mut().for_each(|field| field.doubt = Some(doubt.clone()));
            object.is_zeroed = false;
        }
        object
    }

    /// The objects of a file, and its calls as the fields of one more.
    pub(super) fn run(values: &'t Values<'t>) -> (Vec<Object>, Object) {
        let unit = &values.source.unit;
        let mut this = Self {
            values,
            tracked: Vec::new(),
            names: HashMap::new(),
            calls: Object::new("", "", Place::Line(1)),
            ignores: unused_parameters(values),
            function: None,
            branch: EVERYWHERE,
        };
        unit.variables.iter().for_each(|variable| this.declare(variable));
        this.statements(&unit.loose);
        for (index, function) in unit.functions.iter().enumerate() {
            this.function = Some((index, function.span));
            function.parameters.iter().for_each(|parameter| this.declare(parameter));
            this.statements(&function.body);
        }
        let tracked = std::mem::take(&mut this.tracked).into_iter();
        // Delays that are all zero are still delays.
        let is_set = |it: &Object| !it.fields.is_empty() || it.kind == "panel_delay";
        let set = tracked.filter(|tracked| is_set(&tracked.object));
        let objects = set.map(|tracked| this.settle(tracked)).collect();
        this.calls.hidden.clone_from(&values.hidden);
        (objects, this.calls)
    }
}
