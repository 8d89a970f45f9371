//! The table of parts as CSV, for a spreadsheet or a quote.

use super::figures::{Figures, PartFigures};
use crate::files::spreadsheet::{self, inert};
use crate::job::{Drawing, Job};

pub(super) fn csv(job: &Job, figures: &Figures) -> std::io::Result<Vec<u8>> {
    let mut table = spreadsheet::writer();
    let extra_columns = if job.has_extras() { 2 } else { 0 };
    let extras = ["extras allowed", "extras nested"].map(String::from);
    table.write_record(header(job).iter().chain(&extras[..extra_columns]))?;
    for ((drawing, figures), number) in
        job.drawings.iter().zip(&figures.parts).zip(1..).filter(|((own, _), _)| own.replaced_by.is_none())
    {
        let extras = [drawing.extras, drawing.extras_among(figures.nested)].map(|count| count.to_string());
        table.write_record(row(job, number, drawing, figures).iter().chain(&extras[..extra_columns]))?;
    }
    table.into_inner().map_err(csv::IntoInnerError::into_error)
}

fn header(job: &Job) -> [String; 16] {
    let (length, weight) = (job.units.symbol(), job.units.weight_symbol());
    [
        "number".into(),
        "name".into(),
        "material".into(),
        format!("thickness ({length})"),
        format!("width ({length})"),
        format!("height ({length})"),
        "required".into(),
        "nested".into(),
        format!("weight per part ({weight})"),
        format!("cut length per part ({length})"),
        "time per part (s)".into(),
        "plate cost per part".into(),
        "machine cost per part".into(),
        "cost per part".into(),
        "total cost".into(),
        "currency".into(),
    ]
}

fn row(job: &Job, number: usize, drawing: &Drawing, figures: &PartFigures) -> [String; 16] {
    let (units, bounds, each) = (job.units, drawing.region.bounds(), figures.each());
    let length = |millimetres: Option<f64>| millimetres.map(|length| units.format_length(length)).unwrap_or_default();
    let decimal =
        |value: Option<f64>, places: usize| value.map(|value| format!("{value:.places$}")).unwrap_or_default();
    [
        number.to_string(),
        inert(&drawing.name),
        inert(figures.material.name()),
        length(figures.material.thickness()),
        length(Some(bounds.width())),
        length(Some(bounds.height())),
        drawing.quantity.to_string(),
        figures.nested.to_string(),
        decimal(each.map(|each| each.kilograms / units.kilograms()), 4),
        length(each.map(|each| each.cut_length)),
        decimal(each.map(|each| each.secs), 1),
        decimal(each.and_then(|each| each.plate_cost.amount()), 4),
        decimal(each.and_then(|each| each.machine_cost.amount()), 4),
        decimal(each.and_then(|each| each.cost()), 4),
        decimal(each.and(figures.total.cost()), 2),
        inert(&job.prices.currency),
    ]
}
