//! Our progressive decoder calls an x86-64 routine, so on other processors libjpeg does the work.

use super::library::Decompressor;
use crate::imaging::raster::Draft;

pub enum Progressive {}

impl Progressive {
    pub fn new(_bytes: &[u8], _jpeg: &Decompressor) -> Option<Self> {
        None
    }

    pub fn read(&mut self, _strips: &mut [Draft], _mcu_rows: usize) -> Option<()> {
        match *self {}
    }
}
