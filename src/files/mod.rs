//! Drawings, part lists, the nest file and exports.

mod atomic;
mod busy;
pub(crate) mod drawing;
mod encoding;
mod error;
pub mod export;
pub(crate) mod extensions;
pub(crate) mod folder;
#[cfg(test)]
mod fuzz;
pub(crate) mod import;
mod json_job;
pub(crate) mod limits;
mod name_facts;
mod nest_file;
mod outputs;
pub(crate) mod panics;
pub(crate) mod part_list;
mod paths;
pub(crate) mod post_file;
pub(crate) mod post_upgrade;
pub(crate) mod preset_library;
pub(crate) mod presets;

mod part_file;
pub(crate) mod price_list;
mod programs;
mod remnant_file;
pub(crate) mod reread;
mod role_sets;
mod sample;
pub(crate) mod set_table;
pub(crate) mod set_up;
mod shared_file;
mod shop_files;
pub(crate) mod shop_programs;
mod sources;
mod spreadsheet;
mod stock_file;
pub(crate) mod stored;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

pub(crate) mod unfolding;
mod user_folders;
pub(crate) mod versioned;
mod warning;
mod warning_text;

use atomic::write_atomically;
pub use error::{Cause, FileError};
pub(crate) use extensions::INPUT_EXTENSIONS;
pub(crate) use import::InputKind;
pub use import::{ImportOptions, Progress, import};
pub(crate) use name_facts::NameFacts;
pub use nest_file::{load_job, save_job};
pub(crate) use outputs::check_place_for_job;

#[cfg(feature = "gui")]
pub(crate) use paths::as_file_name;
pub(crate) use paths::{create_folder_for, file_stem, has_extension, is_same_file, natural_key, resolved};

pub(crate) use part_file::PartFile;
pub(crate) use programs::ProgramFolder;
pub use programs::save_programs;
pub(crate) use remnant_file::REMNANT_EXTENSION;
pub use remnant_file::load_remnant;
pub use reread::{answer_unit, read_again};
pub use sample::sample_job;
pub use shop_files::load_shop;
pub(crate) use sources::change_warning;
pub use sources::changed_drawings;
pub(crate) use stock_file::{NotFollowed, StockFile};
pub(crate) use user_folders::UserFolders;
pub(crate) use warning::WarningKind;
pub use warning::{Place, Warning};
