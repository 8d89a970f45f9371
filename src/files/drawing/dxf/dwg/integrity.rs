//! Holds each object of a DWG file against its checksum. acadrust does not, and a changed byte would move a line.

use super::{Reader, damaged, refusal};
use crate::files::{Cause, limits};
use acadrust::io::dwg::crc::{CRC16_SEED, crc16};
use acadrust::io::dwg::dwg_stream_readers::handle_reader::read_handles;

pub(super) fn check(mut reader: Reader, bytes: &[u8]) -> Result<(), Cause> {
    match bytes.get(..6).unwrap_or_default() {
        // Release 12 has no map of objects. Its entities take some thirty bytes each.
        b"AC1009" => return limits::DWG_OBJECTS.check(bytes.len() / 30),
        old if old < b"AC1009".as_slice() || old.starts_with(b"AC2") => {
            return Err(Cause::Unusable("this DWG is older than release 11; save it as DXF".to_owned()));
        }
        _ => {}
    }
    let header = reader.read_file_header().map_err(refusal)?;
    let mut section = |name| reader.get_section_buffer(name, &header).map_err(refusal);
    let (map, objects) = (section("AcDb:Handles")?, section("AcDb:AcDbObjects")?);
    // An entry of the map takes two bytes at least, and seldom more than four.
    limits::DWG_OBJECTS.check(map.len() / 8)?;
    check_map(&map).ok_or_else(|| damaged("its map of objects is broken"))?;
    let offsets = read_handles(&map).map_err(refusal)?;
    limits::DWG_OBJECTS.check(offsets.len())?;
    let (mut total, mut of_curves, is_from_2010) = (0, 0, header.version.r2010_plus());
    for offset in offsets.into_values() {
        let start = usize::try_from(offset.wrapping_sub(header.objects_base_offset)).ok();
        let object = start.and_then(|start| objects.get(start..));
        let content = object.and_then(|object| sound_content(object, is_from_2010));
        let content = content.ok_or_else(|| damaged("an object does not match its checksum"))?;
        limits::DWG_OBJECT_MEGABYTES.check(content.len() >> 20)?;
        total += content.len();
        limits::DWG_MEGABYTES.check(total >> 20)?;
        of_curves += if is_long_curve(content) { content.len() } else { 0 };
        limits::DWG_CURVE_MEGABYTES.check(of_curves >> 20)?;
    }
    Ok(())
}

/// Each run of the map has its size before it and its checksum after, and an empty one ends it.
fn check_map(mut map: &[u8]) -> Option<()> {
    loop {
        let size = usize::from(u16::from_be_bytes(*map.first_chunk()?));
        if size == 2 {
            return Some(());
        }
        let (run, rest) = map.split_at_checked(size)?;
        let (checksum, rest) = rest.split_first_chunk()?;
        map = (crc16(CRC16_SEED, run) == u16::from_be_bytes(*checksum)).then_some(rest)?;
    }
}

/// Such an object can grow a hundredfold when it is read, and thousands are read before any is handed over.
fn is_long_curve(content: &[u8]) -> bool {
    const LONG: usize = 1024;
    const SPLINE: u8 = 36;
    const POLYLINE: u8 = 77;
    const HATCH: u8 = 78;
    // The type follows two bits that say how it is coded.
    content.len() > LONG && matches!(content[0] << 2 | content[1] >> 6, SPLINE | POLYLINE | HATCH)
}

/// Of the object that `bytes` begin with, if it matches its checksum.
fn sound_content(bytes: &[u8], counts_handle_bits: bool) -> Option<&[u8]> {
    const MORE: u16 = 0x8000;
    let word = |at: usize| Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
    let (size, mut head) = match word(0)? {
        low if low & MORE == 0 => (usize::from(low), 2),
        low => (usize::from(low & !MORE) | usize::from(word(2)?) << 15, 4),
    };
    if counts_handle_bits {
        head += 1 + bytes.get(head..)?.iter().position(|byte| byte & 0x80 == 0)?;
    }
    (crc16(CRC16_SEED, bytes.get(..head + size)?) == word(head + size)?).then(|| &bytes[head..head + size])
}
