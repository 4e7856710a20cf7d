//! Apple keeps a map's strength in two numbers of the first picture's maker note, among much that tells of the phone.

const HEADER: &[u8] = b"Apple iOS\0\0\x01MM";
const HEADROOM_TAGS: [u16; 2] = [33, 48];
/// The type of a signed fraction, and a count of one.
const ONE_FRACTION: [u8; 6] = [0, 10, 0, 0, 0, 1];
const FIELD_BYTES: usize = 12;

/// A maker note with only those numbers.
pub fn headroom_note(note: &[u8]) -> Option<Vec<u8>> {
    let (count, fields) = note.strip_prefix(HEADER)?.split_first_chunk()?;
    let fields = fields.as_chunks::<FIELD_BYTES>().0.get(..u16::from_be_bytes(*count).into())?;
    let number = |tag: u16| {
        let field = fields.iter().find(|field| field[..2] == tag.to_be_bytes() && field[2..8] == ONE_FRACTION)?;
        let offset = u32::from_be_bytes(*field.last_chunk()?) as usize;
        Some((&field[..8], note.get(offset..)?.get(..8)?))
    };
    let numbers: Vec<_> = HEADROOM_TAGS.into_iter().filter_map(number).collect();

    let mut kept = [HEADER, &(numbers.len() as u16).to_be_bytes()].concat();
    let values_start = kept.len() + numbers.len() * FIELD_BYTES + 4;
    for (nth, (field, _)) in numbers.iter().enumerate() {
        kept.extend(*field);
        kept.extend(((values_start + 8 * nth) as u32).to_be_bytes());
    }
    // No further directory.
    kept.extend([0; 4]);
    kept.extend(numbers.iter().flat_map(|(_, value)| *value));
    (!numbers.is_empty()).then_some(kept)
}
