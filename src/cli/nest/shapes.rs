//! The flags of `nest` for parts that have no drawing.

use crate::cli::{Failure, values};
use crate::job::{Job, Measure, Shape, ShapeKind, Units, typed};

#[derive(clap::Args)]
#[command(next_help_heading = "Shapes with no drawing")]
pub(super) struct ShapeArguments {
    /// Add a part by its sizes, such as ring:diameter=120,bore=60,quantity=8,name=spacer; may be repeated
    #[arg(long, value_name = "KIND:KEY=VALUE,...", long_help = help())]
    shape: Vec<String>,
    /// Change sizes of a shape in a nest file, such as spacer:bore=62; its parts come off their plates
    #[arg(long, value_name = "PART:KEY=VALUE,...")]
    reshape: Vec<String>,
}

fn help() -> String {
    let keys = |kind: ShapeKind| kind.sizes().iter().map(|size| size.key).collect::<Vec<_>>().join(", ");
    let kinds = ShapeKind::ALL.map(|kind| format!("\n  {}: {}", kind.name(), keys(kind))).concat();
    format!("Add a part by its sizes, such as ring:diameter=120,bore=60,quantity=8,name=spacer; may be repeated{kinds}")
}

impl ShapeArguments {
    pub(super) fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        for text in &self.shape {
            add(job, text).map_err(|why| Failure::usage(format!("--shape {text}: {why}")))?;
        }
        for text in &self.reshape {
            change(job, text).map_err(|why| Failure::usage(format!("--reshape {text}: {why}")))?;
        }
        Ok(())
    }
}

fn add(job: &mut Job, text: &str) -> Result<(), String> {
    let (kind, terms) = text.split_once(':').unwrap_or((text, ""));
    let kind = ShapeKind::ALL.into_iter().find(|known| known.name().eq_ignore_ascii_case(kind.trim()));
    let kind = kind.ok_or_else(|| format!("the kinds are {}", ShapeKind::ALL.map(ShapeKind::name).join(", ")))?;
    let (mut shape, mut name, mut quantity, terms) = (Shape::new(kind), None, 1, pairs(terms)?);
    for &(key, value) in &terms {
        match key {
            "name" => name = Some(value.to_owned()),
            "quantity" => quantity = values::count(value).map_err(|why| format!("the quantity: {why}"))?,
            _ => set(&mut shape, key, value, job.units)?,
        }
    }
    // A size that was forgotten must not be cut at some usual value.
    let missing = shape.sizes_in_use().into_iter().find(|key| terms.iter().all(|(given, _)| given != key));
    missing.map_or(Ok(()), |key| Err(format!("\"{key}\" is missing")))?;
    let mut drawing = shape.drawing(job.units).map_err(|error| error.to_string())?;
    (drawing.name, drawing.quantity) = (name.unwrap_or(drawing.name), quantity);
    job.drawings.push(drawing);
    Ok(())
}

fn change(job: &mut Job, text: &str) -> Result<(), String> {
    let (name, terms) = text.rsplit_once(':').ok_or("expected a part and its new sizes, such as spacer:bore=62")?;
    let mut shapes = job.drawings.iter().enumerate().filter(|(_, drawing)| drawing.name == name);
    let found = shapes.find_map(|(index, drawing)| Some((index, drawing.shape.clone()?)));
    let (index, mut shape) = found.ok_or_else(|| format!("the job has no shape \"{name}\""))?;
    pairs(terms)?.into_iter().try_for_each(|(key, value)| set(&mut shape, key, value, job.units))?;
    job.reshape(index, &shape).map(drop).map_err(|error| error.to_string())
}

fn pairs(terms: &str) -> Result<Vec<(&str, &str)>, String> {
    let terms = terms.split(',').filter(|term| !term.trim().is_empty());
    let pair = |term| {
        str::split_once(term, '=').ok_or_else(|| format!("\"{term}\" is not KEY=VALUE; write decimals with a point"))
    };
    terms.map(|term| pair(term).map(|(key, value)| (key.trim(), value.trim()))).collect()
}

fn set(shape: &mut Shape, key: &str, value: &str, units: Units) -> Result<(), String> {
    let number = match shape.find(key).map_err(|error| error.to_string())?.measure {
        Measure::Count => values::number(value)?,
        _ => typed::length(value, units).map_err(|error| error.to_string())?,
    };
    shape.set_size(key, number).map_err(|error| error.to_string())
}
