//! Finds the scans, and accepts them only if together they send every bit of every coefficient once.

use std::sync::Arc;

use super::bits::{Bits, PADDING};
use super::codes::Codes;
use crate::imaging::codecs::jpeg::segments::START_OF_SCAN;

const BASELINE_FRAME: u8 = 0xC0;
const SEQUENTIAL_FRAME: u8 = 0xC1;
const PROGRESSIVE_FRAME: u8 = 0xC2;
const HUFFMAN_TABLES: u8 = 0xC4;
const FIRST_RESTART: u8 = 0xD0;
const END_OF_IMAGE: u8 = 0xD9;
const QUANTISATION_TABLES: u8 = 0xDB;
const RESTART_INTERVAL: u8 = 0xDD;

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
    pub dc_codes: Arc<Codes>,
    pub ac_codes: Arc<Codes>,
    pub previous_dc: i32,
    /// Blocks still to come that get no new coefficient.
    pub empty_run: u32,
}

pub struct Scan {
    pub members: Vec<Member>,
    pub band: Band,
    pub data: Vec<u8>,
    /// In bits.
    pub position: usize,
    pub restarts: Restarts,
}

/// Where a scan starts afresh, every so many MCUs.
pub struct Restarts {
    interval: usize,
    mcus_left: usize,
    offsets: std::vec::IntoIter<usize>,
}

impl Restarts {
    #[inline(always)]
    pub fn before_mcu(&mut self, bits: &mut Bits, members: &mut [Member]) -> Option<()> {
        if self.mcus_left == 0 {
            bits.restart_at(self.offsets.next()?)?;
            members.iter_mut().for_each(|member| (member.previous_dc, member.empty_run) = (0, 0));
            self.mcus_left = self.interval;
        }
        self.mcus_left -= 1;
        Some(())
    }
}

/// By class (DC or AC) and number.
type Tables = [[Option<Arc<Codes>>; 4]; 2];

/// For each coefficient of a component, the lowest bit sent so far.
type Progress = [Option<u32>; 64];

/// `ids` are those of the frame's components.
pub fn read(bytes: &[u8], ids: &[u8]) -> Option<Vec<Scan>> {
    let (mut scans, mut tables) = (Vec::new(), Tables::default());
    let mut progress = vec![[None; 64]; ids.len()];
    let (mut is_progressive, mut interval) = (false, 0);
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
                let (data, offsets) = unstuff(&mut rest)?;
                let is_whole_blocks = (band.first, band.last, band.low_bit, band.refines) == (0, 63, 0, false);
                let suits_frame = if is_progressive {
                    band.last == 0 || band.first > 0 && members.len() == 1
                } else {
                    is_whole_blocks
                };
                if !suits_frame || interval == 0 && !offsets.is_empty() {
                    return None;
                }
                let interval = if interval == 0 { usize::MAX } else { interval };
                let restarts = Restarts { interval, mcus_left: interval, offsets: offsets.into_iter() };
                scans.push(Scan { members, band, data, position: 0, restarts });
            }
            RESTART_INTERVAL => interval = u16::from_be_bytes(body.try_into().ok()?).into(),
            BASELINE_FRAME | SEQUENTIAL_FRAME | QUANTISATION_TABLES if scans.is_empty() => {}
            PROGRESSIVE_FRAME if scans.is_empty() => is_progressive = true,
            // Application data and comments.
            0xE0..=0xEF | 0xFE => {}
            // Another kind of frame, or late tables.
            _ => return None,
        }
    }
    progress.as_flattened().iter().all(|&bit| bit == Some(0)).then_some(scans)
}

fn read_tables(mut body: &[u8], tables: &mut Tables) -> Option<()> {
    while let [name, rest @ ..] = body {
        let (counts, rest) = rest.split_at_checked(16)?;
        let (symbols, rest) = rest.split_at_checked(counts.iter().map(|&count| usize::from(count)).sum())?;
        *tables.get_mut(usize::from(name >> 4))?.get_mut(usize::from(name & 15))? =
            Some(Codes::new(counts, symbols)?.into());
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
    let band_is_sound = first <= last && last < 64 && count > 0;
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
        // A scan need not define a table that it does not use.
        let codes = |class: usize, number: u8, is_used: bool| match is_used {
            true => tables[class].get(usize::from(number))?.clone(),
            false => Codes::new(&[], &[]).map(Arc::new),
        };
        let (dc_codes, ac_codes) =
            (codes(0, numbers >> 4, first == 0 && !band.refines)?, codes(1, numbers & 15, last > 0)?);
        members.push(Member { component, dc_codes, ac_codes, previous_dc: 0, empty_run: 0 });
    }
    Some((members, band))
}

/// Takes a scan's data, and the offsets in it of its restarts. A byte of 255 is followed by a zero or by a marker.
fn unstuff(rest: &mut &[u8]) -> Option<(Vec<u8>, Vec<usize>)> {
    let (mut data, mut restarts) = (Vec::with_capacity(rest.len() + PADDING), Vec::new());
    loop {
        let (plain, marked) = rest.split_at(memchr::memchr(0xFF, rest)?);
        data.extend_from_slice(plain);
        match *marked.get(1)? {
            0 => data.push(0xFF),
            marker if marker == FIRST_RESTART + (restarts.len() % 8) as u8 => restarts.push(data.len()),
            _ => {
                *rest = marked;
                data.extend([0; PADDING]);
                data.shrink_to_fit();
                return Some((data, restarts));
            }
        }
        *rest = &marked[2..];
    }
}
