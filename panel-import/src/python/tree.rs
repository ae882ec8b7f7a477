//! The statements and expressions of a Python file.

use crate::findings::{Located, Place};

#[derive(Debug)]
pub(crate) struct Expression {
    pub(crate) kind: ExpressionKind,
    pub(crate) place: Place,
    /// The start of its text, on one line.
    pub(crate) quote: String,
}

/// Parentheses and `await` are left out. `False` is 0, and `True` is 1.
#[derive(Debug)]
pub(crate) enum ExpressionKind {
    Integer(i64),
    Float(f64),
    None,
    Text(String),
    Bytes(Vec<Located<u8>>),
    Name(String),
    Attribute(Box<Expression>, String),
    Call(Box<Expression>, Vec<Argument>),
    /// A list or a tuple.
    Sequence(Vec<Expression>),
    /// `*values`, in a sequence or among arguments.
    Spread(Box<Expression>),
    Dictionary(Vec<[Expression; 2]>),
    /// The operator as it is written.
    Unary(&'static str, Box<Expression>),
    /// The operator as it is written, which may be a comparison, `and` or `or`.
    Binary(&'static str, Box<[Expression; 2]>),
    /// The condition, and the two values.
    Conditional(Box<[Expression; 3]>),
    Index(Box<[Expression; 2]>),
    /// `values[from:to]`. An end that is left out is `None`.
    Slice(Box<[Expression; 3]>),
    /// Anything else, and what does not parse.
    Unreadable {
        has_call: bool,
    },
}

#[derive(Debug)]
pub(crate) struct Argument {
    pub(crate) keyword: Option<String>,
    pub(crate) value: Expression,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub(crate) name: String,
    pub(crate) default: Option<Expression>,
    /// 1 for `*name`, and 2 for `**name`.
    pub(crate) stars: usize,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: String,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) body: Vec<Statement>,
}

#[derive(Debug)]
pub(crate) struct Class {
    pub(crate) name: String,
    /// The last name of each base.
    pub(crate) bases: Vec<String>,
    pub(crate) body: Vec<Statement>,
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) kind: StatementKind,
    pub(crate) place: Place,
    /// The start of its first line.
    pub(crate) quote: String,
}

#[derive(Debug)]
pub(crate) enum StatementKind {
    Expression(Expression),
    /// The targets, the operator of `+=` and the like, and the value.
    Assign(Vec<Expression>, Option<&'static str>, Expression),
    /// The condition, and the two branches.
    If(Expression, Vec<Statement>, Vec<Statement>),
    /// The target, the values, and the body.
    For(Expression, Expression, Vec<Statement>),
    While(Expression, Vec<Statement>),
    /// What runs of a `with` or a `try` if nothing is raised.
    Block(Vec<Statement>),
    Return(Option<Expression>),
    Raise,
    Break,
    Continue,
    Function(Function),
    Class(Class),
    /// Each name that it binds, and the dotted name that this stands for.
    Import(Vec<(String, String)>),
    Global(Vec<String>),
    /// Anything else, and what does not parse.
    Unreadable,
}

impl Expression {
    /// The name that it is, or that it ends with: `write` for `self.spi.write`.
    pub(crate) fn last_name(&self) -> Option<&str> {
        match &self.kind {
            ExpressionKind::Name(name) | ExpressionKind::Attribute(_, name) => Some(name),
            _ => None,
        }
    }
}
