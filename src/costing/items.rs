//! What parts cost, item by item.

use super::{Cost, kilograms, price_of_plate, price_of_time};
use crate::geometry::{Bounds, Point, Region, polygon};
use crate::job::{Drawing, Job, MetalCharge, Plate};
use std::collections::BTreeMap;
use std::ops::{Add, Mul};

/// What the machine does for one part.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Work {
    pub secs: f64,
    /// Of piercing and cutting, while gas flows.
    pub beam_secs: f64,
    pub cut_length: f64,
    pub pierces: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Metal,
    Machine,
    Gas,
    Loading,
    SetUp,
    Operations,
    /// The credit for scrap is never above 0.
    ScrapCredit,
}

/// A cost for each [`Item`]. One that the shop does not charge is nothing; one that it lacks a price for is unpriced.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Costs([Cost; Item::ALL.len()]);

impl Work {
    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            secs: self.secs + other.secs,
            beam_secs: self.beam_secs + other.beam_secs,
            cut_length: self.cut_length + other.cut_length,
            pierces: self.pierces + other.pierces,
        }
    }

    pub(crate) fn times(self, factor: f64) -> Self {
        Self {
            secs: self.secs * factor,
            beam_secs: self.beam_secs * factor,
            cut_length: self.cut_length * factor,
            pierces: self.pierces * factor,
        }
    }
}

impl Item {
    pub(crate) const ALL: [Self; 7] =
        [Self::Metal, Self::Machine, Self::Gas, Self::Loading, Self::SetUp, Self::Operations, Self::ScrapCredit];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Metal => "metal",
            Self::Machine => "machine",
            Self::Gas => "gas",
            Self::Loading => "loading",
            Self::SetUp => "set-up",
            Self::Operations => "operations",
            Self::ScrapCredit => "scrap credit",
        }
    }
}

impl Costs {
    pub(crate) const NOTHING: Self = Self([Cost::NOTHING; Item::ALL.len()]);

    pub(crate) fn of(&self, item: Item) -> Cost {
        self.0[item as usize]
    }

    pub(crate) fn total(&self) -> Cost {
        self.0.into_iter().sum()
    }

    fn with(mut self, item: Item, cost: Cost) -> Self {
        self.0[item as usize] = cost;
        self
    }
}

impl Add for Costs {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(Item::ALL.map(|item| self.of(item) + other.of(item)))
    }
}

impl Mul<f64> for Costs {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|cost| cost * factor))
    }
}

/// For what a shop may choose not to charge.
fn if_charged(price: Option<f64>) -> Cost {
    price.map_or(Cost::NOTHING, |price| Some(price).into())
}

/// What each part of a plate costs to cut, by the `work` of each. The plate's costs are shared by area, so that the
/// parts carry the scrap.
pub(crate) fn of_parts(job: &Job, plate: &Plate, work: &[Work], remnant_area: f64, metal: MetalCharge) -> Vec<Costs> {
    let mut sizes = BTreeMap::new();
    for part in &plate.parts {
        let region = &job.drawings[part.drawing].region;
        sizes.entry(part.drawing).or_insert_with(|| {
            (region.area(), if metal == MetalCharge::Rectangle { least_rectangle(region) } else { 0.0 })
        });
    }
    let (whole, of_parts) = (plate.shape.area(), plate.parts.iter().map(|part| sizes[&part.drawing].0).sum::<f64>());
    let (price, prices) = (Cost::from(price_of_plate(job, plate)), &job.prices);
    let scrap_price = prices
        .scrap_per_kilogram
        .zip(kilograms(job, 1.0, &job.material_of(plate)))
        .map(|(price, weight)| price * weight);
    let gas = prices.gas.get(&job.parameters_of(plate).id).or(prices.gas.get("")).copied();
    let gas = if prices.gas.is_empty() { Cost::NOTHING } else { gas.into() };
    let mut all = Vec::new();
    for (part, work) in plate.parts.iter().zip(work) {
        let (area, rectangle) = sizes[&part.drawing];
        let share = area / of_parts;
        let paid_for = match metal {
            MetalCharge::Used => (whole - remnant_area) * share,
            MetalCharge::WholeSheets => whole * share,
            MetalCharge::Rectangle => rectangle,
            MetalCharge::NetWeight => area,
        };
        all.push(
            Costs::NOTHING
                .with(Item::Metal, price * (paid_for / whole))
                .with(Item::Machine, price_of_time(job, work.secs).into())
                .with(Item::Gas, gas * (work.beam_secs / 3600.0))
                .with(Item::Loading, if_charged(prices.per_plate) * share)
                .with(Item::ScrapCredit, if_charged(scrap_price) * (area - paid_for).min(0.0)),
        );
    }
    all
}

/// What so many of each drawing cost beside their cutting. Those that are ordered share the job's set-up alike.
pub(crate) fn of_orders(job: &Job, counts: &[u32]) -> Vec<Costs> {
    let (prices, ordered) = (&job.prices, counts.iter().filter(|&&count| count > 0).count());
    let of_drawing = |(drawing, &count): (&Drawing, &u32)| {
        if count == 0 {
            return Costs::NOTHING;
        }
        let set_up = if_charged(prices.per_job) * (1.0 / ordered as f64) + if_charged(prices.per_drawing);
        let each = drawing
            .operations
            .iter()
            .map(|(name, &times)| Cost::from(prices.operations.get(name).copied()) * f64::from(times));
        Costs::NOTHING.with(Item::SetUp, set_up).with(Item::Operations, each.sum::<Cost>() * f64::from(count))
    };
    job.drawings.iter().zip(counts).map(of_drawing).collect()
}

/// The area of the least rectangle round a region, at whatever angle it was drawn.
fn least_rectangle(region: &Region) -> f64 {
    let hull = polygon::convex_hull(&region.outline.flattened(0.01));
    let along = |way: Point| Bounds::of(hull.iter().map(|&at| Point::new(way.dot(at), way.cross(at)))).area();
    polygon::edges(&hull).map(|(from, to)| along((to - from).unit())).fold(region.bounds().area(), f64::min)
}
