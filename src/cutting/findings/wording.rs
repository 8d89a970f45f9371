//! The words for each kind of finding, and its remedy.

use super::kinds::{FindingKind, LeadChange, Misplacement, Piece, Stroke, Unwritable};
use crate::job::{Block, HoleTreatment, Units, counted};
use std::fmt::{self, Display, Formatter};

impl FindingKind {
    /// What is the matter.
    pub fn text(&self, units: Units) -> String {
        let fixed = match self {
            Self::Unanswered(question) => return question.text(),
            Self::ImportDoubt(doubt) => doubt,
            Self::Set(doubt) => return doubt.text(units),
            Self::WrongMaterial { wanted, plate } => {
                return format!("it is of {wanted}, but lies on a plate of {plate}");
            }
            Self::TooClose(other) => return format!("it overlaps \"{other}\", or is closer to it than the spacing"),
            Self::NotAKerfApart { other, kerf } => {
                let kerf = format!("{} {}", units.format_length(*kerf), units.symbol());
                return format!("it shares a cut with \"{other}\", but they do not lie the kerf of {kerf} apart");
            }
            Self::Sliver(other) => return format!("it leaves a sliver of scrap beside \"{other}\" of its group"),
            Self::MayNotShare(other) => {
                return format!("it shares a cut with \"{other}\", which the rule of one of them forbids");
            }
            Self::InHole(host) => return format!("it lies in a hole of \"{host}\", whose holes are to stay empty"),
            Self::GroupTooLarge => "its group is larger than the parameter set allows",
            Self::AgainstRule => "it is turned or mirrored against its drawing's rule",
            Self::OffPlate => "it is off the plate, or in the edge margin",
            Self::UnderClamp => "it lies under a clamp, or within the head's clearance of one",
            Self::CutOff(fault) => return fault.to_string(),
            Self::Unwritable(lack) => return lack.to_string(),

            Self::BrokenCut => "a move does not start where the one before it ends",
            Self::Strays(stroke, place) => return format!("{} {place}", stroke.noun()),
            Self::CompensationUnsupported => "the kerf is left to a control that does not compensate it",
            Self::CompensationOffPath => "the control's kerf compensation would take the beam off its path",
            Self::CompensationOnSharedSpan => "a shared span is compensated, so the beam would leave its centre line",
            Self::NotCompensated { has_kerf: true } => {
                "the control could not compensate the kerf on this cut, so its path is offset"
            }
            Self::NotCompensated { has_kerf: false } => {
                "the control could not compensate the kerf on this cut, and the set has none"
            }
            Self::SharedLineWithoutKerf => {
                "a shared line is cut once with no compensation, but this post leaves the kerf to the control alone"
            }
            Self::ScrapCutsWithoutKerf => {
                "skeleton and slug cuts may nick the parts, as this post leaves the kerf to the control alone"
            }
            Self::ContourUncut => "a contour is left uncut",
            Self::StretchUncut => "a stretch of a contour is left uncut",
            Self::HoleTooSmall => "a hole is too small for the kerf, and is left uncut",
            Self::SlotTooNarrow => "a slot is narrower than the kerf, and stays uncut",
            Self::NeckTooNarrow => "a neck is narrower than the kerf, so its two sides are cut apart from each other",
            Self::MarkMissed => "a mark is not etched",
            Self::SlitMissed => "a slit is left uncut",
            Self::SlitStrays => "a slit leaves its line",
            Self::SlitsDivide => "slits cut a piece off the part",
            Self::LabelMissed => "its label is not wholly etched",
            Self::LabelOffPart => "its label leaves it",
            Self::TinyHoleMissed(HoleTreatment::Mark) => "a tiny hole is not marked",
            Self::TinyHoleMissed(_) => "a tiny hole is not pierced",
            Self::PierceMissing => "a cut starts with no pierce, but none was made before",
            Self::KerfNotOpen => "a cut starts with no pierce, but the kerf there is not open",
            Self::SkeletonCutInRemnant => "a skeleton cut runs into the remnant",
            Self::SlugCutOutsideHole => "a slug cut lies in no hole of its part",

            Self::CutInLoosePiece(piece) => {
                return format!("the order is wrong: this is cut after {piece} has come loose");
            }
            Self::CutOffInLooseMetal => "a cut-off runs in metal that an earlier one has set loose",

            Self::TabsCutAway => "tabs are to hold it to the plate, but it comes loose",
            Self::LandsBeside(piece) => {
                return format!("the head lands within its clearance of {piece}, which is loose");
            }

            Self::RapidNotJoined => "a rapid does not lead from the cut before to the pierce",
            Self::NoSecondCutOff => "the machine cannot lift its head, so a plate can have only one cut-off",
            Self::NoWayDown => {
                "the machine cannot lift its head, and no safe way was found to this pierce with it down"
            }
            Self::FirstRapidDown => "the first rapid is head down, though nothing is known of where the head stands",
            Self::DownAfterCutOff => "a head-down rapid follows a cut-off, after which the plate may have moved",
            Self::DownAfterSkeletonCut => {
                "a head-down rapid follows a skeleton cut, after which its pieces may have moved"
            }
            Self::DownTooLong => "a head-down rapid is longer than the limit for head-down travel",
            Self::DownOver(piece) => return format!("a head-down rapid crosses {piece}, which is loose"),
            Self::DownBeside(piece) => {
                return format!("a head-down rapid comes within the head's clearance of {piece}, which is loose");
            }
            Self::DownAtClamp => "a head-down rapid runs under a clamp, or within the head's clearance of one",
            Self::DownOffPlate => "a head-down rapid leaves the plate",

            Self::LeadChanged(lead, change) => return format!("{} {change}", lead.noun()),
            Self::NoRoomForTab => "a contour is too short for a tab, and comes loose",
            Self::WeakTabs => "the kerf and the leads leave too little of a tab to hold the piece",
            Self::NoMachineTab(id) => {
                return format!("the post has no block for machine tab {id}, so it writes a plain gap");
            }
            Self::HandTabTooLong => "an edge is too short for the tab that was set by hand",
            Self::NoEdgeForTab => "no edge is long enough for a tab that would hold it",
            Self::GroupTabsArePlain => "the tabs of a group are plain gaps",
            Self::HandLeadsInGroup => {
                "its start or leads were set by hand, but in a group only a start on the rim counts"
            }
            Self::HandStartPassedOver => "its start was set by hand, but its group is entered at another place",
            Self::HangsOnLoosePiece => "its tabs tie it only to metal that is itself cut loose",
            Self::NoBed => "tabs are to go by the bed, but the machine describes none, so every piece gets them",
            Self::FilmUnsupported => "no film is burnt off, as this machine has no beam at low power",
            Self::StopsToChangePower => "this control stops with the beam on wherever the power changes within a cut",
            Self::TextTurnedOver => "it is mirrored, so its etched text is turned over to read rightly",
            Self::SlugOverHole => "no slug cuts are made in a slug that lies over a hole in the plate",
            Self::MustStartAtZero => {
                "the head cannot lift, so it must stand at the machine's zero when the program starts, or it may hit a clamp"
            }
            Self::PlannerCannotLift(planner) => {
                let planner = planner.label();
                return format!(
                    "the head cannot lift, so it goes round loose pieces where the planner \"{planner}\" would lift"
                );
            }
            Self::HandWorkFitted => "the start or lead that was set for all copies has no room here, so it was fitted",
            Self::OrderChangedForWay => "the head cannot lift, so the order was changed to leave it a way",
            Self::BlockedByLoosePieces => "the head cannot lift, so loose pieces block it",
            Self::LeadOutOverSlug => "the head cannot lift, so a lead-out over the loose slug was left out",
            Self::NoRoomForLoop => "there is no room for a loop at a corner",
            Self::LoopNeedsLift => "no loop is cut at a corner, as the head cannot lift over its slug",
            Self::PrePierceUnsupported => {
                "nothing is pre-pierced, as the post has no block to light the beam without a pierce"
            }
            Self::CutsTooNear => "the least distance between cuts is not kept, as they lie too close together",
            Self::TinyHoles { count, treatment } => {
                let verb = if *count == 1 { "is" } else { "are" };
                let fate = match treatment {
                    HoleTreatment::Pierce => "only pierced",
                    HoleTreatment::Mark => "only marked, for the drill",
                    HoleTreatment::Cut | HoleTreatment::Skip => "left out",
                };
                return format!("{} {verb} too small for the thickness, and {fate}", counted(*count, "hole"));
            }
            Self::Label(note) => return note.text(units),
            Self::SkeletonNeedsLift => {
                "the skeleton is not cut up, as the head cannot lift, and would have to travel among its loose pieces"
            }
            Self::SkeletonFreesCutOff => {
                "the skeleton is not cut up, as that would leave a cut-off in metal that no clamp holds"
            }
            Self::SkeletonTooNarrow { .. } => {
                "the skeleton stays joined where the head has no room to land clear of loose pieces"
            }
            Self::SkeletonAtTabs => "the skeleton stays joined where a cut would weaken a tab",
            Self::SkeletonAtClamps => "the skeleton stays joined beside clamps",
            Self::SkeletonPieceTooLarge => {
                "the skeleton stays joined by a web too thin for a cut, so a piece is larger than the pitch"
            }
            Self::SkeletonLooseScrap => "scrap that comes loose with the parts is not cut up, as nothing holds it",
            Self::SkeletonSparesRemnant => "the skeleton is cut away from a usable remnant, which stays whole",
            Self::SlugsWhole { can_lift: true } => {
                "no slug cuts are made in a large slug, as no grid leaves room for the pierces and the hole's leads"
            }
            Self::SlugsWhole { can_lift: false } => {
                "no slug cuts are made in a large slug, as the head cannot lift, and so needs pieces that drop clear and a way to each cut"
            }
        };
        fixed.to_owned()
    }

