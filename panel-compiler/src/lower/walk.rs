//! Goes through the rows of a block: keys, repeats, notes and `assumed` work alike in all of them.

use panel_core::__internal::quantity::Kind;

use super::cursor::{Cursor, Parsed};
use super::limits::Wanted;
use crate::diagnostic::{Check, Diagnostic, MAX_ERRORS};
use crate::model::{Block, COLUMNS, Extra, Figure, KeyInfo, Meaning, SpecRow};
use crate::source::{Source, Span};
use crate::syntax::{Row, Token};

/// The most rows of one kind, such as modes or pins, that a spec may have.
const MAX_REPEATS: usize = 512;

/// What lowering collects from every block.
pub(super) struct Walker<'a> {
    pub(super) source: &'a Source,
    pub(super) found: &'a mut Vec<Diagnostic>,
    /// The top-level block being read.
    pub(super) block: Block,
    pub(super) supplies: &'a [String],
    pub(super) notes: Vec<(Block, String)>,
    pub(super) assumed: Vec<String>,
    pub(super) extras: Vec<Extra>,
    pub(super) video_rows: Vec<SpecRow>,
    pub(super) damaged: Vec<Block>,
    pub(super) is_draft: bool,
    /// The keys that came to the block being read after a release in which `other` could name them.
    pub(super) later_keys: &'static [&'static str],
}

/// The keys of a block.
#[derive(Clone, Copy)]
pub(super) struct Keys<'k> {
    /// Those that may stand once.
    pub(super) once: &'k [&'static str],
    /// Those that may be repeated.
    pub(super) many: &'k [&'static str],
}

