//! Tests through the binary, a module for each subcommand.

mod nest;
mod post;
mod shop;
