use crate::geometry::Bounds;
use crate::job::{LeadIn, LeadOut};

/// A gap in mid-contour that holds the piece in the plate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tab {
    pub kind: TabKind,
    /// The metal that is left between the two ends of the kerf.
    pub width: f64,
    pub placement: TabPlacement,
    /// Before the gap.
    pub lead_out: LeadOut,
    /// After the gap.
    pub lead_in: LeadIn,
    /// A cutout gets tabs only when its width and its height are at least this.
    pub min_cutout: f64,
    /// A cutout gets tabs only when its width and its height are at most this.
    pub max_cutout: f64,
    pub by_size: TabsBySize,
    /// Keeps tabs to the pieces that may tip on the machine's bed, and to those that `by_size` asks for.
    pub by_bed: bool,
}

/// Keeps tabs to the parts that need them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TabsBySize {
    /// Without it, tabs hold every part.
    pub enabled: bool,
    /// A part that is at most this long would drop between the slats, or tip.
    pub small: f64,
    /// A part that is at least so many times as long as it is wide would bow, and is held at both ends.
    pub slenderness: f64,
}

impl Default for TabsBySize {
    fn default() -> Self {
        Self { enabled: false, small: 150.0, slenderness: 10.0 }
    }
}

impl Tab {
    pub(crate) const WIDTHS: std::ops::RangeInclusive<f64> = 0.05..=100.0;

    /// How far the beam's centre is off, along the path.
    pub(crate) fn span(&self, kerf: f64) -> f64 {
        self.width + kerf
    }

    /// Gives it the width that such a [`Self::span`] leaves.
    pub(crate) fn set_span(&mut self, span: f64, kerf: f64) {
        self.width = (((span - kerf) * 1e4).round() / 1e4).max(*Self::WIDTHS.start());
    }

    pub(crate) fn suits_cutout(&self, cutout: Bounds) -> bool {
        [cutout.width(), cutout.height()].iter().all(|size| (self.min_cutout..=self.max_cutout).contains(size))
    }
}

impl Default for Tab {
    fn default() -> Self {
        Self {
            kind: TabKind::Normal,
            width: 0.562,
            placement: TabPlacement::Count(1),
            lead_out: LeadOut::None,
            lead_in: LeadIn::Line { length: 2.0, angle_degrees: 90.0 },
            min_cutout: 20.0,
            max_cutout: 200.0,
            by_size: TabsBySize::default(),
            by_bed: false,
        }
    }
}

/// How a tab is made.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TabKind {
    /// The beam is off over the gap.
    Normal,
    /// The beam is off over the gap, and a score at etch power runs across it and into the part, so that it snaps
    /// cleanly.
    Breaker { depth: f64, lead_in_length: f64, angle_degrees: f64 },
    /// The controller makes it, by the post's tab block with this id.
    Machine { id: u32 },
}

impl TabKind {
    /// One of each kind, with its usual values.
    pub(crate) const KINDS: [Self; 3] =
        [Self::Normal, Self::Breaker { depth: 0.3, lead_in_length: 1.0, angle_degrees: 90.0 }, Self::Machine { id: 1 }];

    /// The name of its kind.
    pub(crate) fn label(&self) -> &'static str {
        match self {
            Self::Normal => "Normal",
            Self::Breaker { .. } => "Breaker",
            Self::Machine { .. } => "Machine",
        }
    }
}

/// How many tabs a contour gets.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TabPlacement {
    Count(u32),
    /// One for each such length of contour, and at least one.
    Distance(f64),
}
