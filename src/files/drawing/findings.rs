use crate::files::{Place, Warning, WarningKind};
use crate::geometry::Point;
use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};
use std::path::Path;

/// Of one kind; further ones are only counted.
const MOST_LISTED: usize = 10_000;

/// The warnings about one file, as they are found.
#[derive(Clone, Default)]
pub(super) struct Findings {
    listed: Vec<(Place, WarningKind)>,
    counts: HashMap<Discriminant<WarningKind>, usize>,
}

impl Findings {
    pub(super) fn at(&mut self, point: Point, kind: WarningKind) {
        self.add(Place::Point(point), kind);
    }

    pub(super) fn of_file(&mut self, kind: WarningKind) {
        self.add(Place::WholeFile, kind);
    }

    pub(super) fn add(&mut self, place: Place, kind: WarningKind) {
        let count = self.counts.entry(discriminant(&kind)).or_default();
        *count += 1;
        if *count <= MOST_LISTED {
            self.listed.push((place, kind));
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.listed.is_empty()
    }

    pub(super) fn extend(&mut self, others: Self) {
        for (place, kind) in others.listed {
            self.add(place, kind);
        }
    }

    pub(super) fn into_warnings(mut self, path: &Path) -> Vec<Warning> {
        let unlisted = self.counts.values().sum::<usize>() - self.listed.len();
        if unlisted > 0 {
            self.listed.push((Place::WholeFile, WarningKind::More(unlisted)));
        }
        self.listed.into_iter().map(|(place, kind)| Warning { path: path.to_owned(), place, kind }).collect()
    }
}
