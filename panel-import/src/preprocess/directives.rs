//! Reads a file line by line, and does what its directives say.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::Language;
use super::conditions::{Condition, Truth, present_branch};
use super::error::{MAX_INCLUDE_DEPTH, MAX_NESTING, PreprocessError, Problem};
use super::expand::Expander;
use super::expression::evaluate_with;
use super::includes::Includes;
use super::lexer::{Lexer, Token};
use super::macros::{Macro, Meaning};
use super::output::{BranchId, Definition, Preprocessed, Text};
use crate::findings::{Located, Place};
use crate::options::Options;

/// What the headers that device trees usually include define.
const KNOWN_IN_TREES: &str = include_str!("known.h");

/// The endings of the files that are compiled as C++.
const CPP_ENDINGS: [&str; 5] = ["cpp", "cc", "cxx", "hpp", "ino"];

type Done = Result<(), PreprocessError>;

/// A file that is being read.
struct Source<'a> {
    lexer: Lexer<'a>,
    path: Option<PathBuf>,
    /// Its position among the included files.
    index: Option<usize>,
    depth: usize,
    conditions: Vec<Condition>,
}

impl<'a> Source<'a> {
    fn new(text: &'a str, path: Option<&Path>) -> Self {
        let (lexer, path) = (Lexer::new(text, 0), path.map(Path::to_path_buf));
        Self { lexer, path, index: None, depth: 0, conditions: Vec::new() }
    }

    fn is_reading(&self) -> bool {
        self.conditions.last().is_none_or(|condition| condition.is_reading)
    }
}

