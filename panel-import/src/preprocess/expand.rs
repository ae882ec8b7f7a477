//! Replaces macros with their bodies (C17, 6.10.3).

use std::rc::Rc;

use super::error::{FREE_STEPS, MAX_BYTES, MAX_NESTING, PreprocessError, STEPS_PER_TOKEN};
use super::lexer::{Symbols, Token};
use super::macros::{Macro, Macros, Meaning};

/// The macros, and what is left of the limits on their expansion.
pub(super) struct Expander {
    pub(super) symbols: Symbols,
    pub(super) macros: Macros,
    steps: usize,
    bytes: usize,
    depth: usize,
}

/// The tokens that are still to be read.
struct Input {
    /// The next one is last.
    tokens: Vec<Token>,
    /// The macros whose bodies are being read, each with how many tokens follow that body.
    open: Vec<(Rc<Macro>, usize)>,
}

impl Input {
    fn close_finished(&mut self) {
        while let Some((finished, _)) = self.open.pop_if(|(_, after)| self.tokens.len() <= *after) {
            finished.is_expanding.set(false);
        }
    }

    fn next(&mut self, macros: &Macros) -> Option<Token> {
        self.close_finished();
        let mut token = self.tokens.pop()?;
        if let Meaning::Defined(named) = macros.meaning(token.symbol) {
            token.is_final |= named.is_expanding.get();
        }
        Some(token)
    }
}

/// One use of a macro.
struct Call<'a> {
    called: &'a Macro,
    name: Token,
    arguments: Vec<Vec<Token>>,
    /// Each argument with its own macros expanded, once that is needed.
    expanded: Vec<Option<Vec<Token>>>,
}

impl Expander {
    pub(super) fn new() -> Self {
        let (symbols, macros) = (Symbols::new(), Macros::default());
        Self { symbols, macros, steps: FREE_STEPS, bytes: MAX_BYTES, depth: 0 }
    }

    /// Raises the limit for `tokens` more of input.
    pub(super) fn allow_for(&mut self, tokens: usize) {
        self.steps += tokens * STEPS_PER_TOKEN;
    }

    fn spend(&mut self, steps: usize, bytes: usize, at: Token) -> Result<(), PreprocessError> {
        let left = self.steps.checked_sub(steps).zip(self.bytes.checked_sub(bytes));
        (self.steps, self.bytes) =
            left.ok_or(PreprocessError::TooMuchExpansion { line: at.line })?;
        Ok(())
    }

    /// Takes the arguments of a call from `input`, if they are there and as many as it needs.
    fn arguments(
        &mut self,
        called: &Macro,
        name: Token,
        input: &mut Input,
    ) -> Result<Option<Vec<Vec<Token>>>, PreprocessError> {
        let Some(wanted) = called.parameters.as_ref().map(Vec::len) else {
            return Ok(Some(Vec::new()));
        };
        if !input.tokens.last().is_some_and(|next| next.is(b'(')) {
            return Ok(None);
        }
        // How far the opening bracket is from each comma, and from the closing bracket.
        let mut ends = Vec::new();
        let mut depth = 0;
        let close = input.tokens.iter().rev().enumerate().position(|(at, token)| {
            depth += i32::from(token.is(b'(')) - i32::from(token.is(b')'));
            let is_in_rest = called.is_variadic && ends.len() + 1 >= wanted;
            if depth == 0 || (depth == 1 && token.is(b',') && !is_in_rest) {
                ends.push(at);
            }
            depth == 0
        });
        self.spend(close.unwrap_or(input.tokens.len()), 0, name)?;
        let fits = ends.len() == wanted
            || (called.is_variadic && ends.len() + 1 == wanted)
            || (wanted == 0 && close == Some(1));
        if close.is_none() || !fits {
            return Ok(None);
        }
        let mut arguments = Vec::new();
        let mut start = 0;
        for end in ends {
            input.next(&self.macros);
            arguments.push((start + 1..end).filter_map(|_| input.next(&self.macros)).collect());
            start = end;
        }
        input.next(&self.macros);
        arguments.resize(wanted, Vec::new());
        Ok(Some(arguments))
    }

    /// The string that `#` makes of an argument.
    fn quote(&mut self, argument: &[Token], like: Token) -> Result<Token, PreprocessError> {
        let text = self.symbols.join(argument).replace('\\', "\\\\").replace('"', "\\\"");
        self.spend(argument.len(), text.len(), like)?;
        Ok(Token { symbol: self.symbols.of(&format!("\"{text}\"")), ..like })
    }