    /// What the user can do about it, where that does not go without saying.
    pub fn remedy(&self, units: Units) -> Option<String> {
        let fixed = match self {
            Self::WrongMaterial { .. } | Self::NotAKerfApart { .. } | Self::GroupTooLarge => "nest again",
            Self::TooClose(_) | Self::Sliver(_) | Self::MayNotShare(_) | Self::InHole(_) => "move it, or nest again",
            Self::OffPlate | Self::UnderClamp => "move it, or nest again",
            Self::AgainstRule => "turn it back, or nest again",
            Self::CutOff(_) | Self::NoSecondCutOff | Self::CutOffInLooseMetal => "move or remove the cut-off",
            Self::NotCompensated { has_kerf: false } => "give it the library's kerf",
            Self::SharedLineWithoutKerf => "give the parameter set the true kerf, and nest again",
            Self::ScrapCutsWithoutKerf => "give the parameter set the true kerf",
            Self::HoleTooSmall => "have tiny holes marked or left out",
            Self::LeadChanged(_, LeadChange::KeptByHand(_)) => "move the start",
            Self::LeadChanged(_, LeadChange::ShortOfClearance | LeadChange::LeftOut) => "widen the spacing",
            Self::TabsCutAway | Self::WeakTabs => "widen the tab, or use straight leads",
            Self::HangsOnLoosePiece => "allow tabs on what lies round it",
            Self::StopsToChangePower => "set each rule's power to 100%, or change the power by M67 in the post",
            Self::NoBed => "give the pitch of the machine's slats",
            Self::BlockedByLoosePieces => "widen the spacing, use tabs, or set the size of a slug that drops clear",
            Self::LoopNeedsLift => "let slugs of that size drop clear",
            Self::SkeletonTooNarrow { spacing_needed } => {
                return Some(format!(
                    "a spacing of {} {} gives it room",
                    units.format_length(*spacing_needed),
                    units.symbol()
                ));
            }
            Self::SkeletonPieceTooLarge => "widen the spacing, or change the pitch",
            Self::SkeletonSparesRemnant => "add its cut-off to save it as stock",
            _ => return None,
        };
        Some(fixed.to_owned())
    }
}

