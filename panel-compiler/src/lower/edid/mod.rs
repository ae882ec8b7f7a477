//! The `edid` block.

mod base;
mod cta;
mod descriptor;
mod displayid;

use panel_core::edid::{BLOCK, Descriptor, declared_len};

use super::cursor::{Cursor, Parsed};
use super::walk::{Keys, Walker};
use crate::diagnostic::{Check, Diagnostic};
use crate::edid::frame::Extension;
use crate::edid::misfit::{misfit, overfull};
use crate::model::{Block, Edid, EdidRows, Model, Placed};
use crate::source::Span;
use crate::syntax::{Row, TokenKind};

impl Cursor<'_> {
    /// A whole number that fits a field whose largest value is `max`.
    fn field<T: TryFrom<i64>>(&mut self, what: &str, max: i64) -> Parsed<T> {
        self.integer(Check::EdidField, what, 0, max)
    }

    /// A word of `table`, or the number of a code that has no word.
    fn code(&mut self, what: &str, table: &[(&str, u8)], max: i64) -> Parsed<u8> {
        if self.peek() == Some(TokenKind::Number) {
            self.field(what, max)
        } else {
            self.pick(what, table)
        }
    }

    /// Exactly `N` bytes. None at all stands for zeros.
    fn exact_bytes<const N: usize>(&mut self) -> Parsed<[u8; N]> {
        let bytes = self.bytes()?;
        let wrong = || {
            Diagnostic::new(
                Check::EdidField,
                self.span,
                format!("this row has {} bytes, and the field holds {N}", bytes.len()),
            )
        };
        if bytes.is_empty() { Ok([0; N]) } else { bytes.as_slice().try_into().map_err(|_| wrong()) }
    }
}

/// `MAJOR.MINOR`
pub(super) fn version(row: &mut Cursor<'_>) -> Parsed<[u8; 2]> {
    let text = row.take(TokenKind::Number, "a version such as `1.4`")?;
    let parts = text
        .split_once('.')
        .and_then(|(major, minor)| Some([major.parse().ok()?, minor.parse().ok()?]));
    parts.ok_or_else(|| {
        row.error(Check::EdidField, format!("`{text}` is not a version"))
            .help("write two numbers up to 255, as in `1.4`")
    })
}

/// What the readers of the base block and of the extensions share.
struct Reader<'m> {
    model: &'m Model,
    /// Whether the spec's modes were all understood. If not, a missing one is not reported again.
    modes_whole: bool,
    rows: EdidRows,
    descriptors: Vec<Descriptor>,
    placed: Vec<Placed>,
    extensions: Vec<(Extension, Span)>,
}

impl Reader<'_> {
    /// The position of the mode that the row names.
    fn mode(&self, row: &mut Cursor<'_>) -> Parsed<Option<usize>> {
        let name = row.name("a mode's name")?;
        let known: Vec<_> = self.model.modes.iter().map(|mode| mode.name.as_str()).collect();
        match known.iter().position(|known| *known == name) {
            None if self.modes_whole => Err(row
                .error(Check::Schema, format!("there is no mode `{name}`"))
                .suggesting(&name, &known)),
            found => Ok(found),
        }
    }

    fn checksum(&mut self, block: usize, row: &mut Cursor<'_>) -> Parsed<()> {
        self.rows.checksums.push((block, row.field("the checksum", 255)?, row.span));
        Ok(())
    }

    fn extension<'a>(&mut self, walker: &mut Walker<'a>, head: &mut Cursor<'a>) -> Parsed<()> {
        if self.extensions.len() == 255 {
            return Err(Diagnostic::new(
                Check::EdidField,
                head.span,
                "an EDID has at most 255 extensions",
            ));
        }
        let kinds = ["cta", "displayid", "raw"];
        let extension = match kinds[head.choice("a kind of extension", &kinds)?] {
            "cta" => self.cta(walker, head)?,
            "displayid" => self.displayid(walker, head)?,
            _ => Extension::new(&[vec![head.field("the tag", 255)?], head.bytes()?].concat()),
        };
        self.extensions.push((extension, head.span));
        Ok(())
    }

    fn assemble(&mut self, count: Option<u8>, span: Span) -> Parsed<Edid> {
        let base = &mut self.rows.base;
        let mut has_stand_in = false;
        if self.descriptors.is_empty() {
            let held;
            (base.descriptors, held) = crate::edid::descriptors(self.model)?;
            has_stand_in = held.is_empty();
            self.placed = held
                .into_iter()
                .enumerate()
                .map(|(slot, mode)| Placed::in_slot(slot, mode))
                .collect();
        }
        base.descriptors[..self.descriptors.len()].copy_from_slice(&self.descriptors);
        base.extensions = count.unwrap_or(u8::try_from(self.extensions.len()).unwrap_or(u8::MAX));
        let bytes = base.encode().map_err(|error| misfit(span, error))?.to_vec();
        let mut edid = Edid { bytes, placed: std::mem::take(&mut self.placed), has_stand_in };
        for (extension, span) in self.extensions.drain(..) {
            extension.add_to(&mut edid).map_err(|size| overfull(span, size, BLOCK - 1))?;
        }
        let declared = declared_len(&edid.bytes) / BLOCK - 1;
        let found = edid.bytes.len() / BLOCK - 1;
        if declared != found {
            return Err(Diagnostic::new(
                Check::EdidField,
                span,
                format!("the EDID announces {declared} extensions, and has {found}"),
            )
            .help("correct `extension_count`, or the count in HDMI's override block"));
        }
        Ok(edid)
    }
}

pub(super) fn read<'a>(
    walker: &mut Walker<'a>,
    version: [u8; 2],
    rows: &'a [Row],
    span: Span,
    model: &mut Model,
) {
    let base = crate::edid::base_fields(model, version);
    let edid_rows = EdidRows {
        base,
        size: Span::default(),
        colors: [None; 4],
        texts: Vec::new(),
        checksums: Vec::new(),
        implied_fields: Vec::new(),
    };
    let modes_whole =
        !walker.damaged.iter().any(|block| matches!(*block, Block::Top | Block::Mode));
    let mut reader = Reader {
        model,
        modes_whole,
        rows: edid_rows,
        descriptors: Vec::new(),
        placed: Vec::new(),
        extensions: Vec::new(),
    };
    let mut fields = base::Fields::default();
    let mut count = None;
    let keys =
        Keys { once: base::KEYS, many: &["established", "standard", "descriptor", "extension"] };
    let seen = walker.rows(rows, keys, &mut |walker, key, row| match key {
        "descriptor" => reader.descriptor(row),
        "extension" => reader.extension(walker, row),
        "checksum" => reader.checksum(0, row),
        "extension_count" => row.field("the extension count", 255).map(|value| count = Some(value)),
        _ => fields.read(key, row, &mut reader.rows),
    });
    if let Err(diagnostic) = fields.finish(&seen, &mut reader.rows.base) {
        walker.report(diagnostic);
    }
    // A block that lost a row may have changed a default, and then the bytes would mislead.
    let sound = modes_whole
        && !walker.damaged.iter().any(|block| {
            matches!(
                *block,
                Block::Edid | Block::General | Block::Optical | Block::Interface | Block::Timing
            )
        });
    let edid = if sound {
        reader.assemble(count, span).map_err(|diagnostic| walker.report(diagnostic)).ok()
    } else {
        None
    };
    model.edid_rows = Some(reader.rows);
    model.edid = edid.unwrap_or_default();
}
