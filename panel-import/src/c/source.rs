//! A C or C++ file: preprocessed once, and parsed with a choice of its undecided branches.

use std::ops::ControlFlow;

use tree_sitter::{ParseOptions, ParseState, Parser};

use super::error::CError;
use super::lower::Lowering;
use super::prepare::prepare;
use super::tree::{Span, Unit};
use crate::Options;
use crate::findings::Place;
use crate::preprocess::{self, Branch, Doubt, Language, Preprocessed};

/// How many times the file is parsed again to get inside its guards.
const MOST_GUARDS: usize = 3;

/// For each undecided `#if`, the branch that is taken.
pub(crate) type Choice = Vec<usize>;

pub(crate) struct Source {
    pub(crate) preprocessed: Preprocessed,
    /// The branches of a build that defines nothing. An `#if` around whole declarations, with
    /// nothing in their place, is a guard and is entered.
    pub(crate) choice: Choice,
    /// The file with those branches.
    pub(crate) unit: Unit,
}

/// Whether enough lines end as those of C do. Logs and prose would take long to parse.
fn looks_like_c(text: &str) -> bool {
    let (mut all, mut of_c) = (0, 0);
    for line in text.lines().map(str::trim_end).filter(|line| !line.is_empty()) {
        all += 1;
        of_c += usize::from(line.ends_with([';', '{', '}', ',']));
    }
    all < 200 || of_c * 4 >= all
}

fn parse(preprocessed: &Preprocessed, text: String) -> Result<Unit, CError> {
    let code = prepare(text)?;
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_cpp::LANGUAGE.into()).map_err(|_| CError::TooTangled)?;
    // The parser reports once in a hundred steps. Sound code takes two or three steps a byte.
    let mut reports_left = 1000 + code.len() / 8;
    let mut on_progress = |_: &ParseState| {
        reports_left = reports_left.saturating_sub(1);
        if reports_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let tree = parser.parse_with_options(
        &mut |offset, _| code.get(offset..).unwrap_or_default(),
        None,
        Some(ParseOptions::new().progress_callback(&mut on_progress)),
    );
    let tree = tree.ok_or(CError::TooTangled)?;
    Ok(Lowering::new(&code, &preprocessed.text).unit(tree.root_node()))
}

impl Source {
    /// The file, or `None` if it does not look like C.
    pub(crate) fn read(text: &str, options: &Options) -> Result<Option<Self>, CError> {
        let preprocessed = preprocess::run(text, Language::C, options)?;
        if !looks_like_c(preprocessed.text.as_str()) {
            return Ok(None);
        }
        let choice = preprocessed.doubts.iter().map(|doubt| doubt.default).collect();
        let mut source = Self { preprocessed, choice, unit: Unit::default() };
        source.unit = source.parse(&source.choice)?;
        for _ in 0..MOST_GUARDS {
            let choice = source.inside_guards();
            if choice == source.choice {
                break;
            }
            let unit = source.parse(&choice)?;
            if unit.redefines(&source.unit) {
                break;
            }
            (source.unit, source.choice) = (unit, choice);
        }
        Ok(Some(source))
    }

    /// The file with other branches.
    pub(crate) fn parse(&self, choice: &Choice) -> Result<Unit, CError> {
        parse(&self.preprocessed, self.preprocessed.choose(|index, _| choice[index]))
    }

    /// Whether a branch holds no code.
    pub(crate) fn is_blank(&self, branch: &Branch) -> bool {
        self.preprocessed.text.as_str()[branch.range.clone()].trim_start().is_empty()
    }

    /// Whether the branches of `choice` lead to this `#if`.
    pub(crate) fn reaches(&self, choice: &Choice, doubt: &Doubt) -> bool {
        let outer = |doubt: &Doubt| doubt.within;
        std::iter::successors(outer(doubt), |id| outer(&self.preprocessed.doubts[id.doubt]))
            .all(|id| choice[id.doubt] == id.branch)
    }

    fn inside_guards(&self) -> Choice {
        let functions = self.unit.functions.iter().map(|function| function.span);
        let mut spans: Vec<Span> = functions
            .chain(self.unit.variables.iter().map(|variable| variable.span))
            .chain(self.unit.loose.iter().map(|statement| statement.span))
            .collect();
        spans.sort_by_key(|span| span.start);
        let mut choice = self.choice.clone();
        for (index, doubt) in self.preprocessed.doubts.iter().enumerate() {
            let taken = &doubt.branches[self.choice[index]];
            let before = spans.partition_point(|span| span.start < taken.range.start);
            let is_inside = spans[..before].last().is_some_and(|span| span.end > taken.range.start);
            let has_definition = |branch: &Branch| self.text(branch.range.clone()).contains('{');
            if matches!(taken.place, Place::Line(_))
                && !is_inside
                && self.is_blank(taken)
                && self.reaches(&self.choice, doubt)
                && let Some(filled) = doubt.branches.iter().position(has_definition)
            {
                choice[index] = filled;
            }
        }
        choice
    }

    /// The first undecided `#if` within `span` that holds any code.
    pub(crate) fn doubt_in(&self, span: Span) -> Option<&Branch> {
        let doubts = &self.preprocessed.doubts;
        let first = doubts.partition_point(|doubt| doubt.branches[0].range.start <= span.start);
        doubts[first..]
            .iter()
            .take_while(|doubt| doubt.branches[0].range.start < span.end)
            .find(|doubt| !doubt.branches.iter().all(|branch| self.is_blank(branch)))
            .map(|doubt| &doubt.branches[0])
    }

    /// A part of the preprocessed text, with every branch.
    pub(crate) fn text(&self, range: std::ops::Range<usize>) -> &str {
        self.preprocessed.text.as_str().get(range).unwrap_or_default()
    }

    /// The start of some code on one line, for a message.
    pub(crate) fn quote(&self, span: Span) -> String {
        let mut words = self.text(span.start..span.end).split_whitespace();
        let mut text = words.next().unwrap_or_default().to_owned();
        for word in words.take(40) {
            text.extend([" ", word]);
        }
        let text = text.trim_end_matches(';');
        let start: String = text.chars().take(70).collect();
        if start.len() < text.len() { start + "..." } else { start }
    }
}
