//! A driver's delays and waits as a `power` block.

use panel_compiler::__internal::model::{InterfaceKind, edge_name};
use panel_compiler::__internal::output::delays::Event;
use panel_compiler::__internal::output::linux::driver_delays;
use panel_compiler::__internal::text::quoted;
use panel_core::power::Edge;

use crate::findings::FoundPanel;

/// The signals that a spec knows without a declaration.
const KNOWN: [&str; 6] = ["vdd", "vled", "video", "pwm", "backlight", "hpd"];

/// The order that every panel needs, switching on and switching off.
const ORDERS: [&[&str]; 2] = [
    &["vdd", "reset", "reset.begin", "reset.end", "init.begin", "init.end", "video", "backlight"],
    &["backlight", "video", "exit.begin", "exit.end", "reset", "vdd"],
];

fn event((signal, edge): Event) -> String {
    if signal.contains('.') { signal.into() } else { format!("{signal}.{}", edge_name(edge)) }
}

/// The rows for the delays of `panel-simple` and `panel-edp`. A driver switches its supply and then
/// waits, so the ramp is a part of each delay.
fn of_kernel(panel: &FoundPanel) -> Vec<String> {
    let is_edp = panel.kind.as_ref().is_some_and(|kind| kind.value == InterfaceKind::Edp);
    let delay = |name: &str| {
        let (_, reading) = panel.delays.iter().find(|(field, _)| *field == name)?;
        reading.known().filter(|ms| *ms > 0)
    };
    let mut rows = Vec::new();
    if !panel.is_from_kernel || panel.delays.iter().all(|(name, _)| delay(name).is_none()) {
        return rows;
    }
    let has_hpd = ["hpd_absent", "prepare_to_enable"].iter().any(|name| delay(name).is_some());
    for (name, from, to) in driver_delays(is_edp) {
        let from = match from {
            ("vdd", Edge::Rising) => ("vdd", Edge::On),
            ("vdd", Edge::Falling) => ("vdd", Edge::Off),
            other => other,
        };
        let events = format!("{} -> {}", event(from), event(to));
        match (name, delay(name)) {
            ("hpd_absent", Some(ms)) => {
                rows.push(format!("{name} {events} - / - / {ms} ms assumed"));
            }
            (_, Some(ms)) => rows.push(format!("{name} {events} {ms} / - / - ms assumed")),
            ("hpd_absent", None) if has_hpd => rows.push(format!("{events} assumed")),
            ("prepare" | "hpd_reliable" | "enable" | "disable", None) => {
                rows.push(format!("{events} assumed"));
            }
            _ => {}
        }
    }
    if has_hpd {
        rows.push("hpd.on -> video.rising assumed".into());
    }
    rows.push("video.off -> vdd.falling assumed".into());
    rows
}

