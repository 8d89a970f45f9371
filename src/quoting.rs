//! Really nests and plans each price break of a job. The job's own layout plays no part.

use crate::costing::quote::{BreakLayout, PlateUse};
use crate::cutting::PlateProcessor;
use crate::geometry::Region;
use crate::job::{Job, JobError, Material, Plate, Prices, QuoteTerms};
use crate::nesting::{self, NestOptions};
use rayon::prelude::*;
use std::cmp::Reverse;

/// The job with only what the layouts of its breaks depend on. It may use any number of plates.
pub(crate) fn basis(job: &Job) -> Job {
    let Prices { metals, timed_plates, .. } = job.prices.clone();
    let mut bare = job.without_layout();
    // Prices by the sheet steer the choice of stock, and timed plates the times.
    bare.prices = Prices {
        metals: metals.into_iter().filter(|row| row.sheet.is_some()).collect(),
        timed_plates,
        ..Prices::default()
    };
    bare.quote = QuoteTerms { breaks: job.quote.breaks.clone(), ..QuoteTerms::default() };
    bare.name.clear();
    bare.tool_paths.clear();
    for (index, drawing) in bare.drawings.iter_mut().enumerate() {
        (drawing.quantity, drawing.extras, drawing.operations) = (job.quantity_in(index, 1), 0, Default::default());
    }
    // A remnant may be gone by the time that the order comes.
    let has_whole =
        |material: &Material| job.stock.iter().any(|own| !own.is_remnant() && own.material.serves(material));
    for stock in &mut bare.stock {
        stock.count = if stock.is_remnant() && has_whole(&stock.material) { Some(0) } else { None };
    }
    bare
}

/// A layout for each break of a [`basis`]. The time and the work of `options` are for all together.
///
/// `on_better` hears of a first quick set of layouts, and of each that improves on it.
pub(crate) fn lay_out(
    basis: &Job,
    options: &NestOptions,
    mut on_better: impl FnMut(&[BreakLayout]),
) -> Result<Vec<BreakLayout>, JobError> {
    /// Of the budget: for the first figures, and for those that stay.
    const ROUNDS: [f64; 2] = [0.1, 0.9];
    basis.validate_for_cutting()?;
    if basis.drawings.iter().all(|drawing| drawing.quantity == 0) {
        return Err(JobError { what: "the job".to_owned(), why: "asks for no parts".to_owned() });
    }
    let mut jobs = Vec::new();
    for &sets in &basis.quote.breaks {
        let mut job = basis.clone();
        job.accept_break(sets);
        job.validate().map_err(|error| JobError { what: format!("for {sets} sets, {}", error.what), ..error })?;
        jobs.push(job);
    }
    let mut layouts = Vec::new();
    for round in ROUNDS {
        let share = round / jobs.len() as f64;
        let options = NestOptions {
            time: options.time.map(|time| time.mul_f64(share)),
            work: options.work.map(|work| (work as f64 * share).ceil() as u64),
            ..options.clone()
        };
        for (index, job) in jobs.iter().enumerate() {
            let layout = nesting::nest(job, &options, |_| ())?;
            let Some(new) = measured(job, layout.plates, &|| options.stop.is_stopped())? else { return Ok(layouts) };
            match layouts.get_mut(index) {
                Some(old) if metal_used(&new) <= metal_used(old) => *old = new,
                Some(_) => {}
                None => layouts.push(new),
            }
            on_better(&layouts);
        }
    }
    Ok(layouts)
}

/// Less is better: first the parts that are left out, and then the area that is not returned as remnants.
fn metal_used(layout: &BreakLayout) -> (Reverse<usize>, f64) {
    let parts = layout.plates.iter().map(|own| own.plate.parts.len() * own.copies as usize).sum();
    (
        Reverse(parts),
        layout.plates.iter().map(|own| (own.plate.shape.area() - own.remnant_area) * f64::from(own.copies)).sum(),
    )
}

/// Gives each different plate its cut-offs, and plans it. `None` when it was stopped.
pub(crate) fn measured(
    job: &Job,
    plates: Vec<Plate>,
    is_stopped: &(dyn Fn() -> bool + Sync),
) -> Result<Option<BreakLayout>, JobError> {
    let (mut job, mut copies) = (job.clone(), Vec::new());
    job.plates.clear();
    for run in plates.chunk_by(|a, b| a.is_cut_like(&Plate { id: a.id, ..b.clone() })) {
        job.plates.push(run[0].clone());
        copies.push(run.len() as u32);
    }
    job.add_offered_cut_offs(0..job.plates.len());
    let processor = PlateProcessor::new(&job)?;
    let measure = |(plate, copies): (&Plate, u32)| {
        let plan = processor.process_until(plate, is_stopped)?;
        let remnant_area = job.remnants(plate).iter().map(Region::area).sum();
        Some(PlateUse {
            plate: plate.clone(),
            copies,
            work: plan.work_per_part(&job, plate),
            remnant_area,
            has_errors: plan.has_errors(),
        })
    };
    let plates: Option<Vec<PlateUse>> = job.plates.par_iter().zip(copies).map(measure).collect();
    Ok(plates.map(|plates| BreakLayout { sets: job.quote.sets_ordered, plates }))
}
