//! What metal weighs, and what plates and machine time cost. The report, the quote and nesting all ask here.

mod cost;
mod items;
pub(crate) mod quote;
#[cfg(test)]
mod quote_tests;

pub(crate) use cost::Cost;
pub(crate) use items::{Costs, Item, Work, of_orders, of_parts};

use crate::job::{Job, Material, Metal, MetalPrice, Plate, name_plates};

/// The weight of `area` mm² of a material. What the material leaves open is taken from the set that cuts it, and a
/// metal that is not known counts as steel.
pub(crate) fn kilograms(job: &Job, area: f64, material: &Material) -> Option<f64> {
    let material = job.as_cut(material);
    let density = job.prices.density.unwrap_or(material.metal().unwrap_or(Metal::MildSteel).density());
    Some(area * material.thickness()? * density * 1e-6)
}

/// Of the whole plate: what its stock costs, or else what the price list says of its material.
pub(crate) fn price_of_plate(job: &Job, plate: &Plate) -> Option<f64> {
    let (material, area) = (job.material_of(plate), plate.shape.area());
    let by_weight = |price: f64| Some(price * kilograms(job, area, &material)?);
    job.stock_cost(plate).or_else(|| match listed_price(job, plate) {
        Some(MetalPrice { price, sheet: Some(size), .. }) => Some(price * area / (size.x * size.y)),
        Some(metal) => by_weight(metal.price),
        None => by_weight(job.prices.per_kilogram?),
    })
}

/// The row that says most of a plate's material, and then one for a sheet of its size. A plain metal stands for its
/// grades.
pub(crate) fn listed_price<'a>(job: &'a Job, plate: &Plate) -> Option<&'a MetalPrice> {
    let (material, size) = (job.as_cut(&job.material_of(plate)), plate.shape.bounds());
    let rank = |row: &MetalPrice| {
        let is_named = row.material.has_name() && row.material.has_name_of(&material);
        let is_its_metal =
            material.metal().is_some_and(|metal| row.material.has_name_of(&Material::named(metal.name())));
        let has_thickness = material.with_thickness(row.material.given_thickness()).serves(&material);
        let is_its_size = row.sheet.is_some_and(|sheet| {
            (sheet.x.max(sheet.y) - size.longer_side()).abs() + (sheet.x.min(sheet.y) - size.shorter_side()).abs() < 1.0
        });
        // A sheet of no thickness has no price that could be right.
        let is_sound = row.sheet.is_none() || row.material.given_thickness().is_some();
        ((is_named || is_its_metal || !row.material.has_name()) && has_thickness && is_sound).then_some((
            is_named,
            is_its_metal,
            row.material.given_thickness().is_some(),
            is_its_size,
        ))
    };
    job.prices.metals.iter().filter_map(|row| Some((rank(row)?, row))).max_by_key(|(rank, _)| *rank).map(|(_, row)| row)
}

pub(crate) fn price_of_time(job: &Job, secs: f64) -> Option<f64> {
    Some(job.prices.per_machine_hour? * secs / 3600.0)
}

/// What a total of the job's costs leaves out for want of a price. A job with no price at all has no total.
pub(crate) fn unpriced(job: &Job) -> Vec<String> {
    let used = (0..job.plates.len()).filter(|&plate| !job.plates[plate].parts.is_empty());
    let (priced, unpriced): (Vec<_>, Vec<_>) =
        used.partition(|&plate| price_of_plate(job, &job.plates[plate]).is_some());
    let mut gaps = Vec::new();
    if !unpriced.is_empty() && (!priced.is_empty() || job.prices.per_machine_hour.is_some()) {
        gaps.push(format!(
            "the costs leave out the metal of {}, which has no price",
            name_plates(&unpriced).to_lowercase()
        ));
    }
    if !priced.is_empty() && job.prices.per_machine_hour.is_none() {
        gaps.push("the costs leave out the machine's time, which has no price".to_owned());
    }
    gaps
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Pose, Region};
    use crate::job::{Drawing, Part, Stock};

    /// Two plates of a square metre, of which the first costs 100.
    fn job() -> Job {
        let stock =
            vec![Stock { cost: Some(100.0), ..Stock::rectangle(1000.0, 1000.0) }, Stock::rectangle(1000.0, 1000.0)];
        let mut job =
            Job { drawings: vec![Drawing::new("tile", Region::rectangle(9.0, 9.0))], stock, ..Job::default() };
        job.plates = Vec::from(
            [0, 1].map(|stock| Plate { parts: vec![Part::new(0, Pose::default())], ..job.empty_plate(stock) }),
        );
        job
    }

    #[test]
    fn a_square_metre_weighs_what_the_tables_say() {
        let mut job = Job::default();
        let weighs = |job: &Job, name, expected: f64| {
            (kilograms(job, 1e6, &Material::new(name, 2.0)).unwrap() - expected).abs() < 1e-9
        };
        for (name, expected) in [("", 15.7), ("Stainless steel", 15.8), ("EN AW-5754", 5.4), ("Aluminized steel", 15.7)]
        {
            assert!(weighs(&job, name, expected), "{name}");
        }
        job.prices.density = Some(1.2);
        assert!(weighs(&job, "brass", 2.4));
    }

    #[test]
    fn a_plate_that_names_no_thickness_is_weighed_by_its_set() {
        let mut job = job();
        job.prices.per_kilogram = Some(2.0);
        assert_eq!(price_of_plate(&job, &job.plates[0]), Some(100.0));
        assert!((price_of_plate(&job, &job.plates[1]).unwrap() - 2.0 * 3.0 * 7.85).abs() < 1e-9);
    }

    #[test]
    fn what_has_no_price_is_named_and_takes_nothing_else_out_of_the_total() {
        let mut job = job();
        let total: Cost = job.plates.iter().map(|plate| Cost::from(price_of_plate(&job, plate))).sum();
        assert_eq!((total.amount(), total.is_partial()), (Some(100.0), true));
        assert!(unpriced(&job)[0].contains("plate 2") && unpriced(&job)[1].contains("machine's time"));
        job.stock[0].cost = None;
        assert_eq!(unpriced(&job), [""; 0]);
    }
}
