//! Waveforms with an arrow for each row. Edges are spaced evenly in their order, so that a ramp of
//! a millisecond shows beside a wait of a second, and each arrow has a line of its own for its
//! label.

use panel_compiler::__internal::model::{Model, PowerTable};
use panel_compiler::__internal::text::put;
use panel_core::power::{Edge, SignalKind};
use panel_verify::trace::{Crossing, Interval};

use super::html::escape;

const WIDTH: usize = 920;
const LEFT: usize = 110;
const LANE: usize = 38;
const LINE: usize = 24;
/// No monospace font is wider than this at 12 px.
const CHARACTER: usize = 8;

/// Colours that stand alone in a file, and give way to a page's.
const STYLE: &str = "<style>.w{--i:var(--ink,#1c2128);--s:var(--soft,#59636e);\
--b:var(--blue,#0b62c4)}\
.w text{fill:var(--i);font:12px ui-monospace,'DejaVu Sans Mono',Menlo,Consolas,monospace;\
paint-order:stroke;stroke:var(--paper,#fff);stroke-width:4}\
.w path{fill:none}.w .l{stroke:var(--b);stroke-width:2}.w .g{stroke:var(--s);stroke-dasharray:1 4}\
.w .a{stroke:var(--i)}\
.w .failed path{stroke:var(--red,#c4202b);stroke-width:2.5}\
.w .failed text{fill:var(--red,#c4202b)}</style>";

pub(super) struct Arrow {
    pub(super) times: [f64; 2],
    /// The lanes of its two events.
    pub(super) lanes: [usize; 2],
    pub(super) text: String,
    pub(super) failed: bool,
}

fn shortened(text: &str, room: usize) -> String {
    // A character outside ASCII may be twice as wide, and one that is spelt out is longer still.
    let text = panel_compiler::__internal::text::printable(text);
    let mut used = 0;
    let kept: String = text
        .chars()
        .take_while(|c| {
            used += c.len_utf8().min(2) * CHARACTER;
            used <= room
        })
        .collect();
    escape(&if kept.len() < text.len() { kept + "…" } else { kept })
}

pub(super) fn draw(lanes: &[(&str, &[Interval])], arrows: &[Arrow]) -> String {
    draw_with_negative(lanes, arrows, &[])
}

/// The lanes that `negative` names go down when they are switched on.
fn draw_with_negative(
    lanes: &[(&str, &[Interval])],
    arrows: &[Arrow],
    negative: &[&str],
) -> String {
    let edges = lanes
        .iter()
        .flat_map(|(_, all)| *all)
        .flat_map(|interval| [interval.rise, interval.fall])
        .flatten();
    let mut times: Vec<_> = edges
        .flat_map(|edge| [edge.start, edge.end])
        .chain(arrows.iter().flat_map(|arrow| arrow.times))
        .collect();
    times.sort_by(f64::total_cmp);
    times.dedup();
    let x = |time: f64| {
        LEFT + (times.partition_point(|other| *other < time) + 1) * (WIDTH - LEFT - 10)
            / (times.len() + 1)
    };
    let top = 16 + lanes.len() * LANE;
    let height = top + arrows.len() * LINE;
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"w\" viewBox=\"0 0 {WIDTH} {height}\" \
         role=\"img\" aria-label=\"The power sequence\">\n{STYLE}\n"
    );
    put!(out, "<rect width=\"{WIDTH}\" height=\"{height}\" fill=\"var(--paper,#fff)\"/>");
    for (i, arrow) in arrows.iter().enumerate() {
        for (time, lane) in arrow.times.into_iter().zip(arrow.lanes) {
            put!(
                out,
                "<path class=\"g\" d=\"M{} {}V{}\"/>",
                x(time),
                10 + lane * LANE,
                top + i * LINE + 6
            );
        }
    }
    for (i, (name, intervals)) in lanes.iter().enumerate() {
        let (upper, lower) = (10 + i * LANE, 32 + i * LANE);
        let (on, off) = if negative.contains(name) { (lower, upper) } else { (upper, lower) };
        let mut path = format!(
            "M{LEFT} {}",
            if intervals.first().is_some_and(|first| first.rise.is_none()) { on } else { off }
        );
        for (edge, level) in
            intervals.iter().flat_map(|interval| [(interval.rise, on), (interval.fall, off)])
        {
            if let Some(edge) = edge {
                path = format!("{path}H{}L{} {level}", x(edge.start), x(edge.end));
            }
        }
        put!(
            out,
            "<text x=\"4\" y=\"{}\">{}</text><path class=\"l\" d=\"{path}H{}\"/>",
            lower - 6,
            shortened(name, LEFT - 14),
            WIDTH - 10
        );
    }
    for (i, arrow) in arrows.iter().enumerate() {
        let [from, to] = arrow.times.map(x);
        let y = top + i * LINE + 6;
        let start = from.min(to);
        let end = from.max(to);
        let back = if to < from { 6 } else { -6 };
        let (place, anchor, room) = match (start, end - start, WIDTH - end) {
            (.., right) if right >= start || right > 420 => (end + 10, "start", right),
            _ => (start - 10, "end", start),
        };
        let (place, anchor, room) = if end - start > room {
            (start + 14, "start", end - start)
        } else {
            (place, anchor, room)
        };
        let shape = format!("M{from} {}v10m0 -5H{to}m{back} -4L{to} {y}l{back} 4", y - 5);
        let class = if arrow.failed { " class=\"failed\"" } else { "" };
        let text = shortened(&arrow.text, room.saturating_sub(24));
        put!(
            out,
            "<g{class}><path class=\"a\" d=\"{shape}\"/>\
             <text x=\"{place}\" y=\"{}\" text-anchor=\"{anchor}\">{text}</text></g>",
            y + 4
        );
    }
    out + "</svg>\n"
}