impl Stroke {
    fn noun(self) -> &'static str {
        match self {
            Self::Kerf => "the kerf",
            Self::LeadIn => "a lead-in",
            Self::LeadOut => "a lead-out",
            Self::TabLeadIn => "a tab's lead-in",
            Self::TabLeadOut => "a tab's lead-out",
            Self::CornerLoop => "a corner's loop",
            Self::Mark => "a mark",
            Self::Slit => "a slit",
            Self::Score => "a tab's score",
            Self::Film => "the pass for film",
            Self::Pierce => "a pierce",
            Self::CutOff => "a cut-off",
            Self::SkeletonCut => "a skeleton cut",
            Self::SlugCut => "a slug cut",
        }
    }
}

impl Display for Misplacement {
    fn fmt(&self, to: &mut Formatter) -> fmt::Result {
        let name =
            |name: &Option<String>| name.as_ref().map_or("its own part".to_owned(), |name| format!("\"{name}\""));
        match self {
            Self::IntoPart(part) => write!(to, "cuts into {}", name(part)),
            Self::PierceNear(part) => write!(to, "pierces within the clearance of {}", name(part)),
            Self::OffPlate => write!(to, "leaves the plate"),
            Self::IntoKerf => write!(to, "runs into another kerf or a tab"),
            Self::AtClamp => write!(to, "runs under a clamp, or within the head's clearance of one"),
        }
    }
}