/// Where each key that may stand once was found.
pub(super) type Seen = Vec<(&'static str, Span)>;

pub(super) fn repeated(what: &str, span: Span, first: Span) -> Diagnostic {
    Diagnostic::new(Check::Schema, span, format!("{what} is given twice"))
        .label(first, "first given here")
        .help("keep one of the two")
}

pub(super) fn room_for(what: &str, count: usize, span: Span) -> Parsed<()> {
    if count < MAX_REPEATS {
        Ok(())
    } else {
        Err(Diagnostic::new(
            Check::Schema,
            span,
            format!("a spec has at most {MAX_REPEATS} {what}"),
        ))
    }
}

impl<'a> Walker<'a> {
    pub(super) fn new(
        source: &'a Source,
        found: &'a mut Vec<Diagnostic>,
        supplies: &'a [String],
    ) -> Self {
        Self {
            source,
            found,
            block: Block::Top,
            supplies,
            notes: Vec::new(),
            assumed: Vec::new(),
            extras: Vec::new(),
            video_rows: Vec::new(),
            damaged: Vec::new(),
            is_draft: false,
            later_keys: &[],
        }
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.found.push(diagnostic);
        self.damage();
    }

    /// Whether a row so far was not understood, or is left to do.
    pub(super) fn is_incomplete(&self) -> bool {
        self.is_draft || !self.damaged.is_empty()
    }

    fn damage(&mut self) {
        if !self.damaged.contains(&self.block) {
            self.damaged.push(self.block);
        }
    }

    /// A draft may lack anything, so what it lacks is not reported.
    fn todo(&mut self, span: Span, text: &str) {
        self.found.push(
            Diagnostic::new(Check::Todo, span, text).help("deal with this, then delete the row"),
        );
        self.is_draft = true;
    }

    /// Lists an assumed row as `block.row`, or its assumed columns as `block.row.max`.
    fn assume(&mut self, block: Block, name: &str, columns: [bool; 3]) {
        let row = if block == Block::Top { name.into() } else { format!("{block}.{name}") };
        let named = COLUMNS.iter().zip(columns).filter(|(_, is_assumed)| *is_assumed);
        self.assumed.extend(named.map(|(column, _)| format!("{row}.{column}")));
        if columns == [false; 3] {
            self.assumed.push(row);
        }
    }

    /// Calls `read` for each row that is not a note. For an assumed row, `read` returns its name.
    pub(super) fn free_rows(
        &mut self,
        rows: &'a [Row],
        read: &mut dyn FnMut(&mut Self, &mut Cursor<'a>) -> Parsed<String>,
    ) {
        let block = self.block;
        for row in rows {
            if self.found.len() >= MAX_ERRORS || row.tokens.iter().any(Token::is_broken) {
                self.damage();
                continue;
            }
            let mut row = Cursor::new(self.source, row);
            row.supplies = self.supplies;
            let name = if row.is_todo() {
                row.advance();
                row.text().map(|text| self.todo(row.span, &text)).map(|()| "todo".into())
            } else if row.eat("note") {
                row.eat_mark(':');
                row.text().map(|text| self.notes.push((block, text))).map(|()| "note".into())
            } else {
                read(self, &mut row)
            };
            match name.and_then(|name| row.finish().map(|()| name)) {
                Ok(name) if row.assumed => self.assume(block, &name, row.assumed_columns),
                Ok(_) => {}
                Err(diagnostic) => self.report(diagnostic),
            }
            self.block = block;
        }
    }

    /// Calls `read` for each row, after its key. Rows that name their figure are read here.
    pub(super) fn rows(
        &mut self,
        rows: &'a [Row],
        keys: Keys<'_>,
        read: &mut dyn FnMut(&mut Self, &'static str, &mut Cursor<'a>) -> Parsed<()>,
    ) -> Seen {
        let all = [keys.once, keys.many, &["note"]].concat();
        let what = match self.block {
            Block::Top => "a block or a key".into(),
            block => format!("a key of `{block}`"),
        };
        let mut seen = Seen::new();
        let is_video = matches!(self.block, Block::Interface | Block::Timing);

        self.free_rows(rows, &mut |walker, row| {
            let key = all[row.choice(&what, &all)?];
            let is_extra = matches!(key, "other" | "rail");
            let name = if is_extra { row.peek_text() } else { key };
            if let Some(&once_key) = keys.once.iter().find(|known| known.eq_ignore_ascii_case(name))
            {
                if let Some((_, first)) = seen.iter().find(|(known, _)| *known == once_key) {
                    return Err(repeated(&format!("`{once_key}`"), row.span, *first));
                }
                seen.push((once_key, row.span));
            }
            if is_extra {
                return walker.extra(key == "rail", &all, row);
            }
            if matches!(key, "between" | "current") {
                return walker.of_supplies(key, row);
            }
            let _ = row.eat_mark('=') || row.eat_mark(':');
            read(walker, key, row)?;
            if is_video {
                let words: Vec<&str> = walker.source.slice(row.span).split_whitespace().collect();
                let text = words.get(1..).unwrap_or_default().join(" ");
                walker.video_rows.push(SpecRow::of_key(walker.block, key, text, row.span));
            }
            Ok(if !row.assumed {
                String::new()
            } else if keys.many.contains(&key) {
                walker
                    .source
                    .slice(row.span)
                    .split_whitespace()
                    .take(2)
                    .collect::<Vec<_>>()
                    .join(" ")
            } else {
                key.into()
            })
        });
        self.later_keys = &[];
        seen
    }

    pub(super) fn extra(
        &mut self,
        rail: bool,
        keys: &[&str],
        row: &mut Cursor<'a>,
    ) -> Parsed<String> {
        let name = row.name("a figure's name")?;
        let is_later = self.later_keys.contains(&name.as_str())
            || KeyInfo::find(self.block, &name).is_some_and(|key| key.facts.format > 1);
        if keys.contains(&name.as_str()) && !is_later {
            return Err(row
                .error(Check::Schema, format!("`{name}` is a key of this block"))
                .help("remove the word before it"));
        }
        let _ = row.eat_mark('=') || row.eat_mark(':');
        let figure = row.figure(if rail { Wanted::Rail } else { Wanted::Any })?;
        self.push_extra(Extra {
            block: self.block,
            name: name.clone(),
            rail,
            figure,
            meaning: None,
        })?;
        Ok(name)
    }

    /// `between HIGH LOW LIMITS` or `current RAIL LIMITS`
    fn of_supplies(&mut self, key: &str, row: &mut Cursor<'a>) -> Parsed<String> {
        let names: Vec<&str> = self.supplies.iter().map(String::as_str).collect();
        let first = names[row.choice("a supply of this spec", &names)?];
        let (name, meaning, kind) = if key == "between" {
            let second = names[row.choice("a supply of this spec", &names)?];
            if first == second {
                return Err(row.error(Check::Schema, "`between` needs two different supplies"));
            }
            let meaning = Meaning::Between { high: first.into(), low: second.into() };
            (format!("{first}_to_{second}"), meaning, Kind::Voltage)
        } else if matches!(first, "vdd" | "vled") {
            let error = row.error(Check::Schema, format!("the current of `{first}` has a key"));
            return Err(error.help(format!("write `{first}_current`")));
        } else {
            (format!("{first}_current"), Meaning::Current(first.into()), Kind::Current)
        };
        if KeyInfo::find(self.block, &name).is_some() {
            let error = row.error(Check::Schema, format!("`{name}` is a key of this block"));
            return Err(error.help("give the rail another name"));
        }
        let figure = row.figure(Wanted::Only(kind))?;
        self.add_figure(&name, meaning, figure)?;
        Ok(name)
    }

    /// Adds a figure that the language names.
    pub(super) fn add_figure(
        &mut self,
        name: &str,
        meaning: Meaning,
        figure: Figure,
    ) -> Parsed<()> {
        let meaning = Some(meaning);
        self.push_extra(Extra {
            block: self.block,
            name: name.into(),
            rail: false,
            figure,
            meaning,
        })
    }

    fn push_extra(&mut self, new: Extra) -> Parsed<()> {
        room_for("`rail` and `other` rows", self.extras.len(), new.figure.span)?;
        if let Some(first) =
            self.extras.iter().find(|extra| extra.block == new.block && extra.name == new.name)
        {
            return Err(repeated(&format!("`{}`", new.name), new.figure.span, first.figure.span));
        }
        self.extras.push(new);
        Ok(())
    }
}
