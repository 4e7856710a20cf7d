use fastrand::Rng;
use ferrotype::geometry::layout::{Grid, Media};

use crate::steps;

const NAMES: [&str; 6] = ["xs", "sm", "md", "lg", "xl", "xxl"];

/// A breakpoint's index, a number of columns and a factor.
type Rule = (usize, u32, Option<f64>);

fn for_many_seeds(check: impl Fn(&mut Rng)) {
    (0..2000).for_each(|seed| check(&mut Rng::with_seed(seed)));
}

fn grid(random: &mut Rng) -> Grid {
    let mut grid = Grid { columns: random.u32(1..=24), gutter: random.u32(0..=20), ..Grid::default() };
    grid.containers.values_mut().for_each(|width| *width = random.u32(600..2000));
    grid
}

/// At least one, narrowest first.
fn rules(random: &mut Rng, grid: &Grid) -> Vec<Rule> {
    let chosen = random.u32(1..64);
    let rule =
        |index| (index, random.u32(1..=grid.columns), random.bool().then(|| f64::from(random.u32(1..=200)) / 100.0));
    (0..6).filter(|index| chosen & (1 << index) != 0).map(rule).collect()
}

fn written(rules: &[Rule]) -> Vec<String> {
    let write = |(index, span, factor): &Rule| {
        format!("{}-{span}{}", NAMES[*index], factor.map(|factor| format!("/{factor}")).unwrap_or_default())
    };
    rules.iter().map(write).collect()
}

#[test]
fn a_rule_holds_from_its_breakpoint_until_the_next() {
    for_many_seeds(|random| {
        let grid = grid(random);
        let rules = rules(random, &grid);
        let layout = written(&rules).join(", ");
        let slots = grid.slots(&layout).unwrap();
        assert_eq!(slots.len(), 6, "{layout}");
        for (index, (slot, step)) in slots.iter().rev().zip(steps(&slots)).enumerate() {
            let (_, span, factor) =
                rules.iter().copied().rfind(|rule| rule.0 <= index).unwrap_or((0, grid.columns, None));
            let width = f64::from(grid.containers[index] * span) / f64::from(grid.columns) - f64::from(grid.gutter);
            assert_eq!(step, (grid.breakpoints[index], width.floor() as u32), "{layout}");
            assert_eq!(slot.ratio, factor.map(|factor| 1.0 / factor), "{layout}");
        }
    });
}

#[test]
fn order_and_spacing_do_not_matter() {
    for_many_seeds(|random| {
        let grid = grid(random);
        let mut rules = written(&rules(random, &grid));
        let tidy = rules.join(",");
        random.shuffle(&mut rules);
        let untidy = format!("\n {} ,", rules.join(" ,\t").replace('/', " / "));
        assert_eq!(grid.slots(&untidy), grid.slots(&tidy), "{untidy}");
    });
}

#[test]
fn an_error_points_at_the_rule_that_is_broken() {
    for_many_seeds(|random| {
        let grid = grid(random);
        let mut rules = written(&rules(random, &grid));
        let index = random.usize(..=rules.len());
        let broken = random.choice(["md-0", "é-1", "md-1/0", "md-1|up", "md:", "md-1 5/1", "-1", "md-1-fill"]).unwrap();
        rules.insert(index, broken.into());
        let layout = rules.join(", ");
        let column = 1 + rules[..index].iter().map(|rule| rule.len() + 2).sum::<usize>();
        let message = grid.slots(&layout).unwrap_err().to_string();
        assert!(message.starts_with(&format!("rule {} `{broken}` at character {column}: ", index + 1)), "{message}");
    });
}

#[test]
fn any_text_gives_usable_slots_or_an_error() {
    let pieces = [
        "xs-12",
        "md-6",
        "lg",
        "-",
        "-full",
        ", ",
        ",",
        ":",
        "/",
        "|",
        " ",
        "0",
        "1",
        "768",
        "0.5",
        "65535",
        "99999999999",
        "nan",
        "inf",
        "f",
        "t",
        "é",
        "\0",
    ];
    let (grid, mut random, mut accepted) = (Grid::default(), Rng::with_seed(1), 0);
    for _ in 0..50_000 {
        let layout: String = (0..random.usize(1..8)).map(|_| random.choice(pieces).unwrap()).collect();
        let Ok(slots) = grid.slots(&layout) else { continue };
        accepted += 1;
        let steps = steps(&slots);
        assert_eq!(slots.last().unwrap().media, Media::Always, "{layout}");
        assert!(steps.is_sorted_by(|one, next| one.0 < next.0), "{layout}");
        assert!(steps.iter().all(|(_, width)| (1..=65_535).contains(width)), "{layout}");
        assert!(slots.iter().filter_map(|slot| slot.ratio).all(|ratio| ratio.is_normal() && ratio > 0.0), "{layout}");
    }
    assert!(accepted > 1000, "only {accepted} layouts were valid");
}
