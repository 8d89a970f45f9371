//! Drawings: DXF, DWG, SVG, PDF and STEP files, read into parts.
//!
//! A reader lays the file flat on a sketch, each style of line gets a role, and the clean-up makes parts of the lines.

mod caption;
mod cleanup;
mod clipping;
mod curves;
mod dimension;
mod dxf;

mod beziers;
mod fills;
mod findings;
mod gathering;
mod layer_names;
mod lettering;
mod meetings;
mod mending;
mod pdf;
mod picking;
mod picture;
mod remedies;
mod rims;
mod roles;
mod scale;
mod size;
mod sketch;
mod step;
mod stock;
mod svg;
#[cfg(test)]
mod tests;

use crate::files::encoding;
#[cfg(feature = "gui")]
pub(crate) use picture::LineGroup;
pub(crate) use picture::Picture;
pub(crate) use remedies::Change;
#[cfg(feature = "gui")]
pub(crate) use sketch::{Flat, SegmentId};
use std::collections::BTreeMap;
pub(super) use stock::read_remnant;

use super::{Cause, FileError, Place, Warning, WarningKind, file_stem, limits};
use crate::geometry::{Contour, Pose};
use crate::job::{Drawing, FileUnit, Job, MendAction, ReadingRules, Role, Source, Stock, Units};
use cleanup::Cleaned;
use findings::Findings;
use roles::Guess;
use sketch::{Ink, Sketch, Style};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// All that came of reading one drawing file.
pub(crate) struct Reading {
    pub(crate) path: PathBuf,
    /// Each with the corner of its box at the origin.
    pub(crate) drawings: Vec<Drawing>,
    pub(crate) stock: Option<Stock>,
    /// The warnings that need attention come first, with like ones gathered into one.
    pub(crate) warnings: Vec<Warning>,
    pub(crate) has_closed_contour: bool,
    pub(crate) picture: Picture,
}

/// A file that yields no part is no error yet, so that it can be shown.
pub(crate) fn read(path: &Path, rules: &ReadingRules) -> Result<Reading, FileError> {
    limits::read_file(path).and_then(|bytes| parse(path, &bytes, rules)).map_err(|cause| FileError::new(path, cause))
}

pub(super) fn parse(path: &Path, bytes: &[u8], rules: &ReadingRules) -> Result<Reading, Cause> {
    if !(0.0..=ReadingRules::WIDEST_JOIN).contains(&rules.join_tolerance) {
        return Err(Cause::Unusable(format!("the join tolerance must be 0 to {} mm", ReadingRules::WIDEST_JOIN)));
    }
    if !ReadingRules::SCALES.contains(&rules.scale) {
        return Err(Cause::Unusable("the scale must be from a millionth to a million".to_owned()));
    }
    let mut reading = parse_in_likely_unit(path, bytes, rules)?;
    if rules.scale == 1.0 {
        reading = at_true_size(reading, bytes, rules)?;
    }
    if reading.drawings.iter().any(|drawing| drawing.region.bounds().longer_side() > 100.0 * Job::LONGEST) {
        return Err(Cause::Unusable("a part is kilometres long; check the units and the scale".to_owned()));
    }
    reading.warnings = gathering::gathered(reading.warnings);
    let checksum = crc32fast::hash(bytes);
    for source in reading.drawings.iter_mut().filter_map(|drawing| drawing.source.as_mut()) {
        source.checksum = Some(checksum);
    }
    Ok(reading)
}

/// Holds the size of the parts against the unit, unless the user has given that.
fn parse_in_likely_unit(path: &Path, bytes: &[u8], rules: &ReadingRules) -> Result<Reading, Cause> {
    let reading = parse_as_told(path, bytes, rules, rules)?;
    let (sketch, regions) = (&reading.picture.sketch, &reading.picture.regions);
    if rules.file_unit.is_some() || rules.scale != 1.0 {
        return Ok(reading);
    }
    let (mut reading, doubt) = match size::part_beyond_belief(sketch, regions) {
        Some(size) => {
            let (mut in_millimetres, declared) = (rules.clone(), sketch.unit);
            in_millimetres.file_unit = Some(FileUnit::Millimetres);
            drop(reading);
            (parse_as_told(path, bytes, &in_millimetres, rules)?, Some(WarningKind::UnitsOverruled { size, declared }))
        }
        None => {
            let doubt = size::doubt(sketch, regions);
            (reading, doubt)
        }
    };
    let doubt = doubt.map(|kind| Warning { path: path.to_owned(), place: Place::WholeFile, kind });
    reading.warnings.splice(..0, doubt);
    Ok(reading)
}

