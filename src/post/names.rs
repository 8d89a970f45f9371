//! The file names of programs. Controls are choosy, so they have only ASCII letters, digits and hyphens.

use crate::job::{Controller, Job, Material, Units};
use deunicode::deunicode;
use std::fmt;

const LONGEST_JOB: usize = 40;
const LONGEST_MATERIAL: usize = 20;

/// The file name of a plate's program. The names of a job sort in plate order.
pub(crate) fn program_name(job: &Job, plate: usize) -> String {
    match job.plates.get(plate).and_then(|plate| plate.posting.as_ref()) {
        Some(posting) => posting.file_name(),
        None => file_name(job, plate, 1, None),
    }
}

/// The file name of the one program for these identical plates.
pub(crate) fn shared_program_name(job: &Job, plates: &[usize]) -> String {
    file_name(job, plates[0], plates.len(), None)
}

/// The index of the plate that a file's name gives, if it begins like this job's and has the extension of a program.
pub(super) fn plate_in_name(job: &Job, name: &str) -> Option<usize> {
    let extension = name.rsplit_once('.')?.1;
    let mut dialects = Controller::ALL.map(Controller::shipped_dialect).into_iter().chain([job.machine.dialect()]);
    if !dialects.any(|each| each.file.extension.eq_ignore_ascii_case(extension)) {
        return None;
    }
    let number = pieces_after_job(job, name)?.first()?.parse::<u32>().ok().filter(|&number| number > 0)?;
    // A number that no plate has stands for a plate that is gone.
    Some(job.program_numbers().iter().position(|&own| own == number).unwrap_or(job.plates.len()))
}

/// In lower case, as Windows and the controls take names in any case.
fn pieces_after_job(job: &Job, name: &str) -> Option<Vec<String>> {
    let stem = name.rsplit_once('.')?.0.to_lowercase();
    let rest = stem.strip_prefix(&format!("{}-", job_stem(&job.name)).to_lowercase())?;
    Some(rest.split('-').map(str::to_owned).collect())
}

fn count_in(piece: &str) -> Option<usize> {
    piece.strip_prefix('x')?.parse().ok().filter(|&count| count > 1)
}

/// `restart` is the index of the first part to cut.
pub(super) fn file_name(job: &Job, plate: usize, copies: usize, restart: Option<usize>) -> String {
    let digits = job.plates.len().to_string().len().max(2);
    let mut pieces = vec![
        job_stem(&job.name),
        format!("{:0digits$}", job.program_numbers().get(plate).map_or(plate + 1, |&number| number as usize)),
    ];
    if let Some(plate) = job.plates.get(plate) {
        pieces.extend(material_pieces(&job.material_of(plate), job.units));
    }
    pieces.extend((copies > 1).then(|| format!("x{copies}")));
    pieces.extend(restart.map(|position| format!("from-{}", position + 1)));
    format!("{}.{}", pieces.join("-"), job.machine.dialect().file.extension)
}

/// Whether all that follows the plate's number in a file's name is what this job's names have there.
pub(super) fn is_named_for(job: &Job, name: &str) -> bool {
    let Some(pieces) = pieces_after_job(job, name) else { return false };
    let rest = pieces[1..].join("-");
    let materials = job.materials().into_iter().map(|material| material_pieces(&material, job.units).join("-"));
    materials.chain([String::new()]).any(|material| {
        match rest.strip_prefix(&material).map(|end| end.trim_start_matches('-')) {
            Some(end) => {
                end.is_empty()
                    || count_in(end).is_some()
                    || end.strip_prefix("from-").is_some_and(|part| part.parse::<usize>().is_ok())
            }
            None => false,
        }
    })
}

/// A name that has lost more than the signs between its words ends in a code, so that it stays apart from others.
pub(crate) fn job_stem(name: &str) -> String {
    let name = name.trim();
    let stem = words(name).join("-");
    let is_word_letter = |letter: char| letter.is_ascii_alphanumeric();
    let has_only_words = name.chars().all(|letter| is_word_letter(letter) || " -_./".contains(letter))
        && name.starts_with(is_word_letter)
        && name.ends_with(is_word_letter);
    if name.is_empty() {
        "plate".to_owned()
    } else if has_only_words && stem.len() <= LONGEST_JOB {
        stem
    } else {
        let code = format!("{:08x}", Checksum::of_text(name));
        let readable = shortened(&stem, LONGEST_JOB - code.len() - 1);
        format!("{}-{code}", if readable.is_empty() { "plate" } else { readable })
    }
}

