//! The shop's parts and kits, which outlive any job.

use crate::job::checks::error::{refuse, require};
use crate::job::{Drawing, DrawingId, Job, JobError, Likeness, Units};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PartLibrary {
    /// No two have one name, in any case of its letters.
    pub parts: Vec<Drawing>,
    pub kits: Vec<Kit>,
}

/// A list of parts that is ordered as so many sets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Kit {
    pub name: String,
    /// How many of each part one set has, by its name.
    pub parts: BTreeMap<String, u32>,
}

fn is_same_name(one: &str, other: &str) -> bool {
    one.trim().to_lowercase() == other.trim().to_lowercase()
}

fn has_shape_of(one: &Drawing, other: &Drawing) -> bool {
    Likeness::of(&one.region, &other.region).is_whole(&other.region)
}

impl PartLibrary {
    pub(crate) fn part(&self, name: &str) -> Result<&Drawing, JobError> {
        let found = self.parts.iter().find(|part| is_same_name(&part.name, name));
        found.map_or_else(|| refuse(&format!("\"{name}\""), "is no part of the library"), Ok)
    }

    pub(crate) fn kit(&self, name: &str) -> Result<&Kit, JobError> {
        let found = self.kits.iter().find(|kit| is_same_name(&kit.name, name));
        found.map_or_else(|| refuse(&format!("\"{name}\""), "is no kit of the library"), Ok)
    }

    /// The parts whose names or materials hold every word of `search`, by name.
    pub(crate) fn search(&self, search: &str, units: Units) -> Vec<&Drawing> {
        let mut found = Vec::from_iter(
            self.parts
                .iter()
                .filter(|part| matches(&format!("{} {}", part.name, part.material.describe(units)), search)),
        );
        found.sort_by_cached_key(|part| part.name.to_lowercase());
        found
    }

    /// The kits whose names or parts hold every word of `search`.
    pub(crate) fn search_kits(&self, search: &str) -> Vec<&Kit> {
        let words = |kit: &Kit| kit.parts.keys().fold(kit.name.clone(), |all, name| format!("{all} {name}"));
        self.kits.iter().filter(|kit| matches(&words(kit), search)).collect()
    }

    /// Takes the place of the part of its name. Another shape under a known name is a later revision.
    pub(crate) fn keep(&mut self, drawing: &Drawing) -> Result<&Drawing, JobError> {
        require(!drawing.name.trim().is_empty(), "a part of the library", "needs a name")?;
        require(drawing.replaced_by.is_none(), &format!("\"{}\"", drawing.title()), "has been replaced")?;
        let mut kept = Drawing {
            id: DrawingId::default(),
            quantity: 1,
            extras: 0,
            priority: 0,
            order: String::new(),
            ..drawing.clone()
        };
        if let Some(index) = self.parts.iter().position(|known| is_same_name(&known.name, &kept.name)) {
            let known = self.parts.remove(index);
            kept.revision = kept.revision.max(known.revision.saturating_add(u32::from(!has_shape_of(&known, &kept))));
        }
        self.parts.push(kept);
        self.part(&drawing.name)
    }

    /// Keeps the drawings, and lists them with their quantities as one set of a kit.
    pub(crate) fn keep_kit(&mut self, name: &str, drawings: &[Drawing]) -> Result<(), JobError> {
        require(!name.trim().is_empty(), "a kit", "needs a name")?;
        let mut kit = Kit { name: name.trim().to_owned(), parts: BTreeMap::new() };
        let wanted = Vec::from_iter(drawings.iter().filter(|drawing| drawing.quantity > 0));
        require(!wanted.is_empty(), "a kit", "needs a part")?;
        self.keep_all(&wanted)?;
        for drawing in wanted {
            *kit.parts.entry(self.part(&drawing.name)?.name.clone()).or_default() += drawing.quantity;
        }
        self.kits.retain(|known| !is_same_name(&known.name, name));
        self.kits.push(kit);
        Ok(())
    }

    /// Refuses two different parts of one name, as the second would take the place of the first.
    pub(crate) fn keep_all(&mut self, drawings: &[&Drawing]) -> Result<(), JobError> {
        for (index, drawing) in drawings.iter().enumerate() {
            let is_other = |earlier: &&Drawing| {
                is_same_name(&earlier.name, &drawing.name)
                    && !(earlier.has_lines_of(drawing) && earlier.material.is_same(&drawing.material))
            };
            require(
                !drawings[..index].iter().any(is_other),
                &format!("\"{}\"", drawing.name),
                "names two different parts; rename one",
            )?;
            self.keep(drawing)?;
        }
        Ok(())
    }