pub(super) struct Preprocessor<'a> {
    language: Language,
    options: &'a Options,
    expander: Expander,
    includes: Includes<'a>,
    /// The text that waits to be expanded, since a macro's call may span lines.
    pending: Vec<Token>,
    defined: Vec<(Rc<Macro>, Option<BranchId>)>,
    /// Whether a header of the user's own is missing, which may set what has a default here.
    lacks_own_header: bool,
    output: Preprocessed,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn new(language: Language, options: &'a Options) -> Self {
        Self {
            language,
            options,
            expander: Expander::new(),
            includes: Includes::new(&options.include_dirs),
            pending: Vec::new(),
            defined: Vec::new(),
            lacks_own_header: false,
            output: Preprocessed::default(),
        }
    }

    fn flush(&mut self) -> Done {
        let tokens = self.expander.expand(std::mem::take(&mut self.pending))?;
        self.output.text.extend(&tokens, &self.expander.symbols);
        Ok(())
    }

    fn report(&mut self, place: Place, problem: Problem) {
        self.output.problems.push(Located { value: problem, place });
    }

    fn join(&self, tokens: &[Token]) -> String {
        self.expander.symbols.join(tokens)
    }

    fn word(&self, token: Token) -> &str {
        self.expander.symbols.text(token)
    }

    fn is_defined(&self, name: Token) -> Option<bool> {
        self.expander.macros.meaning(name.symbol).is_defined()
    }

    /// Whether the expression of an `#if` holds.
    fn truth(&mut self, mut rest: &[Token]) -> Result<Truth, PreprocessError> {
        let [defined, unknown, no, yes] =
            ["defined", "__unknown__", "0", "1"].map(|text| self.expander.symbols.of(text));
        let mut tokens = Vec::new();
        while let [first, after @ ..] = rest {
            let name;
            (name, rest) = match after {
                _ if first.symbol != defined => (None, after),
                [open, name, _, after @ ..] if open.is(b'(') => (Some(name), after),
                [name, after @ ..] => (Some(name), after),
                [] => (None, after),
            };
            let symbol = match name.map(|name| self.is_defined(*name)) {
                None => first.symbol,
                Some(None) => unknown,
                Some(Some(true)) => yes,
                Some(Some(false)) => no,
            };
            tokens.push(Token { symbol, ..*first });
        }
        let mut tokens = self.expander.expand(tokens)?;
        for token in &mut tokens {
            match (self.word(*token), self.is_defined(*token)) {
                ("true", _) => token.symbol = yes,
                ("false", _) | (_, Some(false)) => token.symbol = no,
                _ => {}
            }
        }
        let text = self.join(&tokens);
        let holds = |name| evaluate_with(&text, name).map(|value| value != 0);
        let undecided = || Truth::Undecided { by_default: holds(Some(0)) == Some(true) };
        Ok(holds(None).map_or_else(undecided, Truth::Known))
    }

    /// The name that a line of the form `#ifndef NAME` or `#if !defined(NAME)` asks for.
    fn wanted_undefined(&self, line: &[Token]) -> Option<Token> {
        let [_, word, rest @ ..] = line else { return None };
        match (self.word(*word), rest) {
            ("ifndef", [name]) => Some(*name),
            ("if", [not, defined, name] | [not, defined, _, name, _])
                if not.is(b'!') && self.word(*defined) == "defined" =>
            {
                Some(*name)
            }
            _ => None,
        }
    }

    /// Whether `line` and the definitions after it are a header's guard, or give a name a default
    /// that nothing else is likely to set.
    fn is_guard(&mut self, line: &[Token], source: &Source<'_>) -> bool {
        let Some(name) = self.wanted_undefined(line) else { return false };
        let (mut lexer, mut next) = (source.lexer.clone(), Vec::new());
        loop {
            lexer.next_line(&mut self.expander.symbols, &mut next);
            let [hash, word, defined, value @ ..] = &next[..] else { return false };
            if !hash.is(b'#') || self.word(*word) != "define" {
                return false;
            }
            if defined.symbol == name.symbol {
                return match self.expander.macros.meaning(name.symbol) {
                    Meaning::Unknown => value.is_empty() || !self.lacks_own_header,
                    meaning => value.is_empty() && meaning.is_defined().is_none(),
                };
            }
        }
    }

    /// Ends the present branch of `condition`, and begins the one of `line`.
    fn branch(&mut self, condition: &mut Condition, line: &[Token], source: &Source<'_>) -> Done {
        if condition.is_doubtful() {
            self.flush()?;
        }
        condition.end_branch(&mut self.expander.macros, &mut self.output);
        if condition.is_settled {
            return Ok(());
        }
        let truth = match (self.word(line[1]).to_owned().as_str(), &line[2..]) {
            ("else", _) => Truth::Known(true),
            _ if self.is_guard(line, source) => Truth::Known(true),
            (word @ ("ifdef" | "ifndef" | "elifdef" | "elifndef"), [name, ..]) => {
                let wanted = !word.ends_with("ndef");
                let undecided = Truth::Undecided { by_default: !wanted };
                self.is_defined(*name).map_or(undecided, |is| Truth::Known(is == wanted))
            }
            (_, expression) => self.truth(expression)?,
        };
        if matches!(truth, Truth::Undecided { .. }) {
            self.flush()?;
        }
        let directive = (format!("#{}", self.join(&line[1..])), line[0].place());
        condition.begin_branch(truth, directive, &self.expander.macros, &mut self.output);
        Ok(())
    }

    fn end_condition(&mut self, condition: Condition) -> Done {
        if condition.is_doubtful() {
            self.flush()?;
        }
        condition.end(&mut self.expander.macros, &mut self.output);
        Ok(())
    }

    fn include(&mut self, operand: &[Token], place: Place, source: &Source<'_>) -> Done {
        self.flush()?;
        let is_literal = operand.first().is_some_and(|first| first.is(b'<'));
        let operand =
            if is_literal { operand.into() } else { self.expander.expand(operand.into())? };
        let text = self.join(&operand);
        let is_quoted = !text.starts_with('<');
        let name = text.split(['"', '<', '>']).find(|part| !part.is_empty()).unwrap_or_default();
        let Some(index) = self.includes.find(name, is_quoted, source.path.as_deref())? else {
            self.lacks_own_header |= is_quoted;
            self.output.missing.push(Located { value: name.into(), place });
            return Ok(());
        };
        let file = &self.includes.files[index];
        let is_defined = |guard| self.expander.macros.meaning(guard).is_defined() == Some(true);
        if file.is_once || file.guard.is_some_and(is_defined) {
            return Ok(());
        }
        let (text, path) = (Rc::clone(&file.text), Some(file.path.clone()));
        let number = u16::try_from(index + 1).ok().filter(|_| source.depth < MAX_INCLUDE_DEPTH);
        let lexer = Lexer::new(&text, number.ok_or(PreprocessError::TooManyIncludes)?);
        self.includes.spend(text.len())?;
        let depth = source.depth + 1;
        self.read(Source { lexer, path, index: Some(index), depth, conditions: Vec::new() })
    }

    fn define(&mut self, tokens: &[Token]) -> Option<()> {
        let defined = Rc::new(Macro::parse(tokens, &mut self.expander.symbols)?);
        self.expander.macros.set(defined.name.symbol, Meaning::Defined(Rc::clone(&defined)));
        self.defined.push((defined, present_branch(&self.output)));
        Some(())
    }

    /// Does what a line that starts with `#` and a word says.
    fn directive(&mut self, line: &[Token], source: &mut Source<'_>) -> Done {
        let (place, word, operand) = (line[0].place(), self.word(line[1]).to_owned(), &line[2..]);
        let is_certain = present_branch(&self.output).is_none();
        match word.as_str() {
            "if" | "ifdef" | "ifndef" => {
                if source.conditions.len() >= MAX_NESTING {
                    return Err(PreprocessError::TooDeep { line: line[0].line });
                }
                let mut condition = Condition::new(self.join(line), place, !source.is_reading());
                self.branch(&mut condition, line, source)?;
                source.conditions.push(condition);
            }
            "elif" | "elifdef" | "elifndef" | "else" | "endif" => match source.conditions.pop() {
                None => self.report(place, Problem::Stray(word)),
                Some(condition) if word == "endif" => self.end_condition(condition)?,
                Some(mut condition) => {
                    self.branch(&mut condition, line, source)?;
                    source.conditions.push(condition);
                }
            },
            _ if !source.is_reading() => {}
            "include" | "include_next" | "import" => self.include(operand, place, source)?,
            "define" => {
                self.flush()?;
                if self.define(operand).is_none() {
                    self.report(place, Problem::BadDirective(self.join(line)));
                }
            }
            "undef" if !operand.is_empty() => {
                self.flush()?;
                self.expander.macros.set(operand[0].symbol, Meaning::Undefined);
            }
            "error" if is_certain => {
                self.report(place, Problem::ErrorDirective(self.join(operand)));
            }
            "pragma" if is_certain && self.join(operand) == "once" => {
                if let Some(index) = source.index {
                    self.includes.files[index].is_once = true;
                }
            }
            "error" | "warning" | "pragma" | "line" => {}
            // A line marker, which a preprocessor leaves.
            _ if word.bytes().all(|byte| byte.is_ascii_digit()) => {}
            _ if self.language == Language::DeviceTree => self.pending.extend(line),
            _ => self.report(place, Problem::BadDirective(self.join(line))),
        }
        Ok(())
    }

    fn line(&mut self, line: &[Token], source: &mut Source<'_>) -> Done {
        let is_tree = self.language == Language::DeviceTree;
        match line {
            [hash] if hash.is(b'#') => {}
            [hash, _, rest @ ..] if hash.is(b'#') => {
                // A property such as `#line-cells`.
                let goes_on = rest.first().is_some_and(|next| next.is(b'-') && !next.follows_space);
                if !(is_tree && goes_on) {
                    self.directive(line, source)?;
                } else if source.is_reading() {
                    self.pending.extend(line);
                }
            }
            _ if !source.is_reading() => {}
            [slash, word, _, name, rest @ ..]
                if is_tree && slash.is(b'/') && self.word(*word) == "include" =>
            {
                self.include(&[*name], slash.place(), source)?;
                self.pending.extend(rest);
            }
            _ => self.pending.extend(line),
        }
        Ok(())
    }

    fn read(&mut self, mut source: Source<'_>) -> Done {
        let mut line = Vec::new();
        source.lexer.next_line(&mut self.expander.symbols, &mut line);
        let mut guard = self.wanted_undefined(&line);
        while !line.is_empty() {
            self.expander.allow_for(line.len());
            self.line(&line, &mut source)?;
            let is_in_first_branch = match &source.conditions[..] {
                [only] => only.is_reading && !only.is_doubtful(),
                conditions => !conditions.is_empty(),
            };
            source.lexer.next_line(&mut self.expander.symbols, &mut line);
            guard = guard.filter(|_| is_in_first_branch || line.is_empty());
        }
        if let (Some(index), Some(guard)) = (source.index, guard) {
            self.includes.files[index].guard = Some(guard.symbol);
        }
        if let Some(place) = source.lexer.endless_comment {
            self.report(place, Problem::EndlessComment);
        }
        while let Some(condition) = source.conditions.pop() {
            self.report(condition.place, Problem::Unclosed(condition.text.clone()));
            self.end_condition(condition)?;
        }
        self.flush()
    }

    /// Defines what the language and the options do.
    fn predefine(&mut self) -> Done {
        let ending = self.options.path.as_deref().and_then(|path| path.extension()?.to_str());
        let prelude = match self.language {
            Language::DeviceTree => KNOWN_IN_TREES,
            Language::C if ending.is_some_and(|ending| CPP_ENDINGS.contains(&ending)) => {
                "#define __cplusplus 201703L"
            }
            Language::C => "#undef __cplusplus",
        };
        self.read(Source::new(prelude, None))?;
        let mut tokens = Vec::new();
        for option in &self.options.defines {
            let (name, value) = option.split_once('=').unwrap_or((option, "1"));
            let text = format!("{name} {value}");
            Lexer::new(&text, 0).next_line(&mut self.expander.symbols, &mut tokens);
            let plain_name = name.split('(').next();
            let is_name = tokens.first().map(|first| self.word(*first)) == plain_name;
            if !is_name || self.define(&tokens).is_none() {
                return Err(PreprocessError::BadOption(option.clone()));
            }
        }
        for name in &self.options.undefines {
            Lexer::new(name, 0).next_line(&mut self.expander.symbols, &mut tokens);
            match tokens[..] {
                [only] if self.expander.symbols.is_name(only) => {
                    self.expander.macros.set(only.symbol, Meaning::Undefined);
                }
                _ => return Err(PreprocessError::BadOption(name.clone())),
            }
        }
        self.defined.clear();
        Ok(())
    }

    fn list_definitions(&mut self) -> Done {
        let defined = std::mem::take(&mut self.defined);
        let used: Vec<bool> = defined.iter().map(|(defined, _)| defined.is_used.get()).collect();
        for ((defined, within), is_used) in defined.into_iter().zip(used) {
            let mut tokens = defined.body.clone();
            if self.language == Language::C && tokens.iter().any(|token| token.is(b'{')) {
                for token in &mut tokens {
                    token.is_final = token.symbol == defined.name.symbol
                        || defined.positions.contains_key(&token.symbol);
                }
                tokens = self.expander.expand(tokens)?;
            }
            let mut body = Text::default();
            body.extend(&tokens, &self.expander.symbols);
            let name = self.word(defined.name).to_owned();
            if let Meaning::Doubtful { .. } = self.expander.macros.meaning(defined.name.symbol) {
                self.output.doubtful_names.insert(name.clone());
            }
            let words = |names: &Vec<Token>| names.iter().map(|n| self.word(*n).into()).collect();
            let (parameters, place) =
                (defined.parameters.as_ref().map(words), defined.name.place());
            let definition = Definition { name, parameters, body, place, within, is_used };
            self.output.definitions.push(definition);
        }
        Ok(())
    }

    pub(super) fn run(mut self, text: &str) -> Result<Preprocessed, PreprocessError> {
        self.predefine()?;
        self.read(Source::new(text, self.options.path.as_deref()))?;
        self.list_definitions()?;
        let paths = self.includes.files.iter().map(|file| file.path.to_string_lossy().into());
        Ok(Preprocessed { files: paths.collect(), ..self.output })
    }
}
