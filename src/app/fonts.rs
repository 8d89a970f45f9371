//! The platform's own interface font, with egui's bundled one behind it.

use egui::{Context, FontData, FontDefinitions, FontFamily, FontId, RichText};
use fontdb::{Database, Family, Query, Weight};
use std::sync::Arc;

const INTERFACE_FAMILIES: [Family<'static>; 7] = [
    Family::Name("Segoe UI"),
    Family::Name("Helvetica Neue"),
    Family::Name("Inter"),
    Family::Name("Noto Sans"),
    Family::Name("Ubuntu"),
    Family::Name("Open Sans"),
    Family::Name("Liberation Sans"),
];

fn strong_family() -> FontFamily {
    FontFamily::Name("strong".into())
}

/// The heavier weight, for headings and figures.
pub(crate) fn strong_font(size: f32) -> FontId {
    FontId::new(size, strong_family())
}

pub(crate) fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).family(strong_family())
}

/// Takes effect from the next frame. Without `use_system`, text is the same on every machine.
pub(crate) fn install(context: &Context, use_system: bool) {
    let mut system = Database::new();
    if use_system {
        system.load_system_fonts();
    }
    let mut fonts = FontDefinitions::default();
    let bundled = fonts.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    for (family, weight) in [(FontFamily::Proportional, Weight::NORMAL), (strong_family(), Weight::SEMIBOLD)] {
        let mut names = bundled.clone();
        if let Some(data) = find(&system, weight) {
            let name = format!("interface {}", weight.0);
            fonts.font_data.insert(name.clone(), Arc::new(data));
            names.insert(0, name);
        }
        fonts.families.insert(family, names);
    }
    context.set_fonts(fonts);
}

fn find(system: &Database, weight: Weight) -> Option<FontData> {
    let face = system.query(&Query { families: &INTERFACE_FAMILIES, weight, ..Query::default() })?;
    system.with_face_data(face, |bytes, index| FontData { index, ..FontData::from_owned(bytes.to_vec()) })
}
