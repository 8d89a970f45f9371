//! The sample job, read from drawings and a part list that are built into the program.

use super::part_list::PartList;
use super::part_list::choices::ListChoices;
use super::{Cause, drawing};
use crate::job::{Drawing, Job, ReadingRules, Stock, Units};
use std::path::{Path, PathBuf};

macro_rules! sample_files {
    ($($name:literal),*) => {
        [$(($name, include_bytes!(concat!("../../assets/sample/", $name)).as_slice())),*]
    };
}

pub(super) const LIST: &[u8] = include_bytes!("../../assets/sample/parts.csv");
pub(super) const DRAWINGS: [(&str, &[u8]); 10] = sample_files!(
    "corner-bracket.dxf",
    "door-panel.dxf",
    "flange.dxf",
    "gusset.dxf",
    "lever.dxf",
    "lifting-lug.dxf",
    "motor-mount.dxf",
    "pipe-saddle.dxf",
    "plate-washer.dxf",
    "ratchet-wheel.dxf"
);

/// The job that is built into the program, not yet nested.
pub fn sample_job() -> Job {
    let drawings = drawings().expect("the built-in drawings are sound");
    let stock = vec![Stock::rectangle(2000.0, 1000.0)];
    let mut job = Job { name: "Sample".to_owned(), drawings, stock, ..Job::default() };
    job.give_ids();
    job
}

fn drawings() -> Result<Vec<Drawing>, Cause> {
    let bytes_of = |path: &Path| DRAWINGS.iter().find(|(name, _)| path == *name).map(|(_, bytes)| *bytes);
    let mut find = |name: &str| bytes_of(name.as_ref()).map(|_| PathBuf::from(name));
    let mut drawings = Vec::new();
    let list = PartList::parse(Path::new("parts.csv"), LIST, &ListChoices::default(), Units::Millimetres, &mut find)?;
    for (row, path) in list.rows.iter().filter_map(|row| Some((row, row.path()?))) {
        let reading = drawing::parse(path, bytes_of(path).unwrap_or_default(), &ReadingRules::default())?;
        drawings.extend(reading.drawings.iter().map(|drawing| Drawing { source: None, ..row.applied_to(drawing) }));
    }
    Ok(drawings)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_is_its_folder_read_without_a_doubt() {
        let (sample, mut job) = (sample_job(), Job::default());
        let list = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets").join("sample").join("parts.csv");
        let warnings =
            crate::files::import(&mut job, &[list], &Default::default(), |_| std::ops::ControlFlow::Continue(()));
        assert!(!warnings.unwrap().iter().any(|warning| warning.needs_attention()));
        for drawing in job.drawings.iter_mut() {
            drawing.source = None;
        }
        assert_eq!(job.drawings, sample.drawings);
        assert_eq!(sample.drawings.len(), DRAWINGS.len());
        assert!(
            sample.drawings.iter().any(|each| !each.marks.is_empty())
                && sample.drawings.iter().any(|each| !each.guides.is_empty())
        );
        sample.validate().unwrap();
    }
}
