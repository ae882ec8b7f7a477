//! The `command` rows of a chip file, with their fields.

use panel_core::__internal::quantity::Kind;

use super::row::{Entry, Keys, Reader, only_once};
use crate::chip::{
    Cited, Command, Condition, Count, Field, Flip, Meaning, Relation, Repeated, Run, SoftReset,
};
use crate::diagnostic::{Check, Diagnostic};
use crate::lower::cursor::{Cursor, Parsed};
use crate::model::InterfaceKind;
use crate::syntax::TokenKind;

const UNITS: [&str; 3] = ["V", "lines", "clocks"];
const FIELD_KEYS: Keys = Keys {
    once: &["default", "if", "equals", "should_equal", "covers", "adds_to", "flips", "selects"],
    many: &["value"],
};

fn value(row: &mut Cursor<'_>, field: &Field) -> Parsed<u8> {
    row.integer(Check::Unit, "this value", 0, field.largest.into())
}

fn signed(row: &mut Cursor<'_>) -> Parsed<i64> {
    let number = row.decimal()?;
    Ok(row.steps(number, Kind::Number, Meaning::ONE, true)?.0)
}

fn unit(row: &mut Cursor<'_>) -> Parsed<&'static str> {
    if row.is_done() { Ok("") } else { Ok(UNITS[row.choice("a field's unit", &UNITS)?]) }
}

/// `N MEANING`, or `N to M from FIRST step STEP [UNIT]`
fn run(row: &mut Cursor<'_>, field: &Field) -> Parsed<Run> {
    let first = value(row, field)?;
    if row.eat_to() {
        let last = row.integer(Check::Unit, "this value", first.into(), field.largest.into())?;
        row.keyword("from")?;
        let start = signed(row)?;
        row.keyword("step")?;
        let step = signed(row)?;
        return Ok(Run { first, last, meaning: Meaning::Number(start, unit(row)?), step });
    }
    let meaning = match row.peek() {
        Some(TokenKind::Text) => Meaning::Word(row.text()?),
        Some(TokenKind::Word) => Meaning::Word(row.advance().to_ascii_lowercase()),
        _ => Meaning::Number(signed(row)?, unit(row)?),
    };
    Ok(Run { first, last: first, meaning, step: 0 })
}

fn interface(row: &mut Cursor<'_>) -> Parsed<InterfaceKind> {
    let kinds = [InterfaceKind::Dbi, InterfaceKind::Rgb, InterfaceKind::Dsi];
    row.pick("an interface of a chip", &kinds.map(|kind| (kind.name(), kind)))
}

fn condition(row: &mut Cursor<'_>) -> Parsed<Condition> {
    if row.eat("interface") {
        return Ok(Condition::Interface(interface(row)?));
    }
    Ok(Condition::Field(row.symbol()?, row.integer(Check::Unit, "this value", 0, 255)?))
}

fn field_row(entry: &mut Entry<'_>, field: &mut Field) -> Parsed<()> {
    let Entry { key, row, citation } = entry;
    match *key {
        "value" => {
            let new = run(row, field)?;
            if field.runs.iter().any(|old| old.first <= new.last && new.first <= old.last) {
                return Err(Diagnostic::new(Check::Schema, row.span, "a value is given twice"));
            }
            field.runs.push(new);
        }
        "default" => field.default = Some(value(row, field)?),
        "if" => field.condition = Some(condition(row)?),
        "adds_to" => field.adds_to = Some(row.symbol()?),
        "selects" => field.selects = Some(interface(row)?),
        "flips" => {
            let flips = [
                ("invert", Flip::Invert),
                ("color_order", Flip::ColorOrder),
                ("swap_xy", Flip::SwapXy),
                ("mirror_y", Flip::MirrorY),
            ];
            let value = row.pick("something that a bit reverses", &flips)?;
            field.flips = Some(Cited { value, citation: *citation });
        }
        _ => {
            let earlier = field.relation.map(|relation| relation.citation.span);
            only_once("the row that this field repeats", row.span, earlier)?;
            let relation = match *key {
                "equals" => Relation::Equals,
                "covers" => Relation::Covers,
                _ => Relation::ShouldEqual,
            };
            let repeated = row.pick("a row that a register can repeat", Repeated::NAMED)?;
            field.relation = Some(Cited { value: (relation, repeated), citation: *citation });
        }
    }
    Ok(())
}

/// `NAME "what it is" byte N`, then `bit B` or `bits HIGH to LOW`
fn field<'a>(reader: &mut Reader<'a>, head: &mut Entry<'a>, takes: &Count) -> Parsed<Field> {
    let row = &mut head.row;
    let (name, about) = (row.symbol()?, row.text()?);
    row.keyword("byte")?;
    let byte: usize = row.integer(Check::Unit, "the byte", 1, 255)?;
    if byte > takes.most() {
        let message = format!("this is parameter {byte}, and the command takes {takes}");
        return Err(row.error(Check::Schema, message));
    }
    let is_one_bit = row.choice("`bit` or `bits`", &["bit", "bits"])? == 0;
    let high: u8 = row.integer(Check::Unit, "the bit", 0, 7)?;
    let mut low = high;
    if !is_one_bit {
        row.keyword("to")?;
        low = row.integer(Check::Unit, "the low bit", 0, high.into())?;
    }
    let mut field = Field {
        name,
        about,
        byte: byte - 1,
        low,
        largest: u8::MAX >> (7 - (high - low)),
        citation: head.citation,
        ..Field::default()
    };
    let rows = row.optional_block()?;
    reader.rows(rows, head.citation, FIELD_KEYS, &mut |_, entry| field_row(entry, &mut field));
    Ok(field)
}

