use super::*;
use crate::files::testing::dwg;
use acadrust::types::DxfVersion::{AC1015, AC1018, AC1021, AC1024, AC1027, AC1032};

#[test]
fn every_version_reads_with_its_blocks_layers_and_text() {
    for version in [AC1015, AC1018, AC1021, AC1024, AC1027, AC1032] {
        let reading = read(dwg(version, 3.0));
        assert_eq!((reading.summary(), reading.warnings), (vec![(1, 4, 9402.0)], Vec::new()), "{version:?}");
        assert!(!reading.drawings[0].marks.is_empty());
    }
}

#[test]
fn a_changed_number_is_refused_and_not_cut() {
    let (sound, other) = (dwg(AC1015, 3.0), dwg(AC1015, 3.25));
    let changed = (0..sound.len()).filter(|&index| sound[index] != other[index]);
    let mut refused = 0;
    for index in changed {
        let mut bytes = sound.clone();
        bytes[index] = other[index];
        match try_read(bytes, &ReadingRules::default()) {
            Ok(reading) => assert_eq!(reading.summary(), [(1, 4, 9402.0)]),
            Err(error) => refused += usize::from(error.to_string().contains("checksum")),
        }
    }
    assert!(refused > 0);
}

#[test]
fn a_file_that_is_cut_short_too_old_or_too_large_is_refused_with_the_reason() {
    let whole = dwg(AC1018, 3.0);
    for (bytes, reason) in [
        (whole[..whole.len() / 2].to_vec(), "damaged"),
        (b"AC1003 and so on".to_vec(), "older than release 11"),
        ([whole, vec![0; 70 << 20]].concat(), "MB in a DWG file"),
    ] {
        let error = try_read(bytes, &ReadingRules::default()).err().unwrap().to_string();
        assert!(error.contains(reason), "{error}");
    }
}
