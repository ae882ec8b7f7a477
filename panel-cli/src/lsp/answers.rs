//! Completion, hover, the outline, colours and formatting, in the protocol's types.

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionTextEdit, DocumentSymbol, Hover, HoverContents,
    MarkupContent, MarkupKind, Position, SemanticToken, SemanticTokenType, SemanticTokens,
    SymbolKind, TextEdit,
};
use panel_compiler::__internal::editor::{self, Color, Layout};
use panel_compiler::__internal::syntax::format;

use super::document::Document;

pub(super) const LEGEND: [(Color, SemanticTokenType); 9] = [
    (Color::Keyword, SemanticTokenType::KEYWORD),
    (Color::Key, SemanticTokenType::PROPERTY),
    (Color::Event, SemanticTokenType::VARIABLE),
    (Color::Unit, SemanticTokenType::TYPE),
    (Color::Word, SemanticTokenType::ENUM_MEMBER),
    (Color::Number, SemanticTokenType::NUMBER),
    (Color::Text, SemanticTokenType::STRING),
    (Color::Comment, SemanticTokenType::COMMENT),
    (Color::Mark, SemanticTokenType::OPERATOR),
];

pub(super) fn completion(document: &Document, position: Position) -> Option<Vec<CompletionItem>> {
    let (span, words) = editor::complete(document.text()?, document.offset(position));
    let item = |completion: editor::Completion| CompletionItem {
        kind: Some(if completion.meaning.is_some() {
            CompletionItemKind::PROPERTY
        } else {
            CompletionItemKind::VALUE
        }),
        text_edit: Some(CompletionTextEdit::Edit(TextEdit::new(
            document.range(span),
            completion.word.clone(),
        ))),
        label: completion.word,
        detail: completion.meaning,
        ..Default::default()
    };
    Some(words.into_iter().map(item).collect())
}

pub(super) fn hover(document: &Document, position: Position) -> Option<Hover> {
    let (span, value) =
        editor::hover(document.text()?, document.model.as_ref(), document.offset(position))?;
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value }),
        range: Some(document.range(span)),
    })
}

/// A spec whose syntax is broken is left as it is.
pub(super) fn formatting(document: &Document) -> Option<Vec<TextEdit>> {
    document.text()?;
    Some(document.edit_to(&format(&document.source).ok()?))
}

pub(super) fn outline(document: &Document) -> Option<Vec<DocumentSymbol>> {
    let lines = Layout::new(document.text()?).lines;
    let mut inside: Vec<Vec<DocumentSymbol>> = vec![Vec::new(); lines.len()];
    let mut top = Vec::new();
    // From the end, so that a block's rows are done before it is.
    for (at, line) in lines.iter().enumerate().rev() {
        let row = document.source.slice(line.span());
        let words: Vec<&str> = row.split_whitespace().collect();
        let (name, detail) =
            words.split_at(if line.is_block { words.len() } else { words.len().min(1) });
        let mut children = std::mem::take(&mut inside[at]);
        children.reverse();
        #[allow(deprecated, reason = "the struct has no default for its deprecated field")]
        let symbol = DocumentSymbol {
            name: Some(name.join(" "))
                .filter(|name| !name.is_empty())
                .unwrap_or_else(|| "?".into()),
            detail: Some(detail.join(" ")).filter(|detail| !detail.is_empty()),
            kind: if line.is_block { SymbolKind::STRUCT } else { SymbolKind::FIELD },
            tags: None,
            deprecated: None,
            range: document.range(line.whole),
            selection_range: document.range(line.span()),
            children: line.is_block.then_some(children),
        };
        line.parent.map_or(&mut top, |parent| &mut inside[parent]).push(symbol);
    }
    top.reverse();
    Some(top)
}

pub(super) fn colors(document: &Document) -> Option<SemanticTokens> {
    let mut last = Position::default();
    let token = |(span, color)| {
        let range = document.range(span);
        let token = SemanticToken {
            delta_line: range.start.line - last.line,
            delta_start: range.start.character
                - if range.start.line == last.line { last.character } else { 0 },
            length: range.end.character - range.start.character,
            token_type: (0..)
                .zip(&LEGEND)
                .find(|(_, (listed, _))| *listed == color)
                .map_or(0, |(number, _)| number),
            token_modifiers_bitset: 0,
        };
        last = range.start;
        token
    };
    Some(SemanticTokens {
        result_id: None,
        data: editor::colors(document.text()?).into_iter().map(token).collect(),
    })
}
