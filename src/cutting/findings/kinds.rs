//! All that a plan can be found to have, each with its values.
//!
//! A `String` in a kind is the name of a drawing, unless the kind says otherwise.

use crate::job::{Block, CutOffFault, HoleTreatment, LabelNote, Question, RapidPlanner, SetDoubt};

/// What a [`Finding`](super::finding::Finding) is about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FindingKind {
    // The job, before the first move.
    Unanswered(Question),
    /// What the import of a drawing warned of, in its own words.
    ImportDoubt(String),
    Set(SetDoubt),
    WrongMaterial {
        wanted: String,
        plate: String,
    },
    TooClose(String),
    NotAKerfApart {
        other: String,
        kerf: f64,
    },
    Sliver(String),
    MayNotShare(String),
    InHole(String),
    GroupTooLarge,
    /// A part is turned or mirrored as its drawing does not allow.
    AgainstRule,
    OffPlate,
    UnderClamp,
    CutOff(CutOffFault),
    Unwritable(Unwritable),

    // The beam.
    BrokenCut,
    Strays(Stroke, Misplacement),
    CompensationUnsupported,
    CompensationOffPath,
    CompensationOnSharedSpan,
    NotCompensated {
        has_kerf: bool,
    },
    SharedLineWithoutKerf,
    ScrapCutsWithoutKerf,
    ContourUncut,
    StretchUncut,
    HoleTooSmall,
    SlotTooNarrow,
    NeckTooNarrow,
    MarkMissed,
    SlitMissed,
    SlitStrays,
    SlitsDivide,
    LabelMissed,
    LabelOffPart,
    TinyHoleMissed(HoleTreatment),
    PierceMissing,
    KerfNotOpen,
    SkeletonCutInRemnant,
    SlugCutOutsideHole,

    // What comes loose.
    CutInLoosePiece(Piece),
    CutOffInLooseMetal,
    TabsCutAway,
    LandsBeside(Piece),

    // The rapids.
    RapidNotJoined,
    NoSecondCutOff,
    NoWayDown,
    FirstRapidDown,
    DownAfterCutOff,
    DownAfterSkeletonCut,
    DownTooLong,
    DownOver(Piece),
    DownBeside(Piece),
    DownAtClamp,
    DownOffPlate,

    // What the planner changed, or could not do as it was asked.
    LeadChanged(Stroke, LeadChange),
    NoRoomForTab,
    WeakTabs,
    NoMachineTab(u32),
    HandTabTooLong,
    NoEdgeForTab,
    GroupTabsArePlain,
    HandLeadsInGroup,
    HandStartPassedOver,
    HangsOnLoosePiece,
    NoBed,
    MustStartAtZero,
    PlannerCannotLift(RapidPlanner),
    OrderChangedForWay,
    /// A start or a lead that was set for all parts of a drawing has no room on this one.
    HandWorkFitted,
    BlockedByLoosePieces,
    LeadOutOverSlug,
    NoRoomForLoop,
    LoopNeedsLift,
    PrePierceUnsupported,
    FilmUnsupported,
    StopsToChangePower,
    TextTurnedOver,
    SlugOverHole,
    CutsTooNear,
    TinyHoles {
        count: usize,
        treatment: HoleTreatment,
    },
    Label(LabelNote),
    SkeletonNeedsLift,
    SkeletonFreesCutOff,
    SkeletonTooNarrow {
        spacing_needed: f64,
    },
    SkeletonAtTabs,
    SkeletonAtClamps,
    SkeletonPieceTooLarge,
    SkeletonLooseScrap,
    SkeletonSparesRemnant,
    SlugsWhole {
        can_lift: bool,
    },
}

/// What the beam is making.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stroke {
    Kerf,
    LeadIn,
    LeadOut,
    TabLeadIn,
    TabLeadOut,
    CornerLoop,
    Mark,
    Slit,
    Score,
    Film,
    Pierce,
    CutOff,
    SkeletonCut,
    SlugCut,
}

/// Where the beam goes that it may not. With no name, the part is the stroke's own.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Misplacement {
    IntoPart(Option<String>),
    PierceNear(Option<String>),
    OffPlate,
    AtClamp,
    /// Into another kerf, or too near to a tab.
    IntoKerf,
}

/// What became of a lead that did not fit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LeadChange {
    Straightened,
    Shortened,
    AtRoomiestPoint,
    ShortOfClearance,
    LeftOut,
    KeptByHand(Misplacement),
}

/// Metal that has come loose.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Piece {
    Part(String),
    SlugOf(String),
    Scrap,
    OfSkeleton,
}

/// What a plan asks for that the machine's post, of this name, has no words for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Unwritable {
    /// The post lacks this block.
    Lacks { post: String, block: Block },
    /// It writes a code for the material, and has none for this one.
    Material { post: String, material: String },
    /// Its files have no place for a tab's block.
    MachineTab { post: String },
    /// In percent of the feed.
    TooSlow { post: String, wanted: f64, least: f64 },
}
