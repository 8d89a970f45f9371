//! A parameter set as it is stored.

use super::form::{Keys, Length, choice, left_out, record};
use crate::files::stored::form::Form;
use crate::job;
use crate::job::Units;

record! {
    CuttingParameters for job::CuttingParameters, writes Keys::All,
    may_have {
        id: String = "steel-3mm".to_owned(),
        machine: String = String::new(),
        material: String = "Mild steel".to_owned(),
        grade: String = "S235".to_owned(),
        thickness: Length = 3.0,
        note: String = "Feeds and powers are starting values: prove them on your machine.".to_owned(),
        kerf: Length = 0.2,
        part_spacing: Length = 5.0,
        pierce_clearance: Length = 0.8,
        perimeter_direction: Direction = job::Direction::Clockwise,
        cutout_direction: Direction = job::Direction::CounterClockwise,
        external: Leads = left_out::<Leads>(),
        arc_circle: Leads = left_out::<Leads>(),
        hole_leads: Vec<HoleLeads> = Vec::new(),
        internal: Leads = left_out::<Leads>(),
        tabs_enabled: bool = false,
        tab: Tab = left_out::<Tab>(),
        sequence: SequenceParameters = left_out::<SequenceParameters>(),
        assignment: AssignmentParameters = left_out::<AssignmentParameters>(),
        rapids: RapidParameters = left_out::<RapidParameters>(),
        common_line: CommonLine = left_out::<CommonLine>(),
        feed_rules: FeedRules = left_out::<FeedRules>(),
        heat: HeatRules = left_out::<HeatRules>(),
        scrap_cuts: ScrapCuts = left_out::<ScrapCuts>(),
        film: Film = left_out::<Film>(),
        label: LabelRules = left_out::<LabelRules>(),
        feed: Length = 3500.0,
        power_percent: f64 = 100.0,
        pierce_secs: f64 = 0.3,
        etch_feed: Length = 8000.0,
        etch_power_percent: f64 = 10.0,
        cut_library: String = "MS3MM.lib".to_owned(),
        etch_library: String = "ETCH.lib".to_owned(),
    }
}

record! { HoleLeads for job::HoleLeads, writes Keys::All, needs { diameter: Length, leads: Leads } }

choice! { Direction for job::Direction { Clockwise, CounterClockwise } }

record! {
    Leads for job::Leads, writes Keys::All,
    may_have {
        lead_in: LeadIn = job::LeadIn::Line { length: 3.175, angle_degrees: 90.0 },
        lead_out: LeadOut = job::LeadOut::None,
        overcut: Length = 0.0,
    }
}

choice! {
    LeadIn for job::LeadIn {
        None,
        Line { length: Length, angle_degrees: f64 },
        Arc { radius: Length, sweep_degrees: f64 },
        LineArc { length: Length, angle_degrees: f64, radius: Length },
        LineLine { length: Length, angle_degrees: f64, second_length: Length, turn_degrees: f64 },
        CleanHole { length: Length, radius: Length, kerf: Length },
    }
}

choice! {
    LeadOut for job::LeadOut {
        None,
        Line { length: Length, angle_degrees: f64 },
        Arc { radius: Length },
        Microtab { gap: Length },
    }
}

record! {
    Tab for job::Tab, writes Keys::All,
    may_have {
        kind: TabKind = job::TabKind::Normal,
        width: Length = 0.762,
        placement: TabPlacement = job::TabPlacement::Count(1),
        lead_out: LeadOut = job::LeadOut::None,
        lead_in: LeadIn = job::LeadIn::Line { length: 2.0, angle_degrees: 90.0 },
        min_cutout: Length = 20.0,
        max_cutout: Length = 200.0,
        by_size: TabsBySize = left_out::<TabsBySize>(),
        by_bed: bool = false,
    }
    formerly { gap: Length } upgraded_by keep_gap
}

record! {
    Film for job::Film, writes Keys::All,
    may_have {
        pass: FilmPass = job::FilmPass::Off,
        whole_plate: bool = false,
        power_percent: f64 = 10.0,
        feed: Length = 8000.0,
        library: String = String::new(),
    }
}

choice! { FilmPass for job::FilmPass { Off, Pierces, Contours } }

choice! {
    TabKind for job::TabKind {
        Normal,
        Breaker { depth: Length, lead_in_length: Length, angle_degrees: f64 },
        Machine { id: u32 },
    }
}