/// Such as `stainless` and `1p5mm`.
fn material_pieces(material: &Material, units: Units) -> Vec<String> {
    let name = words(material.name()).join("-").to_ascii_lowercase();
    let name = Some(shortened(&name, LONGEST_MATERIAL).to_owned()).filter(|name| !name.is_empty());
    let thickness = material.given_thickness().map(|size| size.describe(units).replace(' ', "").replace('.', "p"));
    name.into_iter().chain(thickness).collect()
}

/// In ASCII letters and digits.
fn words(text: &str) -> Vec<String> {
    let text = deunicode(text);
    text.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).map(Into::into).collect()
}

fn shortened(ascii: &str, longest: usize) -> &str {
    ascii[..ascii.len().min(longest)].trim_end_matches('-')
}

/// FNV-1a. The standard library's hashes may change between releases, and a job must keep its file names.
pub(super) struct Checksum(u32);

impl Checksum {
    const START: Self = Self(0x811c_9dc5);

    fn of_text(text: &str) -> u32 {
        let mut sum = Self::START;
        sum.add(text);
        sum.0
    }

    /// Of all that a value holds.
    pub(super) fn of(value: &impl fmt::Debug) -> u32 {
        let mut sum = Self::START;
        fmt::write(&mut sum, format_args!("{value:?}")).expect("a checksum takes any text");
        sum.0
    }

    fn add(&mut self, text: &str) {
        self.0 = text.bytes().fold(self.0, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    }
}

impl fmt::Write for Checksum {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.add(text);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cutting::testing::{bracket, job_of};
    use std::collections::BTreeSet;

    #[test]
    fn different_jobs_get_different_names() {
        let long = "a-very-long-name-for-a-job-that-goes-on-and-on";
        let names =
            ["", "Заказ", "заказ!", "Zakaz", "订单", "定单", "A+B", "A&B", "A B", "A B_", "???", "!!!", "\u{e000}"];
        let names: Vec<String> =
            names.map(String::from).into_iter().chain([1, 2].map(|n| format!("{long}{n}"))).collect();
        let stems: BTreeSet<String> = names.iter().map(|name| job_stem(name).to_lowercase()).collect();
        assert_eq!(stems.len(), names.len(), "{stems:?}");
        for stem in stems {
            assert!(stem.len() <= LONGEST_JOB && stem == words(&stem).join("-"), "{stem}");
        }
        assert_eq!(job_stem("Заказ 7"), "Zakaz-7-ddebf85e");
    }

    #[test]
    fn plain_names_stay_as_they_are() {
        for (name, stem) in [("", "plate"), (" Order 7/b ", "Order-7-b"), ("side_panel - v1.2", "side-panel-v1-2")] {
            assert_eq!(job_stem(name), stem);
        }
    }

    #[test]
    fn a_program_with_no_comments_is_known_by_the_material_in_its_name() {
        let mut job = job_of([bracket()]);
        job.plates[0].material = Material::new("Mild steel", 1.5);
        let is_known = |name: &str| is_named_for(&job, name);
        assert!(is_known("plate-07-mild-steel-1p5mm.ngc") && is_known("PLATE-07-Mild-Steel-1p5mm-x3.ngc"));
        assert!(!is_known("plate-07-mild-steel-1p5mm-mine.ngc") && !is_known("plate-07-b-01.ngc"));
    }

    #[test]
    fn a_name_says_the_material() {
        let mut job = job_of([bracket()]);
        job.plates[0].material = Material::new("Сталь (08/X)", 1.5);
        assert_eq!(file_name(&job, 0, 1, Some(4)), "plate-01-stal-08-x-1p5mm-from-5.ngc");
        (job.plates[0].material, job.units) = (Material::new("", 6.35), Units::Inches);
        assert_eq!(program_name(&job, 0), "plate-01-0p25in.ngc");
    }
}
