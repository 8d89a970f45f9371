//! The drawings in a folder.

use super::extensions::{DRAWING_EXTENSIONS, TABLE_EXTENSIONS};
use super::{Cause, WarningKind, file_stem, has_extension, natural_key};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const MOST_NAMED: usize = 5;

/// In the order of their names, and with what was passed over. Subfolders are, as they often hold old revisions.
pub(crate) fn drawings_in(folder: &Path) -> Result<(Vec<PathBuf>, Vec<WarningKind>), Cause> {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let mut paths = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, Cause>>()?;
    paths.retain(|path| !name(path).starts_with(['.', '~']));
    paths.sort_by_cached_key(|path| (natural_key(&file_stem(path)), path.clone()));
    let (subfolders, files): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| path.is_dir());
    let rank = |path: &Path| DRAWING_EXTENSIONS.iter().position(|extension| has_extension(path, extension));
    let stem = |path: &Path| file_stem(path).to_lowercase();
    let known: BTreeSet<_> = files.iter().filter_map(|path| Some((stem(path), rank(path)?))).collect();
    // Beside flat drawings, a PDF is mostly the order or a print, and a model the assembly of those very parts.
    let kind =
        |rank: usize| ["dxf", "step", "pdf"].iter().rposition(|first| DRAWING_EXTENSIONS[..=rank].contains(first));
    let best_kind = known.iter().map(|(_, rank)| kind(*rank)).min().flatten();
    let (mut drawings, mut duplicates, mut lists, mut others) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for path in &files {
        match rank(path) {
            Some(own) if (0..own).any(|better| known.contains(&(stem(path), better))) => duplicates.push(path.clone()),
            Some(own) if kind(own) != best_kind => others.push(path.clone()),
            Some(_) => drawings.push(path.clone()),
            None if TABLE_EXTENSIONS.iter().any(|end| has_extension(path, end)) => {
                lists.push(path.clone());
            }
            None => {}
        }
    }
    if drawings.is_empty() {
        let advice = if subfolders.is_empty() { "" } else { "; its subfolders are not searched" };
        return Err(Cause::Unusable(format!("the folder holds no DXF, DWG, SVG, STEP or PDF drawing{advice}")));
    }
    let passed_over = [
        (subfolders, "subfolders are not searched"),
        (duplicates, "a drawing of the same name was taken"),
        (others, "a model or a PDF among other drawings is read only when it is given itself"),
        (lists, "a part list is read only when it is given itself"),
    ];
    let notes = passed_over.into_iter().filter(|(paths, _)| !paths.is_empty()).map(|(paths, why)| {
        let mut names = paths.iter().take(MOST_NAMED).map(|path| name(path)).collect::<Vec<_>>().join(", ");
        if paths.len() > MOST_NAMED {
            names += &format!(" and {} more", paths.len() - MOST_NAMED);
        }
        WarningKind::PassedOverInFolder { names, why }
    });
    Ok((drawings, notes.collect()))
}

#[cfg(test)]
mod tests {
    use super::drawings_in;

    #[test]
    fn a_folder_gives_each_drawing_once_and_names_what_it_passes_over() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("old.dxf")).unwrap();
        assert!(drawings_in(folder.path()).unwrap_err().to_string().contains("holds no DXF"));
        for name in ["p10.DXF", "p2.dxf", "P2.DWG", "P3.svg", "._p2.dxf", "notes.md", "list.csv", "old.dxf/p1.dxf"] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        let (drawings, notes) = drawings_in(folder.path()).unwrap();
        assert_eq!(drawings, ["p2.dxf", "P3.svg", "p10.DXF"].map(|name| folder.path().join(name)));
        assert_eq!(notes.len(), 3);
        for (note, name) in notes.iter().zip(["old.dxf", "P2.DWG", "list.csv"]) {
            assert!(note.text(crate::job::Units::Millimetres).contains(name), "{note:?}");
        }
    }
}
