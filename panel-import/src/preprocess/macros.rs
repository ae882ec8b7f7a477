//! What each name stands for, in a way that a branch of an `#if` can take back.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use super::lexer::{Symbol, Symbols, Token};

/// One `#define`.
pub(super) struct Macro {
    pub(super) name: Token,
    pub(super) parameters: Option<Vec<Token>>,
    /// Whether the last parameter takes all further arguments.
    pub(super) is_variadic: bool,
    pub(super) body: Vec<Token>,
    /// The position of each parameter.
    pub(super) positions: HashMap<Symbol, usize>,
    pub(super) is_expanding: Cell<bool>,
    pub(super) is_used: Cell<bool>,
}

impl Macro {
    /// The macro that the tokens after `#define` give.
    pub(super) fn parse(tokens: &[Token], symbols: &mut Symbols) -> Option<Self> {
        let (name, mut body) = tokens.split_first().filter(|(name, _)| symbols.is_name(**name))?;
        let mut parameters = None;
        let mut is_variadic = false;
        if body.first().is_some_and(|open| open.is(b'(') && !open.follows_space) {
            let close = body.iter().position(|token| token.is(b')'))?;
            let (dots, rest) = (symbols.of("..."), symbols.of("__VA_ARGS__"));
            let mut names = Vec::new();
            for part in body[1..close].split(|token| token.is(b',')).filter(|_| close > 1) {
                is_variadic = part.last()?.symbol == dots;
                names.push(match *part {
                    [only] if is_variadic => Token { symbol: rest, ..only },
                    [name] => name,
                    [name, _] if is_variadic => name,
                    _ => return None,
                });
            }
            parameters = Some(names);
            body = &body[close + 1..];
        }
        let positions = parameters.iter().flatten().map(|name| name.symbol).zip(0..).collect();
        Some(Self {
            name: *name,
            parameters,
            is_variadic,
            body: body.into(),
            positions,
            is_expanding: Cell::new(false),
            is_used: Cell::new(false),
        })
    }

    fn is_same(&self, other: &Self) -> bool {
        let symbol = |token: &Token| token.symbol;
        self.parameters.is_some() == other.parameters.is_some()
            && self.positions == other.positions
            && self.body.iter().map(symbol).eq(other.body.iter().map(symbol))
    }
}

/// What is known of a name.
#[derive(Clone, Default)]
pub(super) enum Meaning {
    /// Nothing here defines it, though a missing header or the build may.
    #[default]
    Unknown,
    Undefined,
    Defined(Rc<Macro>),
    /// The branches of an undecided `#if` disagree.
    Doubtful {
        is_always_defined: bool,
    },
}

impl Meaning {
    pub(super) fn is_defined(&self) -> Option<bool> {
        match self {
            Self::Defined(_) | Self::Doubtful { is_always_defined: true } => Some(true),
            Self::Undefined => Some(false),
            Self::Unknown | Self::Doubtful { .. } => None,
        }
    }

    /// What is known if a name means either this or `other`.
    pub(super) fn or(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Defined(one), Self::Defined(other)) if one.is_same(other) => self.clone(),
            (Self::Undefined, Self::Undefined) => Self::Undefined,
            (Self::Unknown | Self::Undefined, Self::Unknown | Self::Undefined) => Self::Unknown,
            _ => Self::Doubtful {
                is_always_defined: [self, other].map(Self::is_defined) == [Some(true); 2],
            },
        }
    }
}

/// The meaning of every name.
#[derive(Default)]
pub(super) struct Macros {
    meanings: Vec<Meaning>,
    /// Each change so far, with the meaning before it.
    history: Vec<(Symbol, Meaning)>,
}

impl Macros {
    pub(super) fn meaning(&self, name: Symbol) -> &Meaning {
        self.meanings.get(name.0).unwrap_or(&Meaning::Unknown)
    }

    pub(super) fn set(&mut self, name: Symbol, meaning: Meaning) {
        if self.meanings.len() <= name.0 {
            self.meanings.resize(name.0 + 1, Meaning::Unknown);
        }
        self.history.push((name, std::mem::replace(&mut self.meanings[name.0], meaning)));
    }

    /// The present moment, for [`undo`](Self::undo).
    pub(super) fn mark(&self) -> usize {
        self.history.len()
    }

    /// Takes back each change since `mark`, and returns what the changed names had come to mean.
    pub(super) fn undo(&mut self, mark: usize) -> HashMap<Symbol, Meaning> {
        let mut changed = HashMap::new();
        for (name, before) in self.history.drain(mark..).rev() {
            let after = std::mem::replace(&mut self.meanings[name.0], before);
            changed.entry(name).or_insert(after);
        }
        changed
    }
}
