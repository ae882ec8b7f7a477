//! Keeps the open documents, and passes each message to what answers it.

use std::collections::HashMap;
use std::io::{self, Write};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{self as types, Uri};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::document::Document;
use super::{answers, findings, transport};
use crate::console::{Failure, Outcome, Status, tell, warning};

/// Why a request gets no answer.
#[derive(Debug, thiserror::Error)]
enum RequestError {
    #[error("the server is shut down")]
    ShutDown,
    #[error("`{method}` is not served")]
    UnknownMethod { method: String },
    #[error(transparent)]
    BadParameters(serde_json::Error),
    #[error(transparent)]
    BadAnswer(serde_json::Error),
}

impl RequestError {
    fn code(&self) -> ErrorCode {
        match self {
            Self::ShutDown => ErrorCode::InvalidRequest,
            Self::UnknownMethod { .. } => ErrorCode::MethodNotFound,
            Self::BadParameters(_) => ErrorCode::InvalidParams,
            Self::BadAnswer(_) => ErrorCode::InternalError,
        }
    }
}

type Answer = Result<Value, RequestError>;

fn capabilities() -> types::InitializeResult {
    let legend = types::SemanticTokensLegend {
        token_types: answers::LEGEND.map(|(_, name)| name).into(),
        token_modifiers: Vec::new(),
    };
    let colors = types::SemanticTokensOptions {
        legend,
        full: Some(types::SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    types::InitializeResult {
        capabilities: types::ServerCapabilities {
            text_document_sync: Some(types::TextDocumentSyncKind::FULL.into()),
            completion_provider: Some(types::CompletionOptions {
                trigger_characters: Some(vec![".".into()]),
                ..Default::default()
            }),
            hover_provider: Some(true.into()),
            code_action_provider: Some(true.into()),
            document_formatting_provider: Some(types::OneOf::Left(true)),
            document_symbol_provider: Some(types::OneOf::Left(true)),
            semantic_tokens_provider: Some(colors.into()),
            ..Default::default()
        },
        server_info: Some(types::ServerInfo {
            name: "panel".into(),
            version: Some(env!("CARGO_PKG_VERSION").into()),
        }),
    }
}

/// What `make` answers to parameters of its type.
fn answer<P: DeserializeOwned, R: Serialize>(params: Value, make: impl FnOnce(P) -> R) -> Answer {
    let params = serde_json::from_value(params).map_err(RequestError::BadParameters)?;
    serde_json::to_value(make(params)).map_err(RequestError::BadAnswer)
}

#[derive(Default)]
struct Server {
    /// The open documents, by their URIs.
    documents: HashMap<String, Document>,
    is_shut_down: bool,
}

impl Server {
    fn document(&self, id: &types::TextDocumentIdentifier) -> Option<&Document> {
        self.documents.get(id.uri.as_str())
    }

    fn request(&mut self, method: &str, params: Value) -> Answer {
        type At = types::TextDocumentPositionParams;
        /// The part that the parameters of every request for a whole document have.
        type Whole = types::DocumentSymbolParams;
        match method {
            _ if self.is_shut_down => Err(RequestError::ShutDown),
            request::Initialize::METHOD => answer(params, |_: Value| capabilities()),
            request::Shutdown::METHOD => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            request::Completion::METHOD => answer(params, |at: At| {
                answers::completion(self.document(&at.text_document)?, at.position)
            }),
            request::HoverRequest::METHOD => answer(params, |at: At| {
                answers::hover(self.document(&at.text_document)?, at.position)
            }),
            request::Formatting::METHOD => answer(params, |whole: Whole| {
                answers::formatting(self.document(&whole.text_document)?)
            }),
            request::DocumentSymbolRequest::METHOD => answer(params, |whole: Whole| {
                answers::outline(self.document(&whole.text_document)?)
            }),
            request::SemanticTokensFullRequest::METHOD => {
                answer(params, |whole: Whole| answers::colors(self.document(&whole.text_document)?))
            }
            request::CodeActionRequest::METHOD => {
                answer(params, |asked: types::CodeActionParams| {
                    Some(findings::actions(
                        &asked.text_document.uri,
                        self.document(&asked.text_document)?,
                        asked.range,
                    ))
                })
            }
            _ => Err(RequestError::UnknownMethod { method: method.into() }),
        }
    }

    /// Takes a change to a document, and returns that document's URI and version.
    fn change(
        &mut self,
        method: &str,
        params: Value,
    ) -> serde_json::Result<Option<(Uri, Option<i32>)>> {
        Ok(match method {
            notification::DidOpenTextDocument::METHOD => {
                let opened = serde_json::from_value::<types::DidOpenTextDocumentParams>(params)?
                    .text_document;
                self.documents
                    .insert(opened.uri.as_str().into(), Document::new(&opened.uri, &opened.text));
                Some((opened.uri, Some(opened.version)))
            }
            notification::DidChangeTextDocument::METHOD => {
                let changed: types::DidChangeTextDocumentParams = serde_json::from_value(params)?;
                let document = self
                    .documents
                    .entry(changed.text_document.uri.as_str().into())
                    .or_insert_with(|| Document::new(&changed.text_document.uri, ""));
                for change in changed.content_changes {
                    *document = document.changed(change.range, &change.text);
                }
                Some((changed.text_document.uri, Some(changed.text_document.version)))
            }
            notification::DidCloseTextDocument::METHOD => {
                let closed = serde_json::from_value::<types::DidCloseTextDocumentParams>(params)?
                    .text_document;
                self.documents.remove(closed.uri.as_str());
                Some((closed.uri, None))
            }
            _ => None,
        })
    }

    fn publish(&self, uri: &Uri, version: Option<i32>) -> Message {
        let document = self.documents.get(uri.as_str());
        let all = document.iter().flat_map(|document| {
            document.findings.iter().map(|found| findings::diagnostic(uri, document, found))
        });
        let params = types::PublishDiagnosticsParams::new(uri.clone(), all.collect(), version);
        Notification::new(notification::PublishDiagnostics::METHOD.into(), params).into()
    }

    fn reply(&mut self, message: Message) -> serde_json::Result<Option<Message>> {
        Ok(match message {
            Message::Request(Request { id, method, params }) => {
                Some(match self.request(&method, params) {
                    Ok(value) => Response::new_ok(id, value).into(),
                    Err(error) => {
                        Response::new_err(id, error.code() as i32, error.to_string()).into()
                    }
                })
            }
            Message::Notification(Notification { method, params }) => {
                let changed = self.change(&method, params)?;
                changed.map(|(uri, version)| self.publish(&uri, version))
            }
            Message::Response(_) => None,
        })
    }

    /// Serves until `exit`, or the end of the input.
    fn run(&mut self) -> io::Result<()> {
        let mut input = io::stdin().lock();
        let mut output = io::stdout().lock();
        while let Some(message) = transport::read(&mut input)? {
            if let Ok(Message::Notification(Notification { method, .. })) = &message
                && method == notification::Exit::METHOD
            {
                break;
            }
            match message.and_then(|message| self.reply(message)) {
                Ok(Some(reply)) => reply.write(&mut output).and_then(|()| output.flush())?,
                Ok(None) => {}
                Err(why) => tell(&warning(&format!("a message is left out: {why}"))),
            }
        }
        Ok(())
    }
}

/// The protocol asks for the status 1 if the editor leaves without `shutdown`.
pub(crate) fn serve() -> Outcome {
    let mut server = Server::default();
    server
        .run()
        .map_err(|cause| Failure::trouble(&format!("cannot talk to the editor: {cause}")))?;
    Ok(if server.is_shut_down { Status::Fine } else { Status::WrongInput })
}
