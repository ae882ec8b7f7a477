//! One thing wrong with a spec, and how it is shown.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::source::{DecodeError, Source, Span};
use crate::text::{printable, suggest};

/// Reading a spec stops after this many errors, which bounds the memory that a wrong file takes.
pub(crate) const MAX_ERRORS: usize = 1000;

/// What stands for the reason in the erratum that an error offers.
pub(crate) const PLACEHOLDER_REASON: &str = "why it is safe";

macro_rules! checks {
    ($($variant:ident $name:literal)*) => {
        /// The rule that a diagnostic reports on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Check {
            $(#[doc = $name] $variant,)*
        }

        impl Check {
            /// Every check, in the manual's order.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name in errors and errata.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

checks! {
    Syntax "syntax"
    Schema "schema"
    Unit "unit"
    RangeOrder "range-order"
    EdidField "edid-field"
    EdidChecksum "edid-checksum"
    PowerSequence "power-sequence"
    Todo "todo"
    PowerOrder "power-order"
    PeriodSum "period-sum"
    RefreshRate "refresh-rate"
    ModeRange "mode-range"
    Interface "interface"
    Geometry "geometry"
    EdidSize "edid-size"
    EdidColor "edid-color"
    EdidModel "edid-model"
    AbsoluteMaximum "absolute-maximum"
    PowerBudget "power-budget"
    Pins "pins"
    PhysicalRange "physical-range"
    PowerSlack "power-slack"
    Commands "commands"
    Chip "chip"
    Datasheet "datasheet"
}

impl Check {
    /// Whether an erratum may accept this check's findings.
    pub fn takes_errata(self) -> bool {
        self >= Self::PowerOrder
    }
}

/// In which formats a finding is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Always,
    /// It came with this format. Earlier ones keep compiling, so there it is a warning.
    Since(u8),
    /// It is a warning in every format.
    Warning,
    /// It is no fault, but worth knowing.
    Note,
    /// It is never reported, but a stored erratum for it still matches.
    Never,
}

impl Scope {
    /// Whether a spec in `format` fails with such a finding.
    pub(crate) fn is_error_in(self, format: u32) -> bool {
        match self {
            Self::Always => true,
            Self::Since(first) => format >= first.into(),
            Self::Warning | Self::Note | Self::Never => false,
        }
    }
}

/// What an editor does with a word that a diagnostic offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mending {
    /// It puts the word in the main place.
    Replace,
    /// It adds the word after the main place, as a unit after a number.
    Append,
}

/// One error or warning in a spec.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The rule that is broken.
    pub check: Check,
    /// What is wrong.
    pub message: String,
    /// The places involved, the main one first.
    pub labels: Vec<(Span, String)>,
    /// Ways out.
    pub help: Vec<String>,
    /// The subject and the value that an erratum must name to accept this.
    pub finding: Option<Box<(String, String)>>,
    /// Whether the spec compiles all the same.
    pub is_warning: bool,
    /// The words that could stand in the main place.
    pub choices: Box<[String]>,
    pub(crate) mending: Mending,
    pub(crate) scope: Scope,
    is_about_wiring: bool,
}

impl Diagnostic {
    /// An error about the whole file.
    pub fn general(check: Check, message: impl Into<String>) -> Self {
        Self {
            check,
            message: message.into(),
            labels: Vec::new(),
            help: Vec::new(),
            finding: None,
            is_warning: false,
            choices: Box::default(),
            mending: Mending::Replace,
            scope: Scope::Always,
            is_about_wiring: false,
        }
    }

    /// The error of a file that is not the text of a spec.
    pub fn not_a_spec(why: DecodeError) -> Self {
        Self::general(Check::Syntax, format!("this file is not a spec: {why}"))
    }

    /// An error at `span`.
    pub fn new(check: Check, span: Span, message: impl Into<String>) -> Self {
        Self::general(check, message).label(span, "")
    }

