//! Tells annotation from metal where no layer says which is which.
//!
//! First the signs of annotation are sought among all the lines that would be cut: arrowheads, dimensions, centre
//! marks, lettering and borders. Then each pen (a layer, colour, line type and weight) is weighed by what it draws on
//! the whole sheet. A pen that annotates loses its other lines too. One that also draws the part loses only the signs.

mod arrowheads;
mod borders;
mod centre_marks;
mod dimensions;
mod evidence;
mod figures;
mod measures;
mod outlines;
mod pens;
mod sheet;
mod verdict;
mod words;
mod writing;

use super::Work;
use crate::files::Cause;
use crate::files::drawing::dimension::Measure;
use crate::files::drawing::findings::Findings;
use crate::files::drawing::sketch::SegmentId;
use crate::files::drawing::sketch::{Ink, Sketch};
use crate::geometry::{BoxIndex, Contour};
use crate::job::{ReadingRules, Role};
use evidence::Evidence;
use figures::DimensionFigures;
use sheet::DrawingSheet;
use std::collections::BTreeSet;
use verdict::Settling;
use writing::Writings;

/// A drawing with more segments to cut is not searched.
const MOST_SEGMENTS: usize = 100_000;

/// What was found among the lines of a sketch.
struct Annotation {
    lines: BTreeSet<SegmentId>,
    measures: Vec<Measure>,
    doubts: Findings,
}

/// Gives the annotation on a sketch an ink of its own, and says whether the sketch has changed.
///
/// `open_chains` are the lines that do not close when all are cut.
pub(in crate::files::drawing) fn set_apart(
    sketch: &mut Sketch,
    roles: &[Role],
    rules: &ReadingRules,
    open_chains: &[Contour],
) -> bool {
    if !may_be_annotated(sketch, roles, open_chains) {
        return false;
    }
    // Lines that are too tangled to search are left as they are.
    let Ok(found) = search(sketch, roles, rules, open_chains) else { return false };
    let has_changed = !found.lines.is_empty() || !found.doubts.is_empty();
    sketch.restyle(&found.lines, |style| style.inked(Ink::Annotation));
    sketch.measures.extend(found.measures);
    sketch.findings.extend(found.doubts);
    has_changed
}

/// Annotation has whole dimensions, or text and a pen of its own, or it leaves lines open.
fn may_be_annotated(sketch: &Sketch, roles: &[Role], open_chains: &[Contour]) -> bool {
    /// In a larger drawing, a few stray lines are not worth the time of a search.
    const FEW_SEGMENTS: usize = 2000;
    let has_notes = sketch.captions.iter().any(|caption| roles[caption.style] != Role::Etch);
    let pens = roles.iter().filter(|role| **role == Role::Cut).count();
    let cut = sketch.strokes.iter().filter(|stroke| roles[stroke.style] == Role::Cut);
    let segments: usize = cut.map(|stroke| stroke.contour.segments.len()).sum();
    if segments > MOST_SEGMENTS {
        return false;
    }
    let has_open_lines = !open_chains.is_empty() && (has_notes || segments <= FEW_SEGMENTS || any_meet(open_chains));
    !sketch.dimensions.is_empty() || (has_notes && pens > 1) || has_open_lines
}

/// Whether the boxes of two of the chains meet.
fn any_meet(chains: &[Contour]) -> bool {
    const TOUCH: f64 = 0.05;
    let index = BoxIndex::new(chains.iter().map(Contour::bounds));
    chains.iter().any(|chain| index.meeting(chain.bounds().grown(TOUCH)).nth(1).is_some())
}

fn search(sketch: &Sketch, roles: &[Role], rules: &ReadingRules, open_chains: &[Contour]) -> Result<Annotation, Cause> {
    let mut mends_on_trial = Findings::default();
    let mut work = Work::new(rules, &mut mends_on_trial);
    let mut sheet = DrawingSheet::new(sketch, roles, rules, open_chains);
    let captions = Writings::of_captions(sketch);

    let mut heads = arrowheads::take(&mut sheet, sketch);
    dimensions::take_complete(&mut sheet, &mut heads, &captions, sketch);
    let mut figures = DimensionFigures::trace(&mut sheet, sketch, &mut work)?;
    centre_marks::take(&mut sheet, &figures);
    dimensions::take_shafts(&mut sheet, &heads);
    let mut pointers = dimensions::take_extension_lines(&mut sheet, &heads);

    let words = words::find(&sheet, &figures);
    let writings = captions.with_words(&words);
    let bare_ends = dimensions::take_bare(&mut sheet, &writings);
    pointers.extend(dimensions::take_extension_lines(&mut sheet, &bare_ends));
    pointers.extend(dimensions::take_ordinates(&mut sheet, &writings));
    heads.extend(bare_ends);

    let is_dimensioned = !pointers.is_empty() || !sketch.dimensions.is_empty();
    figures.mark_measured(&sheet, &pointers, &heads, &sketch.dimensions);
    let measures = measures::stated(&heads, &writings, sheet.touch, sketch);
    let evidence = Evidence::new(sketch, heads, writings, is_dimensioned, rules);
    let doubts = weigh(&mut sheet, &mut figures, &evidence, &words, &mut work)?;
    Ok(Annotation { lines: sheet.taken(), measures, doubts })
}

/// Takes what only the whole sheet shows to be annotation, and gives the doubts.
fn weigh(
    sheet: &mut DrawingSheet,
    figures: &mut DimensionFigures,
    evidence: &Evidence,
    words: &[words::Word],
    work: &mut Work,
) -> Result<Findings, Cause> {
    let mut doubts = Findings::default();
    if evidence.is_dimensioned {
        borders::take(sheet, figures, evidence, &mut doubts);
    }
    let Some(main) = outlines::main_part(figures, &evidence.writings) else { return Ok(doubts) };
    if evidence.is_dimensioned {
        words::take(words, main, sheet, figures, &mut doubts);
    }
    let pens = pens::weigh(sheet, figures, evidence, main, work)?;
    Settling { sheet, figures, evidence, main, doubts: &mut doubts }.settle(&pens);
    Ok(doubts)
}
