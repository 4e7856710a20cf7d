//! The index of a file that holds two pictures, after CIPA DC-007.

use crate::imaging::codecs::jpeg_segments::{INDEX, segment};

/// The marker, the length and the prefix. Offsets count from their end.
const HEAD_BYTES: usize = 8;
/// A TIFF header and a directory of three fields.
const DIRECTORY_BYTES: usize = 8 + 2 + 3 * 12 + 4;
const ENTRIES_BYTES: usize = 2 * 16;
const PRIMARY_PICTURE: usize = 0x03_0000;

/// The segment to put between the first picture's `before` and `after` bytes, where a map of `map` bytes follows.
pub fn segment_between(before: usize, after: usize, map: usize) -> Option<Vec<u8>> {
    let picture = before + HEAD_BYTES + DIRECTORY_BYTES + ENTRIES_BYTES + after;
    let words = [
        // The tag and type of the version, the count and the entries, each with its length and value.
        &[0xB000_0007, 4, 0x3031_3030][..],
        &[0xB001_0004, 1, 2],
        &[0xB002_0007, ENTRIES_BYTES, DIRECTORY_BYTES],
        // No further directory.
        &[0],
        &[PRIMARY_PICTURE, picture, 0, 0],
        &[0, map, picture - before - HEAD_BYTES, 0],
    ];
    let mut data = b"MM\0*\0\0\0\x08\0\x03".to_vec();
    for word in words.concat() {
        data.extend(u32::try_from(word).ok()?.to_be_bytes());
    }
    segment(INDEX, &data)
}
