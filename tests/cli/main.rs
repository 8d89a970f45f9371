//! Tests through the binary, a module for each subcommand.

mod common_line;
mod compare_methods;
mod compare_stock;
mod cut_off;
mod export;
mod extras;
mod floor;
mod importing;
mod inspect;
mod labels;
mod materials;
mod nest;
mod nothing_lost;
mod order;
mod paths;
mod post;
mod proving;
mod questions;
mod quote;
mod released;
mod scrap_cuts;
mod shop;
mod stock;
mod technology;
