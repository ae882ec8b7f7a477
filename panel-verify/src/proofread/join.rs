//! Holds each row of a spec against the datasheet's figures.

use panel_compiler::__internal::model::{Block, COLUMNS, Figure, Model, RowKind, Size, SpecRow};
use panel_core::__internal::key::Duty;
use panel_core::__internal::quantity::Kind;
use panel_datasheet::{self as datasheet, Column, Key, Sheet};

use super::proof::{Difference, Proof};
use super::values::{self, Match};
use super::{pins, rivals};

/// The highest forward voltage of one white LED, in microvolts.
const ONE_LED: i64 = 4_000_000;

/// The rows for what a panel draws. A board must supply their maximum, whatever their minimum is.
const DRAWS: [&str; 4] = ["vdd_current", "vdd_power", "vled_current", "vled_power"];

/// The value of a spec's row, as it is written.
enum Written<'a> {
    /// With what it was multiplied by, if the datasheet prints one link's.
    Limits(&'a Figure, i64),
    Size(&'a Size),
    Words(&'a str),
}

fn timing_row<'a>(model: &'a Model, key: &str) -> Option<Written<'a>> {
    let timing = &model.timing_table;
    let is_per_link = (timing.per_link && key.starts_with("h_"))
        || (key == "clock" && (timing.per_link || timing.per_link_clock));
    let links = if is_per_link { model.interface.links.into() } else { 1 };
    Some(Written::Limits(timing.get(key)?, links))
}

/// The value of `row`, if a datasheet's figure can be held against it.
fn written<'a>(model: &'a Model, row: &'a SpecRow) -> Option<Written<'a>> {
    let (block, key) = (row.id.block, row.id.key.as_str());
    let in_tables = model.each_led(block, key).or_else(|| {
        let is_it = |(its_block, name, _): &(Block, &str, _)| (*its_block, *name) == (block, key);
        model.figures().find(is_it).map(|(.., figure)| figure)
    });
    let written = match row.kind {
        RowKind::Wait => {
            let wait = model.power.rows.iter().find(|wait| wait.time.span == row.span)?;
            Written::Limits(wait.frames.as_ref().unwrap_or(&wait.time), 1)
        }
        _ if in_tables.is_some() => Written::Limits(in_tables?, 1),
        RowKind::Key if block == Block::Timing => timing_row(model, key)?,
        RowKind::Key => {
            match (model.size(key), model.interface_figures.iter().find(|(name, _)| *name == key)) {
                (Some(size), _) => Written::Size(size),
                (_, Some((_, figure))) => Written::Limits(figure, 1),
                _ => Written::Words(&row.text),
            }
        }
        _ => return None,
    };
    let is_assumed = match written {
        Written::Limits(figure, _) => figure.assumed && figure.assumed_columns == [false; 3],
        Written::Size(size) => size.assumed,
        Written::Words(_) => model.is_assumed(&row.id),
    };
    if is_assumed { None } else { Some(written) }
}

/// Whether the datasheet's figure may be one LED's, and the spec's that of the whole light.
fn may_be_of_one_led(row: &SpecRow, ours: &Written<'_>, theirs: &datasheet::Figure) -> bool {
    let (Written::Limits(ours, _), datasheet::Value::Limits { columns, unit, .. }) =
        (ours, &theirs.value)
    else {
        return false;
    };
    let printed = columns.iter().filter_map(|column| match column {
        Column::Number(number) => values::steps(number, unit, ours.kind),
        _ => None,
    });
    let (Some(in_spec), Some(in_sheet)) = (ours.largest(), printed.max()) else { return false };
    let is_low = row.id.key == "led_voltage" && ours.kind == Kind::Voltage && in_sheet <= ONE_LED;
    (theirs.is_each || is_low) && in_spec / 3 >= in_sheet / 2
}

struct Join<'a> {
    model: &'a Model,
    sheet: &'a Sheet,
    rows: &'a [SpecRow],
    proof: Proof,
    /// For each figure of the sheet, whether the spec has a row for it.
    is_taken: Vec<bool>,
    /// For each, whether a row agrees with it. No other row can then be a copy of it.
    is_copied: Vec<bool>,
}

