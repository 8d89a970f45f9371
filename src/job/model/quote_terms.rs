//! What a job is quoted for, and to whom.

use crate::job::checks::error::require;
use crate::job::{DrawingId, JobError, Prices};
use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct QuoteTerms {
    pub customer: String,
    pub number: String,
    /// As `2026-12-31`. While it is empty, a quote bears the day on which it is written.
    pub date: String,
    /// The numbers of sets that get a price, rising.
    pub breaks: Vec<u32>,
    /// The job's quantities are those of so many sets. It is 1 until a break is accepted.
    pub sets_ordered: u32,
    pub metal: MetalCharge,
    pub hand_prices: Vec<HandPrice>,
    /// The prices that went to the customer. A new nest would give others by a few cents.
    pub sent_prices: Vec<HandPrice>,
    /// As [`Job::quoted_for`] was then.
    pub sent_for: u32,
}

/// The metal that the customer pays for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum MetalCharge {
    /// The plates, less the remnants that cut-offs free.
    #[default]
    Used,
    WholeSheets,
    /// The least rectangle round each part.
    Rectangle,
    NetWeight,
}

/// The price of one part at one break, in the place of the one that is worked out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct HandPrice {
    pub drawing: DrawingId,
    pub sets: u32,
    pub price: f64,
}

impl Default for QuoteTerms {
    fn default() -> Self {
        Self {
            customer: String::new(),
            number: String::new(),
            date: String::new(),
            breaks: vec![1, 10, 100],
            sets_ordered: 1,
            metal: MetalCharge::Used,
            hand_prices: Vec::new(),
            sent_prices: Vec::new(),
            sent_for: 0,
        }
    }
}

impl MetalCharge {
    pub(crate) const ALL: [Self; 4] = [Self::Used, Self::WholeSheets, Self::Rectangle, Self::NetWeight];

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Used => "used",
            Self::WholeSheets => "sheets",
            Self::Rectangle => "rectangle",
            Self::NetWeight => "net",
        }
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Used => "Metal used, less remnants",
            Self::WholeSheets => "Whole sheets",
            Self::Rectangle => "Each part's rectangle",
            Self::NetWeight => "Each part's net weight",
        }
    }
}

impl QuoteTerms {
    pub(crate) const MOST_BREAKS: usize = 6;

    pub(crate) fn set_breaks(&mut self, breaks: impl IntoIterator<Item = u32>) {
        self.breaks = BTreeSet::from_iter(breaks).into_iter().collect();
    }

    pub(crate) fn hand_price(&self, drawing: DrawingId, sets: u32) -> Option<f64> {
        self.hand_prices.iter().find(|own| (own.drawing, own.sets) == (drawing, sets)).map(|own| own.price)
    }

    pub(crate) fn set_hand_price(&mut self, drawing: DrawingId, sets: u32, price: Option<f64>) {
        self.hand_prices.retain(|own| (own.drawing, own.sets) != (drawing, sets));
        self.hand_prices.extend(price.map(|price| HandPrice { drawing, sets, price }));
    }

    pub(crate) fn validate(&self) -> Result<(), JobError> {
        require(!self.breaks.contains(&0) && self.sets_ordered > 0, "a price break", "must be of at least 1 set")?;
        let is_list = (1..=Self::MOST_BREAKS).contains(&self.breaks.len()) && self.breaks.is_sorted_by(|a, b| a < b);
        require(is_list, "a quote", format!("needs from 1 to {} different breaks", Self::MOST_BREAKS))?;
        let are_sound =
            self.hand_prices.iter().chain(&self.sent_prices).all(|own| (0.0..=Prices::HIGHEST).contains(&own.price));
        require(are_sound, "a price", format!("must be from 0 to {:e}", Prices::HIGHEST))
    }
}