impl Display for LeadChange {
    fn fmt(&self, to: &mut Formatter) -> fmt::Result {
        match self {
            Self::Straightened => write!(to, "would have cut the microtab away, and was made straight"),
            Self::Shortened => write!(to, "was shortened to fit"),
            Self::AtRoomiestPoint => write!(to, "did not fit, so it pierces at the roomiest point"),
            Self::ShortOfClearance => write!(to, "has no room for the pierce clearance"),
            Self::LeftOut => write!(to, "cannot fit, and was left out"),
            Self::KeptByHand(place) => write!(to, "was set by hand, and {place}"),
        }
    }
}

impl Display for Piece {
    fn fmt(&self, to: &mut Formatter) -> fmt::Result {
        match self {
            Self::Part(name) => write!(to, "\"{name}\""),
            Self::SlugOf(name) => write!(to, "a slug of \"{name}\""),
            Self::Scrap => write!(to, "a piece of scrap"),
            Self::OfSkeleton => write!(to, "a piece of the skeleton"),
        }
    }
}

impl Display for Unwritable {
    fn fmt(&self, to: &mut Formatter) -> fmt::Result {
        match self {
            Self::TooSlow { post, wanted, least } => {
                write!(to, "the post \"{post}\" cannot slow to {wanted}% of the feed: its least is {least}%")
            }
            Self::Material { post, material } => {
                write!(to, "the post \"{post}\" has no code for the material \"{material}\": add it to its materials")
            }
            Self::MachineTab { post } => {
                write!(to, "the post \"{post}\" cannot write machine tabs: choose normal tabs")
            }
            Self::Lacks { post, block } => {
                let (feature, remedy) = match block {
                    Block::EtchOn => ("etch marks, labels or scores", "leave them out (--no-marks)"),
                    Block::PierceOnly => ("pierce without cutting", "turn off pre-piercing and pierced holes"),
                    Block::FeedChange => ("change the feed within a cut", "set each rule's feed to 100%"),
                    _ => ("change the power within a cut", "set each rule's power to 100%"),
                };
                write!(to, "the post \"{post}\" cannot {feature}: {remedy}, or give it the block {block:?}")
            }
        }
    }
}
