//! A job's open questions, each with the flag that answers it.

use crate::job::{Material, Metal, Question, QuestionKind};

/// The question, and how to answer it.
pub(super) fn with_flag(question: &Question) -> String {
    let answer = match &question.kind {
        QuestionKind::WhichMetal(material) => {
            let name = material.name();
            let [metal, process] = ["METAL", "SET"].map(|what| super::mend_choices::quoted(&format!("{name}={what}")));
            format!("give --metal {metal} with one of {}, or --process {process}", metal_names())
        }
        QuestionKind::WhichMaterial => {
            "give `nest` --material and --thickness, which are for the parts that have none".to_owned()
        }
        QuestionKind::WhichThickness(_) => "give `nest` --thickness, which is for the parts that have none".to_owned(),
        QuestionKind::WhichUnit => "give `nest` --unitless in or --unitless mm".to_owned(),
    };
    format!("{}: {answer}", question.text())
}

/// The value of `--metal`.
pub(super) fn metal_answer(text: &str) -> Result<(Material, Metal), String> {
    let (name, metal) =
        text.rsplit_once('=').ok_or("expected a name and a metal, such as 'Hardox 450=high-strength'")?;
    let metal = Material::named(metal).metal().ok_or_else(|| format!("the metal must be one of {}", metal_names()))?;
    let name = Material::named(name);
    match name.metal() {
        Some(understood) if understood != metal => Err(format!(
            "\"{}\" is {}; --process chooses another set for it",
            name.name(),
            understood.name().to_lowercase()
        )),
        _ if !name.has_name() => Err("the name is missing".into()),
        _ => Ok((name, metal)),
    }
}

fn metal_names() -> String {
    Metal::ALL.map(|metal| metal.name().trim_end_matches(" steel").to_lowercase()).join(", ")
}
