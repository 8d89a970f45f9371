//! Which tab, tool and place the user has chosen.

use crate::geometry::{Bounds, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LeftTab {
    Parts,
    Stock,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RightTab {
    Nest,
    Cutting,
    Machine,
    Review,
    Quote,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ToolKind {
    Select,
    FillArea,
    Measure,
    Leads,
    Tabs,
    Labels,
    Order,
    CutOff,
    Scrap,
}

impl ToolKind {
    pub(crate) fn needs_plan(self) -> bool {
        matches!(self, Self::Leads | Self::Tabs | Self::Order)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Look {
    WholePlate,
    At(Bounds),
    /// At the same scale, and only if the point is near the edge of the view or beyond it.
    Follow(Point),
    Closer(f64),
}
