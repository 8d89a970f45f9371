//! The plates in a row, each with a picture and its utilisation.

use crate::app::actions::plates;
use crate::app::paint::{Ink, Viewport};
use crate::app::theme::{Palette, SMALL_SIZE};
use crate::app::widgets::{self, Icon};
use crate::app::workbench::{Severity, Workbench};
use crate::app::{canvas, commands, fonts, wording};
use crate::cutting;
use crate::job::{Material, Plate, counted};
use egui::epaint::Mesh;
use egui::{Align2, FontId, Popup, Rect, Role, ScrollArea, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2};
use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) const HEIGHT: f32 = 66.0;
const CARD: Vec2 = vec2(186.0, 54.0);
/// A card that names its material is this much wider.
const MATERIAL_WIDTH: f32 = 48.0;
/// A longer name is cut short, so that the thickness after it shows.
const LONGEST_NAME: usize = 15;
const PICTURE: Vec2 = vec2(84.0, 44.0);

#[derive(Default)]
pub(crate) struct PlateStrip {
    /// The revision and the theme that the cards are for.
    made_for: (u64, bool),
    cards: BTreeMap<usize, Card>,
    last_shown: usize,
}

struct Card {
    /// Where the picture was drawn for.
    rect: Rect,
    picture: Arc<Mesh>,
    /// Part area over the whole plate's.
    used: f64,
}

impl Card {
    fn new(bench: &Workbench, plate: &Plate, rect: Rect, palette: &Palette) -> Self {
        let (job, viewport) = (bench.job(), Viewport::fitting(rect, plate.shape.bounds(), 0.0));
        let mut picture = canvas::plate_mesh(bench, plate, viewport, palette);
        let inked = plate.parts.iter().map(|part| {
            (part, Ink { edge_width: 0.5, ..Ink::of_drawing(palette, bench.job().colour_of(part.drawing)) })
        });
        picture.append(bench.meshes.print_parts(job, viewport, inked));
        let area: f64 = plate.parts.iter().map(|part| job.drawings[part.drawing].region.area()).sum();
        Self { rect, picture: Arc::new(picture), used: area / plate.shape.area() }
    }
}

impl PlateStrip {
    pub(crate) fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let key = (bench.revision(), ui.visuals().dark_mode);
        if std::mem::replace(&mut self.made_for, key) != key {
            self.cards.clear();
        }
        bench.plate_under_pointer = None;
        let is_newly_shown = std::mem::replace(&mut self.last_shown, bench.plate_index()) != bench.plate_index();
        let is_named = bench.materials().in_use.iter().any(|material| !material.is_unnamed());
        let size = CARD + vec2(if is_named { MATERIAL_WIDTH } else { 0.0 }, 0.0);
        ui.style_mut().always_scroll_the_only_direction = true;
        ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
            ui.horizontal_centered(|ui| {
                for index in 0..bench.job().plates.len() {
                    let (_, rect) = ui.allocate_space(size);
                    if is_newly_shown && index == bench.plate_index() {
                        ui.scroll_to_rect(rect, None);
                    }
                    if ui.is_rect_visible(rect) {
                        self.card(ui, bench, index, rect);
                    }
                }
                add_button(ui, bench);
            });
        });
    }

    fn card(&mut self, ui: &Ui, bench: &mut Workbench, index: usize, rect: Rect) {
        let (job, palette, painter) = (bench.snapshot(), Palette::of(ui), ui.painter());
        let (plate, is_shown, name) =
            (&job.plates[index], index == bench.plate_index(), format!("Plate {}", index + 1));
        let frame = Rect::from_min_size(rect.min + vec2(6.0, 5.0), PICTURE);
        let card = self.cards.entry(index).or_insert_with(|| Card::new(bench, plate, frame, palette));
        if card.rect != frame {
            Arc::make_mut(&mut card.picture).translate(frame.min - card.rect.min);
            card.rect = frame;
        }
        let response = ui.interact(rect, ui.scope_id().with(("plate", index)), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_shown, &name));
        let fill = if is_shown {
            palette.tinted(palette.accent)
        } else if response.hovered() {
            palette.hover
        } else {
            palette.raised
        };
        painter.rect(rect, 8, fill, (1.0, if is_shown { palette.accent } else { palette.border }), StrokeKind::Inside);
        painter.add(egui::Shape::mesh(Arc::clone(&card.picture)));
        let text = frame.right_center() + vec2(8.0, 0.0);
        painter.text(
            text - vec2(0.0, 16.0),
            Align2::LEFT_CENTER,
            &name,
            FontId::proportional(SMALL_SIZE),
            palette.weak_text,
        );
        let used = painter.text(
            text,
            Align2::LEFT_CENTER,
            wording::percent(card.used),
            fonts::strong_font(14.0),
            palette.text,
        );
        let (material, font) = (job.material_of(plate), FontId::proportional(SMALL_SIZE - 0.5));
        let (below, beside) = (text + vec2(0.0, 15.5), used.right_center() + vec2(7.0, 1.0));
        let parts = counted(plate.parts.len(), "part");
        let clipped = painter.with_clip_rect(rect.shrink(3.0));
        clipped.text(
            if material.is_unnamed() { below } else { beside },
            Align2::LEFT_CENTER,
            parts,
            font.clone(),
            palette.weak_text,
        );
        clipped.text(below, Align2::LEFT_CENTER, shortened(&material).describe(job.units), font, palette.text);
        if let Some((icon, colour)) = gravest(bench, index).map(|severity| severity.look(palette)) {
            icon.paint_at(painter, rect.right_top() + vec2(-14.0, 14.0), colour);
        }
        if response.contains_pointer() {
            bench.plate_under_pointer = Some(index);
        }
        if response.clicked() || response.secondary_clicked() {
            bench.show_plate(index);
        }
        response.context_menu(|ui| commands::items(ui, bench, commands::PLATE_CONTEXT));
        let (size, material) = (job.units.format_size(plate.shape.bounds()), material.describe(job.units));
        response.on_hover_text(format!(
            "{size}  {material}\nThe parts take {} of the whole plate.",
            wording::percent(card.used)
        ));
    }
}

fn shortened(material: &Material) -> Material {
    let name = material.name.trim();
    if name.chars().count() <= LONGEST_NAME {
        return material.clone();
    }
    Material { name: name.chars().take(LONGEST_NAME - 1).chain(['…']).collect(), ..material.clone() }
}

fn gravest(bench: &Workbench, plate: usize) -> Option<Severity> {
    if !bench.misplaced(plate).is_empty() {
        return Some(Severity::Error);
    }
    let first = bench.plan(plate)?.result.findings.first()?;
    (first.severity != cutting::Severity::Note).then(|| first.severity.into())
}

/// With several kinds of stock, it asks which.
fn add_button(ui: &mut Ui, bench: &mut Workbench) {
    let job = bench.snapshot();
    if job.plates.is_empty() {
        ui.weak("No plates yet");
    }
    if job.stock.len() < 2 {
        return commands::ADD_PLATE.icon_button(ui, bench);
    }
    Popup::menu(&widgets::icon_button(ui, Icon::Plus, commands::ADD_PLATE.label)).show(|ui| {
        for (index, stock) in job.stock.iter().enumerate() {
            let size = job.units.format_size(job.empty_plate(index).shape.bounds());
            let label = format!("{}  {size}  {}", stock.name, stock.material.describe(job.units));
            if ui.add_enabled(job.has_stock_left(index), egui::Button::new(label.trim())).clicked() {
                plates::add(bench, index);
            }
        }
    });
}