    /// Adds a place. A row that the spec does not have, whose span is empty, is left out.
    #[must_use]
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        if span != Span::default() && self.labels.iter().all(|(known, _)| *known != span) {
            self.labels.push((span, text.into()));
        }
        self
    }

    pub(crate) fn scope(mut self, scope: Scope) -> Self {
        self.scope = scope;
        self
    }

    /// Makes it a warning in the formats before `format`.
    pub(crate) fn since_format(self, format: u8) -> Self {
        self.scope(Scope::Since(format))
    }

    /// Makes it a warning in every format.
    #[must_use]
    pub fn warning(self) -> Self {
        Self { is_warning: true, ..self.scope(Scope::Warning) }
    }

    /// Makes it a note, which is less than a warning: only `panel check` and editors show it.
    #[must_use]
    pub fn note(self) -> Self {
        Self { is_warning: true, ..self.scope(Scope::Note) }
    }

    /// Whether it is a [`note`](Self::note).
    pub fn is_note(&self) -> bool {
        self.scope == Scope::Note
    }

    /// Marks a finding about how the spec orders or carries its signals.
    pub(crate) fn about_wiring(mut self) -> Self {
        self.is_about_wiring = true;
        self
    }

    /// Whether it is about how the spec orders or carries its signals, which no imported file can excuse.
    pub fn is_about_wiring(&self) -> bool {
        self.is_about_wiring
    }

    /// Adds a way out.
    #[must_use]
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help.extend(Some(text.into()).filter(|text| !text.is_empty()));
        self
    }

    /// Records the words that could stand in the main place, for an editor to offer.
    pub(crate) fn offering(mut self, words: impl IntoIterator<Item = impl ToString>) -> Self {
        self.choices = words.into_iter().map(|word| word.to_string()).collect();
        self
    }

    /// Offers `known`, and says which of them `word` may be meant as.
    pub(crate) fn suggesting(self, word: &str, known: &[&str]) -> Self {
        self.help(suggest(word, known)).offering(known)
    }

    /// Lets an erratum with this subject and value accept it.
    #[must_use]
    pub fn finding(mut self, subject: impl Into<String>, value: impl Into<String>) -> Self {
        self.finding = Some(Box::new((subject.into(), value.into())));
        self
    }

    /// The row that accepts this finding, without its reason.
    pub fn erratum(&self) -> Option<String> {
        self.finding
            .as_deref()
            .map(|(subject, value)| format!("{} {subject} = {value}", self.check.name()))
    }

    /// The error in rustc's style, with the lines involved.
    pub fn render(&self, source: &Source, color: bool) -> String {
        let name = printable(&source.name);
        let level = match (self.is_note(), self.is_warning) {
            (true, _) => Level::NOTE,
            (false, true) => Level::WARNING,
            (false, false) => Level::ERROR,
        };
        let mut group =
            Group::with_title(level.primary_title(printable(&self.message)).id(self.check.name()));
        let spans = || self.labels.iter().map(|(span, _)| span);
        if let (Some(start), Some(end)) =
            (spans().map(|span| span.start).min(), spans().map(|span| span.end).max())
        {
            // Only the lines involved are handed over, so the cost does not grow with the file.
            let from = source.text[..start].rfind('\n').map_or(0, |at| at + 1);
            let to = source.text[end..].find('\n').map_or(source.text.len(), |at| end + at);
            let annotations = self.labels.iter().enumerate().map(|(i, (span, text))| {
                let kind = if i == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                kind.span(span.start - from..span.end - from)
                    .label(Some(printable(text)).filter(|text| !text.is_empty()))
            });
            let snippet = Snippet::source(&source.text[from..to])
                .path(name)
                .line_start(source.position(from).0);
            group = group.element(snippet.fold(true).annotations(annotations));
        } else {
            group = group.element(annotate_snippets::Origin::path(name));
        }
        group = group.elements(self.help.iter().map(|help| Level::HELP.message(printable(help))));
        if let Some(erratum) = self.erratum() {
            let advice = format!(
                "if the datasheet prints this, add to `errata`:\n{} \"{PLACEHOLDER_REASON}\"",
                printable(&erratum)
            );
            group = group.element(Level::HELP.message(advice));
        }
        if let (true, Scope::Since(format)) = (self.is_warning, self.scope) {
            group = group.element(Level::NOTE.message(format!(
                "this is an error from format {format} on; `panel fmt --upgrade` moves a spec there"
            )));
        }
        let shown = if color { Renderer::styled() } else { Renderer::plain() }.render(&[group]);
        // The renderer makes ASCII controls visible, and leaves these, which terminals also obey.
        shown.replace(|c| ('\u{80}'..='\u{9F}').contains(&c), "\u{FFFD}")
    }
}
