//! The posts that come with the program, one for each controller.

use super::Dialect;
use crate::job::{Block, Controller};
use serde::Deserialize;
use std::sync::LazyLock;

/// In the order of [`Controller::ALL`].
const TEXTS: [&str; Controller::ALL.len()] = [
    include_str!("../../../../assets/posts/cincinnati.ron"),
    include_str!("../../../../assets/posts/grbl.ron"),
    include_str!("../../../../assets/posts/linuxcnc.ron"),
    include_str!("../../../../assets/posts/cincinnati-ci.ron"),
    include_str!("../../../../assets/posts/qtplasmac.ron"),
    include_str!("../../../../assets/posts/linuxcnc-laser.ron"),
    include_str!("../../../../assets/posts/mitsubishi.ron"),
    include_str!("../../../../assets/posts/hypertherm.ron"),
    include_str!("../../../../assets/posts/cypcut.ron"),
];

static DIALECTS: LazyLock<[Dialect; TEXTS.len()]> = LazyLock::new(|| {
    #[derive(Deserialize)]
    struct File {
        content: Dialect,
    }
    TEXTS.map(|text| ron::from_str::<File>(text).expect("a test reads each shipped post").content)
});

impl Controller {
    /// For a controller with no post, one that has no blocks and so is refused.
    pub(crate) fn shipped_dialect(self) -> &'static Dialect {
        static NONE: LazyLock<Dialect> = LazyLock::new(Dialect::default);
        DIALECTS.iter().find(|dialect| dialect.controller == self).unwrap_or(&NONE)
    }

    /// The file of its shipped post, with the remarks in it.
    pub(crate) fn shipped_text(self) -> Option<&'static str> {
        DIALECTS.iter().position(|dialect| dialect.controller == self).map(|index| TEXTS[index])
    }

    /// The text of a block in its shipped post. It is empty if that has none.
    pub fn standard_block(self, block: Block) -> &'static str {
        self.shipped_dialect().blocks.get(&block).map_or("", String::as_str)
    }

    /// What the operator must know before running a program of its shipped post.
    pub fn notice(self) -> Option<&'static str> {
        self.shipped_dialect().notice()
    }

    /// Whether its shipped post can leave the kerf to the control.
    pub fn can_compensate_kerf(self) -> bool {
        self.shipped_dialect().kerf.is_some()
    }
}

impl Dialect {
    pub fn is_shipped(&self) -> bool {
        self == self.controller.shipped_dialect()
    }

    /// What lists call it.
    pub fn label(&self) -> &str {
        if self.is_shipped() { self.controller.label() } else { &self.name }
    }

    pub fn notice(&self) -> Option<&str> {
        Some(self.notice.trim()).filter(|notice| !notice.is_empty())
    }
}
