//! Owns libjpeg's objects, and turns its errors, which must not return, into `Result`s by unwinding.

use std::ffi::{CStr, c_int, c_ulong};
use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use mozjpeg_sys::{
    JWRN_JPEG_EOF, jpeg_common_struct, jpeg_component_info, jpeg_compress_struct, jpeg_create_compress,
    jpeg_create_decompress, jpeg_decompress_struct, jpeg_destroy, jpeg_error_mgr, jpeg_mem_src, jpeg_progress_mgr,
    jpeg_std_error,
};

use crate::error::{Error, Result};
use crate::imaging::format::Format;

/// Encoders write about ten. Thousands of tiny scans would each cost a pass over the whole picture.
const MAX_SCANS: c_int = 500;

/// A file that ends within the last tenth of its rows is shown as browsers show it.
const MIN_PERCENT_PRESENT: u64 = 90;

/// Calls into libjpeg belong inside `body`.
pub fn catching<T>(body: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).map_err(|payload| match payload.downcast::<Error>() {
        Ok(error) => *error,
        Err(panic) => resume_unwind(panic),
    })
}

fn raise(error: Error) -> ! {
    resume_unwind(Box::new(error))
}

/// Boxed, because libjpeg keeps pointers to its parts.
pub struct Decompressor<'a> {
    pub info: jpeg_decompress_struct,
    errors: jpeg_error_mgr,
    progress: jpeg_progress_mgr,
    input: PhantomData<&'a [u8]>,
}

// SAFETY: libjpeg's state belongs to the object, not to a thread.
unsafe impl Send for Decompressor<'_> {}

impl<'a> Decompressor<'a> {
    pub fn new(bytes: &'a [u8]) -> Box<Self> {
        // SAFETY: zeroed C structs are what libjpeg expects, and the box outlives the pointers into it.
        unsafe {
            let mut this: Box<Self> = Box::new(std::mem::zeroed());
            this.info.common.err = report_to(&mut this.errors);
            jpeg_create_decompress(&raw mut this.info);
            this.progress.progress_monitor = Some(limit_scans);
            this.info.common.progress = &raw mut this.progress;
            jpeg_mem_src(&mut this.info, bytes.as_ptr(), bytes.len() as c_ulong);
            this
        }
    }

    /// Valid once the header is read.
    pub fn components(&self) -> &[jpeg_component_info] {
        // SAFETY: libjpeg allocates one entry for each component.
        unsafe { std::slice::from_raw_parts(self.info.comp_info, self.info.num_components as usize) }
    }
}

impl Drop for Decompressor<'_> {
    fn drop(&mut self) {
        // SAFETY: allowed in any state.
        unsafe { jpeg_destroy(&mut self.info.common) }
    }
}

/// Samples along one side of a decoded block: 8, or fewer when the decoder reduces.
pub fn block_side(component: &jpeg_component_info) -> u32 {
    // The binding hides `DCT_scaled_size`, the field after this one.
    let offset = std::mem::offset_of!(jpeg_component_info, height_in_blocks) + size_of::<u32>();
    // SAFETY: the offset is that of an `int` within the struct.
    unsafe { std::ptr::from_ref(component).byte_add(offset).cast::<u32>().read() }
}

pub struct Compressor {
    pub info: jpeg_compress_struct,
    errors: jpeg_error_mgr,
}

impl Compressor {
    pub fn new() -> Box<Self> {
        // SAFETY: as for the decompressor.
        unsafe {
            let mut this: Box<Self> = Box::new(std::mem::zeroed());
            this.info.common.err = report_to(&mut this.errors);
            jpeg_create_compress(&raw mut this.info);
            this
        }
    }
}

impl Drop for Compressor {
    fn drop(&mut self) {
        // SAFETY: allowed in any state.
        unsafe { jpeg_destroy(&mut self.info.common) }
    }
}

fn report_to(errors: &mut jpeg_error_mgr) -> *mut jpeg_error_mgr {
    // SAFETY: only fills in the struct.
    unsafe { jpeg_std_error(errors) };
    errors.error_exit = Some(fail);
    errors.emit_message = Some(notice);
    errors
}

unsafe extern "C-unwind" fn fail(common: &mut jpeg_common_struct) {
    type FormatMessage = unsafe extern "C-unwind" fn(*mut jpeg_common_struct, *mut u8);
    let mut buffer = [0_u8; 256];
    // SAFETY: the binding declares a read-only buffer, but the function writes up to 200 bytes to it.
    unsafe {
        let format_message: Option<FormatMessage> = std::mem::transmute((*common.err).format_message);
        format_message.expect("set by jpeg_std_error")(common, buffer.as_mut_ptr());
    }
    // Past the end, libjpeg reads filler, which makes nonsense of a segment that was cut.
    // SAFETY: the error manager lives as long as the object.
    if unsafe { (*common.err).num_warnings } > 0 {
        raise(Format::Jpeg.cut_short("it ends between two scans"));
    }
    let cause = CStr::from_bytes_until_nul(&buffer).unwrap_or_default().to_string_lossy();
    raise(if common.is_decompressor == 0 { Format::Jpeg.unencodable(cause) } else { Format::Jpeg.damaged(cause) })
}

/// Warnings are what browsers put up with too, except a file that lacks much of its picture.
unsafe extern "C-unwind" fn notice(common: &mut jpeg_common_struct, _level: c_int) {
    // SAFETY: only a decompressor reads input, and the common fields are the start of it.
    let info = unsafe {
        if (*common.err).msg_code != JWRN_JPEG_EOF {
            return;
        }
        (*common.err).num_warnings += 1;
        &*std::ptr::from_mut(common).cast::<jpeg_decompress_struct>()
    };
    let rows = u64::from(info.input_iMCU_row + 1) * 8 * info.max_v_samp_factor as u64;
    let percent = rows * 100 / u64::from(info.image_height.max(1));
    let is_progressive = !info.coef_bits.is_null();
    if !is_progressive && percent < MIN_PERCENT_PRESENT {
        raise(Format::Jpeg.cut_short(format_args!("it ends after {percent}% of its rows")));
    }
    if lacks_a_scan(info) {
        raise(
            Format::Jpeg.cut_short(format_args!("it ends in scan {}, before all its detail", info.input_scan_number)),
        );
    }
}

/// Whether some colour or frequency has not been sent even roughly.
fn lacks_a_scan(info: &jpeg_decompress_struct) -> bool {
    const UNSENT: c_int = -1;
    // SAFETY: both arrays have an entry for each component, and only a progressive file has the second.
    (0..info.num_components as usize).any(|component| unsafe {
        let precisions = info.coef_bits.cast::<[c_int; 64]>();
        (*info.comp_info.add(component)).quant_table.is_null()
            || !precisions.is_null() && (*precisions.add(component)).contains(&UNSENT)
    })
}

unsafe extern "C-unwind" fn limit_scans(common: &mut jpeg_common_struct) {
    // SAFETY: installed only on a decompressor.
    let info = unsafe { &*std::ptr::from_mut(common).cast::<jpeg_decompress_struct>() };
    if info.input_scan_number > MAX_SCANS {
        raise(Error::Limit(format!("this JPEG is past the limit of {MAX_SCANS} progressive scans")));
    }
}