/// Reads a view that is drawn to a scale again, at the size that its dimensions give. Tells of those that still differ.
fn at_true_size(mut reading: Reading, bytes: &[u8], rules: &ReadingRules) -> Result<Reading, Cause> {
    let mut doubts = Vec::new();
    if let Some(factor) = scale::certain_factor(&reading.picture.sketch, &reading.picture.regions, rules) {
        let scaled = ReadingRules { scale: factor, ..rules.clone() };
        reading = parse_as_told(&reading.path, bytes, &scaled, rules)?;
        doubts.push((Place::WholeFile, WarningKind::Rescaled { factor }));
    }
    doubts.extend(scale::doubts(&reading.picture.sketch));
    if doubts.is_empty() && !rules.keeps_drawn_size && scale::is_unconfirmed(&reading.picture.sketch) {
        doubts.push((Place::WholeFile, WarningKind::ScaleUnknown));
    }
    let warning = |(place, kind)| Warning { path: reading.path.clone(), place, kind };
    reading.warnings.splice(..0, doubts.into_iter().map(warning));
    Ok(reading)
}

/// `stored` are the rules that the drawings remember.
fn parse_as_told(path: &Path, bytes: &[u8], rules: &ReadingRules, stored: &ReadingRules) -> Result<Reading, Cause> {
    let sketch = match bytes {
        [b'A', b'C', b'1' | b'2', b'0' | b'.', ..] => dxf::read_dwg(bytes, rules)?,
        _ if pdf::is_document(bytes) => pdf::read(bytes, rules)?,
        _ => match encoding::without_mark(bytes) {
            text if step::is_model(&text) => {
                let as_modelled = ReadingRules { as_drawn: true, join_tolerance: 0.0, ..rules.clone() };
                return read_sketch(path, step::read(&text, rules)?, &as_modelled, stored);
            }
            text if text.trim_ascii_start().starts_with(b"<") => svg::read(&text, rules)?,
            text => dxf::read(&text, rules)?,
        },
    };
    read_sketch(path, sketch, rules, stored)
}

/// Parts from lines that no drawing file holds. They have no source to be read again.
pub(super) fn from_lines(path: &Path, cuts: Vec<Contour>, marks: Vec<Contour>) -> Result<Reading, Cause> {
    let mut sketch = Sketch::new("mm", 1.0);
    for (layer, contours) in [("cut", cuts), ("etch", marks)] {
        let style = sketch.style_number(Style { layer: layer.to_owned(), ..Style::default() });
        for contour in contours {
            sketch.add(style, contour.segments, true)?;
        }
    }
    let rules = ReadingRules { as_drawn: true, ..ReadingRules::default() };
    let mut reading = read_sketch(path, sketch, &rules, &rules)?;
    for drawing in &mut reading.drawings {
        drawing.source = None;
    }
    Ok(reading)
}

fn read_sketch(path: &Path, mut sketch: Sketch, rules: &ReadingRules, stored: &ReadingRules) -> Result<Reading, Cause> {
    let stock = rules.red_stock.then(|| stock::take_red_polyline(&mut sketch, rules)).transpose()?;
    let roles = roles::assign(&sketch.styles, &rules.roles, Guess::ByLook);
    lettering::draw(&mut sketch, &roles)?;
    let mends: Vec<_> = rules.mends.iter().map(|mend| mend.action_at(sketch.scale)).collect();
    mending::apply(&mut sketch, &mends)?;
    let (roles, mut cleaned, findings) = interpret(&mut sketch, rules, &mends)?;
    for part in cleaned.parts.iter_mut().filter(|part| !part.marks.is_empty()) {
        part.mirrored_marks = lettering::mirrored_marks(&part.marks, &sketch, &roles).map(Arc::new);
    }
    Ok(Reading {
        path: path.to_owned(),
        drawings: named(cleaned.parts, path, stored),
        stock,
        warnings: findings.into_warnings(path),
        has_closed_contour: cleaned.has_closed_contour,
        picture: Picture { sketch, roles, regions: cleaned.regions, open_chains: cleaned.open_chains },
    })
}

impl Reading {
    /// Each warning and note by itself, with its own place.
    pub(crate) fn findings(&self) -> impl Iterator<Item = &Warning> {
        self.warnings.iter().flat_map(Warning::each)
    }

    /// Refuses a file that yields no part, with what came nearest to one.
    pub(crate) fn require_parts(&self) -> Result<(), FileError> {
        const MOST_REASONS: usize = 3;
        if !self.drawings.is_empty() {
            return Ok(());
        }
        let problem =
            if self.has_closed_contour { "no closed outline was found" } else { "no closed contour was found" };
        let mut reasons: Vec<_> =
            self.findings().filter(|each| !matches!(each.kind, WarningKind::UnitsAssumed(_))).collect();
        reasons.sort_by_key(|each| !matches!(each.kind, WarningKind::GapTooWide { .. } | WarningKind::SelfCrossing));
        let reasons = reasons.into_iter().take(MOST_REASONS).map(|reason| reason.detail(Units::Millimetres));
        let lines: Vec<_> = std::iter::once(problem.to_owned()).chain(reasons).collect();
        Err(FileError::new(&self.path, Cause::Unusable(lines.join("\n  "))))
    }
}