/// The table as a datasheet draws it: one cycle in the order of the fastest schedule, then the
/// start of the next.
pub fn power_diagram(table: &PowerTable) -> String {
    diagram(table, &[])
}

/// The [`power_diagram`] of a spec, in which a negative rail goes down.
pub(super) fn diagram_of(model: &Model) -> String {
    let supplies = model.supplies().into_iter();
    let negative = supplies.filter(|(_, limits)| limits.nominal().is_some_and(|volts| volts < 0));
    diagram(&model.power, &negative.map(|(name, _)| name).collect::<Vec<_>>())
}

fn diagram(table: &PowerTable, negative: &[&str]) -> String {
    let Some(schedule) = table
        .schedule()
        .or_else(|| table.with_ramps_closed(0).schedule())
        .filter(|_| !table.signals.is_empty())
    else {
        return String::new();
    };
    // Only the order matters: each step takes two places, so that a rail's ramp ends before the
    // next step.
    let place = |signal: u8, edge: Edge, cycle: u8| {
        let steps = if edge.is_up() { schedule.up() } else { schedule.down() };
        let step = (0_u8..)
            .zip(steps)
            .find(|(_, step)| step.signal == signal)
            .map_or(0, |(position, _)| position);
        let ramped = edge.is_settled() && table.kind(signal) == SignalKind::Rail;
        f64::from(cycle) * 200.0
            + f64::from(u8::from(!edge.is_up())) * 100.0
            + f64::from(step) * 2.0
            + f64::from(u8::from(ramped))
    };
    let crossing = |signal, start, end, cycle| {
        Some(Crossing { start: place(signal, start, cycle), end: place(signal, end, cycle) })
    };
    let starts_next =
        |row: &panel_compiler::__internal::model::PowerRow| !row.from.1.is_up() && row.to.1.is_up();
    // The ends of a pulse are drawn on its line, and those of a step on a line of its own.
    let drawn: Vec<u8> = (0..)
        .zip(&table.signals)
        .map(|(signal, _)| signal)
        .filter(|&signal| table.owner(signal) == signal)
        .collect();
    let lane = |signal: u8| drawn.partition_point(|&other| other < table.owner(signal));
    let moment = |signal: u8| {
        let edge = if table.moment(signal)?.up { Edge::On } else { Edge::Off };
        crossing(signal, edge, edge, 0)
    };
    let intervals = drawn.iter().map(|&signal| {
        if table.kind(signal).is_moment() {
            return vec![Interval { rise: moment(signal), fall: moment(signal + 1) }];
        }
        let rise = crossing(signal, Edge::Rising, Edge::On, 0);
        let fall = crossing(signal, Edge::Falling, Edge::Off, 0);
        let mut lane = match table.pulse(signal) {
            Some(begin) => vec![
                Interval { rise, fall: moment(begin) },
                Interval { rise: moment(begin + 1), fall },
            ],
            None => vec![Interval { rise, fall }],
        };
        if table.rows.iter().any(|row| starts_next(row) && row.to.0 == signal) {
            lane.push(Interval { rise: crossing(signal, Edge::Rising, Edge::On, 1), fall: None });
        }
        lane
    });
    let intervals: Vec<Vec<_>> = intervals.collect();
    let arrows = table.rows.iter().map(|row| {
        let limits = match (row.frames, row.time.nominal()) {
            (Some(frames), _) => format!("{frames} frames"),
            (None, Some(_)) => row.time.to_string(),
            (None, None) => "in this order".into(),
        };
        Arrow {
            times: [
                place(row.from.0, row.from.1, 0),
                place(row.to.0, row.to.1, starts_next(row).into()),
            ],
            lanes: [row.from.0, row.to.0].map(lane),
            text: format!(
                "{}: {limits}{}",
                row.label,
                row.time.caveat().map(|caveat| format!(" ({caveat})")).unwrap_or_default()
            ),
            failed: false,
        }
    });
    let lanes: Vec<_> = drawn
        .iter()
        .zip(&intervals)
        .map(|(&signal, intervals)| (table.lane_name(signal), intervals.as_slice()))
        .collect();
    draw_with_negative(&lanes, &arrows.collect::<Vec<_>>(), negative)
}
