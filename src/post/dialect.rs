//! What sets the controllers apart.

use crate::job::{Block, Controller};

impl Controller {
    /// The text of a block that the shop has not written for itself.
    pub fn standard_block(self, block: Block) -> &'static str {
        match (self, block) {
            (Self::Cincinnati, Block::Header) => {
                "{units} G90\nM42\nM98 P101 L1\nM42\nM30\n:101\nM42\nG92 X#5021 Y#5022\n{units} G40 G90"
            }
            (Self::Cincinnati, Block::Footer) => "M42\nM50\nM99",
            (Self::Cincinnati, Block::BeamOn) => "G89 P{library}\nG84\nM130",
            (Self::Cincinnati, Block::BeamOnInKerf) => "G89 P{library}\nG85\nM130",
            (Self::Cincinnati, Block::EtchOn) => "G89 P{library}\nG85",
            (Self::Cincinnati, Block::BeamOff) => "M35\nM131",
            (Self::Cincinnati, Block::HeadUp) => "M47",
            // Starting the cut lowers the head.
            (Self::Cincinnati, Block::HeadDown) => "",
            (Self::Grbl, Block::Header) => "G17 {units} G40 G90 G94\nM5",
            // In laser mode the beam stays dark through the dwell unless a feed mode is active.
            (Self::Grbl, Block::BeamOn) => "G1 F{feed}\nM3 S{power}\nG4 P{pierce}",
            (Self::Grbl, Block::EtchOn) => "M4 S{power}",
            (Self::LinuxCnc, Block::Header) => "G17 {units} G40 G49 G80 G90 G91.1 G94\nG64 P{blend}\nM5",
            (Self::LinuxCnc, Block::BeamOn) => "M3 S{power}\nG4 P{pierce}",
            (Self::LinuxCnc, Block::EtchOn) => "M3 S{power}",
            (_, Block::BeamOnInKerf) => "M3 S{power}",
            (_, Block::Footer) => "M2",
            (_, Block::BeamOff) => "M5",
            (_, Block::HeadUp) => "G0 Z{lift_z}",
            (_, Block::HeadDown) => "G0 Z{cut_z}",
        }
    }

    /// What the operator must know before running a program.
    pub fn notice(self) -> Option<&'static str> {
        match self {
            Self::Cincinnati => Some(
                "The Cincinnati post has not run on a machine. Before a dry run, compare it with a program that \
                 runs on yours: the dialect (G89, G84, M35), the sense of I and J, the spelling of G89 and the \
                 library names, the number format, the height of M47 and what the head does without it, anti-dive \
                 (M130, M131), the sheet's origin and axis directions, the pallet change (M50), metric programs, \
                 arc tolerance, line length, file extension and line ending.",
            ),
            Self::Grbl => Some("GRBL must be in laser mode ($32=1), and full power must equal its setting $30."),
            Self::LinuxCnc => None,
        }
    }

    pub(super) fn extension(self) -> &'static str {
        match self {
            Self::Cincinnati => "cnc",
            Self::Grbl => "nc",
            Self::LinuxCnc => "ngc",
        }
    }

    pub(super) fn line_end(self) -> &'static str {
        if self == Self::Cincinnati { "\r\n" } else { "\n" }
    }

    /// In characters. Cincinnati's limit is not known.
    pub(super) fn longest_line(self) -> usize {
        if self == Self::Grbl { 79 } else { 252 }
    }
}
