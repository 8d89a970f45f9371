//! The head of the first page: the five figures that matter most, and the details below them.

use super::numbers::{distance, money, time, weight};
use super::page::{self, ACCENT, Align, PANEL, RULE, ReportPage, TextStyle, take_top};
use super::{Flow, Report};
use crate::costing;
use crate::cutting::Savings;
use crate::files::export::figures::PlateFigures;
use crate::geometry::{Bounds, Region};
use crate::job::{counted, percent};

const LINE: f64 = 15.0;

type Facts = Vec<(&'static str, String)>;

impl Report<'_> {
    pub(super) fn add_summary(&self, flow: &mut Flow) {
        let title = flow.row(28.0);
        flow.page.text_in(self.title(), title, TextStyle::TITLE);
        let subtitle = flow.row(16.0);
        flow.page.text_in(self.materials(), subtitle, TextStyle { size: 11.0, ..TextStyle::CAPTION });
        if let Some(saved) = self.figures.plates.iter().map(|plate| plate.savings).sum::<Savings>().describe(self.job) {
            let row = flow.row(LINE);
            flow.page.text_in(format!("Common lines save {saved}."), row, TextStyle::BODY);
        }
        if let Some(remnants) = self.remnants() {
            let row = flow.row(LINE);
            flow.page.text_in(remnants, row, TextStyle::BODY);
        }
        for warning in self.warnings() {
            let row = flow.row(LINE);
            flow.page.text_in(warning, row, TextStyle::WARNING);
        }
        flow.row(10.0);
        for (tile, (label, value)) in page::columns(flow.row(50.0), [1.0; 5], 8.0).into_iter().zip(self.headlines()) {
            flow.page.panel(tile, PANEL);
            let mut inside = tile.grown(-8.0);
            flow.page.text_in(label, take_top(&mut inside, 11.0), TextStyle::CAPTION);
            flow.page.text_in(value, inside, TextStyle { size: 17.0, colour: ACCENT, ..TextStyle::TITLE });
        }
        flow.row(12.0);
        let lists = [
            ("Weight", self.weights()),
            ("Cutting", self.cutting()),
            ("Utilisation", self.utilisation()),
            ("Cost", self.costs()),
        ];
        for (area, (heading, facts)) in page::columns(flow.row(5.0 * LINE + 4.0), [1.0; 4], 20.0).into_iter().zip(lists)
        {
            add_facts(&mut flow.page, area, heading, facts);
        }
    }

    fn materials(&self) -> String {
        let mut materials: Vec<String> =
            self.layouts.iter().map(|layout| layout.figures.material.describe(self.job.units)).collect();
        materials.sort();
        materials.dedup();
        materials.join("  ·  ")
    }

    /// The remnants that are cut off, and those that could be.
    pub(super) fn remnants(&self) -> Option<String> {
        let (job, plates) = (self.job, &self.figures.plates);
        let tally = |of_plates: Vec<(usize, f64)>| {
            let (count, area) = of_plates.iter().fold((0, 0.0), |sum, each| (sum.0 + each.0, sum.1 + each.1));
            let plates = counted(of_plates.iter().filter(|(count, _)| *count > 0).count(), "plate");
            (count > 0).then(|| format!("{} on {plates}, {}", counted(count, "remnant"), job.units.format_area(area)))
        };
        let freed = plates.iter().map(|plate| (plate.remnants.len(), plate.remnants.iter().map(Region::area).sum()));
        let offers = plates.iter().filter_map(|plate| job.offered_cut_offs(&job.plates[plate.index]));
        let freed = tally(freed.collect()).map(|what| format!("Cut-offs free {what}."));
        let offered = tally(offers.map(|offer| (offer.remnants.len(), offer.area)).collect())
            .map(|what| format!("Worth keeping, but counted as scrap for want of a cut-off: {what}."));
        freed.into_iter().chain(offered).reduce(|first, second| format!("{first} {second}"))
    }

    fn warnings(&self) -> Vec<String> {
        let missing = self.job.missing_parts();
        let faulty = self.figures.plates.iter().filter(|plate| plate.has_errors).count();
        let missing = (missing > 0).then(|| format!("Not nested: {}.", counted(missing, "part")));
        let faulty = (faulty > 0).then(|| format!("The checks found errors on {}.", counted(faulty, "plate")));
        let unpriced = costing::unpriced(self.job).into_iter().map(|gap| format!("Note that {gap}."));
        missing.into_iter().chain(faulty).chain(unpriced).collect()
    }

    fn headlines(&self) -> [(&'static str, String); 5] {
        let count = self.job.part_count();
        let nested = format!("{} of {}", count.nested, count.wanted);
        let parts = match count.extras_allowed {
            0 => ("Parts nested", nested),
            _ => ("Parts nested + extras", format!("{nested} + {}", count.extras_nested)),
        };
        let total = self.figures.total;
        let cost = match (total.plate_cost.amount(), total.machine_cost.amount()) {
            _ if total.plate_cost.is_partial() => "Cost, without some plate",
            (Some(_), None) => "Cost, without machine time",
            (None, Some(_)) => "Cost, without plate",
            _ => "Cost",
        };
        [
            ("Plates", self.figures.plates.len().to_string()),
            parts,
            ("Utilisation", percent(self.job.utilisation(&self.job.plates).of_stock)),
            ("Machine time", time(total.secs)),
            (cost, money(total.cost(), self.job)),
        ]
    }

    fn weights(&self) -> Facts {
        let sum = |of: fn(&PlateFigures) -> f64| self.figures.plates.iter().map(of).sum::<f64>();
        let (plates, remnants) = (sum(|plate| plate.kilograms), sum(|plate| plate.remnant_kilograms));
        let parts = self.figures.total.kilograms;
        let weights = [
            ("Plates", plates),
            ("Parts", parts),
            ("Remnants", remnants),
            ("Scrap", (plates - parts - remnants).max(0.0)),
        ];
        weights.map(|(label, kilograms)| (label, weight(kilograms, self.job.units))).into()
    }

    fn cutting(&self) -> Facts {
        let (job, total) = (self.job, self.figures.total);
        let mut processes: Vec<[String; 2]> = self.figures.plates.iter().map(|plate| self.process(plate)).collect();
        processes.sort();
        processes.dedup();
        let [parameters, distances] = match &processes[..] {
            [only] => only.clone(),
            _ => ["by material"; 2].map(str::to_owned),
        };
        vec![
            ("Cut length", distance(total.cut_length, job.units)),
            ("Pierces", format!("{:.0}", total.pierces)),
            ("Parameters", parameters),
            ("Kerf / spacing", distances),
        ]
    }

    /// The name of the set that cuts a plate, and its kerf and spacing.
    pub(super) fn process(&self, figures: &PlateFigures) -> [String; 2] {
        let plate = &self.job.plates[figures.index];
        let posted = self.job.as_posted(plate);
        let job = posted.as_ref().unwrap_or(self.job);
        let Some(set) = job.parameters_for(&job.material_of(plate)) else { return ["none", "–"].map(str::to_owned) };
        let [kerf, spacing] = [set.kerf, job.spacing_of(plate)].map(|length| job.units.format_length(length));
        [set.id.clone(), format!("{kerf} / {spacing} {}", job.units.symbol())]
    }

    fn utilisation(&self) -> Facts {
        let utilisation = self.job.utilisation(&self.job.plates);
        vec![
            ("Of the stock used", percent(utilisation.of_stock)),
            ("Of the whole plates", percent(utilisation.of_plates)),
            ("Of the enclosing rectangle", percent(utilisation.of_rectangle)),
            ("Of the enclosing polygon", percent(utilisation.of_polygon)),
        ]
    }

    fn costs(&self) -> Facts {
        let (job, total) = (self.job, self.figures.total);
        let priced = |cost: Option<f64>| cost.map_or_else(|| "no price set".into(), |cost| money(Some(cost), job));
        let mut facts = vec![
            ("Plate, less remnants", priced(total.plate_cost.amount())),
            ("Machine time", priced(total.machine_cost.amount())),
        ];
        facts.extend(total.other_cost.amount().map(|cost| ("Other costs", priced(Some(cost)))));
        facts.push(("Total", money(total.cost(), job)));
        facts.push(("At an hourly rate of", priced(job.prices.per_machine_hour)));
        facts.truncate(4);
        facts
    }
}

fn add_facts(page: &mut ReportPage, mut area: Bounds, heading: &str, facts: Facts) {
    let top = take_top(&mut area, LINE + 4.0);
    page.text_in(heading, top, TextStyle::HEADING);
    for (label, value) in facts {
        let row = take_top(&mut area, LINE);
        let [left, right] = page::columns(row, [4.0, 3.0], 4.0);
        page.text_in(label, left, TextStyle { size: 9.0, ..TextStyle::CAPTION });
        page.text_in(value, right, TextStyle::BODY.aligned(Align::Right));
        page.underline(row, RULE);
    }
}
