//! Other people's files, from the directory that `PANEL_DATA` names. They are not in this repository.

mod corpus;
mod sheets;
mod typos;
