//! Our decoder calls x86-64 routines, so on other processors libjpeg does the work.

use super::libjpeg::Decompressor;
use crate::imaging::raster::Draft;

pub enum Decoder {}

impl Decoder {
    pub fn new(_bytes: &[u8], _jpeg: &Decompressor) -> Option<Self> {
        None
    }

    pub fn read(&mut self, _strips: &mut [Draft], _mcu_rows: usize) -> Option<()> {
        match *self {}
    }
}
