//! The Review tab: what the plate in view will take to cut, and what the checks found.

use super::prices;
use crate::app::panels::questions;
use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon};
use crate::app::workbench::{Look, Plan, Severity, ToolKind, Workbench};
use crate::app::{commands, fonts, wording};
use crate::cutting::{self, FindingGroup, Savings};
use crate::geometry::{Bounds, Point};
use crate::job::counted;
use egui::{Atom, Button, Color32, Sense, Ui, vec2};

const MOST_LISTED: usize = 50;
/// How much of the plate a jump to a place shows, to each side of it.
const SURROUNDINGS: f64 = 45.0;

pub(super) fn show(ui: &mut Ui, bench: &mut Workbench) {
    questions::notice(ui, bench);
    for material in bench.materials().without_a_set.clone() {
        super::cutting::missing_set(ui, bench, &material);
    }
    let (Some(plan), [_, ..]) = (bench.latest_plan().cloned(), bench.parts()) else {
        let text = match bench.planning_trouble() {
            Some(trouble) => format!("No plan. {trouble}."),
            None if bench.is_nesting() => "The plates are planned when nesting has ended.".to_owned(),
            None if bench.parts().is_empty() => {
                "Once this plate has parts, its cutting time and checks are here.".to_owned()
            }
            None => "Planning…".to_owned(),
        };
        widgets::notice(ui, Severity::Info, text);
        return;
    };
    let is_fresh = bench.plan(bench.plate_index()).is_some();
    ui.add_enabled_ui(is_fresh, |ui| {
        widgets::card(ui, |ui| estimate(ui, bench, &plan));
        savings(ui, bench, &plan);
        ui.columns_const(|[left, right]| {
            commands::COMPARE.short_button(left, bench, "Compare…");
            commands::EXPORT_PROGRAM.short_button(right, bench, "G-code…");
        });
        ui.add_space(2.0);
        widgets::section(ui, "Findings", true, |ui| findings(ui, bench, &plan));
        if plan.estimate.lifts > 0 {
            widgets::section(ui, "Head-up rapids", true, |ui| lifts(ui, bench, &plan));
        }
        if !plan.passes.is_empty() {
            widgets::section(ui, "Closest head-down passes", true, |ui| passes(ui, bench, &plan));
        }
    });
}

fn estimate(ui: &mut Ui, bench: &Workbench, plan: &Plan) {
    let (estimate, palette, units) = (&plan.estimate, Palette::of(ui), bench.units());
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.horizontal(|ui| {
        ui.label(fonts::strong(wording::clock(estimate.total_secs())).size(24.0));
        ui.weak(format!("to cut plate {}", bench.plate_index() + 1));
    });
    let material = &plan.result.material;
    let set = plan.job.parameters_for(material).map_or("no parameter set", |set| &set.id);
    widgets::hint(ui, format!("{}: {set}", wording::material(material, units)));
    let shares = [
        (format!("Cutting, {}", wording::travel(estimate.cut_length, units)), estimate.cutting_secs, palette.accent),
        (counted(estimate.pierces, "pierce"), estimate.piercing_secs, palette.lead),
        (format!("Rapids, {}", wording::travel(estimate.rapid_length, units)), estimate.rapid_secs, palette.head_down),
        (
            format!("{} in {}", counted(estimate.lifts, "lift"), counted(estimate.rapids, "rapid")),
            estimate.lift_secs,
            palette.head_up,
        ),
    ];
    share_bar(ui, shares.iter().map(|(_, secs, colour)| ((secs / estimate.total_secs()) as f32, *colour)));
    for (name, secs, colour) in shares {
        ui.spacing_mut().interact_size.y = 18.0;
        ui.horizontal(|ui| {
            let (dot, _) = ui.allocate_exact_size(vec2(8.0, 8.0), Sense::hover());
            ui.painter().circle_filled(dot.center(), 4.0, colour);
            widgets::figure(ui, &name, wording::clock(secs));
        });
    }
    widgets::figure(ui, "Peak heat", format!("{:.1} × a lone cut's", plan.hottest))
        .on_hover_text("Against the heat of one straight cut. Heat in the legend shows where it gathers.");
    let plates = 0..bench.job().plates.len();
    let total: Option<f64> = plates.clone().map(|plate| Some(bench.plan(plate)?.estimate.total_secs())).sum();
    if plates.len() > 1 {
        ui.separator();
        widgets::figure(
            ui,
            &format!("All {} plates", plates.len()),
            total.map_or_else(|| "…".to_owned(), wording::clock),
        );
    }
}

/// Against cutting round each part by itself.
fn savings(ui: &mut Ui, bench: &mut Workbench, plan: &Plan) {
    let job = bench.snapshot();
    let of_plates = || (0..job.plates.len()).map(|plate| bench.plan(plate).map(|plan| plan.savings));
    if plan.savings.length <= 0.0 && of_plates().flatten().all(|savings| savings.length <= 0.0) {
        return;
    }
    let of_job: Option<Savings> = of_plates().sum();
    let in_words = |savings: Savings| {
        let figures = [wording::travel(savings.length, job.units), format!("{:.1} min", savings.secs / 60.0)];
        figures.into_iter().chain(savings.cost(&job).map(|cost| job.prices.format(cost))).collect::<Vec<_>>().join(", ")
    };
    widgets::card(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        widgets::heading(ui, "Saved by shared cuts");
        widgets::figure(ui, "This plate", in_words(plan.savings))
            .on_hover_text("Against cutting round each part by itself. Pierces are counted, and rapids are not.");
        if job.plates.len() > 1 {
            widgets::figure(ui, "The job", of_job.map_or_else(|| "…".to_owned(), in_words));
        }
        prices::machine(ui, bench);
        if bench.job().prices.per_machine_hour.is_some() && job.prices.currency.is_empty() {
            prices::currency(ui, bench);
        }
    });
}

