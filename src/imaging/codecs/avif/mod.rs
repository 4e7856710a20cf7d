//! AVIF through libavif and libaom.

mod decode;
mod encode;

use std::ffi::CStr;
use std::ops::{Deref, DerefMut};

use libavif_sys as libavif;

pub use decode::{decode, read_header};
pub use encode::encode;

/// An object that libavif allocated, with the function that frees it.
struct Owned<T>(*mut T, unsafe extern "C" fn(*mut T));

impl<T> Owned<T> {
    fn new(object: *mut T, destroy: unsafe extern "C" fn(*mut T)) -> Self {
        assert!(!object.is_null(), "libavif is out of memory");
        Self(object, destroy)
    }
}

impl<T> Deref for Owned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: not null, and ours alone.
        unsafe { &*self.0 }
    }
}

impl<T> DerefMut for Owned<T> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as above.
        unsafe { &mut *self.0 }
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: freed once, by the function that matches its constructor.
        unsafe { (self.1)(self.0) }
    }
}

fn describe(result: libavif::avifResult) -> std::borrow::Cow<'static, str> {
    // SAFETY: returns a string constant.
    unsafe { CStr::from_ptr(libavif::avifResultToString(result)) }.to_string_lossy()
}

fn copy_of(data: &libavif::avifRWData) -> Option<Vec<u8>> {
    // SAFETY: libavif keeps the pointer and the size together.
    (data.size > 0).then(|| unsafe { std::slice::from_raw_parts(data.data, data.size) }.to_vec())
}

/// Describes `samples` as the RGB or RGBA form of `image`.
fn rgb_view<T>(image: &libavif::avifImage, samples: *mut T, has_alpha: bool) -> libavif::avifRGBImage {
    // SAFETY: the struct is plain data, which the call fills in.
    let mut rgb: libavif::avifRGBImage = unsafe {
        let mut rgb = std::mem::zeroed();
        libavif::avifRGBImageSetDefaults(&raw mut rgb, image);
        rgb
    };
    let (format, channels) =
        if has_alpha { (libavif::AVIF_RGB_FORMAT_RGBA, 4) } else { (libavif::AVIF_RGB_FORMAT_RGB, 3) };
    let sample_bytes = size_of::<T>() as u32;
    (rgb.format, rgb.depth) = (format, 8 * sample_bytes);
    (rgb.pixels, rgb.rowBytes) = (samples.cast(), image.width * channels * sample_bytes);
    rgb
}

pub fn version() -> String {
    let mut codecs = [0; 256];
    // SAFETY: the buffer has the documented size, and both strings end in a zero.
    let (library, codecs) = unsafe {
        libavif::avifCodecVersions(codecs.as_mut_ptr());
        (CStr::from_ptr(libavif::avifVersion()), CStr::from_ptr(codecs.as_ptr()))
    };
    format!("libavif {}, {}", library.to_string_lossy(), codecs.to_string_lossy())
}
