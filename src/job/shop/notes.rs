use crate::job::{Material, Revised, Units, Withdrawal, counted};

/// Something that followed from a change to a job. Sets are named by their ids.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum EditNote {
    /// With `has_plates`, plates that were laid out are now cut differently.
    SetFound {
        material: Material,
        set: String,
        has_plates: bool,
    },
    SetSwapped {
        new: String,
        old: String,
    },
    /// Two of the shop's own sets suit a material equally, and the first is used.
    EqualSets {
        material: Material,
        first: String,
        second: String,
    },
    /// One of the shop's files could not be read, for this reason.
    PassedOver(String),
    GroupsRespaced(usize),
    /// So many groups lie at another gap than the kerf, and are locked or have no room.
    GroupsLeftStale(usize),
    Withdrawn(Withdrawal),
    /// Parts of an earlier revision have taken the present one.
    Revised(Revised),
}

impl EditNote {
    pub fn is_warning(&self) -> bool {
        !matches!(self, Self::SetFound { has_plates: false, .. } | Self::GroupsRespaced(_))
    }

    pub fn text(&self, units: Units) -> String {
        match self {
            Self::SetFound { material, set, .. } => {
                format!("{} takes the parameter set \"{set}\"", material.describe(units))
            }
            Self::SetSwapped { new, old } => {
                format!("the parameter set \"{new}\" takes the place of \"{old}\" on this machine")
            }
            Self::EqualSets { material, first, second } => format!(
                "the parameter sets \"{first}\" and \"{second}\" are both for {}; the first is used",
                material.describe(units)
            ),
            Self::Withdrawn(withdrawal) => withdrawal.text(),
            Self::Revised(revised) => revised.text(),
            Self::PassedOver(why) => format!("a file of the shop's was passed over: {why}"),
            Self::GroupsRespaced(count) => format!("re-spaced {} for the kerf", counted(*count, "group")),
            Self::GroupsLeftStale(count) => format!(
                "{} could not be re-spaced for the kerf, for want of room or because of a lock: make room, unlock or nest again",
                counted(*count, "group")
            ),
        }
    }
}
