//! Prints the SSIMULACRA2 score of a picture against its reference.
//!
//! Usage: `score WIDTH HEIGHT`, with the reference and then the picture on standard input as raw
//! 8-bit sRGB. Decoding is left to the caller, so that none of Ferrotype's code judges itself.

use std::error::Error;
use std::io::{Read, stdin};

use fast_ssim2::{PixelDescriptor, PixelSlice, compute_ssimulacra2};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [width, height] = arguments.as_slice() else {
        return Err("usage: score WIDTH HEIGHT < two raw RGB pictures".into());
    };
    let (width, height): (u32, u32) = (width.parse()?, height.parse()?);

    let stride = width as usize * 3;
    let length = stride * height as usize;
    let mut pixels = Vec::with_capacity(2 * length);
    let found = stdin().read_to_end(&mut pixels)?;
    if found != 2 * length {
        return Err(format!("wanted two pictures of {length} bytes, got {found} bytes").into());
    }

    let view = |bytes| PixelSlice::new(bytes, width, height, stride, PixelDescriptor::RGB8_SRGB);
    let (reference, picture) = pixels.split_at(length);
    let score = compute_ssimulacra2(&view(reference)?, &view(picture)?)?;
    println!("{score}");
    Ok(())
}