    fn paste(&mut self, left: Token, right: Token) -> Result<Token, PreprocessError> {
        let text = [self.symbols.text(left), self.symbols.text(right)].concat();
        self.spend(1, text.len(), left)?;
        Ok(Token { symbol: self.symbols.of(&text), is_final: false, ..left })
    }

    fn expanded_argument(
        &mut self,
        call: &mut Call<'_>,
        position: usize,
    ) -> Result<Vec<Token>, PreprocessError> {
        if let Some(known) = &call.expanded[position] {
            return Ok(known.clone());
        }
        if self.depth >= MAX_NESTING {
            return Err(PreprocessError::TooDeep { line: call.name.line });
        }
        self.depth += 1;
        let expanded = self.expand(call.arguments[position].clone())?;
        self.depth -= 1;
        Ok(call.expanded[position].insert(expanded).clone())
    }

    /// The macro's body, with the arguments put in and `#` and `##` done.
    fn substitute(&mut self, mut call: Call<'_>) -> Result<Vec<Token>, PreprocessError> {
        let (called, name) = (call.called, call.name);
        let paste = self.symbols.of("##");
        let position = |token: &Token| called.positions.get(&token.symbol).copied();
        let mut result: Vec<Token> = Vec::new();
        let mut body = called.body.iter().peekable();
        // Whether `##` came last, and whether what stands before it gave any token.
        let (mut is_pasting, mut has_left) = (false, false);
        while let Some(token) = body.next() {
            if token.symbol == paste {
                is_pasting = true;
                continue;
            }
            let here = Token { line: name.line, file: name.file, ..*token };
            let quoted = body.next_if(|next| token.is(b'#') && position(next).is_some());
            let is_raw = is_pasting || body.peek().is_some_and(|next| next.symbol == paste);
            let mut part = match (quoted.and_then(position), position(token)) {
                (Some(at), _) => vec![self.quote(&call.arguments[at], here)?],
                (_, Some(at)) if is_raw => call.arguments[at].clone(),
                (_, Some(at)) => self.expanded_argument(&mut call, at)?,
                (None, None) => vec![here],
            };
            let bytes = part.iter().map(|token| self.symbols.text(*token).len()).sum();
            self.spend(part.len().max(1), bytes, name)?;
            if let Some(first) = part.first_mut() {
                first.follows_space = token.follows_space;
            }
            let is_rest = called.is_variadic && position(token) == Some(call.arguments.len() - 1);
            if is_pasting
                && has_left
                && let Some(left) = result.pop()
            {
                match part.first_mut() {
                    // GCC drops the comma of `, ## __VA_ARGS__` if there are no such arguments.
                    None if is_rest && left.is(b',') => {}
                    Some(first) if !(is_rest && left.is(b',')) => {
                        *first = self.paste(left, *first)?;
                    }
                    _ => result.push(left),
                }
            } else {
                has_left = !part.is_empty();
            }
            is_pasting = false;
            result.append(&mut part);
        }
        Ok(result)
    }

    /// `tokens` with each macro replaced. One whose definition is in doubt stays as it is.
    pub(super) fn expand(&mut self, mut tokens: Vec<Token>) -> Result<Vec<Token>, PreprocessError> {
        let mut result = Vec::with_capacity(tokens.len());
        tokens.reverse();
        let mut input = Input { tokens, open: Vec::new() };
        while let Some(name) = input.next(&self.macros) {
            let called = match self.macros.meaning(name.symbol) {
                Meaning::Defined(called) if !name.is_final => Rc::clone(called),
                _ => {
                    result.push(name);
                    continue;
                }
            };
            let Some(arguments) = self.arguments(&called, name, &mut input)? else {
                result.push(name);
                continue;
            };
            let expanded = vec![None; arguments.len()];
            let body = self.substitute(Call { called: &called, name, arguments, expanded })?;
            called.is_used.set(true);
            called.is_expanding.set(true);
            input.open.push((called, input.tokens.len()));
            input.tokens.extend(body.iter().rev());
            if let Some(next) = input.tokens.last_mut() {
                // `-X` with `-1` for `X` is no decrement.
                let is_sign = next.is(b'-') || next.is(b'+');
                let keeps_space = body.is_empty() && next.follows_space;
                next.follows_space = name.follows_space || is_sign || keeps_space;
            }
        }
        Ok(result)
    }
}
