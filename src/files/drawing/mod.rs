//! Drawings: DXF and SVG files, read into parts.
//!
//! A reader lays the file flat on a sketch, each style of line gets a role, and the clean-up makes parts of the lines.

mod cleanup;
mod curves;
mod dxf;
mod findings;
mod picture;
mod roles;
mod sketch;
mod stock;
mod svg;
#[cfg(test)]
mod tests;

#[cfg(feature = "gui")]
pub(crate) use picture::LineGroup;
pub(crate) use picture::Picture;
pub(super) use stock::read_remnant;

use super::{Cause, FileError, Warning, WarningKind, limits, text};
use crate::geometry::{Bounds, Contour, Pose, Region};
use crate::job::{Drawing, ReadingRules, Role, Source, Stock};
use cleanup::Cleaned;
use findings::Findings;
use sketch::Sketch;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// All that came of reading one drawing file.
pub(crate) struct Reading {
    pub(crate) path: PathBuf,
    /// Each with the corner of its box at the origin.
    pub(crate) drawings: Vec<Drawing>,
    pub(crate) stock: Option<Stock>,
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
    let mut sketch = match text::narrowed(bytes).trim_ascii_start() {
        [b'<', ..] => svg::read(bytes, rules.units)?,
        [b'A', b'C', b'1', b'0', ..] => return Err(Cause::Unusable("this is a DWG file; save it as DXF".to_owned())),
        _ => dxf::read(&text::narrowed(bytes), rules.units)?,
    };
    let stock = rules.red_stock.then(|| stock::take_red_polyline(&mut sketch, rules)).transpose()?;
    let (roles, cleaned, mut findings) = interpret(&sketch, rules)?;
    let regions = cleaned.regions;
    if rules.units.is_none() {
        check_size(&regions, sketch.is_unit_assumed, &mut findings);
    }
    Ok(Reading {
        path: path.to_owned(),
        drawings: named(cleaned.parts, path, rules),
        stock,
        warnings: findings.into_warnings(path),
        has_closed_contour: cleaned.has_closed_contour,
        picture: Picture { sketch, roles, regions, open_chains: cleaned.open_chains },
    })
}

impl Reading {
    /// Refuses a file that yields no part, with what came nearest to one.
    pub(crate) fn require_parts(&self) -> Result<(), FileError> {
        const MOST_REASONS: usize = 3;
        if !self.drawings.is_empty() {
            return Ok(());
        }
        let problem =
            if self.has_closed_contour { "no closed outline was found" } else { "no closed contour was found" };
        let mut reasons: Vec<_> =
            self.warnings.iter().filter(|each| !matches!(each.kind, WarningKind::UnitsAssumed(_))).collect();
        reasons.sort_by_key(|each| !matches!(each.kind, WarningKind::GapTooWide { .. } | WarningKind::SelfCrossing));
        let reasons = reasons.into_iter().take(MOST_REASONS).map(Warning::detail);
        let lines: Vec<_> = std::iter::once(problem.to_owned()).chain(reasons).collect();
        Err(FileError::new(&self.path, Cause::Unusable(lines.join("\n  "))))
    }
}

fn interpret(sketch: &Sketch, rules: &ReadingRules) -> Result<(Vec<Role>, Cleaned, Findings), Cause> {
    let attempt = |defaults| -> Result<_, Cause> {
        let (roles, mut findings) = (roles::overruled(defaults, &sketch.styles, &rules.roles), sketch.findings.clone());
        roles::report(sketch, &roles, &rules.roles, &mut findings);
        let cleaned = cleanup::clean(sketch, &roles, rules, &mut findings)?;
        Ok((roles, cleaned, findings))
    };
    let (guessed, all_cut) = (roles::guessed(&sketch.styles), roles::all_cut(&sketch.styles));
    // A layer's name may mislead: it is no bend layer if it holds the whole part.
    let cuts_nothing = !guessed.contains(&Role::Cut) && guessed != all_cut;
    if cuts_nothing && rules.roles.is_empty() {
        let (roles, cleaned, mut findings) = attempt(all_cut)?;
        if !cleaned.parts.is_empty() {
            findings.of_file(WarningKind::AllLinesCut);
            return Ok((roles, cleaned, findings));
        }
    }
    attempt(guessed)
}

/// Inches read as millimetres make a part tiny, and the other way round huge.
fn check_size(regions: &[Arc<Region>], is_unit_assumed: bool, findings: &mut Findings) {
    const LARGEST: f64 = 6500.0;
    /// A laser cuts no hole this small.
    const PINHOLE: f64 = 0.4;
    let span = Bounds::longer_side;
    let Some(largest) = regions.iter().map(|region| region.bounds()).max_by(|a, b| span(a).total_cmp(&span(b))) else {
        return;
    };
    let has_pinholes = regions.iter().flat_map(|region| &region.holes).any(|hole| span(&hole.bounds()) < PINHOLE);
    let smallest = match (has_pinholes, is_unit_assumed) {
        (true, _) => 100.0,
        (false, true) => 25.0,
        (false, false) => 15.0,
    };
    if !(smallest..=LARGEST).contains(&span(&largest)) {
        findings.of_file(WarningKind::UnlikelySize { width: largest.width(), height: largest.height() });
    }
}

/// Named for the file, and moved to the origin.
fn named(parts: Vec<Drawing>, path: &Path, rules: &ReadingRules) -> Vec<Drawing> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    // A nest file holds text, and must open from any folder.
    let stored_path = std::path::absolute(path).ok().filter(|path| path.to_str().is_some());
    let count = parts.len();
    let name = |(index, part): (usize, Drawing)| {
        let pose = Pose::at(-part.region.bounds().min);
        let moved = |lines: &[Contour]| Arc::new(lines.iter().map(|line| line.placed(&pose)).collect());
        Drawing {
            name: if count > 1 { format!("{stem} {}", index + 1) } else { stem.to_string() },
            region: Arc::new(part.region.placed(&pose)),
            marks: moved(&part.marks),
            guides: moved(&part.guides),
            source: stored_path.clone().map(|path| Source { path, rules: rules.clone(), part: index, parts: count }),
            ..part
        }
    };
    parts.into_iter().enumerate().map(name).collect()
}
