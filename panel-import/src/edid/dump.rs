//! Hex in any layout: plain, with offsets and an ASCII column, in a log, in source code or in a
//! registry file.

use panel_core::edid::{BLOCK, HEADER, declared_len};

use super::error::DumpError;
use super::header::find_header;
use crate::findings::{Located, MAX_EDIDS, MAX_INPUT_BYTES, Place};

/// The header as `hexdump` prints it by default, in little-endian words.
const SWAPPED_HEADER: [u8; 8] = [0xFF, 0, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0xFF];

/// Lines of other text that may stand between two blocks, such as a title.
const MOST_LINES_BETWEEN: usize = 3;

/// The hex digits of a token such as `ff`, `0x1`, `FFh` or `00ffff`, and a number for its style.
fn digits(token: &str) -> Option<(&str, usize)> {
    let marked = ["0x", "0X", "x", "$"]
        .iter()
        .find_map(|mark| token.strip_prefix(mark))
        .or(token.strip_suffix(['h', 'H']));
    let (digits, style) =
        marked.map_or((token, token.len().min(10)), |digits| (digits, digits.len().max(2) + 10));
    let is_whole = digits.len() % 2 == 0 || (marked.is_some() && digits.len() == 1);
    (!digits.is_empty() && is_whole && digits.bytes().all(|c| c.is_ascii_hexdigit()))
        .then_some((digits, style))
}

fn push_bytes(digits: &str, out: &mut Vec<u8>) {
    out.extend(
        (0..digits.len())
            .step_by(2)
            .filter_map(|at| u8::from_str_radix(&digits[at..digits.len().min(at + 2)], 16).ok()),
    );
}

/// The longest run of like tokens in a line.
#[derive(Default)]
struct Line {
    bytes: Vec<u8>,
    /// How the run's tokens are written. See [`digits`].
    style: usize,
    /// The number before the run, if that is all there is before it.
    offset: Option<usize>,
    /// Whether the line holds nothing else.
    is_pure: bool,
    is_blank: bool,
}

fn parse(line: &str) -> Line {
    let is_separator = |c: char| c.is_whitespace() || ",;{}[]()<>\\\"'=-".contains(c);
    // A colon ends an offset or a label, unless colons are what separates the bytes.
    let by_colons = line.matches(':').count() >= 7
        && line.bytes().all(|c| c.is_ascii_hexdigit() || b": \t".contains(&c));
    let pieces = line.split(is_separator).flat_map(|token| token.split_inclusive(':'));
    let tokens = pieces
        .map(|token| if by_colons { token.trim_end_matches(':') } else { token })
        .filter(|token| !token.is_empty());
    let mut best = Vec::new();
    let mut best_start = 0;
    let mut best_count = 0;
    let mut best_style = 0;
    let mut run = Vec::new();
    let mut start = 0;
    let mut style = 0;
    let mut count = 0;
    let mut lead = Vec::new();
    for token in tokens.chain([""]) {
        let found = digits(token);
        if found.is_none_or(|(_, token_style)| token_style != style) {
            if run.len() > best.len() {
                best = std::mem::take(&mut run);
                best_start = start;
                best_count = count - start;
                best_style = style;
            }
            run.clear();
            start = count;
            style = found.map_or(0, |(_, token_style)| token_style);
        }
        push_bytes(found.map_or("", |(digits, _)| digits), &mut run);
        if lead.len() < 2 {
            lead.push(token);
        }
        count += 1;
    }
    let has_offset = best_start == 1 || (best_start == 2 && lead[1] == "|");
    let offset = lead.first().filter(|_| has_offset).and_then(|token| {
        usize::from_str_radix(token.trim_end_matches([':', 'h']).trim_start_matches("0x"), 16).ok()
    });
    Line {
        is_pure: best_count + 1 == count,
        is_blank: count == 1,
        bytes: best,
        style: best_style,
        offset,
    }
}

