//! What the chosen drawings are made of, and how they may be nested, held and labelled.

use super::material_menu;

use crate::app::actions::drawings;
use crate::app::commands;
use crate::app::panels::questions;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::Workbench;
use crate::job::{Drawing, Job, Metal, Rotation, Sharing, TabRule, counted};
use egui::{Align, Button, Checkbox, Layout, Response, ScrollArea, Ui};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

const USUAL_STEP_DEGREES: f64 = 15.0;
/// The rules take at most this share of the window's height, and less below a long list.
const MOST_OF_HEIGHT: f32 = 0.41;
const MOST_OF_HEIGHT_BELOW_MANY: f32 = 0.28;
/// What a field shows when the drawings differ in it.
const MIXED: &str = "Mixed";

/// `plates` are those that hold the chosen drawings.
pub(super) fn show(ui: &mut Ui, bench: &mut Workbench, chosen: &[usize], plates: &BTreeSet<usize>) {
    let job = bench.snapshot();
    let title = match *chosen {
        [only] => job.drawings[only].name.clone(),
        _ => counted(chosen.len(), "drawing"),
    };
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if widgets::icon_button(ui, Icon::Close, "Close the rules").clicked() {
                bench.drawing = None;
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| widgets::heading(ui, &title));
        });
    });
    let share = if job.drawings.len() > LONGEST_UNSEARCHED { MOST_OF_HEIGHT_BELOW_MANY } else { MOST_OF_HEIGHT };
    let height = ui.ctx().content_rect().height() * share;
    let id = (chosen[0], chosen.len());
    ScrollArea::vertical().id_salt(id).max_height(height).min_scrolled_height(height).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        plate_links(ui, bench, plates);
        let mut rules = Rules { bench, job: &job, chosen };
        rules.doubts(ui);
        ui.push_id(id, |ui| {
            if rules.bench.shows_table {
                ui.spacing_mut().item_spacing.x = 12.0;
                ui.columns_const(|[left, right]| {
                    left.with_layout(Layout::top_down(Align::Min), |ui| rules.order(ui));
                    right.with_layout(Layout::top_down(Align::Min), |ui| rules.nesting(ui));
                });
            } else {
                rules.order(ui);
                rules.nesting(ui);
            }
        });
    });
    ui.horizontal(|ui| buttons(ui, bench, &job, chosen));
    ui.add_space(6.0);
}

fn plate_links(ui: &mut Ui, bench: &mut Workbench, plates: &BTreeSet<usize>) {
    const MOST_LINKS: usize = 14;
    if plates.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.weak(if plates.len() == 1 { "On plate " } else { "On plates " });
        for &plate in plates.iter().take(MOST_LINKS) {
            let link = Button::new((plate + 1).to_string()).selected(plate == bench.plate_index());
            let link = ui.add(link.wrap_mode(egui::TextWrapMode::Extend));
            if link.accessible_name(format!("Show plate {}", plate + 1)).clicked() {
                bench.show_plate(plate);
            }
        }
        if plates.len() > MOST_LINKS {
            ui.weak(format!(" and {} more", plates.len() - MOST_LINKS));
        }
    });
}

/// A field changes its own rule in all the chosen drawings, and leaves their other rules alone.
struct Rules<'a> {
    bench: &'a mut Workbench,
    job: &'a Job,
    chosen: &'a [usize],
}

