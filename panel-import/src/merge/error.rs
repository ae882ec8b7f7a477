//! Why something cannot be added to a spec.

/// Why something cannot be added to a spec.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum MergeError {
    #[error("{spec} must parse first\n{error}")]
    Unparsable { spec: String, error: panel_compiler::Error },
    #[error("{spec} already has {}\npass --force to replace that", .rows.join("\nand "))]
    AlreadyThere { spec: String, rows: Vec<String> },
}
