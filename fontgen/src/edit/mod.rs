//! `fontgen edit`: a server on this computer, and the `page` that it serves.
//!
//! The page holds all unsaved work, and has no reading logic. It sends a `draft` of a table, and gets back a
//! `view` of its reading, its `code`, or its glyphs as a `drawing`. `server` checks each request and hands it
//! to the `api`. `project` decides which files may be read and written, and `saving` writes them.

mod api;
mod code;
mod draft;
mod drawing;
mod kind;
mod project;
mod saving;
mod server;
mod sources;
mod view;

pub(crate) use server::Editor;
