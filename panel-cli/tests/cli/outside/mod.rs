//! Our outputs judged by other people's tools, and our readers fed by them. `.ci/run` installs the tools.

mod captures;
mod edid_decode;
mod editors;
mod libraries;
mod linux;
mod pages;
mod toolchains;
