//! What a job leaves open, and only its user can say. No plate is posted while a question about it is open.

use crate::job::model::materials_in_use::distinct;
use crate::job::{Drawing, Job, Material, Metal, Plate, Units, counted};
use std::collections::{BTreeMap, BTreeSet};

/// Something that must be answered before the parts of some drawings are cut.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Question {
    pub kind: QuestionKind,
    /// Their indices, rising.
    pub drawings: Vec<usize>,
    /// The drawings, in words.
    names: String,
}

/// What a [`Question`] asks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum QuestionKind {
    /// The name of this material, which has no thickness here, is not wholly understood.
    WhichMetal(Material),
    /// They name no material, while other parts do, or while the stock is of several.
    WhichMaterial,
    /// They are of this material, which has no thickness.
    WhichThickness(Material),
    /// Their files name no unit, and the job is in inches.
    WhichUnit,
}

impl Question {
    /// Why it is asked.
    pub fn text(&self) -> String {
        let names = &self.names;
        let (has, names_no) = if self.drawings.len() == 1 { ("has", "names no") } else { ("have", "name no") };
        match &self.kind {
            QuestionKind::WhichMetal(material) => format!("it is not known which metal \"{}\" is", material.name()),
            QuestionKind::WhichMaterial => format!("{names} {has} no material"),
            QuestionKind::WhichThickness(material) if material.has_name() => {
                format!("{names} of {} {has} no thickness", material.name())
            }
            QuestionKind::WhichThickness(_) => format!("{names} {has} no thickness"),
            QuestionKind::WhichUnit => format!("{names} {names_no} unit, and could be in inches or in millimetres"),
        }
    }
}

impl Job {
    /// All that are open, those about sizes first.
    pub fn questions(&self) -> Vec<Question> {
        let mut is_to_cut = Vec::from_iter(self.drawings.iter().map(|each| each.quantity > 0 || each.extras > 0));
        for part in self.plates.iter().filter(|plate| !plate.is_cut()).flat_map(|plate| &plate.parts) {
            is_to_cut[part.drawing] = true;
        }
        let to_cut = Vec::from_iter(self.drawings.iter().enumerate().filter(|(index, _)| is_to_cut[*index]));
        let mut questions: Vec<Question> = Vec::new();
        let mut ask = |kind: QuestionKind, is_meant: &dyn Fn(&Drawing) -> bool| {
            let drawings = Vec::from_iter(to_cut.iter().filter(|(_, each)| is_meant(each)).map(|(index, _)| *index));
            match questions.iter_mut().find(|known| known.kind.is_same(&kind)) {
                Some(known) => known.drawings.extend(drawings),
                None => questions.push(Question { kind, drawings, names: String::new() }),
            }
        };
        if self.units == Units::Inches {
            ask(QuestionKind::WhichUnit, &|drawing| drawing.has_open_unit());
        }
        let materials = distinct(to_cut.iter().map(|(_, drawing)| &drawing.material));
        for material in &materials {
            for kind in self.questions_about(material, &materials) {
                ask(kind, &|drawing| drawing.material.is_same(material));
            }
        }
        questions.retain(|question| !question.drawings.is_empty());
        for question in &mut questions {
            question.drawings.sort_unstable();
            question.drawings.dedup();
            question.names = self.name_drawings(&question.drawings);
        }
        questions
    }

    /// The questions that hold this plate back.
    pub(crate) fn questions_of(&self, plate: &Plate) -> Vec<Question> {
        let mut questions = if plate.is_cut() { Vec::new() } else { self.questions() };
        questions
            .retain(|question| plate.parts.iter().any(|part| question.drawings.binary_search(&part.drawing).is_ok()));
        questions
    }

    /// Each doubt of an import that is not yet accepted, with those of these drawings that have it.
    pub(crate) fn doubts_of(&self, drawings: impl IntoIterator<Item = usize>) -> BTreeMap<&str, BTreeSet<usize>> {
        let mut doubts = BTreeMap::<_, BTreeSet<_>>::new();
        for drawing in drawings {
            for doubt in &self.drawings[drawing].doubts {
                doubts.entry(doubt.as_str()).or_default().insert(drawing);
            }
        }
        doubts
    }

