//! The preprocessor's limits, and what can be wrong with its input.

/// How deep includes may nest.
pub(super) const MAX_INCLUDE_DEPTH: usize = 32;

/// How many different files one input may include.
pub(super) const MAX_FILES: usize = 1024;

/// How much text the includes may come to, and how much macros may make.
pub(super) const MAX_MEBIBYTES: usize = 16;
pub(super) const MAX_BYTES: usize = MAX_MEBIBYTES * 1024 * 1024;

/// How deep `#if` may nest, and a macro's call in another's arguments.
pub(super) const MAX_NESTING: usize = 64;

/// How many tokens macros may handle: this many, and `STEPS_PER_TOKEN` for each of the input.
pub(super) const FREE_STEPS: usize = 2_000_000;
pub(super) const STEPS_PER_TOKEN: usize = 8;

/// Why a text cannot be preprocessed at all.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum PreprocessError {
    #[error(
        "the includes nest more than {MAX_INCLUDE_DEPTH} deep, or come to more than {MAX_FILES} \
         files or {MAX_MEBIBYTES} MiB"
    )]
    TooManyIncludes,
    #[error("line {line}: `#if` or the calls of macros nest more than {MAX_NESTING} deep")]
    TooDeep { line: u32 },
    #[error(
        "line {line}: the macros expand to more than {FREE_STEPS} tokens and {STEPS_PER_TOKEN} for \
         each token of the file, or to more than {MAX_MEBIBYTES} MiB"
    )]
    TooMuchExpansion { line: u32 },
    #[error("`{0}` is not a macro's name; write -D NAME, -D NAME=VALUE or -U NAME")]
    BadOption(String),
}

/// Something that a compiler would stop at. The rest of the text is read all the same.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Problem {
    #[error("the build stops at `#error {0}`")]
    ErrorDirective(String),
    #[error("`#{0}` has no `#if`")]
    Stray(String),
    #[error("`{0}` has no `#endif`")]
    Unclosed(String),
    #[error("`{0}` is not understood")]
    BadDirective(String),
    #[error("this comment has no end")]
    EndlessComment,
}
