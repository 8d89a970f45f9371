//! Gives each part of a plate its label, or the reason why it has none.

use super::label::Label;
use super::lettering::Lettering;
use super::placing::{LabelFit, Room};
use super::template::{Template, Token};
use crate::geometry::{Contour, font};
use crate::job::{Job, LabelRules, Part, Plate};
use std::collections::{BTreeSet, HashMap};

/// Stands for a letter that the font lacks.
const STAND_IN: char = '?';
const MOST_LETTERS_NAMED: usize = 12;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PartLabel {
    pub label: Option<Label>,
    pub notes: Vec<LabelNote>,
    /// The letterings that it may take, the best first.
    choices: Vec<Lettering>,
}

/// How a label departs from what was asked for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LabelNote {
    NoOrder,
    LettersMissing { letters: String, is_left_out: bool },
    NoRoom,
    NoRoomWhereSet,
    Shrunk { height: f64 },
}

/// It searches once for each drawing and size of text, however many parts and plates it is asked about.
pub(crate) struct Labeller<'a> {
    job: &'a Job,
    rooms: HashMap<usize, Room>,
    /// By the drawing, and the bits of the sizes that were searched for.
    fits: HashMap<(usize, Vec<u64>), Option<LabelFit>>,
}

impl Job {
    /// For each of the plate's parts, or none at all when its set has no labels.
    pub(crate) fn labels(&self, plate: &Plate) -> Vec<PartLabel> {
        Labeller::new(self).labels(plate)
    }
}

impl<'a> Labeller<'a> {
    pub(crate) fn new(job: &'a Job) -> Self {
        Self { job, rooms: HashMap::new(), fits: HashMap::new() }
    }

    /// As [`Job::labels`].
    pub(crate) fn labels(&mut self, plate: &Plate) -> Vec<PartLabel> {
        let rules = &self.job.parameters_of(plate).label;
        if !rules.is_on() || rules.validate().is_err() {
            return Vec::new();
        }
        let Ok(template) = Template::parse(&rules.template) else { return Vec::new() };
        let numbered = plate.parts.iter().zip(self.job.label_numbers(plate));
        numbered.map(|(part, number)| self.label(part, number, &template, rules)).collect()
    }

    /// For each of the plate's parts, the strokes of its label in the plate's frame.
    pub(crate) fn strokes(&mut self, plate: &Plate) -> Vec<Vec<Contour>> {
        let labels = self.labels(plate);
        let of_part = |(index, part): (usize, &Part)| Some(labels.get(index)?.label.as_ref()?.strokes(&part.pose));
        plate.parts.iter().enumerate().map(|each| of_part(each).unwrap_or_default()).collect()
    }

    fn label(&mut self, part: &Part, number: usize, template: &Template, rules: &LabelRules) -> PartLabel {
        let (drawing, mut notes) = (&self.job.drawings[part.drawing], Vec::new());
        if template.has(Token::Order) && drawing.order.trim().is_empty() {
            notes.push(LabelNote::NoOrder);
        }
        let words = legible(template.words(drawing, number), &mut notes);
        if words.is_empty() {
            return PartLabel { notes, ..PartLabel::default() };
        }
        let mut choices = vec![Lettering::new(vec![words.join(" ")])];
        choices.extend((words.len() > 1).then(|| Lettering::new(words)));

        let room = self.rooms.entry(part.drawing).or_insert_with(|| Room::new(drawing));
        let wanted = part.edits.label.or(drawing.edits.label);
        let by_hand = wanted.and_then(|place| room.at(place, &choices, rules));
        let fit = by_hand.or_else(|| {
            let sizes = choices.iter().flat_map(|each| [each.bounds.width(), each.bounds.height()]);
            let sizes = sizes.chain([rules.height, rules.least_height, rules.clearance]);
            let key = (part.drawing, sizes.map(f64::to_bits).collect());
            *self.fits.entry(key).or_insert_with(|| room.roomiest(&choices, rules))
        });
        match fit {
            None => notes.push(LabelNote::NoRoom),
            Some(_) if wanted.is_some() && by_hand.is_none() => notes.push(LabelNote::NoRoomWhereSet),
            Some(LabelFit { height, .. }) if height < rules.height => notes.push(LabelNote::Shrunk { height }),
            Some(_) => {}
        }
        PartLabel { label: fit.map(|fit| fit.label(&choices)), notes, choices }
    }
}

impl LabelFit {
    fn label(self, choices: &[Lettering]) -> Label {
        Label { place: self.place, height: self.height, lettering: choices[self.lettering].clone() }
    }
}

/// Tries one part's label at other places.
pub(crate) struct LabelMover {
    room: Room,
    choices: Vec<Lettering>,
    rules: LabelRules,
}

impl LabelMover {
    pub(crate) fn new(job: &Job, plate: &Plate, part: usize, label: &PartLabel) -> Self {
        let room = Room::new(&job.drawings[plate.parts[part].drawing]);
        Self { room, choices: label.choices.clone(), rules: job.parameters_of(plate).label.clone() }
    }

    /// The label as it would be if it were set there by hand, or `None` where it has no room.
    pub(crate) fn at(&self, place: crate::job::LabelPlace) -> Option<Label> {
        Some(self.room.at(place, &self.choices, &self.rules)?.label(&self.choices))
    }
}

/// With a stand-in for each letter that the font lacks. None are left if they would say nothing.
fn legible(words: Vec<String>, notes: &mut Vec<LabelNote>) -> Vec<String> {
    let is_missing = |letter: char| font::glyph(letter).is_none();
    let missing: BTreeSet<char> = words.iter().flat_map(|word| word.chars()).filter(|&each| is_missing(each)).collect();
    if missing.is_empty() {
        return words;
    }
    let words: Vec<String> = words.iter().map(|word| word.replace(is_missing, &STAND_IN.to_string())).collect();
    let is_left_out = !words.iter().any(|word| word.contains(char::is_alphanumeric));
    notes.push(LabelNote::LettersMissing { letters: missing.iter().take(MOST_LETTERS_NAMED).collect(), is_left_out });
    if is_left_out { Vec::new() } else { words }
}

impl LabelNote {
    pub(crate) fn text(&self, units: crate::job::Units) -> String {
        match self {
            Self::NoOrder => "its label asks for {order}, but the drawing has no order".to_owned(),
            Self::LettersMissing { letters, is_left_out } => format!(
                "the font for labels lacks \"{letters}\", so {}; it has Latin, Greek and Cyrillic letters",
                if *is_left_out { "the label is left out" } else { "the label has a ? for each" }
            ),
            Self::NoRoom => "there is no room for its label, so that is left out".to_owned(),
            Self::NoRoomWhereSet => "its label has no room where it was set by hand, so it was moved".to_owned(),
            Self::Shrunk { height } => {
                let height = units.format_length((height * 10.0).round() / 10.0);
                format!("its label was shrunk to letters of {height} {} to fit", units.symbol())
            }
        }
    }
}
