//! Tests through the binary, a module for each subcommand.

mod export;
mod nest;
mod post;
mod shop;