/// Which signal comes before which, in one phase.
#[derive(Default)]
struct Order(Vec<[&'static str; 2]>);

impl Order {
    fn leads(&self, from: &str, to: &str) -> bool {
        let mut reached = vec![from];
        let mut next = 0;
        while let Some(&signal) = reached.get(next) {
            for [_, later] in self.0.iter().filter(|[earlier, _]| *earlier == signal) {
                if !reached.contains(later) {
                    reached.push(later);
                }
            }
            next += 1;
        }
        reached.contains(&to)
    }
}

/// The rows that declare the `signals`.
fn declarations(panel: &FoundPanel, signals: &[&'static str], lists: &[String]) -> Vec<String> {
    let mut rows = Vec::new();
    for signal in signals {
        let name = signal.split('.').next().unwrap_or(signal);
        let has_ends =
            signals.iter().any(|other| other.split_once('.').is_some_and(|it| it.0 == name));
        let kind = match (has_ends, name) {
            _ if KNOWN.contains(&name) || lists.iter().any(|list| list == name) => continue,
            (true, "reset") => "pulse",
            (true, _) => "step",
            (false, _) if panel.rails.iter().any(|(rail, _)| rail == name) => "rail",
            (false, _) => "line",
        };
        let row = format!("{kind} {name}");
        if !rows.contains(&row) {
            rows.push(row);
        }
    }
    rows
}

/// The rows for the waits of any other driver, and those that put its signals and `lists` in order.
fn of_waits(panel: &FoundPanel, lists: &[String]) -> Vec<String> {
    let mut rows = Vec::new();
    let mut signals = vec!["vdd"];
    let mut orders = [Order::default(), Order::default()];
    for wait in &panel.waits {
        let Some(time) = wait.time.known() else { continue };
        let events = format!("{} -> {}", event(wait.from), event(wait.to));
        let shown = time.to_string().replace('µ', "u");
        rows.push(match shown.split_once(' ').filter(|_| time.raw() > 0) {
            Some((count, unit)) => {
                format!("{} {events} {count} / - / - {unit} assumed", quoted(wait.name.as_bytes()))
            }
            None => format!("{events} assumed"),
        });
        signals.extend([wait.from.0, wait.to.0]);
        if wait.from.1.is_up() == wait.to.1.is_up() {
            orders[usize::from(!wait.to.1.is_up())].0.push([wait.from.0, wait.to.0]);
        }
    }
    if rows.is_empty() {
        return rows;
    }
    let declared = declarations(panel, &signals, lists);
    for (is_up, (chain, order)) in [true, false].into_iter().zip(ORDERS.iter().zip(&mut orders)) {
        // A pulse or a step is in the table whole, or not at all.
        let is_present = |signal: &&str| match signal.split_once('.') {
            Some((name, _)) => {
                lists.iter().any(|list| list == name)
                    || signals
                        .iter()
                        .any(|other| other.split_once('.').is_some_and(|it| it.0 == name))
            }
            None => signals.iter().any(|other| other.split('.').next() == Some(signal)),
        };
        let present: Vec<&str> = chain.iter().copied().filter(is_present).collect();
        let pairs = present.iter().copied().zip(present.iter().copied().skip(1));
        let (inner, outer): (Vec<_>, Vec<_>) =
            pairs.partition(|(from, _)| matches!(from.split_once('.'), Some((_, "begin"))));
        order.0.extend(inner.into_iter().map(<[_; 2]>::from));
        for (from, to) in outer {
            if !order.leads(from, to) && !order.leads(to, from) {
                order.0.push([from, to]);
                let [done, start] =
                    if is_up { [Edge::On, Edge::Rising] } else { [Edge::Off, Edge::Falling] };
                rows.push(format!("{} -> {} assumed", event((from, done)), event((to, start))));
            }
        }
    }
    [declared, rows].concat()
}

/// The rows of the block. `lists` are the names of the spec's `commands` blocks.
pub(super) fn rows(panel: &FoundPanel, lists: &[String]) -> Vec<String> {
    let rows = of_kernel(panel);
    // A driver that waits nowhere says nothing of the panel.
    let has_wait = panel.waits.iter().any(|wait| wait.time.known().is_none_or(|it| it.raw() > 0));
    if rows.is_empty() && has_wait { of_waits(panel, lists) } else { rows }
}

#[cfg(test)]
mod tests {
    use panel_compiler::Spec;
    use panel_core::Seconds;
    use panel_core::power::Edge::{Falling, Off, On, Rising};

    use crate::findings::{FoundPanel, FoundWait, Place, Reading};

    #[test]
    fn waits_become_a_table_that_puts_the_lists_in_order() {
        let waits = [
            (("vdd", On), ("reset.begin", On), 0),
            (("reset.begin", On), ("reset.end", On), 20),
            (("reset.end", On), ("init.begin", On), 120),
            (("video", On), ("backlight", Rising), 35),
            (("exit.end", Off), ("vdd", Falling), 15),
        ];
        let waits = waits.map(|(from, to, ms)| FoundWait {
            idle: None,
            name: format!("delay-{ms}"),
            from,
            to,
            time: Reading::at(Place::Line(1), Seconds::ms(ms)),
        });
        let panel = FoundPanel { waits: waits.into(), ..FoundPanel::default() };
        let rows = super::rows(&panel, &["init".into(), "exit".into()]).join("\n");
        assert!(rows.contains("reset.end -> init.begin 120 / - / - ms assumed"), "{rows}");
        let text = format!(
            "format 3\nmodel \"A\"\ngeneral {{ resolution 8 x 8 }}\ninterface dbi {{ bus spi-4 }}\n\
             commands init {{\nsleep_out\nwait 120 ms\ndisplay_on\n}}\n\
             commands exit {{\ndisplay_off\n}}\npower {{\n{rows}\n}}"
        );
        if let Err(why) = Spec::compile("a", text.as_bytes()) {
            panic!("{rows}\n{why}");
        }
    }
}
