//! The modules of `cutting` form no ring.

use std::path::Path;

fn sources(path: &Path) -> String {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => std::fs::read_to_string(path.with_extension("rs")).unwrap(),
    }
}

#[test]
fn each_module_uses_only_those_that_are_listed_before_it() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/cutting");
    let root = std::fs::read_to_string(folder.join("mod.rs")).unwrap();
    let modules = Vec::from_iter(
        root.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).filter(|name| *name != "tests"),
    );
    assert!(modules.len() > 15);
    for (index, module) in modules.iter().enumerate() {
        let text = sources(&folder.join(module));
        for later in &modules[index + 1..] {
            let is_own = folder.join(module).join(later).with_extension("rs").exists();
            let by_parent = !is_own && text.contains(&format!("use super::{later}"));
            assert!(!by_parent && !text.contains(&format!("crate::cutting::{later}")), "{module} uses {later}");
        }
    }
}
