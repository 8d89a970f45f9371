//! One page of a vector PDF, at the size of its paper.

mod page;
mod paths;
mod screening;

use super::sketch::{Sketch, UnitBasis};

use crate::files::{Cause, WarningKind, panics};
use crate::job::{FileUnit, ReadingRules};
use hayro_interpret::hayro_syntax::{LoadPdfError, Pdf};
use hayro_interpret::{Context, InterpreterCache, InterpreterSettings, TransformExt, interpret_page};
use kurbo::{Affine, Rect};
use page::PageReader;

use std::sync::Arc;

pub(super) fn is_document(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(1024)].windows(5).any(|start| start == b"%PDF-")
}

pub(super) fn read(bytes: &[u8], rules: &ReadingRules) -> Result<Sketch, Cause> {
    screening::screen(bytes)?;
    let mut sketch = Sketch::new(FileUnit::Millimetres.symbol(), rules.scale);
    sketch.unit_basis = UnitBasis::Printed;
    let mut reader = PageReader::new(sketch, rules.view);
    let outcome = panics::catch_quietly(|| read_page(bytes, rules, &mut reader));
    if let Some(refusal) = reader.refusal.take() {
        return Err(refusal);
    }
    outcome.map_err(|why| Cause::Damaged(format!("its page cannot be read ({why})")))??;
    let mut sketch = reader.finish()?;
    if sketch.pages > 1 && rules.page.is_none() {
        sketch.findings.of_file(WarningKind::OtherPages { page: 1, count: sketch.pages });
    }
    Ok(sketch)
}

fn read_page(bytes: &[u8], rules: &ReadingRules, reader: &mut PageReader) -> Result<(), Cause> {
    let pdf = Pdf::new(bytes.to_vec()).map_err(|error| match error {
        LoadPdfError::Decryption(_) => {
            Cause::Unusable("the PDF is locked with a password; ask for an open one, or for a DXF".to_owned())
        }
        LoadPdfError::Invalid => Cause::Damaged("it is no whole PDF".to_owned()),
    })?;
    let (number, count) = (rules.page.unwrap_or(1) as usize, pdf.pages().len());
    let page = pdf
        .pages()
        .get(number.wrapping_sub(1))
        .ok_or_else(|| Cause::Unusable(format!("it has no page {number}, only {count}")))?;
    (reader.sketch.pages, reader.has_other_pages) = (count, count > 1);
    // Only the letters and their places are wanted, so any font serves for one that the file lacks.
    let font_resolver = Arc::new(|_: &_| Some((Arc::new(epaint_default_fonts::UBUNTU_LIGHT) as _, 0)));
    let settings = InterpreterSettings { font_resolver, render_annotations: false, ..InterpreterSettings::default() };
    let user_unit = page.raw().get::<f32>(b"UserUnit").map_or(1.0, f64::from);
    let to_sketch = Affine::scale(FileUnit::Points.millimetres() * user_unit * rules.scale);
    let (width, height) = page.render_dimensions();
    let paper = to_sketch.transform_rect_bbox(Rect::new(0.0, 0.0, width.into(), height.into()));
    let cache = InterpreterCache::new();
    let mut context =
        Context::new(to_sketch * page.initial_transform(false).to_kurbo(), paper, &cache, pdf.xref(), settings);
    interpret_page(page, &mut context, reader);
    Ok(())
}
