//! Finds the scans, and accepts them only if together they send every bit of every coefficient once.

use super::bits::{Codes, PADDING};

const START_OF_PROGRESSIVE_FRAME: u8 = 0xC2;
const HUFFMAN_TABLES: u8 = 0xC4;
const END_OF_IMAGE: u8 = 0xD9;
const START_OF_SCAN: u8 = 0xDA;
const QUANTISATION_TABLES: u8 = 0xDB;

/// Encoders write about ten.
const MAX_SCANS: usize = 64;

/// The coefficients that a scan is about, in zigzag order, and the lowest bit of them that it sends.
pub struct Band {
    pub first: u32,
    pub last: u32,
    pub low_bit: u32,
    pub refines: bool,
}

/// A component's part in a scan.
pub struct Member {
    pub component: usize,
    pub codes: Codes,
    pub previous_dc: i32,
}

pub struct Scan {
    pub members: Vec<Member>,
    pub band: Band,
    pub data: Vec<u8>,
    /// In bits.
    pub position: usize,
    /// Blocks still to come that get no new coefficient.
    pub empty_run: u32,
}

/// By class (DC or AC) and number.
type Tables = [[Option<Codes>; 4]; 2];

/// For each coefficient of a component, the lowest bit sent so far.
type Progress = [Option<u32>; 64];

/// `ids` are those of the frame's components.
pub fn read(bytes: &[u8], ids: &[u8]) -> Option<Vec<Scan>> {
    let (mut scans, mut tables) = (Vec::new(), Tables::default());
    let mut progress = vec![[None; 64]; ids.len()];
    let mut rest = bytes.get(2..)?;
    while !rest.starts_with(&[0xFF, END_OF_IMAGE]) {
        let &[0xFF, marker, high, low, ..] = rest else { return None };
        let end = 2 + usize::from(u16::from_be_bytes([high, low]));
        let body = rest.get(4..end)?;
        rest = &rest[end..];
        match marker {
            HUFFMAN_TABLES => read_tables(body, &mut tables)?,
            START_OF_SCAN if scans.len() < MAX_SCANS => {
                let (members, band) = read_scan_header(body, ids, &tables, &mut progress)?;
                scans.push(Scan { members, band, data: unstuff(&mut rest)?, position: 0, empty_run: 0 });
            }
            START_OF_PROGRESSIVE_FRAME | QUANTISATION_TABLES if scans.is_empty() => {}
            // Application data and comments.
            0xE0..=0xEF | 0xFE => {}
            // Another kind of frame, restart intervals, or late tables.
            _ => return None,
        }
    }
    progress.as_flattened().iter().all(|&bit| bit == Some(0)).then_some(scans)
}

fn read_tables(mut body: &[u8], tables: &mut Tables) -> Option<()> {
    while let [name, rest @ ..] = body {
        let (counts, rest) = rest.split_at_checked(16)?;
        let (symbols, rest) = rest.split_at_checked(counts.iter().map(|&count| usize::from(count)).sum())?;
        *tables.get_mut(usize::from(name >> 4))?.get_mut(usize::from(name & 15))? = Some(Codes::new(counts, symbols)?);
        body = rest;
    }
    Some(())
}

fn read_scan_header(
    body: &[u8],
    ids: &[u8],
    tables: &Tables,
    progress: &mut [Progress],
) -> Option<(Vec<Member>, Band)> {
    let &[count, ref selectors @ .., first, last, bits] = body else { return None };
    let (high_bit, low_bit) = (u32::from(bits >> 4), u32::from(bits & 15));
    let band = Band { first: first.into(), last: last.into(), low_bit, refines: high_bit != 0 };
    let band_is_sound = if first == 0 { last == 0 && count > 0 } else { first <= last && last < 64 && count == 1 };
    if !band_is_sound
        || selectors.len() != 2 * usize::from(count)
        || low_bit > 13
        || band.refines && low_bit + 1 != high_bit
    {
        return None;
    }

    let mut members = Vec::new();
    for &[id, numbers] in selectors.as_chunks().0 {
        let component = ids.iter().position(|&known| known == id)?;
        for sent in &mut progress[component][usize::from(first)..=usize::from(last)] {
            if sent.replace(low_bit) != band.refines.then_some(high_bit) {
                return None;
            }
        }
        let codes = match first {
            // Refining the DC takes bare bits.
            0 if band.refines => Codes::new(&[], &[])?,
            0 => tables[0].get(usize::from(numbers >> 4))?.clone()?,
            _ => tables[1].get(usize::from(numbers & 15))?.clone()?,
        };
        members.push(Member { component, codes, previous_dc: 0 });
    }
    Some((members, band))
}

/// Takes the data up to the next marker. Within it, a byte of 255 is followed by a zero that is not data.
fn unstuff(rest: &mut &[u8]) -> Option<Vec<u8>> {
    let mut data = Vec::new();
    loop {
        let (plain, marked) = rest.split_at(memchr::memchr(0xFF, rest)?);
        data.extend_from_slice(plain);
        let Some(after) = marked.strip_prefix(&[0xFF, 0]) else {
            *rest = marked;
            data.extend([0; PADDING]);
            return Some(data);
        };
        data.push(0xFF);
        *rest = after;
    }
}
