//! What a machine can be told: its post, with the machine's own blocks laid over it.

use crate::job::FileFormat;
use crate::job::{
    Block, CodeWord, Controller, CuttingParameters, Dialect, JobError, Machine, Material, Metal, Piercing,
};
use std::sync::Arc;

impl Machine {
    /// The shop's own post, or else the one that is shipped for its controller.
    pub(crate) fn dialect(&self) -> &Dialect {
        self.post().dialect.as_deref().unwrap_or_else(|| self.controller.shipped_dialect())
    }

    /// It keeps a copy of a post that is not shipped.
    pub(crate) fn choose_dialect(&mut self, dialect: Dialect) {
        self.controller = dialect.controller;
        let own = (!dialect.is_shipped()).then(|| Arc::new(dialect));
        if own != self.post().dialect {
            self.post_mut().dialect = own;
        }
    }

    pub(in crate::job) fn validate_dialect(&self) -> Result<(), JobError> {
        let why = match &self.post().dialect {
            Some(own) if own.controller == self.controller => return own.validate(),
            Some(own) => format!("is kept under {:?}, but is for {:?}", self.controller, own.controller),
            None if self.controller.shipped_text().is_some() => return Ok(()),
            None => format!("is missing: the controller {:?} needs one of your own", self.controller),
        };
        Err(JobError { what: "the machine's post".into(), why })
    }

    /// The text of a block: the machine's own, or else the post's.
    pub(crate) fn block(&self, block: Block) -> &str {
        self.post().blocks.get(&block).or_else(|| self.dialect().blocks.get(&block)).map_or("", String::as_str)
    }

    /// Whether the block has anything in it but comments.
    pub(crate) fn has_block(&self, block: Block) -> bool {
        CodeWord::any_in(self.block(block))
    }

    /// Whether its control lifts by itself, or its head-up block has anything in it but comments.
    pub fn can_lift(&self) -> bool {
        self.dialect().lifts_by_itself || self.has_block(Block::HeadUp)
    }

    /// Whether it can start a cut in an open kerf with no pierce. A shop's own block to light the beam needs its own
    /// `BeamOnInKerf` too.
    pub(crate) fn lights_without_piercing(&self) -> bool {
        let own = &self.post().blocks;
        self.has_block(Block::BeamOnInKerf)
            && (own.contains_key(&Block::BeamOnInKerf) || !own.contains_key(&Block::BeamOn))
    }

    pub(crate) fn can_etch(&self) -> bool {
        self.has_block(Block::EtchOn) || self.dialect().file.format != FileFormat::GCode
    }

    /// Whether it can pierce where no cut follows.
    pub(crate) fn pierces_alone(&self) -> bool {
        self.dialect().piercing == Piercing::Anywhere || self.has_block(Block::PierceOnly)
    }

    /// How long it waits at a pierce.
    pub(crate) fn pierce_secs(&self, set: &CuttingParameters) -> f64 {
        if self.dialect().piercing == Piercing::Never { 0.0 } else { set.pierce_secs }
    }

    /// The feed of a lead-in, in percent, for a parameter set with no rule for it.
    pub(crate) fn usual_lead_in_percent(&self) -> f64 {
        self.dialect().lead_in_percent
    }

    pub(crate) fn changes_feed(&self) -> bool {
        let words = &self.dialect().words;
        [&words.feed, &words.slow_feed, self.block(Block::FeedChange)].iter().any(|text| text.contains("{feed"))
    }

    /// A shop's own block to light the beam may set the power in another way than the post, and then needs its own
    /// `PowerChange`.
    pub(crate) fn changes_power(&self) -> bool {
        let own = &self.post().blocks;
        let by_block = self.has_block(Block::PowerChange);
        let change = if by_block { self.block(Block::PowerChange) } else { &self.dialect().words.power };
        let suits_beam = (by_block && own.contains_key(&Block::PowerChange))
            || own.get(&Block::BeamOn).is_none_or(|beam_on| beam_on.contains(change));
        change.contains("{power") && suits_beam
    }

    /// LinuxCNC waits for all motion to end before an `S` word, and so would stand still with the beam on.
    pub(crate) fn stops_to_change_power(&self) -> bool {
        let by_block = self.has_block(Block::PowerChange);
        let change = if by_block { self.block(Block::PowerChange) } else { &self.dialect().words.power };
        matches!(self.controller, Controller::LinuxCnc | Controller::QtPlasmaC) && change.contains("S{power")
    }

    /// A torch cuts through at any power, and its marks are scribed.
    pub(crate) fn burns_film(&self) -> bool {
        !self.has_torch() && self.has_block(Block::EtchOn)
    }

    pub(crate) fn compensates_kerf(&self) -> bool {
        self.post().kerf_in_control && self.dialect().kerf.is_some()
    }

    /// Whether the control has a kerf of its own, and is not told the set's.
    pub(crate) fn knows_kerf(&self) -> bool {
        self.dialect().kerf.as_ref().is_some_and(|codes| !codes.left.contains("{kerf}"))
    }

    /// What the control calls a material: by its very name, or else by its metal.
    pub(crate) fn material_code(&self, material: &Material) -> Option<&str> {
        let codes = Vec::from_iter(self.dialect().materials.iter().map(|(name, code)| (Material::named(name), code)));
        let of_metal = |metal: Metal| codes.iter().find(|(known, _)| known.metal() == Some(metal));
        let by_metal = || of_metal(material.metal()?).or(of_metal(material.metal()?.cuts_like()));
        codes.iter().find(|(known, _)| known.has_name_of(material)).or_else(by_metal).map(|(_, code)| code.as_str())
    }

    /// Whether a block writes the material's code, and the post has none for this one.
    pub(crate) fn lacks_code_for(&self, material: &Material) -> bool {
        Block::ALL.into_iter().any(|block| self.block(block).contains("{material}"))
            && self.material_code(material).is_none()
    }
}
