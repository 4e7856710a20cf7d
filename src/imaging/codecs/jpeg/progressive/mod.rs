//! Decodes a well-formed progressive JPEG with all its scans in step, one row of MCUs at a time.
//!
//! libjpeg reads scan after scan. It holds two bytes for every sample until the last, yields no pixel before then,
//! and refines coefficients bit by bit. This gives the same samples from a row that stays in the cache, in under half
//! the time, and lets the other threads start at once. Whatever is unusual or damaged is left to libjpeg.

mod bits;
mod blocks;
mod scans;

use self::bits::Bits;
use self::blocks::{Block, Quantisers};
use self::scans::Scan;
use super::library::Decompressor;
use crate::imaging::raster::Draft;

struct Component {
    /// Blocks in an MCU.
    across: usize,
    down: usize,
    /// Blocks that hold part of the picture. A scan of one component has only these.
    columns: usize,
    rows: usize,
    quantisers: Quantisers,
    /// One row of MCUs.
    blocks: Vec<Block>,
}

pub struct Progressive {
    components: Vec<Component>,
    scans: Vec<Scan>,
    mcu_columns: usize,
    mcu_rows: usize,
    next_mcu_row: usize,
}

impl Progressive {
    /// `jpeg` has read the header of `bytes`.
    pub fn new(bytes: &[u8], jpeg: &Decompressor) -> Option<Self> {
        let info = &jpeg.info;
        let cpu_is_able =
            is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("popcnt");
        if !cpu_is_able || info.scale_denom != 1 {
            return None;
        }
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
                    blocks::write_samples(&blocks[..component.columns], &component.quantisers, lines);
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
    let Scan { members, band, data, position, empty_run } = scan;
    let mut bits = Bits::new(data, *position);
    if let [member] = members.as_mut_slice() {
        let Component { across, down, columns, rows, ref mut blocks, .. } = components[member.component];
        for row in blocks.chunks_exact_mut(mcu_columns * across).take(rows.saturating_sub(mcu_row * down)) {
            let mut blocks = row[..columns].iter_mut();
            match (band.first, band.refines) {
                (0, _) => blocks.try_for_each(|block| block.read_dc(&mut bits, member, band))?,
                (_, false) => {
                    for block in blocks {
                        block.read_ac(&mut bits, &member.codes, band, empty_run)?;
                    }
                }
                (_, true) => {
                    for block in blocks {
                        block.refine_ac(&mut bits, &member.codes, band, empty_run)?;
                    }
                }
            }
        }
    } else {
        for mcu in 0..mcu_columns {
            for member in members.iter_mut() {
                let Component { across, down, ref mut blocks, .. } = components[member.component];
                for row in 0..down {
                    for block in &mut blocks[(row * mcu_columns + mcu) * across..][..across] {
                        block.read_dc(&mut bits, member, band)?;
                    }
                }
            }
        }
    }
    *position = bits.position()?;
    Some(())
}
