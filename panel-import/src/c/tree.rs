//! The declarations, statements and expressions of a C or C++ file.

use std::collections::HashMap;

use crate::findings::Place;

/// Where something stands in the preprocessed text, and in the user's file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Negate,
    Complement,
    Not,
    Address,
    Dereference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
    BitXor,
    And,
    Or,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Comma,
}

/// A type, without its qualifiers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Type {
    /// Its name without `struct` or a namespace: `uint8_t`, `unsigned char`, `drm_display_mode`.
    pub(crate) name: String,
    pub(crate) is_pointer: bool,
    pub(crate) is_const: bool,
    /// The length of each dimension of an array, the outermost first. `[]` has none.
    pub(crate) dimensions: Vec<Option<Expression>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub(crate) kind: ExpressionKind,
    pub(crate) span: Span,
}

/// Parentheses are left out. `NULL` and `false` are 0, and `true` is 1.
#[derive(Clone, Debug)]
pub(crate) enum ExpressionKind {
    /// A whole number or a character. `16e6` is one too.
    Integer(i64),
    /// A number with a fraction.
    Fraction,
    /// A string, without its closing zero.
    Text(Vec<u8>),
    /// A name, without its namespace or class.
    Name(String),
    Unary(Unary, Box<Expression>),
    Binary(Binary, Box<[Expression; 2]>),
    /// `target = value`, or with an operator `target |= value`. `++x` is `x += 1`.
    Assign(Option<Binary>, Box<[Expression; 2]>),
    /// `x++` or `x--`, with the step.
    PostStep(Box<Expression>, i64),
    /// `condition ? first : second`
    Conditional(Box<[Expression; 3]>),
    /// A call. `new Kind(a)` and the value of `Kind name(a);` are calls of `Kind`.
    Call(Box<Expression>, Vec<Expression>),
    /// `object.field` or `object->field`
    Member(Box<Expression>, String),
    /// `array[index]`
    Index(Box<[Expression; 2]>),
    /// A cast, or with a `List` a compound literal.
    Cast(Box<Type>, Box<Expression>),
    /// `sizeof`. The name of a type may come as a `Name`.
    SizeOf(Box<Expression>),
    /// An initializer in braces.
    List(Vec<Element>),
    /// Anything else, and what does not parse.
    Unreadable,
}

/// One value of an initializer.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    /// `["flags", "de_idle_high"]` for `.flags.de_idle_high =`. An index is its text, as `[2]`.
    pub(crate) designators: Vec<String>,
    pub(crate) value: Expression,
}

/// A variable, a field, a parameter or an enumerator, which is a constant `int`.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) name: String,
    /// The class that it is a member of.
    pub(crate) class: Option<String>,
    pub(crate) kind: Type,
    pub(crate) value: Option<Expression>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub(crate) name: String,
    /// The class that it is a member of.
    pub(crate) class: Option<String>,
    pub(crate) parameters: Vec<Variable>,
    pub(crate) is_variadic: bool,
    pub(crate) body: Vec<Statement>,
    pub(crate) span: Span,
}

/// A struct, a class or a union. One without a name is given one that no file can have.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub(crate) name: String,
    pub(crate) fields: Vec<Variable>,
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) kind: StatementKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum StatementKind {
    Expression(Expression),
    Declare(Vec<Variable>),
    Block(Vec<Statement>),
    /// The condition, and the two branches.
    If(Expression, Vec<Statement>, Vec<Statement>),
    Loop(Box<Loop>),
    /// The value, and the body, in which each `Case` is a statement of its own.
    Switch(Expression, Vec<Statement>),
    /// `case value:`, or `default:`.
    Case(Option<Expression>),
    Return(Option<Expression>),
    Break,
    Continue,
    Goto(String),
    Label(String),
    /// Anything else, and what does not parse.
    Unreadable,
}

/// `for`, `while` or `do`.
#[derive(Clone, Debug)]
pub(crate) struct Loop {
    pub(crate) start: Vec<Statement>,
    pub(crate) condition: Option<Expression>,
    pub(crate) step: Option<Expression>,
    pub(crate) body: Vec<Statement>,
    /// Whether the body runs once before the condition is tested.
    pub(crate) is_do: bool,
}

/// A file and its headers, with one branch of each undecided `#if`. Namespaces are flattened.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unit {
    pub(crate) functions: Vec<Function>,
    /// The variables outside functions, the constants of classes, and all enumerators.
    pub(crate) variables: Vec<Variable>,
    pub(crate) records: Vec<Record>,
    /// Each `typedef`: the new name, and what it stands for.
    pub(crate) aliases: Vec<(String, Type)>,
    /// The statements outside any function, as in a fragment, and what does not parse there.
    pub(crate) loose: Vec<Statement>,
}

impl Unit {
    /// How often each variable is given a value.
    fn definitions(&self) -> HashMap<(&str, Option<&str>), usize> {
        let mut counts = HashMap::new();
        for variable in self.variables.iter().filter(|variable| variable.value.is_some()) {
            *counts.entry((variable.name.as_str(), variable.class.as_deref())).or_default() += 1;
        }
        counts
    }

    /// Whether it defines a variable of `other` a second time, so that no compiler would take it.
    pub(crate) fn redefines(&self, other: &Self) -> bool {
        let known = other.definitions();
        self.definitions().iter().any(|(name, count)| *count > 1 && known.get(name) == Some(&1))
    }
}