/// `N`, `N or M` or `any`
fn count(row: &mut Cursor<'_>) -> Parsed<Count> {
    if row.eat("any") {
        return Ok(Count::Any);
    }
    let mut counts = vec![row.integer(Check::Unit, "the number of parameters", 0, 255)?];
    while row.eat("or") {
        counts.push(row.integer(Check::Unit, "the number of parameters", 0, 255)?);
    }
    counts.sort_unstable();
    counts.dedup();
    Ok(Count::OneOf(counts))
}

/// Reads `NUMBER NAME "what it does" takes COUNT` and its block into `commands`.
pub(super) fn command<'a>(
    reader: &mut Reader<'a>,
    head: &mut Entry<'a>,
    commands: &mut Vec<Command>,
) -> Parsed<()> {
    let row = &mut head.row;
    let number = row.hex()?;
    let earlier = commands.iter().find(|command| command.number == number);
    let earlier = earlier.map(|command| command.citation.span);
    only_once(&format!("command {number:02X}"), row.span, earlier)?;
    let (name, about) = (row.symbol()?, row.text()?);
    row.keyword("takes")?;
    let takes = count(row)?;
    let rows = row.optional_block()?;
    let citation = head.cited()?;
    let (mut uses, mut soft_reset) = (Vec::new(), None);
    let mut fields: Vec<Field> = Vec::new();
    let other_notes = reader.notes.len();
    reader.rows(
        rows,
        citation,
        Keys { once: &["uses", "soft_reset"], many: &["field"] },
        &mut |reader, entry| {
            if entry.key == "soft_reset" {
                let effects = [("keeps", SoftReset::Keeps), ("clears", SoftReset::Clears)];
                soft_reset = Some(entry.row.pick("what a soft reset does", &effects)?);
                return Ok(());
            }
            if entry.key == "uses" {
                uses = entry.row.hex_to_end()?;
                if uses.len() > takes.most() {
                    let message = format!("the command's parameters are only {takes}");
                    return Err(entry.row.error(Check::Schema, message));
                }
                return Ok(());
            }
            let new = field(reader, entry, &takes)?;
            let earlier = fields.iter().find(|field| field.name == new.name);
            let earlier = earlier.map(|field| field.citation.span);
            only_once(&format!("the field `{}`", new.name), entry.row.span, earlier)?;
            fields.push(new);
            Ok(())
        },
    );
    let notes = reader.notes.split_off(other_notes);
    commands.push(Command {
        number,
        name,
        about,
        takes,
        uses,
        soft_reset,
        fields,
        notes,
        citation,
    });
    Ok(())
}
