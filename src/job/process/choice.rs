//! The values of settings that are one of a few, with their names in the window and on the command line.

use super::heat::PrePierce;
use super::sequence::{RapidPlanner, SequenceMethod};
use crate::job::Direction;

/// What one of a setting's values is called.
#[derive(Clone, Copy)]
pub(crate) struct ChoiceName {
    /// In the window.
    pub label: &'static str,
    /// After the flag.
    pub word: &'static str,
    /// A number that the flag takes for the word.
    pub number: Option<u8>,
}

/// A type with a few values, each with a name.
pub(crate) trait Listed: Copy + PartialEq + 'static {
    const LISTED: &[Self];
    fn choice_name(self) -> ChoiceName;
}

/// A value of any [`Listed`] type, known by its place in the list.
pub(crate) trait Choice {
    fn names(&self) -> Vec<ChoiceName>;
    fn chosen(&self) -> usize;
    fn choose(&mut self, place: usize);
}

impl<T: Listed> Choice for T {
    fn names(&self) -> Vec<ChoiceName> {
        T::LISTED.iter().map(|value| value.choice_name()).collect()
    }

    fn chosen(&self) -> usize {
        T::LISTED.iter().position(|value| value == self).unwrap_or_default()
    }

    fn choose(&mut self, place: usize) {
        *self = T::LISTED[place];
    }
}

impl Listed for SequenceMethod {
    const LISTED: &[Self] = &Self::ALL;

    fn choice_name(self) -> ChoiceName {
        let word = match self {
            Self::RightSide => "right-side",
            Self::LeftSide => "left-side",
            Self::BottomSide => "bottom-side",
            Self::RightSideAlt => "right-side-alt",
            Self::EdgeStart => "edge-start",
            Self::LeastCode => "least-code",
            Self::Advanced => "advanced",
            Self::Fastest => "fastest",
            Self::Manual => "manual",
        };
        ChoiceName { label: self.label(), word, number: self.pep_number() }
    }
}

impl Listed for RapidPlanner {
    const LISTED: &[Self] = &Self::ALL;

    fn choice_name(self) -> ChoiceName {
        let word = match self {
            Self::SafeHeight => "safe-height",
            Self::Direct => "direct",
            Self::Avoid => "avoid",
        };
        ChoiceName { label: self.label(), word, number: None }
    }
}

impl Listed for PrePierce {
    const LISTED: &[Self] = &Self::ALL;

    fn choice_name(self) -> ChoiceName {
        let word = match self {
            Self::Off => "off",
            Self::Part => "part",
            Self::Plate => "plate",
        };
        ChoiceName { label: self.label(), word, number: None }
    }
}

impl Listed for Direction {
    const LISTED: &[Self] = &[Self::Clockwise, Self::CounterClockwise];

    fn choice_name(self) -> ChoiceName {
        let (label, word) = match self {
            Self::Clockwise => ("Clockwise", "clockwise"),
            Self::CounterClockwise => ("Anticlockwise", "anticlockwise"),
        };
        ChoiceName { label, word, number: None }
    }
}
