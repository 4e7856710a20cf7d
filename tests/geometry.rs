//! Orientations and views, against a model that moves every pixel.

use ferrotype::geometry::{Crop, Orientation, Region, Size, Step, Subsize, View, byte_step_widths};

/// Rows of pixels, each named by where it started.
type Grid = Vec<Vec<(u32, u32)>>;

fn grid(size: Size) -> Grid {
    (0..size.height).map(|y| (0..size.width).map(|x| (x, y)).collect()).collect()
}

fn size_of(grid: &Grid) -> Size {
    Size::new(grid[0].len() as u32, grid.len() as u32)
}

fn mirrored(grid: Grid) -> Grid {
    grid.into_iter().map(|row| row.into_iter().rev().collect()).collect()
}

/// Counter-clockwise.
fn rotated(grid: Grid, quarters: i64) -> Grid {
    let turn = |grid: Grid| (0..grid[0].len()).rev().map(|x| grid.iter().map(|row| row[x]).collect()).collect();
    (0..quarters.rem_euclid(4)).fold(grid, |grid, _| turn(grid))
}

fn cropped(grid: &Grid, Region { x, y, width, height }: Region) -> Grid {
    let rows = grid[y as usize..][..height as usize].iter();
    rows.map(|row| row[x as usize..][..width as usize].to_vec()).collect()
}

/// In the words of ExifTool's table, where turns are clockwise.
fn shown(grid: Grid, exif_tag: u16) -> Grid {
    let (mirror, degrees) =
        [(0, 0), (1, 0), (0, 180), (1, 180), (1, 270), (0, 90), (1, 90), (0, 270)][usize::from(exif_tag) - 1];
    rotated(if mirror == 1 { mirrored(grid) } else { grid }, -degrees / 90)
}

fn after(grid: Grid, step: Step) -> Grid {
    match step {
        Step::Rotate(degrees) => rotated(grid, degrees / 90),
        Step::Flip([top_and_bottom, left_and_right]) => {
            let grid = if top_and_bottom { grid.into_iter().rev().collect() } else { grid };
            if left_and_right { mirrored(grid) } else { grid }
        }
        Step::Crop(numbers) => {
            let [x, y, width, height, ..] = numbers.map(f64::from);
            cropped(&grid, Region { x, y, width, height })
        }
    }
}

fn random_step(random: &mut fastrand::Rng, within: Size) -> Step {
    match random.u8(..3) {
        0 => Step::Rotate(90 * random.i64(-5..=5)),
        1 => Step::Flip([random.bool(), random.bool()]),
        _ => {
            let (width, height) = (random.u32(1..=within.width), random.u32(1..=within.height));
            let (x, y) = (random.u32(..=within.width - width), random.u32(..=within.height - height));
            Step::Crop([x, y, width, height, width, height].map(|number| number as i32))
        }
    }
}

#[test]
fn two_orientations_combine_as_their_pixels_do() {
    let start = grid(Size::new(3, 2));
    for (first, second) in (1..=8).flat_map(|first| (1..=8).map(move |second| (first, second))) {
        let combined = Orientation::from_exif(first.into()).then(Orientation::from_exif(second.into()));
        assert_eq!(shown(start.clone(), combined.to_exif()), shown(shown(start.clone(), first), second));
    }
}

#[test]
fn a_tag_outside_one_to_eight_is_upright() {
    assert_eq!([0, 9, u32::MAX].map(Orientation::from_exif), [Orientation::UPRIGHT; 3]);
}

#[test]
fn any_chain_of_edits_is_one_turn_and_one_crop() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let input = Size::new(random.u32(1..20), random.u32(1..20));
        let (mut expected, mut steps) = (grid(input), Vec::new());
        for _ in 0..random.u8(..6) {
            let step = random_step(&mut random, size_of(&expected));
            expected = after(expected, step);
            steps.push(step);
        }

        let view = View::whole(input).after(&steps).unwrap();

        assert_eq!(view.size, size_of(&expected), "{input} {steps:?}");
        assert_eq!(
            cropped(&shown(grid(input), view.orientation.to_exif()), view.region),
            expected,
            "{input} {steps:?}"
        );
    }
}

#[test]
fn a_crop_after_a_resize_is_in_the_resized_pixels() {
    let steps = [Step::Crop([0, 0, 400, 300, 200, 100]), Step::Rotate(90), Step::Crop([10, 20, 30, 40, 30, 40])];

    let view = View::whole(Size::new(400, 300)).after(&steps).unwrap();

    assert_eq!(view.region, Region { x: 30.0, y: 40.0, width: 90.0, height: 80.0 });
}

#[test]
fn a_crop_is_clipped_to_the_picture_and_refused_outside_it() {
    let crop = |numbers| View::whole(Size::new(10, 10)).after(&[Step::Crop(numbers)]);

    assert_eq!(crop([-5, 5, 10, 10, 5, 5]).unwrap().region, Region { x: 0.0, y: 5.0, width: 5.0, height: 5.0 });
    for numbers in [[10, 0, 5, 5, 5, 5], [0, 0, 0, 5, 5, 5], [0, 0, 5, 5, 5, 0], [i32::MAX; 6], [i32::MIN; 6]] {
        assert!(crop(numbers).is_err(), "{numbers:?}");
    }
}

#[test]
fn a_subsize_stays_within_its_input_and_its_bounds() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut made = 0;
    for _ in 0..100_000 {
        let mut side = || {
            let bits = random.u32(..=16);
            random.u32(..1 << bits)
        };
        let (input, max) = (Size::new(side() + 1, side() + 1), Size::new(side(), side()));
        let (x, y) = (random.f64(), random.f64());
        let crop = [None, Some(Crop::Anchor { x, y }), Some(Crop::Focus { x, y })][random.usize(..3)];

        if let Some(resize) = (Subsize { max, crop }).of(input) {
            let fits = |side: u32, input: u32, max: u32| (1..=input).contains(&side) && (max == 0 || side <= max);
            assert!(Region::whole(input).contains(&resize.region), "{input} {max} {resize:?}");
            assert!(fits(resize.size.width, input.width, max.width), "{input} {max} {resize:?}");
            assert!(fits(resize.size.height, input.height, max.height), "{input} {max} {resize:?}");
            made += 1;
        }
    }
    assert!(made > 50_000);
}

#[test]
fn byte_step_widths_rise_from_first_to_last_even_where_bytes_dip() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..5000 {
        let samples = [200, 300, 450, 675, 800].map(|width| (width, random.u64(100..100_000)));
        let max_count = random.usize(2..30);

        let widths = byte_step_widths(&samples, random.u64(1..30_000), max_count);

        assert!(widths.is_sorted_by(|one, next| one < next), "{samples:?} {widths:?}");
        assert!(widths.len() <= max_count && widths[0] == 200 && widths.ends_with(&[800]), "{samples:?} {widths:?}");
    }
}
