use super::size::{Region, Size};

/// One of the eight ways to turn and mirror a picture: the transposition first, then the flips.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Orientation {
    pub transpose: bool,
    /// Swaps left and right.
    pub flip_x: bool,
    /// Swaps top and bottom.
    pub flip_y: bool,
}

const BY_EXIF_TAG: [Orientation; 8] = [
    Orientation::new(false, false, false),
    Orientation::new(false, true, false),
    Orientation::new(false, true, true),
    Orientation::new(false, false, true),
    Orientation::new(true, false, false),
    Orientation::new(true, true, false),
    Orientation::new(true, true, true),
    Orientation::new(true, false, true),
];

impl Orientation {
    pub const UPRIGHT: Self = BY_EXIF_TAG[0];

    const fn new(transpose: bool, flip_x: bool, flip_y: bool) -> Self {
        Self { transpose, flip_x, flip_y }
    }

    pub const fn flip(flip_x: bool, flip_y: bool) -> Self {
        Self::new(false, flip_x, flip_y)
    }

    /// Counter-clockwise.
    pub fn quarter_turns(turns: i64) -> Self {
        Self::from_exif([1, 8, 3, 6][turns.rem_euclid(4) as usize])
    }

    /// Viewers ignore a tag outside 1 to 8.
    pub fn from_exif(tag: u32) -> Self {
        BY_EXIF_TAG.get(tag.wrapping_sub(1) as usize).copied().unwrap_or_default()
    }

    pub fn to_exif(self) -> u16 {
        (1..).zip(BY_EXIF_TAG).find(|&(_, known)| known == self).map_or(1, |(tag, _)| tag)
    }

    pub fn then(self, next: Self) -> Self {
        let (flip_x, flip_y) = if next.transpose { (self.flip_y, self.flip_x) } else { (self.flip_x, self.flip_y) };
        Self::new(self.transpose ^ next.transpose, flip_x ^ next.flip_x, flip_y ^ next.flip_y)
    }

    pub fn size(self, size: Size) -> Size {
        if self.transpose { size.transposed() } else { size }
    }

    /// Where `region` of a picture of size `within` ends up.
    pub fn region(self, region: Region, within: Size) -> Region {
        let Region { x, y, width, height } = region;
        let (x, y, width, height) = if self.transpose { (y, x, height, width) } else { (x, y, width, height) };
        let whole = Region::whole(self.size(within));
        Region {
            x: if self.flip_x { whole.width - x - width } else { x },
            y: if self.flip_y { whole.height - y - height } else { y },
            width,
            height,
        }
    }
}
