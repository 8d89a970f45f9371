/// How the parts of a plate, or the cutouts of a part, are put in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SequenceMethod {
    /// By X, falling.
    RightSide,
    /// By X, rising.
    LeftSide,
    /// By Y, rising.
    BottomSide,
    /// Columns from the right, alternately up and down.
    RightSideAlt,
    /// Nearest to an edge first.
    EdgeStart,
    /// Nearest neighbour, then 2-opt.
    LeastCode,
    /// Rows or columns, with the cutouts by size.
    Advanced,
    /// Parts, cutouts and start points together, for the least time.
    #[default]
    Fastest,
    /// As the plate lists its parts.
    Manual,
}

impl SequenceMethod {
    pub(crate) const ALL: [Self; 9] = [
        Self::Fastest,
        Self::LeastCode,
        Self::Advanced,
        Self::RightSide,
        Self::LeftSide,
        Self::BottomSide,
        Self::RightSideAlt,
        Self::EdgeStart,
        Self::Manual,
    ];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::RightSide => "Right side",
            Self::LeftSide => "Left side",
            Self::BottomSide => "Bottom side",
            Self::RightSideAlt => "Right side alt",
            Self::EdgeStart => "Edge start",
            Self::LeastCode => "Least code",
            Self::Advanced => "Advanced",
            Self::Fastest => "Fastest",
            Self::Manual => "Manual",
        }
    }

    /// The number that shops know from PEP.
    pub(crate) fn pep_number(self) -> Option<u8> {
        match self {
            Self::RightSide => Some(1),
            Self::LeastCode => Some(2),
            Self::Advanced => Some(3),
            Self::BottomSide => Some(4),
            Self::EdgeStart => Some(5),
            Self::LeftSide => Some(7),
            Self::RightSideAlt => Some(8),
            Self::Fastest | Self::Manual => None,
        }
    }
}

/// The order of the parts on a plate. All but `method` serve [`SequenceMethod::Advanced`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SequenceParameters {
    pub method: SequenceMethod,
    /// Columns in the place of rows.
    pub in_columns: bool,
    /// Centres closer than this share a row or a column.
    pub min_distance_between_rows_columns: f64,
    pub alternate_rows_columns: bool,
    pub alternate_cutouts_within_row_column: bool,
    /// A cutout is small up to this width and height.
    pub small_cutout: f64,
    /// A cutout is medium up to this width and height.
    pub medium_cutout: f64,
    /// A small cutout this near to a medium one is cut with the medium ones.
    pub distance_medium_small: f64,
}

impl Default for SequenceParameters {
    fn default() -> Self {
        Self {
            method: SequenceMethod::Fastest,
            in_columns: false,
            min_distance_between_rows_columns: 6.35,
            alternate_rows_columns: true,
            alternate_cutouts_within_row_column: true,
            small_cutout: 38.1,
            medium_cutout: 203.2,
            distance_medium_small: 12.7,
        }
    }
}

/// The order of a part's cutouts, and where contours start.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AssignmentParameters {
    /// Orders the cutouts. `None` leaves that to the plate's method.
    pub method: Option<SequenceMethod>,
    /// The most wanted first.
    pub preference: Vec<StartKind>,
    /// Starts keep off shorter segments.
    pub min_geometry_length: f64,
}

impl Default for AssignmentParameters {
    fn default() -> Self {
        Self {
            method: None,
            preference: vec![StartKind::Corner, StartKind::Line, StartKind::Arc],
            min_geometry_length: 0.254,
        }
    }
}

/// What a start point lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartKind {
    Corner,
    Line,
    Arc,
}

/// When the head may travel down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RapidPlanner {
    /// Never.
    SafeHeight,
    /// When the straight way is clear.
    Direct,
    /// Straight or round the loose pieces, unless lifting is quicker.
    #[default]
    Avoid,
}

impl RapidPlanner {
    pub(crate) const ALL: [Self; 3] = [Self::Avoid, Self::Direct, Self::SafeHeight];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::SafeHeight => "Safe height",
            Self::Direct => "Direct",
            Self::Avoid => "Avoid",
        }
    }
}

/// How the head travels between cuts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RapidParameters {
    pub planner: RapidPlanner,
    /// A slug whose box has a diagonal up to this drops clear of the head.
    pub slug_drop_size: f64,
    /// Longer rapids go head up, to clear warped sheet. 0 sets no limit.
    pub longest_head_down: f64,
}