/// How to read a rule and how to set it, with its name in the history.
struct Rule<T>(&'static str, fn(&Drawing) -> &T, fn(&mut Drawing) -> &mut T);

macro_rules! rule {
    ($name:literal, $($field:ident).+) => {
        Rule($name, |drawing| &drawing.$($field).+, |drawing| &mut drawing.$($field).+)
    };
}

impl Rules<'_> {
    /// What was ordered.
    fn order(&mut self, ui: &mut Ui) {
        if self.chosen.len() == 1 {
            self.text(ui, "Name", rule!("name", name), "");
        }
        self.material(ui);
        if let [only] = *self.chosen {
            super::bends::show(ui, self.bench, only);
        }
        self.text(ui, "For order", rule!("order", order), "Not named")
            .on_hover_text("The order or the customer, for sorting and for {order} in a label");
        if self.chosen.len() > 1 {
            self.integer(ui, "Quantity", rule!("quantity", quantity), 0..=Job::MOST_PARTS);
        }
        self.integer(ui, "Extras", rule!("extras", extras), 0..=Job::MOST_PARTS).on_hover_text(
            "Up to so many more than the quantity, from room that would be scrap. They never cost a plate",
        );
    }

    fn material(&mut self, ui: &mut Ui) {
        let common = self.common_value(|drawing| drawing.material.name().to_owned());
        let placeholder = if common.is_some() { "Not named" } else { MIXED };
        let (mut name, mut picked) = (common.unwrap_or_default(), None);
        let row = form::row(ui, "Material", |ui| {
            let line = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                picked =
                    material_menu::show(&widgets::icon_button(ui, Icon::Expanded, "Choose a material"), self.bench);
                form::text_field(ui, "Material", &mut name, placeholder)
            });
            line.inner
        });
        if row.on_hover_text("Different materials or thicknesses never share a plate").changed() {
            drawings::change(self.bench, self.chosen, "material", |own| own.material = own.material.renamed(&name));
        }
        if let Some(pick) = picked {
            drawings::change(self.bench, self.chosen, "material", |own| {
                own.material = pick.for_material(&own.material)
            });
        }
        self.answered_metal(ui);
        let common = self.common_value(|drawing| drawing.material.given_thickness());
        let (mut thickness, placeholder) = (common.flatten(), if common.is_some() { "Not given" } else { MIXED });
        if form::thickness(ui, "Thickness", &mut thickness, self.job.units, placeholder).changed() {
            drawings::change(self.bench, self.chosen, "thickness", |own| {
                own.material = own.material.with_thickness(thickness)
            });
        }
    }

    /// For a name that the user had to explain, so that a wrong answer can be put right.
    fn answered_metal(&mut self, ui: &mut Ui) {
        let Some(material) = self.common_value(|drawing| drawing.material.with_thickness(None)) else { return };
        let Some(mut metal) = material.answer() else { return };
        let field = form::choice(ui, "Which is", &mut metal, Metal::ALL.map(|metal| (metal, metal.name())));
        if field.on_hover_text("The metal that this name means, here and in later jobs").changed() {
            questions::answer_metal(self.bench, &material, metal);
        }
    }

    /// What their imports warned of.
    fn doubts(&mut self, ui: &mut Ui) {
        const MOST_SHOWN: usize = 10;
        for doubt in self.job.doubts_of(self.chosen.iter().copied()).into_keys().take(MOST_SHOWN) {
            questions::doubt(ui, self.bench, doubt);
        }
    }

    fn nesting(&mut self, ui: &mut Ui) {
        self.rotation(ui);
        self.tick(ui, ["Mirroring", "Allowed"], rule!("mirroring", may_mirror))
            .on_hover_text("Whether nesting may turn the part over");
        if self.chosen.iter().any(|&index| !self.job.drawings[index].region.holes.is_empty()) {
            let label = if self.chosen.len() == 1 { "Its holes" } else { "Their holes" };
            self.tick(ui, [label, "Keep empty"], rule!("holes", keeps_holes_empty))
                .on_hover_text("No other part may lie in a hole of this one");
        }
        let partners =
            [(Sharing::Never, "Never"), (Sharing::WithCopies, "With its copies"), (Sharing::WithAny, "With any part")];
        self.choice(ui, "Shares cuts", rule!("shared cuts", sharing), partners.into()).on_hover_text(
            "Common-line cutting: with which parts it may lie one kerf apart, so that one cut serves both",
        );
        self.integer(ui, "Priority", rule!("priority", priority), -999..=999)
            .on_hover_text("When stock runs short, higher priorities are placed first");
        let tabs = [(TabRule::AsSet, "As the set says"), (TabRule::Always, "Always"), (TabRule::Never, "Never")];
        self.choice(ui, "Held by tabs", rule!("tabs", tabs), tabs.into())
            .on_hover_text("Overrules the parameter set. Tabs that you place by hand are cut either way");
    }

    fn rotation(&mut self, ui: &mut Ui) {
        let rule = || rule!("rotation", rotation);
        let common = self.common(&rule());
        let step = if let Some(Rotation::Step(degrees)) = common { Some(degrees) } else { None };
        let mut choices = vec![
            (Rotation::Any, "Any angle"),
            (Rotation::QuarterTurns, "Quarter turns"),
            (Rotation::HalfTurns, "Half turns"),
            (Rotation::EitherGrain, "Either grain"),
            (Rotation::Fixed, "Fixed"),
            (Rotation::Step(step.unwrap_or(USUAL_STEP_DEGREES)), "In steps"),
        ];
        if let Some(angles @ Rotation::Angles(_)) = common {
            choices.push((angles, "At set angles"));
        }
        self.choice(ui, "Rotation", rule(), choices).on_hover_text("The angles at which nesting may lay it");
        if let Some(mut degrees) = step
            && form::number(ui, "Step", &mut degrees, "°", 0.1..=360.0).changed()
        {
            self.set(&rule(), Rotation::Step(degrees));
        }
    }

    /// `None` if the drawings differ.
    fn common<T: Clone + PartialEq>(&self, rule: &Rule<T>) -> Option<T> {
        self.common_value(|drawing| rule.1(drawing).clone())
    }

    /// `None` if the drawings differ in what `value_of` gives.
    fn common_value<T: PartialEq>(&self, value_of: impl Fn(&Drawing) -> T) -> Option<T> {
        let mut values = self.chosen.iter().map(|&index| value_of(&self.job.drawings[index]));
        let first = values.next()?;
        values.all(|value| value == first).then_some(first)
    }

    fn set<T: Clone>(&mut self, rule: &Rule<T>, value: T) {
        drawings::change(self.bench, self.chosen, rule.0, |drawing| rule.2(drawing).clone_from(&value));
    }

    fn field<T: Clone + PartialEq>(
        &mut self,
        rule: Rule<T>,
        show: impl FnOnce(&mut Option<T>) -> Response,
    ) -> Response {
        let mut value = self.common(&rule);
        let response = show(&mut value);
        if let Some(value) = value
            && response.changed()
        {
            self.set(&rule, value);
        }
        response
    }

    fn text(&mut self, ui: &mut Ui, label: &str, rule: Rule<String>, placeholder: &str) -> Response {
        self.field(rule, |value| {
            let placeholder = if value.is_some() { placeholder } else { MIXED };
            form::text(ui, label, value.get_or_insert_default(), placeholder)
        })
    }

    fn integer<T>(&mut self, ui: &mut Ui, label: &str, rule: Rule<T>, range: RangeInclusive<T>) -> Response
    where
        T: form::Typed,
    {
        self.field(rule, |value| form::unknown_integer(ui, label, value, range, MIXED))
    }

    fn tick(&mut self, ui: &mut Ui, [label, text]: [&str; 2], rule: Rule<bool>) -> Response {
        self.field(rule, |value| {
            let is_mixed = value.is_none();
            form::row(ui, label, |ui| {
                ui.add(Checkbox::new(value.get_or_insert_default(), text).indeterminate(is_mixed))
            })
        })
    }

    fn choice<T: Clone + PartialEq>(
        &mut self,
        ui: &mut Ui,
        label: &str,
        rule: Rule<T>,
        choices: Vec<(T, &str)>,
    ) -> Response {
        self.field(rule, |value| {
            let mixed = value.is_none().then_some((None, MIXED));
            form::choice(ui, label, value, choices.into_iter().map(|(own, name)| (Some(own), name)).chain(mixed))
        })
    }
}