fn share_bar(ui: &mut Ui, shares: impl Iterator<Item = (f32, Color32)>) {
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), 12.0), Sense::hover());
    let mut left = bar.left();
    for (share, colour) in shares.filter(|(share, _)| *share > 0.0) {
        let right = left + share * bar.width();
        ui.painter().rect_filled(
            bar.shrink2(vec2(0.0, 3.0)).with_min_x(left).with_max_x((right - 1.0).max(left + 1.0)),
            2,
            colour,
        );
        left = right;
    }
}

fn findings(ui: &mut Ui, bench: &mut Workbench, plan: &Plan) {
    let all = &plan.result.findings;
    if all.iter().all(|finding| finding.severity == cutting::Severity::Note) {
        widgets::notice(ui, Severity::Success, "The checks find no fault on this plate.");
    }
    let (notes, faults): (Vec<_>, Vec<_>) =
        FindingGroup::of(all).into_iter().partition(|group| group.first().severity == cutting::Severity::Note);
    list(ui, faults.len(), |ui, index| finding(ui, bench, &faults[index]));
    if !notes.is_empty() {
        let header =
            egui::CollapsingHeader::new(format!("{} from the planner", counted(notes.len(), "note"))).id_salt("notes");
        header.show_unindented(ui, |ui| list(ui, notes.len(), |ui, index| finding(ui, bench, &notes[index])));
    }
}

/// Each click goes on to the group's next place.
fn finding(ui: &mut Ui, bench: &mut Workbench, group: &FindingGroup) {
    let (icon, colour) = Severity::from(group.first().severity).look(Palette::of(ui));
    let (id, count) = (ui.scope_id().with(group.text(bench.units())), group.places.len());
    let visited: Option<usize> = ui.data(|data| data.get_temp(id)).filter(|&place| place < count);
    let mut text = wording::sentence(group.text(bench.units()));
    if let Some(place) = visited
        && count > 1
    {
        text += &format!("\nAt {} of {count}. Click for the next.", place + 1);
    }
    if place_button(ui, icon.atom(Some(colour)), text, false) {
        let next = visited.map_or(0, |place| (place + 1) % count);
        ui.data_mut(|data| data.insert_temp(id, next));
        let finding = group.places[next];
        jump_to(bench, [finding.at]);
        let part = if bench.tool == ToolKind::Select { finding.part } else { None };
        bench.selection = bench.with_their_groups(part);
    }
}

fn lifts(ui: &mut Ui, bench: &mut Workbench, plan: &Plan) {
    let mut lifts = plan.cuts().enumerate().skip(1).filter(|(_, (_, cut))| cut.rapid.head_up);
    list(ui, plan.estimate.lifts, |ui, _| {
        let Some((position, (stage, cut))) = lifts.next() else { return };
        let text = format!("{}  {}", wording::clock(stage.secs.start), plan.explain_rapid(position, &cut.rapid));
        if place_button(ui, Icon::Up.atom(Some(Palette::of(ui).head_up)), text, bench.inspected_rapid == Some(position))
        {
            bench.use_tool(ToolKind::Select);
            jump_to(bench, cut.rapid.waypoints.iter().copied());
            bench.inspected_rapid = Some(position);
        }
    });
}

fn passes(ui: &mut Ui, bench: &mut Workbench, plan: &Plan) {
    list(ui, plan.passes.len(), |ui, index| {
        let pass = plan.passes[index];
        let text = format!(
            "{}  {}",
            wording::clock(plan.stages[pass.position].secs.start),
            pass.describe(&plan.job, plan.plate())
        );
        if place_button(
            ui,
            Icon::Down.atom(Some(Palette::of(ui).head_down)),
            text,
            bench.inspected_rapid == Some(pass.position),
        ) {
            bench.use_tool(ToolKind::Select);
            jump_to(bench, [pass.at]);
            bench.inspected_rapid = Some(pass.position);
        }
    });
}

fn list(ui: &mut Ui, count: usize, mut row: impl FnMut(&mut Ui, usize)) {
    ui.spacing_mut().item_spacing.y = 2.0;
    for index in 0..count.min(MOST_LISTED) {
        row(ui, index);
    }
    if count > MOST_LISTED {
        widgets::hint(ui, format!("And {} more.", count - MOST_LISTED));
    }
}

/// Returns whether it was clicked.
fn place_button(ui: &mut Ui, icon: Atom<'_>, text: String, is_selected: bool) -> bool {
    let text = egui::RichText::new(text).size(12.0);
    let button =
        Button::selectable(is_selected, (icon, text, Atom::grow())).wrap().min_size(vec2(ui.available_width(), 0.0));
    ui.add(button).on_hover_text("Click to go there").clicked()
}

fn jump_to(bench: &mut Workbench, points: impl IntoIterator<Item = Point>) {
    bench.look = Some(Look::At(Bounds::of(points).grown(SURROUNDINGS)));
    bench.shows_plan = true;
    bench.playback.rewind();
}