choice! { TabPlacement for job::TabPlacement { Count(count: u32), Distance(distance: Length) } }

record! {
    TabsBySize for job::TabsBySize, writes Keys::All,
    may_have { enabled: bool = false, small: Length = 150.0, slenderness: f64 = 10.0 }
}

record! {
    SequenceParameters for job::SequenceParameters, writes Keys::All,
    may_have {
        method: SequenceMethod = job::SequenceMethod::Fastest,
        in_columns: bool = false,
        min_distance_between_rows_columns: Length = 6.35,
        alternate_rows_columns: bool = true,
        alternate_cutouts_within_row_column: bool = true,
        small_cutout: Length = 38.1,
        medium_cutout: Length = 203.2,
        distance_medium_small: Length = 12.7,
    }
}

choice! {
    SequenceMethod for job::SequenceMethod {
        RightSide, LeftSide, BottomSide, RightSideAlt, EdgeStart, LeastCode, Advanced, Fastest, Manual,
    }
}

record! {
    AssignmentParameters for job::AssignmentParameters, writes Keys::All,
    may_have {
        method: Option<SequenceMethod> = None,
        preference: Vec<StartKind> = vec![job::StartKind::Corner, job::StartKind::Line, job::StartKind::Arc],
        min_geometry_length: Length = 0.254,
    }
}

choice! { StartKind for job::StartKind { Corner, Line, Arc } }

record! {
    RapidParameters for job::RapidParameters, writes Keys::All,
    may_have {
        planner: RapidPlanner = job::RapidPlanner::Avoid,
        slug_drop_size: Length = 0.0,
        longest_head_down: Length = 0.0,
    }
}

choice! { RapidPlanner for job::RapidPlanner { SafeHeight, Direct, Avoid } }

record! {
    CommonLine for job::CommonLine, writes Keys::All,
    may_have { shortest_span: Length = 10.0, largest_group: Length = 1200.0 }
}

record! {
    FeedRules for job::FeedRules, writes Keys::All,
    may_have {
        lead_in: Option<Pace> = None,
        lead_out: Option<Pace> = None,
        small_holes: Option<SmallHoles> = None,
        corners: Corners = job::Corners::Plain,
        sharp_turn_degrees: f64 = 60.0,
        tiny_holes: TinyHoles = left_out::<TinyHoles>(),
        passes: u32 = 1,
    }
}

record! {
    Pace for job::Pace, writes Keys::All,
    may_have { feed_percent: f64 = 100.0, power_percent: f64 = 100.0 }
}

record! {
    SmallHoles for job::SmallHoles, writes Keys::All,
    may_have { diameter: Length = 20.0, pace: Pace = job::Pace::new(80.0, 100.0) }
}

choice! {
    Corners for job::Corners {
        Plain,
        Slow { distance: Length, pace: Pace },
        Round { radius: Length },
        Loop { radius: Length },
    }
}

record! {
    TinyHoles for job::TinyHoles, writes Keys::All,
    may_have { treatment: HoleTreatment = job::HoleTreatment::Cut, thicknesses: f64 = 0.5 }
}

choice! { HoleTreatment for job::HoleTreatment { Cut, Pierce, Mark, Skip } }

record! {
    HeatRules for job::HeatRules, writes Keys::All,
    may_have {
        least_distance: Length = 0.0,
        cuts_remembered: u32 = 2,
        last_side_on_solid: bool = false,
        pre_pierce: PrePierce = job::PrePierce::Off,
    }
}

choice! { PrePierce for job::PrePierce { Off, Part, Plate } }

record! {
    ScrapCuts for job::ScrapCuts, writes Keys::All,
    may_have { skeleton_pitch: Length = 0.0, slug_piece: Length = 0.0 }
}

record! {
    LabelRules for job::LabelRules, writes Keys::All,
    may_have {
        template: String = String::new(),
        height: Length = 6.0,
        least_height: Length = 3.0,
        clearance: Length = 3.0,
    }
}

fn keep_gap(tab: job::Tab, gap: Length, units: Units) -> job::Tab {
    let gap = gap.read(units);
    if gap == 0.0 { tab } else { job::Tab { width: gap, ..tab } }
}

/// Older formats gave a tab by the gap in the beam's path, which is read as its width at first.
pub(crate) fn upgrade_tab_of(set: &mut job::CuttingParameters) {
    set.tab.set_span(set.tab.width, set.kerf);
}