    /// The user has looked at this doubt, and the drawings that have it are right as they are.
    pub fn accept_doubt(&mut self, doubt: &str) {
        for drawing in &mut self.drawings {
            drawing.doubts.retain(|own| own != doubt);
        }
    }

    /// Says which metal a name means, wherever the job has that name.
    pub fn answer_metal(&mut self, name: &Material, metal: Metal) {
        // The sets that were found by another answer are for another metal.
        self.keeping_spacings(|job| {
            job.processes.retain(|each| {
                !each.material.has_name_of(name) || each.material.answer().is_none_or(|old| old == metal)
            });
        });
        for material in self.materials_mut().filter(|material| material.has_name_of(name)) {
            *material = material.answered(metal);
        }
    }

    /// Gives these drawings the name or the thickness that they lack.
    pub fn complete_materials(&mut self, drawings: &[usize], given: &Material) {
        self.change_drawings(drawings, |drawing| drawing.material = drawing.material.completed_by(given));
    }

    /// `all` are the materials of the drawings that are to be cut.
    fn questions_about(&self, wanted: &Material, all: &[Material]) -> Vec<QuestionKind> {
        let on_hand = self.materials_on_hand_for(wanted);
        let has_thickness = |material: &Material| material.given_thickness().is_some();
        let named_stock = on_hand.iter().filter(|each| each.has_name()).map(|each| each.with_thickness(None));
        let in_stock = distinct(named_stock).len();
        let has_choice = all.iter().any(Material::has_name) || in_stock > 1 || (self.needs_materials && in_stock == 0);
        if !wanted.has_name() && has_choice {
            return vec![QuestionKind::WhichMaterial];
        }
        let without_a_set = || on_hand.iter().filter(|material| self.parameters_for(material).is_none());
        let unknown = without_a_set().filter(|material| material.has_unknown_name());
        let mut kinds = Vec::from_iter(unknown.map(|material| QuestionKind::WhichMetal(material.with_thickness(None))));

        // Stock that is named for the material says how thick it is, and so does a set that was chosen for it.
        let mut serving =
            self.stock.iter().map(|stock| &stock.material).filter(|stock| stock.serves(wanted)).peekable();
        let is_said_by_stock =
            serving.peek().is_some() && serving.all(|stock| stock.has_name() && has_thickness(stock));
        let is_said =
            has_thickness(wanted) || (wanted.has_name() && (is_said_by_stock || self.process_index(wanted).is_some()));
        let is_open = (!is_said && all.iter().any(has_thickness))
            || on_hand.iter().filter(|material| has_thickness(material)).count() > 1
            || without_a_set().any(|material| material.thickness().is_none() && !material.has_unknown_name());
        if is_open {
            kinds.push(QuestionKind::WhichThickness(wanted.with_thickness(None)));
        }
        kinds
    }

    /// `"lid"`, or `"lid", "rib" and 3 more drawings`.
    pub(crate) fn name_drawings(&self, drawings: &[usize]) -> String {
        const MOST_NAMED: usize = 3;
        let mut names =
            Vec::from_iter(drawings.iter().take(MOST_NAMED).map(|&each| format!("\"{}\"", self.drawings[each].name)));
        if drawings.len() > MOST_NAMED {
            names.push(counted(drawings.len() - MOST_NAMED, "more drawing"));
        }
        match names.split_last() {
            Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
            _ => names.concat(),
        }
    }
}

impl QuestionKind {
    /// Whether one answer settles both.
    fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::WhichMetal(one), Self::WhichMetal(other)) => one.has_name_of(other),
            _ => self == other,
        }
    }
}

impl Drawing {
    /// Whether its file names no unit, and it would fit on a plate in inches too.
    pub(crate) fn has_open_unit(&self) -> bool {
        const LONGEST_PLATE: f64 = 6500.0;
        self.source.as_ref().is_some_and(|source| source.is_unit_assumed)
            && self.region.bounds().longer_side() * Units::Inches.millimetres() <= LONGEST_PLATE
    }
}