    pub(crate) fn remove_part(&mut self, name: &str) -> Result<(), JobError> {
        self.part(name)?;
        if let Some(kit) = self.kits.iter().find(|kit| kit.parts.keys().any(|own| is_same_name(own, name))) {
            return refuse(&format!("\"{name}\""), format!("is in the kit \"{}\"; remove that first", kit.name));
        }
        self.parts.retain(|part| !is_same_name(&part.name, name));
        Ok(())
    }

    pub(crate) fn remove_kit(&mut self, name: &str) -> Result<(), JobError> {
        self.kit(name)?;
        self.kits.retain(|kit| !is_same_name(&kit.name, name));
        Ok(())
    }

    /// The drawings of so many sets of a kit.
    pub(crate) fn sets_of(&self, kit: &str, sets: u32) -> Result<Vec<Drawing>, JobError> {
        let ordered = |(name, count): (&String, &u32)| {
            Ok(Drawing { quantity: count.saturating_mul(sets), ..self.part(name)?.clone() })
        };
        self.kit(kit)?.parts.iter().map(ordered).collect()
    }

    /// Gives newly imported drawings what the library knows of them. What the import itself has said stays.
    ///
    /// Returns a note of the parts that it knows, and warnings of those that differ from it.
    pub(crate) fn recognise(&self, drawings: &mut [Drawing]) -> (Option<String>, Vec<String>) {
        let (mut known_again, mut notes) = (Vec::new(), Vec::new());
        for drawing in drawings {
            let Ok(known) = self.part(&drawing.name) else { continue };
            // The very file that was mended gives the mended part.
            let file = |own: &Drawing| own.source.as_ref().and_then(|source| Some((source.checksum?, source.part)));
            let is_unmended = drawing.source.as_ref().is_some_and(|source| source.rules == Default::default());
            if is_unmended && file(drawing).is_some() && file(drawing) == file(known) {
                let path = drawing.source.take().map(|source| source.path);
                *drawing = drawing.redrawn(known);
                if let Some((source, path)) = drawing.source.as_mut().zip(path) {
                    source.path = path;
                }
            } else if !has_shape_of(known, drawing) {
                notes.push(format!(
                    "\"{}\" has another shape than revision {} in the part library, so one of the two may be out of date",
                    drawing.name, known.revision
                ));
                continue;
            }
            take_rules(drawing, known);
            known_again.push(format!("\"{}\"", drawing.title()));
        }
        let known =
            format!("the part library has given its material, rules and hand work to {:.300}", known_again.join(", "));
        ((!known_again.is_empty()).then_some(known), notes)
    }
}

impl Job {
    /// Adds parts of the library. A drawing that the job has already gains the quantity.
    pub(crate) fn order(&mut self, drawings: Vec<Drawing>) {
        for new in drawings {
            let is_it = |own: &&mut Drawing| {
                (&own.name, &own.order, own.replaced_by) == (&new.name, &new.order, None)
                    && own.has_lines_of(&new)
                    && own.material.is_same(&new.material)
            };
            match self.drawings.iter_mut().find(is_it) {
                Some(own) => own.quantity = own.quantity.saturating_add(new.quantity),
                None => self.drawings.push(new),
            }
        }
    }
}

fn take_rules(drawing: &mut Drawing, known: &Drawing) {
    let usual = Drawing::default();
    if drawing.material.is_unnamed() {
        drawing.material.clone_from(&known.material);
    }
    if drawing.rotation == usual.rotation {
        drawing.rotation.clone_from(&known.rotation);
    }
    if drawing.sharing == usual.sharing {
        drawing.sharing = known.sharing;
    }
    if drawing.tabs == usual.tabs {
        drawing.tabs = known.tabs;
    }
    drawing.may_mirror |= known.may_mirror;
    drawing.keeps_holes_empty |= known.keeps_holes_empty;
    drawing.revision = known.revision;
    drawing.operations.clone_from(&known.operations);
    drawing.edits = known.edits_on(&drawing.region);
}

fn matches(text: &str, search: &str) -> bool {
    let text = text.to_lowercase();
    search.to_lowercase().split_whitespace().all(|word| text.contains(word))
}
