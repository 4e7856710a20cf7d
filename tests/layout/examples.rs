use ferrotype::geometry::layout::{Grid, Layout, Length, Media, Position};
use serde_json::{Value, json};

use crate::steps;

fn widths(grid: &Grid, layout: &str) -> Vec<u32> {
    steps(&grid.slots(layout).unwrap()).into_iter().map(|(_, width)| width).collect()
}

fn read(layout: &Value, nth: u32) -> Result<Layout, String> {
    Layout::read(layout, &Grid::default(), nth, &|name| name == "large").map_err(|error| error.to_string())
}

#[test]
fn columns_are_measured_at_every_breakpoint() {
    let mut grid = Grid { gutter: 20, ..Grid::default() };
    grid.containers.values_mut().zip([576, 768, 992, 1200, 1400, 1400]).for_each(|(old, new)| *old = new);
    assert_eq!(widths(&grid, "xs-12, md-6, lg-4"), [556, 748, 476, 380, 446, 446]);

    let grid = Grid::default();
    assert_eq!(widths(&grid, "md-6"), [546, 510, 330, 450, 540, 630]);
    assert_eq!(widths(&grid, "md-6-full"), [546, 738, 466, 570, 670, 670]);
    assert_eq!(widths(&grid, "xs-full"), [576, 768, 992, 1200, 1400, 1400]);
    assert_eq!(steps(&grid.slots("0:200, md:300, 1000:lg-6").unwrap()), [(0, 200), (768, 300), (1000, 450)]);
}

#[test]
fn only_columns_without_a_limiting_container_follow_the_viewport() {
    let lengths: Vec<_> = Grid::default().slots("xs-6, xxl-full").unwrap().iter().map(|slot| slot.length).collect();
    assert_eq!(lengths[0], Length::Viewport { percent: 100.0, less_pixels: 0 });
    assert_eq!(lengths[1..5], [Length::Fixed; 4]);
    assert_eq!(lengths[5], Length::Viewport { percent: 50.0, less_pixels: 30 });
}

#[test]
fn a_rule_can_have_a_shape_and_a_position() {
    let slots = Grid::default().slots("0:400/0.5|l t, 500:600 200|75 10, 900:800 / 2 | f, 1200:900/1|b").unwrap();
    let shapes: Vec<_> = slots.iter().rev().map(|slot| (slot.ratio.unwrap(), slot.position.unwrap())).collect();
    let (left_top, bottom) = (Position::Anchor(0, 0), Position::Anchor(50, 100));
    assert_eq!(shapes, [(2.0, left_top), (3.0, Position::Focus(75, 10)), (0.5, Position::Focal), (1.0, bottom)]);
}

#[test]
fn an_error_says_what_is_wrong_and_where() {
    let cases = [
        (json!("xs-12, md-13"), "rule 2 `md-13` at character 8: expected a number of columns from 1 to 12, got `13`"),
        (json!("xs-12,mid-6"), "rule 2 `mid-6` at character 7: expected one of the breakpoints xs, sm, md, lg, xl"),
        (json!("xs-12/2.5"), "expected a factor from 0.01 to 2, got `2.5`"),
        (json!("xs-12/1|101 0"), "expected a position"),
        (json!(" , "), "expected a rule"),
        (json!([{"width": 300}, {"width": 200}]), "slot 1: expected `media`"),
        (json!([{"width": 300, "hight": 2}]), "slot 1: unknown field `hight`"),
        (json!({"width": [500, 300]}), "expected a width or [least, greatest]"),
        (json!({"1": "xs-12", "n": "xs-0"}), "for `n`: rule 1"),
        (json!({"even": 100}), "expected a layout for position 1"),
        (json!({"widht": 100}), "got `widht`"),
    ];
    for (layout, expected) in cases {
        let message = read(&layout, 1).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn the_first_pattern_that_accepts_a_position_chooses() {
    let layout = json!({"1": "large", "-n+3": 20, "3n + 1": 30, "odd": 40, "n": 50});
    let width = |nth| match read(&layout, nth).unwrap() {
        Layout::Slots(slots) => steps(&slots)[0].1,
        Layout::Registered(_) => 0,
    };
    assert_eq!((1..=8).map(width).collect::<Vec<_>>(), [0, 20, 20, 30, 40, 50, 30, 50]);
}

#[test]
fn a_media_condition_cannot_leave_its_place() {
    assert_eq!(Media::parse("min-width: 30em").unwrap().query().unwrap(), "(min-width: 30em)");
    assert!(Media::parse("(400px <= width < 50em)").unwrap().fits_in_sizes());
    assert!(!Media::parse("screen and (min-width: 30em)").unwrap().fits_in_sizes());
    for text in ["all{}a", "</style>", "(a", "a)(", "/* a", "a;", "\"a", "a\\"] {
        assert!(Media::parse(text).is_err(), "{text}");
    }
}