/// The role of each style, what the clean-up makes of the lines with those, and what it finds.
type Attempt = (Vec<Role>, Cleaned, Findings);

fn attempt(sketch: &Sketch, rules: &ReadingRules, mends: &[MendAction], guess: Guess) -> Result<Attempt, Cause> {
    let (roles, mut findings) = (roles::assign(&sketch.styles, &rules.roles, guess), sketch.findings.clone());
    roles::report(sketch, &roles, &rules.roles, &mut findings);
    let cleaned = cleanup::clean(sketch, &roles, rules, mends, &mut findings)?;
    Ok((roles, cleaned, findings))
}

/// Goes by the look of the lines. Those that the rest of the sheet shows to be something else get another ink.
fn attempt_by_look(sketch: &mut Sketch, rules: &ReadingRules, mends: &[MendAction]) -> Result<Attempt, Cause> {
    if rules.as_drawn {
        return attempt(sketch, rules, mends, Guess::ByLook);
    }
    rims::set_apart(sketch, &roles::assign(&sketch.styles, &rules.roles, Guess::ByLook), &rules.roles);
    let mut latest = attempt(sketch, rules, mends, Guess::ByLook)?;
    if cleanup::bend_edges::reclaim(sketch, &latest.0, rules, &latest.1.open_chains)? {
        latest = attempt(sketch, rules, mends, Guess::ByLook)?;
    }
    if cleanup::annotation::set_apart(sketch, &latest.0, rules, &latest.1.unclosed) {
        latest = attempt(sketch, rules, mends, Guess::ByLook)?;
    }
    Ok(latest)
}

/// Where the first guess finds no part, freer ones are tried.
fn interpret(sketch: &mut Sketch, rules: &ReadingRules, mends: &[MendAction]) -> Result<Attempt, Cause> {
    let first = attempt_by_look(sketch, rules, mends)?;
    if !first.1.parts.is_empty() {
        return Ok(first);
    }
    let cuts_nothing = sketch.strokes.iter().all(|stroke| first.0[stroke.style] != Role::Cut);
    let has_hatches = sketch.styles.iter().any(|style| matches!(style.ink, Ink::Hatch { .. }));
    // A layer's name may mislead: it is no bend layer if it holds the whole part.
    let may_cut_all = cuts_nothing && sketch.styles.iter().all(|style| style.is_guessed(&rules.roles));
    let freer = [
        (has_hatches, Guess::WithHatches, WarningKind::HatchesCut { is_sure: cuts_nothing }),
        (may_cut_all, Guess::AllCut, WarningKind::AllLinesCut),
    ];
    for (_, guess, finding) in freer.into_iter().filter(|(is_apt, ..)| *is_apt) {
        let (roles, cleaned, mut findings) = attempt(sketch, rules, mends, guess)?;
        if !cleaned.parts.is_empty() {
            findings.of_file(finding);
            return Ok((roles, cleaned, findings));
        }
    }
    Ok(first)
}

/// Named for the file, and moved to the origin.
fn named(parts: Vec<Drawing>, path: &Path, rules: &ReadingRules) -> Vec<Drawing> {
    let stem = file_stem(path);
    // A nest file holds text, and must open from any folder.
    let stored_path = std::path::absolute(path).ok().filter(|path| path.to_str().is_some());
    let count = parts.len();
    let own_name = |part: &Drawing| if part.name.is_empty() { stem.clone() } else { part.name.clone() };
    // For each name, how many parts have it and how many of those are numbered so far.
    let mut namesakes = BTreeMap::<String, (usize, usize)>::new();
    for part in &parts {
        namesakes.entry(own_name(part)).or_default().0 += 1;
    }
    let name = |(index, part): (usize, Drawing)| {
        let pose = Pose::at(-part.region.bounds().min);
        let (name, namesakes) = (own_name(&part), namesakes.entry(own_name(&part)).or_default());
        namesakes.1 += 1;
        let moved = |lines: &[Contour]| Arc::new(lines.iter().map(|line| line.placed(&pose)).collect());
        Drawing {
            name: if namesakes.0 > 1 { format!("{name} {}", namesakes.1) } else { name },
            folding: part.folding.as_ref().map(|folding| Arc::new(folding.placed(&pose))),
            region: Arc::new(part.region.placed(&pose)),
            marks: moved(&part.marks),
            mirrored_marks: part.mirrored_marks.as_deref().map(|marks| moved(marks)),
            slits: moved(&part.slits),
            guides: moved(&part.guides),
            source: stored_path.clone().map(|path| Source {
                path,
                rules: rules.clone(),
                part: index,
                parts: count,
                is_unit_assumed: false,
                checksum: None,
            }),
            ..part
        }
    };
    parts.into_iter().enumerate().map(name).collect()
}