fn buttons(ui: &mut Ui, bench: &mut Workbench, job: &Job, chosen: &[usize]) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let [only] = *chosen else {
        return commands::REMOVE_DRAWING.button(ui, bench);
    };
    let model = &job.drawings[only];
    ui.menu_button("Use for all", |ui| use_for_all(ui, bench, model));
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let renew = if model.shape.is_some() { &commands::EDIT_SHAPE } else { &commands::READ_AGAIN };
        for command in [&commands::REMOVE_DRAWING, &commands::FILL_PLATE, &commands::PLACE_ONE, renew] {
            command.icon_button(ui, bench);
        }
    });
}

fn use_for_all(ui: &mut Ui, bench: &mut Workbench, model: &Drawing) {
    let mut item = |label: &str, what: &str, copy: fn(&mut Drawing, &Drawing)| {
        if ui.button(label).clicked() {
            let all = Vec::from_iter(0..bench.job().drawings.len());
            drawings::change(bench, &all, what, |drawing| copy(drawing, model));
        }
    };
    item("Its material and thickness", "material", |drawing, model| drawing.material.clone_from(&model.material));
    item("Its order", "order", |drawing, model| drawing.order.clone_from(&model.order));
    item("Its rotation, mirroring and shared cuts", "rules", |drawing, model| {
        (drawing.rotation, drawing.may_mirror, drawing.sharing) =
            (model.rotation.clone(), model.may_mirror, model.sharing);
    });
}

/// A longer list gets the means to search and sort it.
pub(super) const LONGEST_UNSEARCHED: usize = 12;
