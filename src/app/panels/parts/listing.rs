//! Which drawings are listed in which order, and their counts: worked out once for each edit.

use super::columns::Column;
use crate::app::wording;
use crate::files::natural_key;
use crate::job::{Job, Tally, counted};
use std::ops::Range;

/// What the user has asked of the list. It changes nothing in the job.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Arrangement {
    pub search: String,
    /// Without one, the drawings are as they came in.
    pub sorted_by: Option<Column>,
    pub is_reversed: bool,
    pub is_grouped: bool,
}

impl Arrangement {
    /// Upwards, then downwards, then not at all.
    pub(super) fn sort_by(&mut self, column: Column) {
        (self.sorted_by, self.is_reversed) = match (self.sorted_by == Some(column), self.is_reversed) {
            (false, _) => (Some(column), false),
            (true, false) => (Some(column), true),
            (true, true) => (None, false),
        };
    }
}

/// The rows of one material.
pub(super) struct MaterialRows {
    pub title: String,
    pub rows: Range<usize>,
}

#[derive(Default)]
pub(super) struct PartListing {
    /// The drawing of each row.
    pub rows: Vec<usize>,
    pub groups: Vec<MaterialRows>,
    /// By drawing, how many are nested.
    pub tallies: Vec<Tally>,
    /// By drawing, the plates that hold it.
    pub plates: Vec<Vec<usize>>,
    pub summary: String,
    counted_at: Option<u64>,
    arranged_for: Option<(u64, Arrangement)>,
}

impl PartListing {
    /// With `holds_still`, rows stay where they are, as they must while quantities are typed down the list.
    pub(super) fn update(&mut self, job: &Job, revision: u64, arrangement: &Arrangement, holds_still: bool) {
        let holds_still = holds_still && self.tallies.len() == job.drawings.len();
        if self.counted_at.replace(revision) != Some(revision) {
            self.count(job);
        }
        let is_current = |(at, made): &(u64, Arrangement)| made == arrangement && (*at == revision || holds_still);
        if !self.arranged_for.as_ref().is_some_and(is_current) {
            self.arrange(job, arrangement);
            self.arranged_for = Some((revision, arrangement.clone()));
        }
    }

    pub(super) fn row_of(&self, drawing: usize) -> Option<usize> {
        self.rows.iter().position(|&own| own == drawing)
    }

    fn count(&mut self, job: &Job) {
        (self.tallies, self.plates) = (job.tallies(), vec![Vec::new(); job.drawings.len()]);
        for (index, plate) in job.plates.iter().enumerate() {
            for part in &plate.parts {
                if self.plates[part.drawing].last() != Some(&index) {
                    self.plates[part.drawing].push(index);
                }
            }
        }
        let count = job.part_count();
        let (wanted, extras) = (count.wanted, counted(count.extras_nested, "extra"));
        self.summary = match count.nested {
            _ if job.drawings.is_empty() => "No parts yet".to_owned(),
            0 => format!("{}, {}", counted(job.drawings.len(), "drawing"), counted(wanted, "part")),
            nested if count.extras_allowed > 0 => format!("{nested} of {wanted} nested, {extras}"),
            nested if nested > wanted => format!("All {wanted} nested, and {} more", nested - wanted),
            nested => format!("{nested} of {wanted} nested"),
        };
    }

    fn arrange(&mut self, job: &Job, arrangement: &Arrangement) {
        let search = arrangement.search.to_lowercase();
        let is_found = |&index: &usize| {
            let drawing = &job.drawings[index];
            let text = format!("{} {} {}", drawing.name, drawing.order, drawing.material.describe(job.units));
            let text = text.to_lowercase();
            search.split_whitespace().all(|word| text.contains(word))
        };
        let mut rows: Vec<usize> =
            (0..job.drawings.len()).filter(|index| search.is_empty() || is_found(index)).collect();
        if let Some(column) = arrangement.sorted_by {
            rows.sort_by_cached_key(|&index| self.key(job, index, column));
        }
        if arrangement.is_reversed {
            rows.reverse();
        }
        self.groups.clear();
        if arrangement.is_grouped {
            rows.sort_by_cached_key(|&index| self.key(job, index, Column::Material));
            let material = |index: usize| &job.drawings[index].material;
            for members in rows.chunk_by(|&a, &b| material(a).is_same(material(b))) {
                let first = self.groups.last().map_or(0, |group| group.rows.end);
                let title = wording::material(material(members[0]), job.units);
                self.groups.push(MaterialRows { title, rows: first..first + members.len() });
            }
        }
        self.rows = rows;
    }

    fn key(&self, job: &Job, index: usize, column: Column) -> (String, u64) {
        let drawing = &job.drawings[index];
        match column {
            Column::Name => (natural_key(&drawing.name), 0),
            Column::Size => (String::new(), drawing.region.bounds().area() as u64),
            Column::Material => {
                let microns = 1e3 * drawing.material.thickness().unwrap_or(0.0);
                (natural_key(drawing.material.name()), microns as u64)
            }
            Column::Order => (natural_key(&drawing.order), 0),
            Column::Plates => (String::new(), self.plates[index].first().map_or(0, |&plate| plate as u64 + 1)),
            Column::Quantity => (String::new(), drawing.quantity.into()),
        }
    }
}