/// `text` without the comments of C and of scripts. A line with an ASCII column keeps its marks.
fn without_comments(text: &str) -> impl Iterator<Item = String> {
    let mut in_comment = false;
    text.lines().map(move |mut line| {
        let mut out = String::new();
        let is_dump = line.len() < 200 && parse(line).offset.is_some();
        while !line.is_empty() && !is_dump {
            let (kept, rest) = line
                .split_once(if in_comment { "*/" } else { "/*" })
                .map_or((line, None), |(kept, rest)| (kept, Some(rest)));
            if !in_comment {
                let code = kept
                    .split("//")
                    .next()
                    .and_then(|code| code.split('#').next())
                    .unwrap_or_default();
                out.extend([code, " "]);
                if code.len() < kept.len() {
                    return out;
                }
            }
            in_comment ^= rest.is_some();
            line = rest.unwrap_or_default();
        }
        out + line
    })
}

/// A run of bytes that has met a header.
#[allow(clippy::struct_excessive_bools, reason = "each is a trait of the layout")]
struct Run {
    bytes: Vec<u8>,
    style: usize,
    is_swapped: bool,
    /// The bytes in its first line, if that has an offset.
    width: Option<usize>,
    /// The offset of its first byte.
    origin: usize,
    /// Whether its lines start with an offset that looks like one more byte.
    has_bare_offsets: bool,
    others: usize,
    repeats: bool,
    is_octal: bool,
}

impl Run {
    fn start(mut bytes: Vec<u8>, line: &Line) -> Option<Self> {
        let is_swapped = line.offset.is_some() && line.bytes.starts_with(&SWAPPED_HEADER);
        let at = if is_swapped { bytes.len() - line.bytes.len() } else { find_header(&bytes)? };
        let has_bare_offsets = matches!(line.bytes.len(), 9 | 11 | 17 | 33)
            && line.bytes[1..].starts_with(&HEADER)
            && line.bytes[0] == 0;
        let mut run = Self {
            bytes: Vec::new(),
            style: line.style,
            is_swapped,
            width: None,
            origin: line.offset.unwrap_or(0),
            has_bare_offsets,
            others: 0,
            repeats: false,
            is_octal: false,
        };
        run.width = line
            .offset
            .map(|_| line.bytes.len().min(32) / 2 * 2)
            .map(|len| if (16..32).contains(&len) { 16 } else { len });
        bytes.drain(..at);
        run.push(&bytes[..bytes.len().min(run.width.unwrap_or(usize::MAX))]);
        Some(run)
    }

    fn push(&mut self, bytes: &[u8]) {
        if self.is_swapped {
            self.bytes.extend(bytes.chunks(2).flat_map(|word| word.iter().rev()));
        } else {
            self.bytes.extend(bytes);
        }
    }

    /// `*` stands for copies of the line above it, up to the next offset.
    fn fill_to(&mut self, offset: usize) {
        let width = self.width.unwrap_or(0);
        let read = |offset: usize| {
            if self.is_octal {
                usize::from_str_radix(&format!("{offset:x}"), 8).unwrap_or(0)
            } else {
                offset
            }
        };
        let end = read(offset).saturating_sub(read(self.origin)).min(256 * BLOCK);
        while self.repeats && width > 0 && width <= self.bytes.len() && self.bytes.len() < end {
            self.bytes.extend_from_within(self.bytes.len() - width..);
        }
        self.repeats = false;
    }

