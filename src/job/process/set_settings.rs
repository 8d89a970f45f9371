//! The settings of a parameter set that have one value each.

use super::parameters::CuttingParameters;
use super::setting::{Setting, Value, settings};

settings! {
    CuttingParameters;
    KERF: "Kerf", "kerf", Length(kerf), "The width of the cut";
    PIERCE_CLEARANCE: "Pierce clearance", "pierce-clearance", Length(pierce_clearance),
        "The least distance from a pierce to any part";
    FEED: "Feed", "feed", Rate(feed, "min"), "The speed of cutting";
    POWER: "Power", "power", Number(power_percent, "%", 0.1..=100.0), "The power for cutting";
    PIERCE_TIME: "Pierce time", "pierce-time", Number(pierce_secs, "s", 0.0..=600.0), "The dwell at each pierce";
    ETCH_FEED: "Etch feed", "etch-feed", Rate(etch_feed, "min"), "The speed of etching";
    ETCH_POWER: "Etch power", "etch-power", Number(etch_power_percent, "%", 0.1..=100.0), "The power for etching";
    CUT_LIBRARY: "Cut library", "cut-library", Text(cut_library, "Such as MS3MM.lib"),
        "What the control loads for cutting";
    ETCH_LIBRARY: "Etch library", "etch-library", Text(etch_library, "Such as ETCH.lib"),
        "What the control loads for etching";
    SEQUENCE: "Sequence", "sequence", Choice(sequence.method), "The order of the parts, by name or by PEP's number";
    RAPIDS: "Rapids", "rapids", Choice(rapids.planner), "When the head travels down";
    PERIMETER_DIRECTION: "Perimeters run", "perimeters-run", Choice(perimeter_direction), "The way round a part";
    CUTOUT_DIRECTION: "Cutouts run", "cutouts-run", Choice(cutout_direction), "The way round a hole";
    SHORTEST_SEGMENT: "Shortest segment", "shortest-segment", Length(assignment.min_geometry_length),
        "No cut starts on a shorter line or arc";
    SLUG_DROP_SIZE: "Slugs drop up to", "slug-drop-size", Length(rapids.slug_drop_size),
        "A slug of up to this diagonal falls clear, so the lowered head may cross its hole";
    TAB_SMALL: "Small up to", "tab-small", Length(tab.by_size.small), "Tabs by size: a part is small up to this length";
    TAB_SLENDERNESS: "Thin from", "tab-slenderness", Number(tab.by_size.slenderness, ": 1", 2.0..=1000.0),
        "Tabs by size: a part is thin from this length over its mean width, and is held at both ends";
    TAB_WIDTH: "Tab width", "tab-width", Length(tab.width), "The metal that a tab leaves";
    TAB_LEAST_CUTOUT: "Cutouts from", "tab-cutouts-from", Length(tab.min_cutout),
        "A cutout gets no tabs if its width or height is less";
    TAB_LARGEST_CUTOUT: "Cutouts up to", "tab-cutouts-up-to", Length(tab.max_cutout),
        "A cutout gets no tabs if its width or height is more";
    SHORTEST_SPAN: "Shortest shared cut", "shortest-span", Length(common_line.shortest_span),
        "The shortest straight edge by which parts may share a cut";
    LARGEST_GROUP: "Largest group", "largest-group", Length(common_line.largest_group),
        "The most that a group may measure along X or Y, as a large hole weakens the skeleton";
    LABEL: "Label text", "label", Text(label.template, ""),
        "Etched on each part, with {name}, {order} and {number} filled in";
    LABEL_HEIGHT: "Letter height", "label-height", Length(label.height), "The height of a label's capitals";
    LABEL_LEAST_HEIGHT: "Shrink down to", "label-least-height", Length(label.least_height),
        "A part with no room for letters of this height gets no label";
    LABEL_CLEARANCE: "Keep clear by", "label-clearance", Length(label.clearance),
        "How far a label keeps from edges, holes and other lines";
    SHARP_TURN: "Sharp from", "sharp-turn", Number(feed_rules.sharp_turn_degrees, "°", 10.0..=170.0),
        "How far the path turns at a sharp corner";
    PASSES: "Passes", "passes", Count(feed_rules.passes, 1..=50),
        "How often each line is cut. An open line is run to and fro, so an even number gets one more there";
    LAST_SIDE: "End each part on solid plate", "last-side", Switch(heat.last_side_on_solid),
        "The last side faces away from the parts that are cut, and from the plate's edge";
    PRE_PIERCE: "Pre-pierce", "pre-pierce", Choice(heat.pre_pierce),
        "The pierces of each part, or of the plate, come first. A restart pierces again";
    FILM_LIBRARY: "Film library", "film-library", Text(film.library, "That of etching"),
        "What the control loads to burn off film";
    SKELETON_PITCH: "Grid pitch", "skeleton", Length(scrap_cuts.skeleton_pitch),
        "The skeleton is cut up along lines at most this far apart; 0 leaves it whole";
    SLUG_PIECE: "Largest piece", "slug-cuts", Length(scrap_cuts.slug_piece),
        "Larger slugs are cut into pieces of this size along X and Y; 0 leaves them whole";
}