impl Join<'_> {
    /// The difference between two rows with the same numbers, if one is for each LED and the other
    /// for the whole light. It is sure only if the spec counts several LEDs.
    fn compare_share(&self, key: &str, is_each: bool, theirs: &datasheet::Figure) -> Option<Match> {
        let count = match key {
            "led_voltage" => "led_series",
            "led_current" => "led_strings",
            _ => return None,
        };
        let (in_spec, in_sheet) = match is_each {
            true if theirs.is_of_the_whole_light() => ("each".into(), "whole".into()),
            false if theirs.is_each => ("whole".into(), "each".into()),
            _ => return None,
        };
        match self.model.figure(Block::Backlight, count).and_then(Figure::nominal) {
            Some(1) => None,
            Some(_) => Some(Match::Differs("share", in_spec, in_sheet)),
            None => Some(Match::MayDiffer("share", in_spec, in_sheet)),
        }
    }

    fn compare(&self, row: &SpecRow, ours: &Written<'_>, theirs: &datasheet::Figure) -> Match {
        let (block, key) = (row.id.block, row.id.key.trim_start_matches("each_"));
        let is_each = self.model.each_led(block, key).is_some();
        match ours {
            _ if !is_each && may_be_of_one_led(row, ours, theirs) => Match::Unknown,
            Written::Limits(figure, links) => {
                let limits = |figure, links| {
                    values::limits((self.model, figure), links, (self.sheet, &theirs.value))
                };
                // The datasheet may print the whole light's figure, which the spec's amounts to.
                let whole = self.model.figure(block, key).filter(|_| is_each && !theirs.is_each);
                match (whole.map(|whole| limits(whole, 1)), limits(figure, *links)) {
                    (Some(same @ Match::Same(_)), _) => same,
                    (_, same @ Match::Same(_)) => {
                        self.compare_share(key, is_each, theirs).unwrap_or(same)
                    }
                    (_, found) => found,
                }
            }
            Written::Size(size) => values::size(size, &theirs.value),
            Written::Words(text) => values::words(text, &theirs.value),
        }
    }

    /// Compares a row with each figure that the sheet has for it. One that agrees is enough, as a
    /// sheet may print several.
    fn row(&mut self, row: &SpecRow) {
        let name = row.id.to_string();
        let rivals = rivals::of(row, self.rows, self.model, self.sheet);
        let figures = &self.sheet.figures;
        let mut matches = Vec::new();
        if let Some(ours) = written(self.model, row) {
            let compared = |at: &usize| (self.compare(row, &ours, &figures[*at]), *at);
            let unnamed = rivals.unnamed.iter().filter(|at| !self.is_copied[**at]).map(compared);
            matches.extend(rivals.named.iter().map(compared));
            matches.extend(unnamed.filter(|(found, _)| matches!(found, Match::Same(_))));
        }
        // A figure that could not be compared may be the one that the row was copied from.
        let has_unknown =
            matches.iter().any(|(found, _)| matches!(found, Match::Unknown | Match::MayDiffer(..)));
        let best = matches.into_iter().min_by_key(|(found, at)| match found {
            Match::Same(open) => (0, open.len()),
            Match::MayDiffer(..) => (1, 0),
            Match::Differs(..) => (2, usize::from(!figures[*at].is_sure)),
            Match::Unknown => (3, 0),
        });
        match &best {
            Some((_, at)) if !rivals.named.contains(at) => self.is_taken[*at] = true,
            _ => rivals.named.iter().for_each(|at| self.is_taken[*at] = true),
        }
        match best {
            None | Some((Match::Unknown, _)) => self.proof.not_compared.push(name),
            Some((Match::Same(open), at)) => {
                self.is_copied[at] = true;
                self.proof.agree(&name, row.span, figures[at].origin);
                for column in open {
                    self.proof.not_compared.push(format!("{name}.{column}"));
                }
            }
            Some((
                Match::Differs(part, in_spec, in_sheet) | Match::MayDiffer(part, in_spec, in_sheet),
                at,
            )) => {
                // Leaving out a column is a mistake only where a board must keep it.
                let is_least_draw = part == "min" && DRAWS.contains(&row.id.key.as_str());
                let is_harmless =
                    (row.duty == Duty::Nothing || is_least_draw) && self.lacks_column(row, part);
                let is_sure = figures[at].is_sure && !has_unknown && !is_harmless;
                let found = Difference { row: name, part, in_spec, in_sheet, is_sure };
                self.proof.differ(self.model, row.span, figures[at].origin, found);
            }
        }
    }

    fn lacks_column(&self, row: &SpecRow, column: &str) -> bool {
        let Some(Written::Limits(figure, _)) = written(self.model, row) else { return false };
        COLUMNS.into_iter().zip(figure.columns()).any(|pair| pair == (column, None))
    }

    /// Reports each key of the sheet that no row of the spec took.
    fn report_lacking_rows(&mut self) {
        let figures = || self.sheet.figures.iter().zip(&self.is_taken);
        let mut known: Vec<_> = figures()
            .filter(|(_, is_taken)| **is_taken)
            .map(|(figure, _)| (figure.block, &figure.key))
            .collect();
        for (figure, _) in figures() {
            let id = (figure.block, &figure.key);
            // The pitch of a pixel and that of a subpixel say the same.
            let is_restated =
                figure.key == Key::Named("dot_pitch") && self.model.size("pixel_pitch").is_some();
            if !matches!(figure.block, Block::Top | Block::Interface)
                && !is_restated
                && !known.contains(&id)
            {
                known.push(id);
                let name = format!("{}.{}", figure.block, figure.key.row_name());
                self.proof.lack(name, figure.origin);
            }
        }
    }
}

/// Compares each row of a spec with the datasheet.
pub fn compare(model: &Model, sheet: &Sheet) -> Proof {
    let rows = model.rows();
    let is_taken = vec![false; sheet.figures.len()];
    let is_copied = is_taken.clone();
    let mut join = Join { model, sheet, rows: &rows, proof: Proof::default(), is_taken, is_copied };
    for row in &rows {
        // What a chip supplies is not copied from this datasheet.
        if row.kind != RowKind::Connector && !model.is_from_chip(row.span) {
            join.row(row);
        }
    }
    join.report_lacking_rows();
    let mut proof = join.proof;
    pins::compare(model, sheet, &mut proof);
    if !model.power.rows.is_empty() {
        proof.not_compared.push("the power rows' events".into());
    }
    if model.edid_rows.is_some() {
        proof.not_compared.push("the EDID".into());
    }
    proof.not_compared.push("the names".into());
    proof.report_idle_errata(model);
    proof
}
