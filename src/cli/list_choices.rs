//! The flags that say how part lists are read.

use super::{output, values};
use crate::files::part_list::choices::{ColumnChoice, ListChoices};
use crate::files::part_list::{Field, PartList};
use crate::job::Units;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading part lists")]
pub(super) struct ListArguments {
    /// What a column holds, by its title or number: file, quantity, material, thickness and so on, or none; may be repeated
    #[arg(long, value_name = "COLUMN=WHAT", value_parser = column)]
    column: Vec<ColumnChoice>,
    /// Read only this sheet of a workbook; may be repeated [default: all that list parts]
    #[arg(long, value_name = "NAME")]
    sheet: Vec<String>,
    /// The unit of a list's lengths that name none [default: the job's]
    #[arg(long, value_name = "mm|in", value_parser = values::units)]
    list_units: Option<Units>,
    /// The quantities of an indented list are totals, and are not multiplied by those of their assemblies
    #[arg(long)]
    list_totals: bool,
    /// Leave out the rows whose drawing is not found, such as bought parts
    #[arg(long)]
    skip_missing: bool,
}

impl ListArguments {
    pub(super) fn choices(&self) -> ListChoices {
        ListChoices {
            columns: self.column.clone(),
            sheets: self.sheet.clone(),
            units: self.list_units,
            are_totals: self.list_totals,
            skips_missing: self.skip_missing,
        }
    }
}

fn column(text: &str) -> Result<ColumnChoice, String> {
    let (column, what) = text.rsplit_once('=').ok_or("expected = and what it holds, as in Wanted=quantity")?;
    let field = Field::named(what);
    if field.is_none() && !what.trim().eq_ignore_ascii_case("none") {
        return Err(format!("a column holds none or one of: {}", Field::ALL.map(Field::name).join(", ")));
    }
    Ok(ColumnChoice { column: column.to_owned(), field })
}

/// Which column was taken for what.
pub(super) fn print_columns(list: &PartList) {
    for sheet in list.sheets.iter().filter(|sheet| sheet.is_read) {
        let used = sheet.columns.iter().filter_map(|own| Some(format!("\"{}\" as {}", own.title, own.field?.name())));
        let of = if sheet.name.is_empty() { String::new() } else { format!(" of sheet \"{}\"", sheet.name) };
        output::say(format!("Columns{of}: {}", Vec::from_iter(used).join(", ")));
    }
}
