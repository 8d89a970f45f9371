//! The file names of programs. Controls are choosy, so they have only ASCII letters, digits and hyphens.

use super::page::comment_text;
use crate::job::{Controller, Job, Material, Units};
use deunicode::deunicode;

const LONGEST_JOB: usize = 40;
const LONGEST_MATERIAL: usize = 20;

/// The file name of a plate's program. The names of a job sort in plate order.
pub(crate) fn program_name(job: &Job, plate: usize) -> String {
    file_name(job, plate, 1, None)
}

/// The file name of the one program for these identical plates.
pub(crate) fn shared_program_name(job: &Job, plates: &[usize]) -> String {
    file_name(job, plates[0], plates.len(), None)
}

/// The index of the first plate and the count of copies, if the name has the form of this job's.
pub(super) fn plate_and_count(job: &Job, name: &str) -> Option<(usize, usize)> {
    let pieces = name.rsplit_once('.')?.0.strip_prefix(&format!("{}-", job_stem(&job.name)))?;
    let plate = pieces.split('-').next()?.parse::<usize>().ok()?.checked_sub(1)?;
    let counts = pieces.rsplit('-').next().and_then(count_in).into_iter().chain([1]);
    counts.map(|count| (plate, count)).find(|&(_, count)| file_name(job, plate, count, None) == name)
}

fn count_in(piece: &str) -> Option<usize> {
    piece.strip_prefix('x')?.parse().ok().filter(|&count| count > 1)
}

/// `restart` is the index of the first part to cut.
pub(super) fn file_name(job: &Job, plate: usize, copies: usize, restart: Option<usize>) -> String {
    let digits = job.plates.len().to_string().len().max(2);
    let mut pieces = vec![job_stem(&job.name), format!("{:0digits$}", plate + 1)];
    if let Some(plate) = job.plates.get(plate) {
        pieces.extend(material_pieces(&job.material_of(plate), job.units));
    }
    pieces.extend((copies > 1).then(|| format!("x{copies}")));
    pieces.extend(restart.map(|position| format!("from-{}", position + 1)));
    format!("{}.{}", pieces.join("-"), job.machine.dialect().file.extension)
}

/// Whether the file is a program of this job, for any layout and controller. `opening` gives its first lines.
pub(super) fn is_program_of(job: &Job, name: &str, opening: impl FnOnce() -> String) -> bool {
    let Some((stem, extension)) = name.rsplit_once('.') else { return false };
    // In any case, as that is how Windows and the controllers take names.
    let (stem, start) = (stem.to_lowercase(), format!("{}-", job_stem(&job.name)).to_lowercase());
    let Some(rest) = stem.strip_prefix(&start) else { return false };
    let pieces: Vec<&str> = rest.split('-').collect();
    let is_number = |piece: &str| piece.parse::<usize>().is_ok();
    let mut dialects = Controller::ALL.map(Controller::shipped_dialect).into_iter().chain([job.machine.dialect()]);
    if !is_number(pieces[0]) || !dialects.any(|each| each.file.extension.eq_ignore_ascii_case(extension)) {
        return false;
    }
    let named = job.materials().into_iter().map(|material| material_pieces(&material, job.units).join("-"));
    let past_material = named.filter_map(|material| {
        let material: Vec<&str> = material.split('-').collect();
        let (first, rest) = pieces[1..].split_at_checked(material.len())?;
        (first == material).then_some(rest)
    });
    match *past_material.min_by_key(|rest| rest.len()).unwrap_or(&pieces[1..]) {
        [] => true,
        [count] if count_in(count).is_some() => true,
        ["from", part] => is_number(part),
        // The rest may be a material that the job had, but also the end of a longer job name, or a user's own addition.
        _ => {
            let comment = words(&comment_text(job.machine.dialect(), "JOB", &job.name));
            opening().lines().any(|line| words(line) == comment)
        }
    }
}

/// A name that has lost more than the signs between its words ends in a code, so that it stays apart from others.
fn job_stem(name: &str) -> String {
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
        let code = format!("{:08x}", checksum(name));
        let readable = shortened(&stem, LONGEST_JOB - code.len() - 1);
        format!("{}-{code}", if readable.is_empty() { "plate" } else { readable })
    }
}

/// Such as `stainless` and `1p5mm`.
fn material_pieces(material: &Material, units: Units) -> Vec<String> {
    let name = words(&material.name).join("-").to_ascii_lowercase();
    let name = Some(shortened(&name, LONGEST_MATERIAL).to_owned()).filter(|name| !name.is_empty());
    let thickness = material.thickness.map(|length| units.format_length(length).replace('.', "p") + units.symbol());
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
fn checksum(name: &str) -> u32 {
    name.bytes().fold(0x811c_9dc5, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193))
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
        job.plates[0].material = Material { name: "Mild steel".into(), thickness: Some(1.5) };
        let is_known = |name: &str| is_program_of(&job, name, String::new);
        assert!(is_known("plate-07-mild-steel-1p5mm.ngc") && is_known("PLATE-07-Mild-Steel-1p5mm-x3.ngc"));
        assert!(!is_known("plate-07-mild-steel-1p5mm-mine.ngc") && !is_known("plate-07-b-01.ngc"));
    }

    #[test]
    fn a_name_says_the_material() {
        let mut job = job_of([bracket()]);
        job.plates[0].material = Material { name: "Сталь (08/X)".into(), thickness: Some(1.5) };
        assert_eq!(file_name(&job, 0, 1, Some(4)), "plate-01-stal-08-x-1p5mm-from-5.ngc");
        (job.plates[0].material, job.units) = (Material { name: String::new(), thickness: Some(6.35) }, Units::Inches);
        assert_eq!(program_name(&job, 0), "plate-01-0p25in.ngc");
    }
}
