//! Decodes a well-formed Huffman-coded JPEG, one row of MCUs at a time, to exactly the samples that libjpeg gives.
//!
//! Entropy decoding is most of an upload's time and cannot be shared among threads. libjpeg spends it on branches,
//! and on a progressive file it also holds two bytes for every sample and yields no pixel before the last scan.
//! Here all scans advance in step through a row that stays in the cache. Whatever is unusual or damaged is left to
//! libjpeg.

mod bits;
mod blocks;
mod codes;
mod samples;
mod scans;

use self::bits::Bits;
use self::blocks::Block;
use self::samples::Quantisers;
use self::scans::{Band, Member, Scan};
use super::libjpeg::{Decompressor, block_side};
use crate::imaging::raster::Draft;

struct Component {
    /// Blocks in an MCU.
    across: usize,
    down: usize,
    /// Blocks that hold part of the picture. A scan of one component has only these.
    columns: usize,
    rows: usize,
    block_side: usize,
    quantisers: Quantisers,
    /// One row of MCUs.
    blocks: Vec<Block>,
}

pub struct Decoder {
    components: Vec<Component>,
    scans: Vec<Scan>,
    mcu_columns: usize,
    mcu_rows: usize,
    next_mcu_row: usize,
}

impl Decoder {
    /// `jpeg` has read the header of `bytes` and worked out its output dimensions.
    pub fn new(bytes: &[u8], jpeg: &Decompressor) -> Option<Self> {
        if !(is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt"))
        {
            return None;
        }
        let info = &jpeg.info;
        let ids: Vec<_> = jpeg.components().iter().map(|component| component.component_id as u8).collect();
        let scans = scans::read(bytes, &ids)?;
        let mcu_columns = info.image_width.div_ceil(8 * info.max_h_samp_factor as u32) as usize;
        let mcu_rows = info.image_height.div_ceil(8 * info.max_v_samp_factor as u32) as usize;
        let components = jpeg.components().iter().map(|component| {
            let (across, down) = (component.h_samp_factor as usize, component.v_samp_factor as usize);
            // SAFETY: an entry is null or a table that libjpeg has read.
            let table = unsafe { info.quant_tbl_ptrs.get(component.quant_tbl_no as usize)?.as_ref()? };
            Some(Component {
                across,
                down,
                columns: component.width_in_blocks as usize,
                rows: component.height_in_blocks as usize,
                block_side: block_side(component) as usize,
                quantisers: Quantisers(table.quantval.map(|step| step as i16)),
                blocks: vec![Block::EMPTY; mcu_columns * across * down],
            })
        });
        Some(Self { components: components.collect::<Option<_>>()?, scans, mcu_columns, mcu_rows, next_mcu_row: 0 })
    }

    /// Writes the next `mcu_rows` of each component. After `None` the decoder is of no more use.
    pub fn read(&mut self, strips: &mut [Draft], mcu_rows: usize) -> Option<()> {
        // SAFETY: `new` has checked for these instructions.
        unsafe { self.read_with_avx2(strips, mcu_rows) }
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn read_with_avx2(&mut self, strips: &mut [Draft], mcu_rows: usize) -> Option<()> {
        for row_in_strip in 0..mcu_rows.min(self.mcu_rows - self.next_mcu_row) {
            for scan in &mut self.scans {
                read_row(scan, &mut self.components, self.mcu_columns, self.next_mcu_row)?;
            }
            for (component, strip) in self.components.iter_mut().zip(strips.iter_mut()) {
                let mcu_row_bytes = strip.len() / mcu_rows;
                let lines = strip[row_in_strip * mcu_row_bytes..][..mcu_row_bytes]
                    .chunks_exact_mut(mcu_row_bytes / component.down);
                for (blocks, lines) in component.blocks.chunks_exact_mut(self.mcu_columns * component.across).zip(lines)
                {
                    samples::write(&blocks[..component.columns], &component.quantisers, component.block_side, lines);
                    blocks.fill(Block::EMPTY);
                }
            }
            self.next_mcu_row += 1;
        }
        Some(())
    }
}

#[inline(always)]
fn read_row(scan: &mut Scan, components: &mut [Component], mcu_columns: usize, mcu_row: usize) -> Option<()> {
    let Scan { members, band, data, position, restarts } = scan;
    let mut bits = Bits::new(data, *position);
    if let [Member { component, .. }] = members[..] {
        let Component { across, down, columns, rows, ref mut blocks, .. } = components[component];
        for row in blocks.chunks_exact_mut(mcu_columns * across).take(rows.saturating_sub(mcu_row * down)) {
            for block in &mut row[..columns] {
                restarts.before_mcu(&mut bits, members)?;
                read_block(block, &mut bits, &mut members[0], band)?;
            }
        }
    } else {
        for mcu in 0..mcu_columns {
            restarts.before_mcu(&mut bits, members)?;
            for member in members.iter_mut() {
                let Component { across, down, ref mut blocks, .. } = components[member.component];
                for row in 0..down {
                    for block in &mut blocks[(row * mcu_columns + mcu) * across..][..across] {
                        read_block(block, &mut bits, member, band)?;
                    }
                }
            }
        }
    }
    *position = bits.position()?;
    Some(())
}

#[inline(always)]
fn read_block(block: &mut Block, bits: &mut Bits, member: &mut Member, band: &Band) -> Option<()> {
    match (band.first, band.last, band.refines) {
        (0, 0, _) => block.read_dc(bits, member, band),
        (0, _, _) => {
            block.read_dc(bits, member, band)?;
            block.read_all_ac(bits, &member.ac_codes)
        }
        (_, _, false) => block.read_ac(bits, &member.ac_codes, band, &mut member.empty_run),
        (_, _, true) => block.refine_ac(bits, &member.ac_codes, band, &mut member.empty_run),
    }
}