    /// Takes the line if it continues the run.
    fn take(&mut self, text: &str, line: &Line) -> bool {
        let is_complete = self.bytes.len() >= declared_len(&self.bytes);
        let data = line.bytes.get(self.has_bare_offsets.into()..).unwrap_or_default();
        if data.starts_with(&HEADER)
            && (!is_complete
                || self.others > 0
                || line.offset == Some(self.origin)
                || data.len() >= BLOCK)
        {
            return false;
        }
        match (self.width, line.offset) {
            (Some(_), _) if text.trim() == "*" => self.repeats = true,
            (Some(width), Some(offset)) => {
                // `od` counts in octal, so its second line of 16 bytes is at 20.
                self.is_octal |= width == 16
                    && self.bytes.len() == width
                    && offset == self.origin + 0x20
                    && !self.repeats;
                self.fill_to(offset);
                self.push(&data[..data.len().min(width)]);
            }
            (Some(_), None) if self.repeats => {
                self.fill_to(usize::from_str_radix(text.trim(), 16).unwrap_or(0));
            }
            (None, _)
                if !data.is_empty()
                    && (line.is_pure || (line.style == self.style && data.len() >= 8))
                    && !(is_complete && self.others > 0) =>
            {
                self.push(data);
            }
            _ => {
                self.others += 1;
                return line.is_blank
                    || (!is_complete
                        && self.bytes.len().is_multiple_of(BLOCK)
                        && self.others <= MOST_LINES_BETWEEN);
            }
        }
        self.others = 0;
        true
    }
}

/// Each run of hex in `text` that starts with an EDID header.
pub(super) fn runs(text: &str) -> Vec<Located<Vec<u8>>> {
    let mut all: Vec<Located<Vec<u8>>> = Vec::new();
    let mut current: Option<Located<Run>> = None;
    // The bytes of the last lines, since the header may be spread over several short ones.
    let mut recent: Vec<u8> = Vec::new();
    let mut total_bytes = 0;
    let finished = |run: Located<Run>| Located { value: run.value.bytes, place: run.place };
    for (number, text) in (1..).zip(without_comments(text)) {
        let line = parse(&text);
        if current.as_mut().is_some_and(|run| run.value.take(&text, &line)) {
            continue;
        }
        if let Some(run) = current.take().map(finished) {
            total_bytes += run.value.len();
            if all.last().is_none_or(|last| last.value != run.value) {
                all.push(run);
            }
        }
        let carried_over = if line.is_pure || line.is_blank { HEADER.len() - 1 } else { 0 };
        recent.drain(..recent.len().saturating_sub(carried_over));
        recent.extend(&line.bytes);
        if recent.len() >= HEADER.len() {
            current = Run::start(recent.clone(), &line).map(|run| Located::in_line(number, run));
        }
        if current.is_some() {
            recent.clear();
        }
        // Only `*` lines can make more bytes than the text has.
        if all.len() > 16 * MAX_EDIDS || total_bytes > 2 * MAX_INPUT_BYTES {
            break;
        }
    }
    all.extend(current.map(finished));
    all
}

/// The bytes of every line that is a row of a dump.
pub(super) fn all_bytes(text: &str) -> Vec<u8> {
    let rows = text.lines().take(4096).map(parse).filter(|line| line.bytes.len() >= 8);
    // The heading of `i2cdump` numbers the columns, and an ASCII column may look like more hex.
    rows.flat_map(|line| {
        line.bytes.into_iter().take(if line.offset.is_some() { 16 } else { usize::MAX })
    })
    .collect()
}

/// The first letter that stands for a digit, as text recognition leaves them, in the dump that
/// starts at `place`.
pub(super) fn misread(text: &str, place: Place) -> Option<DumpError> {
    let mut lines = (1..).zip(text.lines()).skip(place.number().saturating_sub(1)).take(64);
    lines.find_map(|(number, line)| {
        let mended = |text: &str| text.replace(['O', 'o'], "0").replace(['I', 'l'], "1");
        let words = || line.split(|c: char| c.is_whitespace() || ",;{}".contains(c));
        let style = words().find_map(|word| {
            digits(word).filter(|(hex, _)| {
                hex.len() >= 8 || words().filter(|other| other.len() == word.len()).count() >= 8
            })
        });
        let is_like_the_rest =
            |word_style: usize| style.map_or(word_style >= 10, |(_, style)| style == word_style);
        let word = words().find(|word| {
            digits(word).is_none()
                && digits(&mended(word)).is_some_and(|(_, word_style)| is_like_the_rest(word_style))
        })?;
        Some(DumpError::Misread { line: number, word: word.into(), meant: mended(word) })
    })
}
