//! What a menu or a list reads once when it opens, and not in every frame.

use egui::Ui;
use std::sync::Arc;

/// Calls `read` only if the pass before this one did not ask under this `name`.
pub(crate) fn kept_while_shown<T: Send + Sync + 'static>(ui: &Ui, name: &str, read: impl FnOnce() -> T) -> Arc<T> {
    let (id, pass) = (egui::Id::unique(("kept while shown", name)), ui.ctx().cumulative_pass_nr());
    let value = match ui.data(|data| data.get_temp::<(u64, Arc<T>)>(id)) {
        Some((last_pass, value)) if pass <= last_pass + 1 => value,
        _ => Arc::new(read()),
    };
    ui.data_mut(|data| data.insert_temp(id, (pass, Arc::clone(&value))));
    value
}
