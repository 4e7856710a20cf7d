//! Dense copies in a theme's layout.

use fastrand::Rng;
use ferrotype::geometry::layout::{Extent, Grid, Length, Media};
use ferrotype::markup::figure::{Figure, Missing};
use ferrotype::markup::{Attachment, Descriptor, Metadata, Srcset};
use serde::Deserialize;
use serde_json::{Value, json};

/// With those of the files in `made` that `is_made` lets through.
fn describe(layout: &str, made: &Missing, mut is_made: impl FnMut() -> bool) -> (Figure, Missing) {
    let mut extra_sizes = Vec::new();
    for size in &made.extra_sizes {
        let (width, name) = (size.width, format!("{}x{}", size.width, size.height));
        let mut sources = json!({ "image/avif": { "file": format!("{width}.avif") } });
        for key in made.copies.iter().filter_map(|it| it.strip_prefix(&format!("{name} "))).filter(|_| is_made()) {
            sources[key] = json!({ "file": format!("{width}-dense.avif") });
        }
        let file = json!({ "file": format!("{name}.jpg"), "width": width, "height": size.height, "sources": sources });
        extra_sizes.extend(is_made().then_some(file));
    }
    let sources = json!({ "image/jpeg": { "file": "a.jpg" }, "image/avif": { "file": "a.avif" } });
    let metadata = json!({ "base_url": "/", "file": "a.jpg", "width": 4000, "height": 2000, "sources": sources,
        "ferrotype_renditions": Value::from(extra_sizes) });
    let attachment = Attachment::new(1, &Metadata::deserialize(&metadata).unwrap()).unwrap();
    let request = serde_json::from_value(json!({ "layout": layout, "formats": ["avif"], "dense": true })).unwrap();
    Figure::describe(&attachment, "/a.jpg", &request).unwrap()
}

fn asked(layout: &str) -> Missing {
    describe(layout, &Missing::default(), || true).1
}

fn box_in(layout: &str, viewport: u32) -> f64 {
    let slots = Grid::default().slots(layout).unwrap();
    let slot = slots.iter().find(|slot| !matches!(slot.media, Media::From(from) if viewport < from)).unwrap();
    match (slot.length, &slot.extent) {
        (Length::Viewport { percent, less_pixels }, _) => {
            f64::from(viewport) * percent / 100.0 - f64::from(less_pixels)
        }
        (_, Extent::Widths { max, .. }) => f64::from(*max),
        _ => panic!("not a slot of a grid: {slot:?}"),
    }
}

#[test]
fn one_round_makes_the_dense_copies_of_a_bounded_layout() {
    let layout = "xs-12, md-6, lg-4";
    let missing = asked(layout);
    let (figure, left) = describe(layout, &missing, || true);

    assert_eq!(
        Vec::from_iter(missing.copies),
        ["1020x510 image/avif;w=1020;dense", "1092x546 image/avif;w=1092;dense", "820x410 image/avif;w=820;dense"]
    );
    assert!(
        figure.variants[0].sources[0]
            .srcset
            .ends_with("/700.avif 700w, /820-dense.avif 820w, /1020-dense.avif 1020w, /1092-dense.avif 1092w")
    );
    assert!(left.copies.is_empty() && left.extra_sizes.is_empty());
    assert!(asked("xs-12, xxl-4-full").copies.is_empty());
}

#[test]
fn no_screen_at_1x_gets_a_dense_copy_whichever_files_are_made() {
    let mut rng = Rng::with_seed(1);
    let mut offered = 0;
    for _ in 0..300 {
        let rule = |from| format!("{from}-{}{}", rng.u32(2..=12), rng.choice(["", "", "-full"]).unwrap());
        let layout = ["xs", "md", "xl"].map(rule).join(", ");
        let (figure, _) = describe(&layout, &asked(&layout), || rng.f32() < 0.7);
        let srcset = Srcset::parse(&figure.variants[0].sources[0].srcset).unwrap().0;
        offered += srcset.iter().filter(|it| it.url.contains("dense")).count();
        for viewport in (320..3000).step_by(7) {
            let needed = box_in(&layout, viewport);
            let covering =
                srcset.iter().find(|it| matches!(it.descriptor, Descriptor::Width(w) if f64::from(w) >= needed));
            assert!(!covering.or(srcset.last()).unwrap().url.contains("dense"), "{layout} at {viewport}");
        }
    }
    assert!(offered > 100);
}
